//! Removes the code that no path leads to, and the jumps that change no path.

use super::Target;
use super::edit::Edits;
use crate::code::{Action, Body};
use crate::flow::{Dominators, FlowGraph};

pub(super) fn remove(body: &mut Body, target: Target) -> bool {
    let graph = FlowGraph::new(body);
    let dominators = Dominators::new(&graph);
    let mut edits = Edits::new(body);
    let functions = body.functions.iter().map(|function| (function.code.clone(), true));
    for (code, is_function) in functions.chain([(body.main(), false)]) {
        // A pinned line stays even where it cannot run, and must not lead out of its function.
        let keeps_last =
            is_function && body.instructions[code.clone()].iter().any(|it| target.pins(it));
        let mut next_kept = code.end;
        for index in code.clone().rev() {
            let instruction = &body.instructions[index];
            let is_idle = match &instruction.action {
                _ if target.pins(instruction) || (keeps_last && index + 1 == code.end) => false,
                _ if !dominators.has_path_to(graph.block_of(index)) => true,
                Action::Jump { condition, .. } => {
                    let goes_to_next = |to| (index + 1..=next_kept).contains(&to);
                    instruction.action.jump_target().is_none_or(goes_to_next)
                        && !target.must_evaluate(condition)
                }
                _ => false,
            };
            if is_idle {
                edits.remove(index);
            } else {
                next_kept = index;
            }
        }
    }
    edits.apply(body)
}
