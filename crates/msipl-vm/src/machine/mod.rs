//! The [`Machine`], which owns every part and processor and runs the frames. A host calls its methods.

mod building;
mod frames;
mod groups;
mod handover;
mod inspecting;
mod parallel;
mod parts;
mod replacing;
mod tools;

use self::parallel::WorkerPool;
use crate::engines::native;
use crate::engines::processor::Processor;
use crate::engines::turn::{Unfinished, Worker};
use crate::parts::table::Parts;
use crate::types::clock::Clock;
use crate::types::engine::Engine;
use crate::types::error::Error;
use crate::types::ids::ProcessorId;

/// Ships, their parts and processors, the chat between them, and the count of frames.
#[derive(Debug, Default)]
pub struct Machine {
    /// The processors, in the order in which they run. One that was destroyed leaves a gap for a while.
    pub(crate) processors: Vec<Option<Processor>>,
    /// The id for each index of `processors`.
    pub(crate) ids: Vec<ProcessorId>,
    pub(crate) gaps: usize,
    pub(crate) processors_made: u64,
    pub(crate) parts: Parts,
    pub(crate) clock: Clock,
    pub(crate) engine: Engine,
    pub(crate) worker: Worker,
    /// The pool of threads, if there is more than one.
    pub(crate) worker_pool: Option<WorkerPool>,
    /// The suspended turn, while a debugger holds a frame open.
    pub(crate) suspension: Option<Suspension>,
}

/// A turn that stands before an instruction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Suspension {
    pub(crate) index: usize,
    pub(crate) turn: Unfinished,
}

impl Machine {
    /// An empty machine whose frames last 1/60 of a second. It starts with one ship, `ship`, whose pilot
    /// is `pilot`; whatever is not put on another goes there.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses what runs the frames to come. It refuses [`Engine::Jit`] where no code can be compiled.
    pub fn set_engine(&mut self, engine: Engine) -> Result<(), Error> {
        if engine == Engine::Jit && !native::is_available() {
            return Err(Error::NoJit);
        }
        self.engine = engine;
        Ok(())
    }

    pub(crate) fn index_of(&self, id: ProcessorId) -> Option<usize> {
        // Until gaps have been closed, an id is its own index.
        let guess = usize::try_from(id.0).ok().filter(|&index| self.ids.get(index) == Some(&id));
        guess.or_else(|| self.ids.binary_search(&id).ok())
    }

    pub(crate) fn processor(&self, id: ProcessorId) -> Option<&Processor> {
        self.processors[self.index_of(id)?].as_ref()
    }

    pub(crate) fn processor_mut(&mut self, id: ProcessorId) -> Option<&mut Processor> {
        self.index_of(id).and_then(|index| self.processors[index].as_mut())
    }
}
