//! Finds the variables whose value is the same wherever a script can read them.

use crate::fold::fold;
use crate::{Action, Body};

/// Sets the constant value of each variable that has one.
///
/// A variable that only its `var` stores into is a constant if that `var` is sure to run before any read. That
/// holds when no jump can pass over it, and nothing that can run earlier reads it.
pub(crate) fn resolve(body: &mut Body) {
    let mut stores = vec![0u32; body.variables.len()];
    for variable in
        body.instructions.iter().filter_map(|instruction| instruction.action.stored_variable())
    {
        stores[variable.index()] += 1;
    }
    let mut is_read = vec![false; body.variables.len()];
    let mut is_called = vec![false; body.functions.len()];
    let mut furthest_target = 0;
    for index in body.main() {
        let mut pending = vec![&body.instructions[index..=index]];
        while let Some(code) = pending.pop() {
            for action in code.iter().map(|instruction| &instruction.action) {
                let reads = action.read_variables();
                reads.for_each(|variable| is_read[variable.index()] = true);
                if let Some(callee) =
                    action.started_function().filter(|callee| !is_called[callee.index()])
                {
                    is_called[callee.index()] = true;
                    pending.push(&body.instructions[body.functions[callee.index()].code.clone()]);
                }
            }
        }
        let action = &body.instructions[index].action;
        furthest_target = action.targets().iter().copied().fold(furthest_target, usize::max);
        if let Action::Initialise { variable, value } = action
            && furthest_target <= index
            && stores[variable.index()] == 1
            && !is_read[variable.index()]
        {
            body.variables[variable.index()].constant = fold(value, &body.variables).literal();
        }
    }
}
