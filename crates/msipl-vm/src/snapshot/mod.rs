//! A whole machine as bytes, which `docs/saves.md` describes.

mod envelope;
mod load_limits;
mod loading;
mod loading_processors;
mod records;
mod saving;
mod saving_processors;

use std::collections::HashSet;

use msipl_code::il;
use msipl_diagnostics::float_mode::with_standard_floats;
use msipl_diagnostics::stack::sparing_own_stack;

pub use self::envelope::{Contents, MARK, decode, digest, encode};
pub use self::load_limits::LoadLimits;
use self::saving::Purpose;
use crate::machine::Machine;
use crate::types::error::Error;
pub use crate::types::save_error::SaveError;

impl Machine {
    /// Saves everything in the machine, its scripts included. Going on from it is the same, bit for bit, as going
    /// on from here. The engine and the threads are for the host to choose again, and tracing is left off.
    pub fn save(&self) -> Vec<u8> {
        encode(Contents::Machine, version_of(self), &self.record(Purpose::Saving))
    }

    /// Opens what [`save`](Self::save) gave, in this release or an earlier one, and refuses any other bytes. The
    /// ids of ships, parts and processors mean the same again.
    pub fn load(bytes: &[u8]) -> Result<Self, Error> {
        Self::load_within(bytes, &LoadLimits::new())
    }

    /// Opens a stranger's save as [`load`](Self::load) does, and also refuses one that holds more than `most`.
    pub fn load_within(bytes: &[u8], most: &LoadLimits) -> Result<Self, Error> {
        let record: records::Machine = decode(Contents::Machine, bytes)?;
        if !most.allow(&record) {
            return Err(SaveError::PastLimits.into());
        }
        let machine = sparing_own_stack(|| with_standard_floats(|| Self::from_record(record)))
            .ok_or(SaveError::Inconsistent)?;
        // Not against a processor's own limit, since a later release may weigh operations otherwise.
        if machine
            .processors
            .iter()
            .flatten()
            .any(|it| it.script.check_limits(most.limits).is_err())
        {
            return Err(SaveError::PastLimits.into());
        }
        Ok(machine)
    }

    /// A hash of the whole state. It is the same for two machines that were given the same scripts and calls,
    /// whatever their engines and threads, the scripts' file names, and whether they were saved on the way. It is
    /// no defence against cheating. Its cost follows the size of the state.
    pub fn state_hash(&self) -> u64 {
        digest(&self.record(Purpose::Comparing))
    }
}

/// The oldest version of the format that can hold a machine. Version 2 differs only in the IL that it may hold.
pub fn version_of(machine: &Machine) -> u32 {
    let scripts = machine.processors.iter().flatten().map(|processor| &processor.script);
    let mut seen = HashSet::new();
    let bodies =
        scripts.map(|script| script.body()).filter(|&it| seen.insert(std::ptr::from_ref(it)));
    bodies.map(il::version_of).max().unwrap_or(1) as u32
}
