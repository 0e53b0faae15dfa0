//! One report for each run of lines that nothing reaches.

use std::collections::HashMap;
use std::ops::Range;

use msipl_syntax::{Diagnostic, message};

use super::{Context, Findings};
use crate::code::Action;

pub(super) fn check(context: &Context, findings: &mut Findings) {
    // A jump that can run and whose target cannot is never taken.
    let jumps_by_target: HashMap<_, _> = (context.reachable())
        .filter_map(|(index, instruction)| match instruction.action {
            Action::Jump { target, .. } => Some((target, index)),
            _ => None,
        })
        .collect();
    let indices: Vec<_> = (0..context.body.instructions.len()).collect();
    for run in
        indices.chunk_by(|&a, &b| context.flow.is_reachable(a) == context.flow.is_reachable(b))
    {
        let run = run[0]..run[0] + run.len();
        if context.flow.is_reachable(run.start) {
            continue;
        }
        let span = context.body.instructions[run.start].span;
        let mut warning = findings.warning(span, message!("unreachable-code", count = run.len()));
        warning = with_cause(context, warning, run.start - 1, true);
        if let Some(&jump) = jumps_by_target.get(&run.start) {
            warning = with_cause(context, warning, jump, false);
        }
        findings.add_needless(warning, needless(context, run));
    }
}

fn with_cause(context: &Context, warning: Diagnostic, index: usize, is_taken: bool) -> Diagnostic {
    let instruction = &context.body.instructions[index];
    let Action::Jump { condition, .. } = &instruction.action else {
        return warning.with_related(instruction.span, message!("cut-off-by-stop"));
    };
    let cause =
        if is_taken { message!("cut-off-by-jump") } else { message!("only-jump-never-taken") };
    context.with_constants(warning.with_related(instruction.span, cause), index, condition)
}

/// Code that a constant switches off is kept, since its author may switch it on again. So is a `var`,
/// which declares its name for the lines below.
fn needless(context: &Context, run: Range<usize>) -> Vec<usize> {
    let flow = &context.flow;
    let is_needless = |&index: &usize| {
        let is_var = matches!(context.body.instructions[index].action, Action::Initialise { .. });
        !is_var && !flow.dominators.has_path_to(flow.graph.block_of(index))
    };
    run.filter(is_needless).collect()
}
