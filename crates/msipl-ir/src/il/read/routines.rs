//! The checks that need the whole body: arguments and jumps.

use msipl_syntax::message;

use super::expressions::require;
use super::{Checked, bad};
use crate::code::{Action, Body, Instruction};

pub(super) fn check(body: &Body) -> Checked<()> {
    for (index, instruction) in body.instructions.iter().enumerate() {
        check_arguments(body, instruction)?;
        if let Action::Jump { target, .. } = instruction.action
            && body.function_at(target) != body.function_at(index)
        {
            return Err(bad(instruction.span, message!("il-jump-leaves")));
        }
    }
    Ok(())
}

fn check_arguments(body: &Body, instruction: &Instruction) -> Checked<()> {
    let Some(callee) = instruction.action.started_function() else { return Ok(()) };
    let parameters = &body.function(callee).parameters;
    let (wanted, found) = (parameters.len(), instruction.action.expressions().count());
    if wanted != found {
        let message = message!("il-argument-count", wanted = wanted, found = found);
        return Err(bad(instruction.span, message));
    }
    let mut pairs = parameters.iter().zip(instruction.action.expressions());
    pairs.try_for_each(|(&id, argument)| require(body.variable(id).ty, argument.ty, argument.span))
}
