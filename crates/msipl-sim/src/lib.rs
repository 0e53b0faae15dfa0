//! A stand-in for the game: worlds of flat, rigid ships whose processors run MSIPL scripts.
//!
//! [`load_world`] reads a world file, a [`Flight`] runs it, [`run_as_test`] checks its expectations, and [`record`]
//! turns a flight into a report or a table.
//!
//! This crate is internal, and its items change freely. Games embed `msipl-vm`.

mod advice;
mod components;
mod expect;
mod flight;
pub mod record;
mod world;

pub use self::advice::{advise_alone, advise_in_world};
pub use self::components::{components, machine, refuse_alone};
pub use self::expect::{TestResult, run_as_test};
pub use self::flight::{
    Cause, FRAME_LENGTH, Flight, FlightOptions, Observer, PartName, Probe, SavedFlight, ShipParts,
    ShipState,
};
pub use self::world::{FileKind, LoadedWorld, ScriptUses, World, WorldScript, load_world};
