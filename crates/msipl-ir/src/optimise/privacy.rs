//! Which variables only the code that names them can see or change.

use msipl_code::{Body, Form, Instruction, Role, VariableId};

use super::Target;

/// Which variables are private. Nothing is assumed of any other variable, since a call or a task may come between two
/// instructions.
pub(super) struct Privacy(Vec<bool>);

impl Privacy {
    pub(super) fn of(body: &Body) -> Self {
        let mut is_stored = vec![false; body.variables.len()];
        for variable in body.instructions.iter().filter_map(|it| it.action.stored_variable()) {
            is_stored[variable.index()] = true;
        }
        let mut is_private = vec![true; body.variables.len()];
        for Instruction { action, .. } in &body.instructions[..body.main().start] {
            for id in action.read_variables().chain(action.stored_variable()) {
                is_private[id.index()] =
                    body.variable(id).owner.is_some() || !is_stored[id.index()];
            }
        }
        is_private
            .iter_mut()
            .zip(&body.variables)
            .for_each(|(private, it)| *private &= !it.is_handed_over);
        Self(is_private)
    }

    pub(super) fn is_private(&self, variable: VariableId) -> bool {
        self.0[variable.index()]
    }
}

/// Whether the reads of what an instruction stores may be replaced. The VM shows the author's variables
/// in its errors, and would gain no time by losing them.
pub(super) fn may_bypass(body: &Body, store: &Instruction, target: Target) -> bool {
    let is_temporary = |id| body.variable(id).role == Role::Temporary;
    !target.pins(store)
        && (target == Target::Game
            || store.form == Form::Glue
            || store.action.stored_variable().is_some_and(is_temporary))
}
