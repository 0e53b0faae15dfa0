//! Removes the instructions whose work nothing can see.

use std::collections::HashSet;

use msipl_code::{Action, Body, VariableId};

use super::Target;
use super::edit::Edits;
use super::expressions::variables;
use crate::flow::Flow;

pub(super) fn remove(body: &mut Body, target: Target) -> bool {
    let flow = Flow::of_private_variables(body, target.effort());
    let mut edits = Edits::new(body);
    let mut unused_results = Vec::new();
    let mut lost = Vec::new();
    // In the VM an array is free, and a store into one can fail.
    let unread = if target == Target::Game { unread_arrays(body) } else { HashSet::new() };
    for (index, instruction) in body.instructions.iter().enumerate() {
        if target.pins(instruction) {
            continue;
        }
        match &instruction.action {
            Action::Set { variable, value } | Action::Initialise { variable, value } => {
                let is_idle = !flow.is_store_live(index) || value.variable() == Some(*variable);
                if is_idle && !target.must_evaluate(value) {
                    edits.remove(index);
                    lost.push(*variable);
                }
            }
            Action::ClearArray(array) if unread.contains(array) => edits.remove(index),
            Action::SetElement(operands)
                if operands[0].variable().is_some_and(|array| unread.contains(&array))
                    && super::is_surely_inside(body, &operands[0], &operands[1])
                    && !operands.iter().any(|operand| target.must_evaluate(operand)) =>
            {
                edits.remove(index)
            }
            Action::Call { result: Some(_), .. } if !flow.is_store_live(index) => {
                unused_results.push(index);
            }
            Action::Jump { .. }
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
            | Action::Call { .. }
            | Action::TailCall { .. }
            | Action::Return(_)
            | Action::SetProperty { .. }
            | Action::Invoke { .. }
            | Action::Filter(..)
            | Action::Spawn { .. }
            | Action::Await { .. }
            | Action::Cancel(_) => {}
        }
    }
    for index in unused_results {
        lost.extend(body.instructions[index].action.result_mut().and_then(Option::take));
    }
    lost.into_iter().for_each(|id| body.variables[id.index()].has_lost_store = true);
    edits.apply(body)
}

/// The arrays that are only cleared and stored into.
fn unread_arrays(body: &Body) -> HashSet<VariableId> {
    let all = (0..body.variables.len()).map(VariableId::new);
    let mut arrays: HashSet<_> = all.filter(|&id| body.variable(id).length.is_some()).collect();
    for instruction in &body.instructions {
        let targets = usize::from(matches!(instruction.action, Action::SetElement(_)));
        for read in instruction.action.expressions().skip(targets).flat_map(variables) {
            arrays.remove(&read);
        }
    }
    arrays
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::{check, check_unchanged};

    #[test]
    fn a_store_that_nothing_reads_goes() {
        check(
            |body| remove(body, Target::Vm),
            "
            variable $n int
            + set $n 1
            + set $n 2
            + print $n
            ",
            "
            variable $n int
            + set $n 2
            + print $n
            ",
        );
    }

    #[test]
    fn a_store_that_can_fail_stays() {
        check_unchanged(
            |body| remove(body, Target::Vm),
            "
            variable $n int
            + pop-int $n
            + set $n (Div 1 $n)
            ",
        );
    }

    #[test]
    fn a_classic_line_stays() {
        check_unchanged(
            |body| remove(body, Target::Vm),
            "
            variable $n int
            set $n 1
            ",
        );
    }
}
