//! A variable stored into itself.

use std::collections::HashSet;

use msipl_code::Action;
use msipl_diagnostics::message;

use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let hiding: HashSet<_> = context.notes.hiding.iter().map(|&(inner, _)| inner).collect();
    for (index, instruction) in context.reachable() {
        if let Action::Set { variable, value } = &instruction.action
            && value.variable() == Some(*variable)
        {
            let message =
                message!("self-assignment", name = &*context.body.variable(*variable).name);
            // With a variable of the same name outside, the line is the only sign of a store that was meant.
            let is_needless = !hiding.contains(variable);
            findings.add_needless(
                findings.warning(instruction.span, message),
                is_needless.then_some(index),
            );
        }
    }
}
