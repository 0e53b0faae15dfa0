//! Drops the functions, variables and records of inlined calls that nothing refers to.

use msipl_code::{Action, Body, FunctionId, VariableId};

use super::Target;
use super::edit::Edits;
use super::expressions::rename_all;

/// Keeps the used items, and returns the new index for each old one.
fn compact<T>(items: &mut Vec<T>, is_used: &[bool]) -> Vec<usize> {
    let mut used = is_used.iter();
    items.retain(|_| used.next() == Some(&true));
    let place = |next: &mut usize, &used| Some(std::mem::replace(next, *next + usize::from(used)));
    is_used.iter().scan(0, place).collect()
}

/// Removes the functions that are never called. Their variables are left with no owner and no length, for
/// [`remove_variables`].
pub(super) fn remove_functions(body: &mut Body) {
    let is_used = body.functions_in_use();
    let mut edits = Edits::new(body);
    for (function, _) in body.functions.iter().zip(&is_used).filter(|(_, used)| !**used) {
        function.code.clone().for_each(|index| edits.remove(index));
    }
    if !edits.apply(body) {
        return;
    }
    let places = compact(&mut body.functions, &is_used);
    let renumbered = |id: FunctionId| FunctionId::new(places[id.index()]);
    for instruction in &mut body.instructions {
        match &mut instruction.action {
            Action::Call { function, .. }
            | Action::TailCall { function, .. }
            | Action::Spawn { function, .. } => *function = renumbered(*function),
            Action::Initialise { .. }
            | Action::Set { .. }
            | Action::Jump { .. }
            | Action::Switch { .. }
            | Action::Stop
            | Action::Wait(_)
            | Action::Yield
            | Action::Push(_)
            | Action::Print(_)
            | Action::Write
            | Action::Read
            | Action::ClearInput
            | Action::ClearOutput
            | Action::Pop { .. }
            | Action::CellSet(_)
            | Action::CellClear(_)
            | Action::SetElement(_)
            | Action::ClearArray(_)
            | Action::Return(_)
            | Action::SetProperty { .. }
            | Action::Invoke { .. }
            | Action::Filter(..)
            | Action::Await { .. }
            | Action::Cancel(_) => {}
        }
    }
    for variable in &mut body.variables {
        match variable.owner {
            Some(owner) if is_used[owner.index()] => variable.owner = Some(renumbered(owner)),
            Some(_) => {
                variable.owner = None;
                variable.length = None;
            }
            None => {}
        }
    }
}

pub(super) fn remove_variables(body: &mut Body, target: Target) {
    // An array counts towards the VM's limit on memory whether or not it is used.
    let mut is_used: Vec<_> =
        body.variables.iter().map(|it| target == Target::Vm && it.length.is_some()).collect();
    rename_everywhere(body, &mut |id| {
        is_used[id.index()] = true;
        id
    });
    let places = compact(&mut body.variables, &is_used);
    rename_everywhere(body, &mut |id| VariableId::new(places[id.index()]));
}

fn rename_everywhere(body: &mut Body, rename: &mut impl FnMut(VariableId) -> VariableId) {
    body.instructions
        .iter_mut()
        .for_each(|instruction| rename_all(&mut instruction.action, rename));
    let parameters = body.functions.iter_mut().flat_map(|function| &mut function.parameters);
    let connections = body.connections.iter_mut().map(|connection| &mut connection.variable);
    for id in parameters
        .chain(connections)
        .chain(&mut body.watched)
        .chain(body.stack.as_mut().map(|stack| &mut stack.cell))
    {
        *id = rename(*id);
    }
}

pub(super) fn remove_inlined_calls(body: &mut Body) {
    let mut is_used = vec![false; body.inlined_calls.len()];
    for call in body.instructions.iter().filter_map(|instruction| instruction.inlined) {
        is_used[call as usize] = true;
    }
    for (index, call) in body.inlined_calls.iter().enumerate().rev() {
        if let Some(outer) = call.within.filter(|_| is_used[index]) {
            is_used[outer as usize] = true;
        }
    }
    let places = compact(&mut body.inlined_calls, &is_used);
    let innermost = body.instructions.iter_mut().map(|instruction| &mut instruction.inlined);
    let outer = body.inlined_calls.iter_mut().map(|call| &mut call.within);
    for call in innermost.chain(outer).flatten() {
        *call = places[*call as usize] as u32;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::{check, check_unchanged};

    #[test]
    fn a_function_that_is_never_called_goes() {
        check(
            remove_functions,
            "
            function &spare void
            function &used void
            begin &spare
            + stop
            end
            begin &used
            + return
            end
            + call &used
            ",
            "
            function &used void
            begin &used
            + return
            end
            + call &used
            ",
        );
    }

    #[test]
    fn the_array_of_a_removed_function_goes_too() {
        check(
            |body| {
                remove_functions(body);
                remove_variables(body, Target::Vm);
            },
            "
            function &spare void
            variable $xs int[4] in &spare
            begin &spare
            + clear-array $xs
            + return
            end
            + stop
            ",
            "+ stop",
        );
    }

    #[test]
    fn a_variable_that_nothing_names_goes() {
        check(
            |body| remove_variables(body, Target::Vm),
            "
            variable $spare int
            variable $n int
            + print $n
            ",
            "
            variable $n int
            + print $n
            ",
        );
    }

    #[test]
    fn an_unused_array_stays_in_the_vm() {
        check_unchanged(
            |body| remove_variables(body, Target::Vm),
            "
            variable $xs int[4]
            + stop
            ",
        );
    }

    #[test]
    fn an_inlined_call_with_no_instruction_goes() {
        check(
            remove_inlined_calls,
            "
            inlined %gone
            inlined %kept
            + %kept stop
            ",
            "
            inlined %kept
            + %kept stop
            ",
        );
    }
}
