mod building;
mod frames;
mod inspecting;

use crate::chat::Letter;
use crate::clock::Clock;
use crate::parts::Parts;
use crate::processor::Processor;
use crate::threaded::Scratch;

/// A processor of one [`Machine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ProcessorId(usize);

/// Ships, their parts and processors, the chat between them, and the count of frames.
#[derive(Debug, Default)]
pub struct Machine {
    /// One that was destroyed leaves a gap.
    processors: Vec<Option<Processor>>,
    parts: Parts,
    clock: Clock,
    letters: Vec<Letter>,
    scratch: Scratch,
}

impl Machine {
    /// An empty machine whose frames last 1/60 of a second. It starts with one ship, `ship`, whose pilot
    /// is `pilot`; whatever is not put on another goes there.
    pub fn new() -> Self {
        Self::default()
    }

    fn processor(&self, id: ProcessorId) -> Option<&Processor> {
        self.processors.get(id.0)?.as_ref()
    }
}
