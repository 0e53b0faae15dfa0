//! Turns a function's tail calls of itself into jumps, after which it may be inlined.

mod marking;

use msipl_code::{Action, Body, Expr, FunctionId, Role, VariableId};

pub(crate) use self::marking::mark_tail_calls;
use super::Target;
use super::edit::{Edits, glue, go_to};
use super::expressions::variables;

/// How many parameters a call may change to become a jump. The VM's tail call is one instruction, however many do.
const MOST_STORES_IN_VM: usize = 1;
const MOST_STORES_IN_GAME: usize = 32;

pub(super) fn make_loops(body: &mut Body, target: Target) {
    let most_stores = if target == Target::Vm { MOST_STORES_IN_VM } else { MOST_STORES_IN_GAME };
    let mut edits = Edits::new(body);
    for id in (0..body.functions.len()).map(FunctionId::new) {
        let function = body.function(id).clone();
        for index in function.code.clone() {
            let call = &body.instructions[index];
            let Action::TailCall { function: callee, arguments } = &call.action else { continue };
            let changes: Vec<_> = (function.parameters.iter().copied().zip(arguments.to_vec()))
                .filter(|(parameter, argument)| argument.variable() != Some(*parameter))
                .collect();
            if *callee != id
                || changes.len() > most_stores
                || changes.iter().any(|(_, argument)| argument.ty.is_array())
            {
                continue;
            }
            let call = call.clone();
            for store in store_all_at_once(body, id, &changes) {
                edits.add_after(index, glue(store, &call));
            }
            edits.add_after(index, go_to(function.code.start, &call));
            edits.remove(index);
        }
    }
    edits.apply(body);
}

/// The stores that give parameters their new values. The values are evaluated in order, and each sees the parameters as
/// they were.
fn store_all_at_once(
    body: &mut Body,
    owner: FunctionId,
    changes: &[(VariableId, Expr)],
) -> Vec<Action> {
    let mut stores = Vec::new();
    let mut delayed = Vec::new();
    for (position, (parameter, value)) in changes.iter().enumerate() {
        let mut later_reads =
            changes[position + 1..].iter().flat_map(|(_, later)| variables(later));
        let mut variable = *parameter;
        if later_reads.any(|read| read == *parameter) {
            let name = format!("next_{}", body.variable(*parameter).name);
            variable = body.add_variable(&name, value.ty, Role::Temporary, value.span);
            body.variables[variable.index()].owner = Some(owner);
            let value = Expr::read(variable, value.ty, value.span);
            delayed.push(Action::Set { variable: *parameter, value });
        }
        stores.push(Action::Set { variable, value: value.clone() });
    }
    stores.extend(delayed);
    stores
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::{check, check_unchanged};

    #[test]
    fn a_tail_call_of_the_same_function_becomes_a_jump() {
        check(
            |body| make_loops(body, Target::Vm),
            "
            function &down void
            variable $n int in &down
            begin &down $n
            label @top
            + print $n
            + tail-call &down (- $n 1)
            end
            ",
            "
            function &down void
            variable $n int in &down
            begin &down $n
            label @top
            + print $n
            ~ set $n (- $n 1)
            ~ jump @top true
            end
            ",
        );
    }

    #[test]
    fn a_call_that_changes_two_parameters_stays_in_the_vm() {
        check_unchanged(
            |body| make_loops(body, Target::Vm),
            "
            function &swap void
            variable $a int in &swap
            variable $b int in &swap
            begin &swap $a $b
            + tail-call &swap $b $a
            end
            ",
        );
    }
}
