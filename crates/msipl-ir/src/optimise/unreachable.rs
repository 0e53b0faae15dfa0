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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::{check, check_unchanged};

    #[test]
    fn code_after_a_stop_goes() {
        check(
            |body| remove(body, Target::Vm),
            "
            + stop
            + write
            ",
            "
            + stop
            ",
        );
    }

    #[test]
    fn a_jump_to_the_next_instruction_goes() {
        check(
            |body| remove(body, Target::Vm),
            "
            variable $b bool
            + jump @next $b
            label @next
            + write
            ",
            "
            variable $b bool
            label @next
            + write
            ",
        );
    }

    #[test]
    fn a_classic_line_stays_where_it_cannot_run() {
        check_unchanged(
            |body| remove(body, Target::Vm),
            "
            stop
            write
            ",
        );
    }
}
