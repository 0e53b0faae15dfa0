//! Liveness: which of a recursive function's variables must be saved across each of its calls.

#![warn(clippy::wildcard_enum_match_arm)]

use std::collections::{BTreeMap, HashMap};

use msipl_code::{Body, CallGraph, FunctionId, VariableId};

/// The variables of a function that are still needed after a call, by the index of each call that can come back
/// into that function.
pub(super) fn live_across_calls(
    body: &Body,
    calls: &CallGraph,
    id: FunctionId,
) -> HashMap<usize, Vec<VariableId>> {
    let code = body.function(id).code.clone();
    let mut comes_from = vec![Vec::new(); code.len() + 1];
    let mut readers = BTreeMap::<VariableId, Vec<usize>>::new();
    for index in code.clone() {
        let action = &body.instructions[index].action;
        for next in action.successors(index) {
            comes_from[next - code.start].push(index);
        }
        for read in action.read_variables() {
            if body.variable(read).owner == Some(id) && body.variable(read).length.is_none() {
                readers.entry(read).or_default().push(index);
            }
        }
    }
    let mut live = HashMap::<usize, Vec<VariableId>>::new();
    let mut last_passed = vec![None; code.len()];
    for (variable, mut pending) in readers {
        while let Some(reader) = pending.pop() {
            for &index in &comes_from[reader - code.start] {
                let action = &body.instructions[index].action;
                if action.stored_variable() == Some(variable)
                    || last_passed[index - code.start].replace(variable) == Some(variable)
                {
                    continue;
                }
                if action.callee().is_some_and(|callee| calls.same_group(id, callee)) {
                    live.entry(index).or_default().push(variable);
                }
                pending.push(index);
            }
        }
    }
    live
}
