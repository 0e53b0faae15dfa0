//! Sends a jump straight to where it would end up.

use msipl_code::fold::fold_with;
use msipl_code::{Action, Body, Instruction, Value};

use super::Target;
use super::edit::{Edits, go_to};
use super::expressions::fit_together;
use super::privacy::Privacy;

/// How many jumps in a row are followed. This also ends the search in a loop of jumps alone.
const MOST_HOPS: usize = 16;

pub(super) fn thread(body: &mut Body, target: Target) -> bool {
    let skipped_tests = skip_decided_tests(body, target);
    skip_jumps(body, target) || skipped_tests
}

fn unpinned(body: &Body, index: usize, target: Target) -> Option<&Instruction> {
    body.instructions.get(index).filter(|instruction| !target.pins(instruction))
}

/// The first instruction from `start` on that does more than jump.
fn destination(body: &Body, start: usize, target: Target) -> usize {
    let hop = |&index: &usize| unpinned(body, index, target)?.action.sure_target();
    std::iter::successors(Some(start), hop).take(MOST_HOPS).last().unwrap_or(start)
}

fn skip_jumps(body: &mut Body, target: Target) -> bool {
    let mut changed = false;
    for index in (0..body.instructions.len()).rev() {
        let Some(jump) = unpinned(body, index, target) else { continue };
        let targets = jump.action.possible_targets();
        let ends: Vec<_> = targets.iter().map(|&first| destination(body, first, target)).collect();
        let sure_end = jump.action.sure_target().and(ends.first());
        let exit = sure_end.and_then(|&end| unpinned(body, end, target)).filter(|exit| {
            matches!(exit.action, Action::Return(_) | Action::Stop)
                && fit_together(exit.action.expressions())
        });
        if let Some(exit) = exit {
            body.instructions[index] = exit.clone();
            changed = true;
        } else if ends != targets {
            body.instructions[index].action.targets_mut().copy_from_slice(&ends);
            changed = true;
        }
    }
    changed
}

/// Jumps past a test that a constant, stored just before it, decides. That happens after an inlined `return true`.
fn skip_decided_tests(body: &mut Body, target: Target) -> bool {
    let privacy = Privacy::of(body);
    let mut edits = Edits::new(body);
    for (index, store) in body.instructions.iter().enumerate() {
        let Action::Set { variable, value } = &store.action else { continue };
        let Some(value) = value.literal().filter(|_| privacy.is_private(*variable)) else {
            continue;
        };
        let test = destination(body, index + 1, target);
        if let Some(instruction) = unpinned(body, test, target)
            && let Action::Jump { target: taken, condition } = &instruction.action
            && condition.literal().is_none()
            && fit_together([condition])
            && let Some(Value::Bool(is_taken)) =
                fold_with(condition, &|id| (id == *variable).then_some(value)).literal()
        {
            edits.add_after(index, go_to(if is_taken { *taken } else { test + 1 }, instruction));
        }
    }
    edits.apply(body)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::{check, check_unchanged};

    #[test]
    fn a_jump_to_a_jump_goes_to_the_second_target() {
        check(
            |body| thread(body, Target::Vm),
            "
            variable $b bool
            + jump @first $b
            + write
            label @first
            ~ jump @second true
            + read
            label @second
            + yield
            ",
            "
            variable $b bool
            + jump @second $b
            + write
            label @first
            ~ jump @second true
            + read
            label @second
            + yield
            ",
        );
    }

    #[test]
    fn a_stored_constant_jumps_past_the_test_that_it_decides() {
        check(
            |body| thread(body, Target::Vm),
            "
            variable $b bool
            + set $b true
            + jump @out $b
            + write
            label @out
            + yield
            ",
            "
            variable $b bool
            + set $b true
            ~ jump @out true
            + jump @out $b
            + write
            label @out
            + yield
            ",
        );
    }

    #[test]
    fn a_classic_jump_is_not_skipped() {
        check_unchanged(
            |body| thread(body, Target::Vm),
            "
            variable $b bool
            + jump @first $b
            + write
            label @first
            jump @second true
            + read
            label @second
            + yield
            ",
        );
    }
}
