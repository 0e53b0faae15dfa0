//! What processors share: ships, and parts with their components and memory cells.

pub(crate) mod atomics;
pub(crate) mod cell;
pub(crate) mod control;
mod occupancy;
pub(crate) mod properties;
pub(crate) mod registry;
pub(crate) mod ships;
pub(crate) mod table;
mod values;
