//! Random choices, drawn by proptest beforehand, so that generators can be plain functions.
//!
//! proptest shrinks the rolls towards zero. So wherever there is a choice, the simplest comes first.

use std::fmt;

use proptest::collection::vec;
use proptest::prelude::*;

/// The default always makes the first choice.
#[derive(Clone, Default)]
pub(crate) struct Dice {
    rolls: Vec<u16>,
    used: usize,
}

/// The rolls tell a reader nothing, and would bury the script in a failure's report.
impl fmt::Debug for Dice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} rolls", self.rolls.len())
    }
}

/// Up to `most` rolls, which repeat when they run out.
pub(crate) fn dice(most: usize) -> impl Strategy<Value = Dice> {
    vec(any::<u16>(), 0..=most).prop_map(|rolls| Dice { rolls, used: 0 })
}

impl Dice {
    pub(crate) fn below(&mut self, count: usize) -> usize {
        let roll = self.rolls.get(self.used % self.rolls.len().max(1)).copied().unwrap_or(0);
        self.used += 1;
        (usize::from(roll) * count) >> u16::BITS
    }

    pub(crate) fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    pub(crate) fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    pub(crate) fn bits(&mut self) -> u64 {
        (0..4).fold(0, |bits, _| bits << u16::BITS | self.below(1 << u16::BITS) as u64)
    }
}
