//! Finds the read-only variables whose value is the same wherever a script can read them.

use crate::code::{Action, Body, Role};
use crate::fold::fold;

/// A `{name}` is visible only below its `var`. So it is a constant unless a jump can pass over that
/// line, which would leave it zero.
pub(crate) fn resolve(body: &mut Body) {
    let mut furthest_target = 0;
    for (index, instruction) in body.instructions.iter().enumerate() {
        match &instruction.action {
            Action::Jump { target, .. } => furthest_target = furthest_target.max(*target),
            Action::Initialise { variable, value }
                if furthest_target <= index
                    && body.variables[variable.index()].role == Role::ReadOnly =>
            {
                body.variables[variable.index()].constant = fold(value, &body.variables).literal();
            }
            _ => {}
        }
    }
}
