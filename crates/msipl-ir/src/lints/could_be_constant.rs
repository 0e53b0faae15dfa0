//! A variable that is never stored into after its `var`.

use msipl_syntax::message;

use super::{Context, Findings};
use crate::code::Role;

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (id, variable) in context.variables() {
        let is_set_once = context.stores(id).len() == 1 && context.initialiser(id).is_some();
        if is_set_once
            && variable.role == Role::Writable
            && context.notes.used_variables.contains(&id)
        {
            let warning = findings
                .warning(variable.span, message!("could-be-constant", name = &*variable.name));
            findings.add(
                warning.with_fix(variable.span, format!("{{{}}}", variable.name)).fix_is_safe(),
            );
        }
    }
}
