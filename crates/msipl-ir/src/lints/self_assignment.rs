//! A variable stored into itself.

use msipl_syntax::message;

use super::{Context, Findings};
use crate::code::Action;

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (index, instruction) in context.reachable() {
        if let Action::Set { variable, value } = &instruction.action
            && value.variable() == Some(*variable)
        {
            let message =
                message!("self-assignment", name = &*context.body.variable(*variable).name);
            findings.add_needless(findings.warning(instruction.span, message), [index]);
        }
    }
}
