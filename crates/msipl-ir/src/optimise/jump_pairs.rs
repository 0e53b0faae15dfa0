//! Makes one jump of two: a jump over a jump, and two jumps to the same place.

use msipl_code::fold::fold_with;
use msipl_code::{Action, Body, Expr, Instruction, Operation};

use super::Target;
use super::edit::{Edits, entry_points};
use super::expressions::{fit_together, has_query, negated};

pub(super) fn merge(body: &mut Body, target: Target) -> bool {
    let is_entry = entry_points(body);
    let mut edits = Edits::new(body);
    for second in (1..body.instructions.len()).filter(|&index| !is_entry[index]) {
        let first = second - 1;
        if !edits.is_removed(first)
            && let Some(action) =
                merged(&body.instructions[first], &body.instructions[second], second + 1, target)
        {
            body.instructions[first].action = action;
            edits.remove(second);
        }
    }
    edits.apply(body)
}

fn merged(
    first: &Instruction,
    second: &Instruction,
    after: usize,
    target: Target,
) -> Option<Action> {
    let (
        Action::Jump { target: first_place, condition: first_test },
        Action::Jump { target: place, condition: test },
    ) = (&first.action, &second.action)
    else {
        return None;
    };
    // Two tests in one are no faster in the VM, and in the game a query is an instruction of its own.
    let may_join = !second.action.goes_on()
        || (target == Target::Game && !has_query(test) && fit_together([first_test, test]));
    if target.pins(first) || target.pins(second) || first_test.literal().is_some() || !may_join {
        return None;
    }
    let (operation, left) = if *first_place == after {
        (Operation::And, negated(first_test))
    } else if first_place == place && second.action.goes_on() {
        (Operation::Or, first_test.clone())
    } else {
        return None;
    };
    let both = Expr::apply(operation, [left, test.clone()], first_test.span);
    Some(Action::Jump { target: *place, condition: fold_with(&both, &|_| None) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::{check, check_unchanged};

    #[test]
    fn a_jump_over_a_jump_becomes_one() {
        check(
            |body| merge(body, Target::Vm),
            "
            variable $b bool
            + jump @over $b
            ~ jump @out true
            label @over
            + write
            label @out
            + stop
            ",
            "
            variable $b bool
            + jump @out (! $b)
            label @over
            + write
            label @out
            + stop
            ",
        );
    }

    #[test]
    fn two_tests_with_one_target_are_joined_for_the_game() {
        check(
            |body| merge(body, Target::Game),
            "
            variable $b bool
            variable $c bool
            + jump @out $b
            + jump @out $c
            + write
            label @out
            + stop
            ",
            "
            variable $b bool
            variable $c bool
            + jump @out (|| $b $c)
            + write
            label @out
            + stop
            ",
        );
    }

    #[test]
    fn two_tests_stay_apart_in_the_vm() {
        check_unchanged(
            |body| merge(body, Target::Vm),
            "
            variable $b bool
            variable $c bool
            + jump @out $b
            + jump @out $c
            + write
            label @out
            + stop
            ",
        );
    }
}
