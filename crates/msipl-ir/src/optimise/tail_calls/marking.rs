//! Finds the recursive calls after which a function only returns, and makes them tail calls.
//!
//! Lowering does that for `return f(x);` alone. This adds `return c ? a : f(x);`, `return a || f(x);` and
//! the last call of a `void` function. It is part of the language, so it runs without the optimiser too.
//! Calls outside a recursion stay as they are, so that an error can list them.

use std::ops::Range;

use msipl_code::{Action, Body, CallGraph, Expr, Form, FunctionId, Role, VariableId};

use crate::optimise::edit::Edits;

pub(crate) fn mark_tail_calls(body: &mut Body) {
    let calls = CallGraph::new(body);
    let mut edits = Edits::new(body);
    for group in calls.groups() {
        let recurses =
            |action: &Action| action.callee().is_some_and(|id| calls.same_group(id, group[0]));
        let found: Vec<_> =
            group.iter().map(|&id| (id, calls_before_return(body, id, recurses))).collect();
        // A recursion with no way out is a mistake, and `stack-overflow` shows it better than a hang.
        let can_end = || group.iter().any(|&id| can_end_without(body, id, recurses));
        if found.iter().all(|(_, indices)| indices.is_empty()) || !can_end() {
            continue;
        }
        for (id, indices) in found {
            let code = body.function(id).code.clone();
            let before = reachable(body, &code, |_| false);
            indices.into_iter().for_each(|index| make_tail_call(body, index));
            let after = reachable(body, &code, |_| false);
            // Lints would take the `return` that only such calls led to for the author's dead code.
            let lost = code.zip(before.into_iter().zip(after)).filter(|(_, (was, is))| *was && !is);
            lost.for_each(|(index, _)| edits.remove(index));
        }
    }
    edits.apply(body);
}

fn make_tail_call(body: &mut Body, index: usize) {
    let instruction = &mut body.instructions[index];
    if let Action::Call { function, arguments, .. } = &mut instruction.action {
        instruction.action =
            Action::TailCall { function: *function, arguments: std::mem::take(arguments) };
        instruction.form = Form::Structured;
    }
}

/// What a function is sure to do from some instruction on, with nothing else that can be seen.
#[derive(Clone, Copy, PartialEq)]
enum Rest {
    Returns(Option<VariableId>),
    DoesMore,
}

fn calls_before_return(
    body: &Body,
    id: FunctionId,
    is_wanted: impl Fn(&Action) -> bool,
) -> Vec<usize> {
    let function = body.function(id);
    let start = function.code.start;
    let returning = |value: &Expr| match value.variable() {
        Some(id) if body.variable(id).role == Role::Temporary => Rest::Returns(Some(id)),
        _ => Rest::DoesMore,
    };
    let is_own_array = |argument: &Expr| {
        let variable = argument.variable().map(|id| body.variable(id));
        variable.is_some_and(|variable| variable.length.is_some() && variable.owner.is_some())
    };
    // A `void` function keeps its arrays until its last call is over, as `out-of-memory` counts them.
    let code = &body.instructions[function.code.clone()];
    let is_own = |array| body.variable(array).owner.is_some();
    let has_array =
        code.iter().any(|it| matches!(it.action, Action::ClearArray(array) if is_own(array)));
    if function.result.is_none() && has_array {
        return Vec::new();
    }
    let mut rest = vec![Rest::DoesMore; function.code.len() + 1];
    let mut found = Vec::new();
    for index in function.code.clone().rev() {
        let instruction = &body.instructions[index];
        let next = rest[index + 1 - start];
        let action = &instruction.action;
        if instruction.form == Form::Classic {
            continue;
        }
        if let Some(target) = action.sure_target() {
            rest[index - start] = rest[target - start];
        } else if let Action::Return(value) = action {
            rest[index - start] = value.as_ref().map_or(Rest::Returns(None), returning);
        } else if let Action::Set { variable, value } = action
            && next == Rest::Returns(Some(*variable))
        {
            rest[index - start] = returning(value);
        } else if let Action::Call { function: callee, arguments, result } = action {
            let is_tail = next == Rest::Returns(*result)
                && body.function(*callee).result == function.result
                && !arguments.iter().any(is_own_array);
            found.extend((is_tail && is_wanted(action)).then_some(index));
        }
    }
    found
}

fn can_end_without(body: &Body, id: FunctionId, recurses: impl Fn(&Action) -> bool + Copy) -> bool {
    let code = &body.function(id).code;
    let mut reached = body.instructions[code.clone()].iter().zip(reachable(body, code, recurses));
    reached.any(|(instruction, is_reached)| {
        let action = &instruction.action;
        let ends = !action.goes_on() && action.targets().is_empty();
        is_reached && ends && !recurses(action)
    })
}

/// For each instruction of a function, whether a path leads to it that passes no dead end.
fn reachable(body: &Body, code: &Range<usize>, is_dead_end: impl Fn(&Action) -> bool) -> Vec<bool> {
    let mut is_reached = vec![false; code.len()];
    let mut pending = vec![code.start];
    while let Some(index) = pending.pop() {
        if !code.contains(&index) || std::mem::replace(&mut is_reached[index - code.start], true) {
            continue;
        }
        let action = &body.instructions[index].action;
        if !is_dead_end(action) {
            pending.extend(action.successors(index));
        }
    }
    is_reached
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::{check, check_unchanged};

    #[test]
    fn a_recursive_call_before_a_return_becomes_a_tail_call() {
        check(
            mark_tail_calls,
            "
            function &poll void
            begin &poll
            + jump @out (can-read)
            + call &poll
            label @out
            + return
            end
            ",
            "
            function &poll void
            begin &poll
            + jump @out (can-read)
            + tail-call &poll
            label @out
            + return
            end
            ",
        );
    }

    #[test]
    fn a_recursion_with_no_way_out_stays() {
        check_unchanged(
            mark_tail_calls,
            "
            function &again void
            begin &again
            + call &again
            + return
            end
            ",
        );
    }
}
