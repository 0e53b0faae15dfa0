//! Starts a processor again, or gives it another script.

use msipl_code::Variable;

use super::Machine;
use super::handover::Keeps;
use crate::engines::processor::Processor;
use crate::engines::script::Script;
use crate::types::error::Error;
use crate::types::ids::{PartId, ProcessorId};
use crate::types::setup::Setup;

impl Machine {
    /// Starts a processor's script from its first line in the next frame, with new variables and an empty inbox.
    pub fn restart(&mut self, processor: ProcessorId) -> Result<(), Error> {
        let index = self.index_of(processor).ok_or(Error::NoSuchProcessor)?;
        let now = self.clock.at(self.clock.frame);
        self.processors[index].as_mut().ok_or(Error::NoSuchProcessor)?.restart(now);
        self.parts.controls[index].revive();
        Ok(())
    }

    /// Gives a processor another script, which starts from its first line in the next frame, even if the old
    /// one had stopped or failed. Calls, tasks, waits, streams and filters end, and the inbox stays. The script
    /// gets the parts in `connections`, and under other names those that the old one had.
    ///
    /// A top-level variable or a `var` keeps its value if the old script had one of that name and type, and its
    /// declaration is then passed over. An array keeps the elements that fit, and any further ones get the values
    /// that its declaration lists. Tasks start anew, and so does whatever is constant in either script.
    /// A refusal leaves the old script running.
    pub fn replace_script(
        &mut self,
        processor: ProcessorId,
        script: &Script,
        connections: &[(&str, PartId)],
    ) -> Result<(), Error> {
        let keeps = |old: &Variable, new: &Variable| !old.is_read_only() && !new.is_read_only();
        self.exchange(processor, script, connections, &keeps).map(drop)
    }

    /// Puts a new script into a processor. Returns the processor's index, and its old state.
    pub(super) fn exchange(
        &mut self,
        id: ProcessorId,
        script: &Script,
        given: &[(&str, PartId)],
        keeps: Keeps,
    ) -> Result<(usize, Processor), Error> {
        let script = script.resumable();
        let (index, old) =
            self.index_of(id).zip(self.processor(id)).ok_or(Error::NoSuchProcessor)?;
        let old_body = old.script.body();
        let mut config = old.state.config.clone();
        let names = old_body.connections.iter().map(|it| &*old_body.variable(it.variable).name);
        let mut setup = Setup::new().limits(config.limits);
        for (name, part) in names.zip(old.connections().map(PartId)).chain(given.iter().copied()) {
            setup.connections.insert(name.into(), part);
        }
        // A part that the old script has lost is as empty for the new one.
        self.check(script, &setup, |name| given.iter().any(|(it, _)| *it == name))?;
        config.members = self.bind(script)?;
        let connections = self.connect(script, &setup, config.part, config.ship);
        self.regroup();
        let old = self.processors[index].as_mut().ok_or(Error::NoSuchProcessor)?;
        let mut new = Processor::launch(script, config, &connections, old.state.launched);
        new.inherit(old, keeps);
        self.parts.controls[index].revive();
        Ok((index, std::mem::replace(old, new)))
    }
}
