//! Joins a push to the push or print that follows it.

use msipl_code::{Action, Body};

use super::Target;
use super::edit::{Edits, entry_points};
use super::expressions::fit_together;

const MOST_PIECES: usize = 64;

pub(super) fn merge(body: &mut Body, target: Target) -> bool {
    let is_entry = entry_points(body);
    let mut edits = Edits::new(body);
    for index in (1..body.instructions.len()).filter(|&index| !is_entry[index]) {
        let [first, second] = &mut body.instructions[index - 1..=index] else { continue };
        // A full stream is blamed on the instruction, so the VM joins only those of one statement.
        let may_join = target == Target::Game
            || (!target.pins(first)
                && !target.pins(second)
                && (first.span, first.inlined) == (second.span, second.inlined));
        if may_join
            && fit_together(first.action.expressions().chain(second.action.expressions()))
            && let Action::Push(earlier) = &first.action
            && let Action::Push(later) | Action::Print(later) = &mut second.action
            && earlier.len() + later.len() <= MOST_PIECES
        {
            *later = [&earlier[..], &later[..]].concat().into();
            edits.remove(index - 1);
        }
    }
    edits.apply(body)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::{check, check_unchanged};

    #[test]
    fn pushes_join_the_print_after_them() {
        check(
            |body| merge(body, Target::Game),
            "
            + push 1
            + push 2
            + print 3
            ",
            "
            + print 1 2 3
            ",
        );
    }

    #[test]
    fn a_print_that_is_jumped_to_stays_apart() {
        check_unchanged(
            |body| merge(body, Target::Game),
            "
            + push 1
            label @again
            + print 2
            + jump @again true
            ",
        );
    }

    #[test]
    fn two_statements_stay_apart_in_the_vm() {
        check_unchanged(
            |body| merge(body, Target::Vm),
            "
            + push 1
            + print 2
            ",
        );
    }
}
