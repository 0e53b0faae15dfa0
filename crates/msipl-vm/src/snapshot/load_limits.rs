//! The limits that a host can put on a save before it is loaded.

use super::records;
use crate::types::limits::Limits;

/// What a stranger's save may hold. Each starts at what any machine may have.
#[derive(Clone, Copy, Debug)]
pub struct LoadLimits {
    budget: u32,
    pub(super) limits: Limits,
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

    pub(super) fn allow(&self, record: &records::Machine) -> bool {
        let addresses: u64 = record.parts.iter().flatten().map(|it| u64::from(it.cell_size)).sum();
        let is_modest = |it: &records::Processor| {
            it.budget <= self.budget && Limits::from_record(it.limits).is_within(self.limits)
        };
        record.processors.len() <= self.processors
            && addresses <= self.addresses as u64
            && record.processors.iter().all(is_modest)
    }
}
