//! The limits on the size of a world. The ranges of numbers keep the physics far from overflow.

use std::ops::RangeInclusive;

pub(super) const FORMAT: i64 = 1;

pub(super) const SHIPS: usize = 1_000;
pub(super) const PARTS_IN_SHIP: usize = 1_000;
pub(super) const PARTS: usize = 100_000;
pub(super) const CONNECTIONS: usize = 1_000;
pub(super) const EVENTS: usize = 100_000;
pub(super) const EXPECTATIONS: usize = 1_000;
pub(super) const NAME_CHARACTERS: usize = 64;
/// The most bytes of scripts and their imports, counted each time that they are compiled.
pub(super) const SCRIPT_BYTES: usize = 64 << 20;
/// The most instructions, variables and array elements in a world, counted for each processor.
pub(super) const PROCESSOR_ROOM: usize = 1 << 26;

pub(super) const FRAMES: RangeInclusive<i64> = 1..=1_000_000_000;
pub(super) const GRID: RangeInclusive<i64> = -1_000..=1_000;
pub(super) const ANY: RangeInclusive<f64> = -1e9..=1e9;
pub(super) const RATE: RangeInclusive<f64> = -1e6..=1e6;
pub(super) const AMOUNT: RangeInclusive<f64> = 0.0..=1e9;
pub(super) const MASS: RangeInclusive<f64> = 0.001..=1e9;
