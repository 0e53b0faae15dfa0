//! What several lints need to know, beyond what `flow` shares with the optimiser.

mod calls;
mod comparisons;
mod counters;
mod endless_loops;
mod logic;
mod readings;
mod repetition;
mod time_steps;
mod uses;

pub(super) use self::calls::{Walk, functions_with};
pub(super) use self::comparisons::{Comparison, Relation, binary, is_same, unconverted};
pub(super) use self::counters::{Counter, Counters};
pub(super) use self::endless_loops::{EndlessLoop, branch_condition, find_endless_loops};
pub(super) use self::logic::Test;
pub(super) use self::readings::{Reading, readings_in, taken_by};
pub(super) use self::repetition::{Repetition, loops_with};
pub(super) use self::time_steps::{TimeSteps, addend};
pub(super) use self::uses::{Uses, written_numbers};
