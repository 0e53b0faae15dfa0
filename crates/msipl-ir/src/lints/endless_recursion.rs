//! A function that calls itself on every path, and so never returns.

use msipl_code::{Action, CallGraph, FunctionId};
use msipl_diagnostics::message;

use super::analysis::{Walk, functions_with};
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let Context { body, flow, .. } = context;
    let repetition = context.repetition();
    if repetition.can_return.iter().all(|&can_return| can_return) {
        return;
    }
    let calls = CallGraph::new(body);
    let action = |index: usize| &body.instructions[index].action;
    let is_recursive = |index: usize, callee: FunctionId| {
        body.function_at(index).is_some_and(|caller| calls.same_group(caller, callee))
    };
    // A path that stops the processor, or stays in a loop, makes no further call.
    let ends = |index: usize| {
        let innermost = flow.loops.around(flow.graph.block_of(index)).next();
        *action(index) == Action::Stop || innermost.is_some_and(|id| repetition.is_endless(id))
    };
    let may_end = functions_with(body, ends);
    let escapes = |index: usize| {
        let callee = action(index).callee().filter(|&callee| !is_recursive(index, callee));
        ends(index) || callee.is_some_and(|callee| may_end[callee.index()])
    };
    let walk = Walk::new(body, escapes, is_recursive);
    for group in calls.groups() {
        let stuck = group.iter().filter(|id| !walk.finishes[id.index()]);
        let code = stuck.flat_map(|&id| body.function(id).code.clone());
        let is_stuck = |&index: &usize| {
            let callee = action(index).callee().filter(|&callee| is_recursive(index, callee));
            walk.reached[index] && callee.is_some_and(|callee| !walk.finishes[callee.index()])
        };
        let Some(call) = code.filter(is_stuck).min() else { continue };
        // Tail calls take no stack, so a ring of them that waits is a main loop.
        let is_main_loop = !calls.is_reentrant(group[0]) && repetition.may_wait(action(call));
        let Some(function) = body.function_at(call).filter(|_| !is_main_loop) else { continue };
        let function = body.function(function);
        let message = message!("endless-recursion", name = &*function.name);
        let warning = findings.warning(body.instructions[call].span, message);
        findings.add(warning.with_related(function.span, message!("never-returns")));
    }
}
