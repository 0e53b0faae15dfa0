//! Removes the code that no path leads to, and the jumps that change no path.

use msipl_code::Body;

use super::Target;
use super::edit::Edits;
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
            let action = &instruction.action;
            let is_kept = target.pins(instruction) || (keeps_last && index + 1 == code.end);
            let changes_no_path = !action.targets().is_empty()
                && action.possible_targets().iter().all(|to| (index + 1..=next_kept).contains(to))
                && !action.expressions().any(|test| target.must_evaluate(test));
            let is_idle =
                !is_kept && (changes_no_path || !dominators.has_path_to(graph.block_of(index)));
            if is_idle {
                edits.remove(index);
            } else {
                next_kept = index;
            }
        }
    }
    edits.apply(body)
}
