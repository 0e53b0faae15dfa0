//! `'c'` in a structured statement, where a classic line would mean the variable `c`.

use msipl_diagnostics::message;

use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for &(span, id) in &context.notes.shadowing_characters {
        let variable = context.body.variable(id);
        let code = variable.name.bytes().next().map_or(0, usize::from);
        let warning = findings
            .warning(span, message!("char-shadows-variable", name = &*variable.name, code = code));
        findings.add(
            warning.with_related(variable.span, message!("declared-here", name = &*variable.name)),
        );
    }
}
