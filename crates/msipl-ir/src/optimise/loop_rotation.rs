//! Puts a copy of a loop's test in place of its jump back, which saves an instruction each time round.

use msipl_code::{Action, Body, Instruction};

use super::Target;
use super::edit::{Edits, go_to};
use super::expressions::{fit_together, negated};

pub(super) fn rotate(body: &mut Body, target: Target) -> bool {
    let mut edits = Edits::new(body);
    for index in 0..body.instructions.len() {
        let back = &body.instructions[index];
        let Some(top) = back.action.sure_target().filter(|&top| top < index) else { continue };
        let test = &body.instructions[top];
        let Action::Jump { target: taken, condition } = &test.action else { continue };
        if target.pins(back)
            || target.pins(test)
            || condition.literal().is_some()
            || !fit_together([condition])
        {
            continue;
        }
        let (again, condition, exit) = if *taken > index {
            (top + 1, negated(condition), *taken)
        } else if *taken > top && leaves(&body.instructions[top + 1..*taken], index) {
            (*taken, condition.clone(), top + 1)
        } else {
            continue;
        };
        edits.add_after(index, go_to(exit, back));
        let action = Action::Jump { target: again, condition };
        body.instructions[index] = Instruction { action, ..*test };
    }
    edits.apply(body)
}

/// Whether the code that a test jumps over ends the loop, as the base case of a recursion does.
fn leaves(skipped: &[Instruction], loop_end: usize) -> bool {
    skipped.last().is_some_and(|last| {
        !last.action.goes_on() && last.action.targets().iter().all(|&to| to > loop_end)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::{check, check_unchanged};

    #[test]
    fn the_jump_back_becomes_a_copy_of_the_test() {
        check(
            |body| rotate(body, Target::Vm),
            "
            variable $n int
            label @test
            + jump @out (>= $n 3)
            label @body
            + pop-int $n
            ~ jump @test true
            label @out
            + stop
            ",
            "
            variable $n int
            label @test
            + jump @out (>= $n 3)
            label @body
            + pop-int $n
            + jump @body (< $n 3)
            ~ jump @out true
            label @out
            + stop
            ",
        );
    }

    #[test]
    fn a_loop_that_does_not_start_with_a_test_stays() {
        check_unchanged(
            |body| rotate(body, Target::Vm),
            "
            label @top
            + write
            ~ jump @top true
            ",
        );
    }
}
