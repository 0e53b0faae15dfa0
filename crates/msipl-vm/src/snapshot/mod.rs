//! A whole machine as bytes, which `docs/saves.md` describes.

mod envelope;
mod loading;
mod loading_processors;
mod records;
mod saving;

use msipl_ir::limits::sparing_own_stack;

pub use self::envelope::{Contents, MARK, SaveError, decode, digest, encode};
use self::saving::Purpose;
use crate::{Error, Limits, Machine};

/// What a stranger's save may hold. Each starts at what any machine may have.
#[derive(Clone, Copy, Debug)]
pub struct LoadLimits {
    budget: u32,
    limits: Limits,
    processors: usize,
    addresses: usize,
}

impl Default for LoadLimits {
    fn default() -> Self {
        Self {
            budget: u32::MAX,
            limits: Limits::new(),
            processors: usize::MAX,
            addresses: usize::MAX,
        }
    }
}

impl LoadLimits {
    /// The language's own limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// The greatest budget of a processor.
    pub fn budget(self, budget: u32) -> Self {
        Self { budget, ..self }
    }

    /// The greatest limits of a processor.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// How many processors there may be. Each can take memory in proportion to the save's length.
    pub fn processors(self, processors: usize) -> Self {
        Self { processors, ..self }
    }

    /// How many addresses all the cells may have. Each takes 9 bytes, however short the save is.
    pub fn addresses(self, addresses: usize) -> Self {
        Self { addresses, ..self }
    }

    fn allow(&self, record: &records::Machine) -> bool {
        let addresses: u64 = record.parts.iter().flatten().map(|it| u64::from(it.cell_size)).sum();
        let is_modest = |it: &records::Processor| {
            it.budget <= self.budget && Limits::from_record(it.limits).is_within(self.limits)
        };
        record.processors.len() <= self.processors
            && addresses <= self.addresses as u64
            && record.processors.iter().all(is_modest)
    }
}

impl Machine {
    /// Everything in the machine, its scripts included. Going on from it is the same, bit for bit, as going
    /// on from here. The engine and the threads are for the host to choose again, and tracing is left off.
    pub fn save(&self) -> Vec<u8> {
        encode(Contents::Machine, &self.record(Purpose::Saving))
    }

    /// Opens what [`save`](Self::save) gave, in this release or an earlier one, and refuses any other bytes. The
    /// ids of ships, parts and processors mean the same again.
    pub fn load(bytes: &[u8]) -> Result<Self, Error> {
        Self::load_within(bytes, &LoadLimits::new())
    }

    /// For a stranger's save: it also refuses one that holds more than `most`.
    pub fn load_within(bytes: &[u8], most: &LoadLimits) -> Result<Self, Error> {
        let record: records::Machine = decode(Contents::Machine, bytes)?;
        if !most.allow(&record) {
            return Err(SaveError::PastLimits.into());
        }
        let machine =
            sparing_own_stack(|| Self::from_record(record)).ok_or(SaveError::Inconsistent)?;
        // Not against a processor's own limit, since a later release may weigh operations otherwise.
        if machine.processors.iter().flatten().any(|it| most.limits.admit(&it.script).is_err()) {
            return Err(SaveError::PastLimits.into());
        }
        Ok(machine)
    }

    /// The same for two machines that were given the same scripts and calls, whatever their engines and
    /// threads, the scripts' file names, and whether they were saved on the way. It is no defence against
    /// cheating. Its cost follows the size of the state.
    pub fn state_hash(&self) -> u64 {
        digest(&self.record(Purpose::Comparing))
    }
}
