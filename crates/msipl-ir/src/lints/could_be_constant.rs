//! A variable that is never stored into after its `var`.

use msipl_code::Role;
use msipl_diagnostics::message;

use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (id, variable) in context.variables() {
        let Some((var, _)) = context.initialiser(id).filter(|_| context.stores(id).len() == 1)
        else {
            continue;
        };
        if variable.role == Role::Writable
            && context.notes.used_variables.contains(&id)
            && !context.is_for_importers(id)
        {
            let warning = findings
                .warning(variable.span, message!("could-be-constant", name = &*variable.name));
            let statement = context.body.instructions[var].span;
            findings.add(match context.sources.slice(statement) {
                // A `const` has its value before its line is reached, which is not quite the same.
                text if text.ends_with(';') => warning.with_fix(statement.before(), "const "),
                _ if statement.start() + "var".len() < variable.span.start() => {
                    warning.with_fix(variable.span, format!("{{{}}}", variable.name)).fix_is_safe()
                }
                _ => warning,
            });
        }
    }
}
