//! An import from which no name is taken, and which connects no part that the script uses.

use std::collections::HashSet;

use msipl_code::{Expr, VariableId};
use msipl_diagnostics::message;

use super::removal::with_its_line;
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    if context.notes.unused_imports.is_empty() {
        return;
    }
    // The declarations of an imported file run, and may do anything.
    let main = context.sources.main().span();
    let is_quiet = context.body.instructions[context.body.main()]
        .iter()
        .all(|instruction| main.contains(instruction.span));
    let named = named_by_the_script(context);
    for import in &context.notes.unused_imports {
        // What a library connects is for its importers too.
        if import.parts.iter().any(|part| context.notes.is_importable || named.contains(part)) {
            continue;
        }
        let warning = findings
            .warning(import.statement, message!("unused-import"))
            .with_fix(with_its_line(context.sources, import.statement), "");
        findings.add(match (is_quiet, import.parts.is_empty()) {
            (true, true) => warning.fix_is_safe(),
            (true, false) => warning.with_note(message!("unused-import-connects")),
            (false, _) => warning.with_note(message!("unused-import-runs")),
        });
    }
}

/// The variables that the script's own file names, or the imported code that it runs.
fn named_by_the_script(context: &Context) -> HashSet<VariableId> {
    let body = context.body;
    let is_in_use = body.functions_in_use();
    let counts = |&index: &usize| {
        body.function_at(index).is_none_or(|function| is_in_use[function.index()])
            || context.sources.main().span().contains(body.instructions[index].span)
    };
    let indices = (0..body.instructions.len()).filter(counts);
    let expressions = indices.flat_map(|index| body.instructions[index].action.expressions());
    let read = expressions.flat_map(Expr::nodes).filter_map(Expr::variable);
    read.chain(body.stack.map(|stack| stack.cell)).collect()
}
