//! Prepares a program for taking the place of another that is running.

use msipl_code::{Program, Role};
use msipl_diagnostics::stack::with_deep_stack;

use super::growing_arrays::let_arrays_grow;

/// The same program, but nothing is assumed of what its variables hold at the start, and the declaration of an
/// array can store only the elements that the other script lacked.
pub fn resumable(program: &Program) -> Program {
    let mut body = with_deep_stack(|| program.body().clone());
    for (variable, guard) in body.lasting_variables() {
        let declared = body.variable(variable);
        if declared.role == Role::Writable || declared.constant.is_none() {
            for id in guard.into_iter().chain([variable]) {
                let variable = &mut body.variables[id.index()];
                variable.constant = None;
                variable.is_handed_over = true;
            }
        }
    }
    with_deep_stack(|| let_arrays_grow(&mut body));
    Program::new(body, program.sources().clone()).optimising(program.optimises())
}
