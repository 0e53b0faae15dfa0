//! What a flight tells whoever watches it.

use std::fmt;

use msipl_diagnostics::Span;
use msipl_vm::{ChatMessage, Failure, Refused, Trace};

use crate::world::model::{PartIndex, World};

/// Is told what happens in a flight, as it happens. Frames count from 1. `()` ignores it all.
pub trait Observer {
    /// A processor has written a message.
    fn message(&mut self, _from: PartName, _message: &ChatMessage) {}

    /// A `say` event has spoken.
    fn said(&mut self, _frame: u64, _from: &str, _text: &str) {}

    /// A run-time error has switched a processor off.
    fn failure(&mut self, _processor: PartName, _failure: &Failure) {}

    /// A message has been dropped because a processor's inbox was full.
    fn refused(&mut self, _frame: u64, _to: PartName, _message: &Refused) {}

    /// A part has been destroyed.
    fn destroyed(&mut self, _frame: u64, _part: PartName, _cause: Cause) {}

    /// A processor has run an instruction, in a flight that [traces](crate::FlightOptions::trace).
    fn trace(&mut self, _processor: PartName, _step: &Trace) {}
}

impl Observer for () {}

/// A part as the world file names it. It prints as `ship.part`.
#[derive(Clone, Copy, Debug)]
pub struct PartName<'a> {
    /// The name of the part's ship.
    pub ship: &'a str,
    /// The part's own name.
    pub part: &'a str,
    /// The span of the part's name in the world file.
    pub span: Span,
    pub(crate) index: PartIndex,
}

impl<'a> PartName<'a> {
    pub(crate) fn new(world: &'a World, index: PartIndex) -> Self {
        let ship = &world.ships[index.ship];
        let part = &ship.parts[index.part];
        Self { ship: &ship.name, part: &part.name, span: part.span, index }
    }
}

impl fmt::Display for PartName<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.ship, self.part)
    }
}

/// Why a part was destroyed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause<'a> {
    /// A `destroy` event.
    Event,
    /// Its ship hit the ground.
    Ground {
        /// The speed of the hit, in m/s.
        speed: f64,
    },
    /// Its ship hit another.
    Collision {
        /// The other ship's name.
        with: &'a str,
        /// The speed at which the ships closed, in m/s.
        speed: f64,
    },
}
