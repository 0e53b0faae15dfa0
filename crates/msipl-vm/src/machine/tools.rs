//! The methods that the command line, the REPL and the tests need, and that are not promised to a host.

use std::collections::HashSet;

use msipl_code as code;
use msipl_code::Variable;

use super::Machine;
use crate::engines::processor::Processor;
use crate::engines::script::Script;
use crate::types::clock::narrow;
use crate::types::error::Error;
use crate::types::ids::{PartId, ProcessorId, ShipId};
use crate::types::setup::NewPart;

#[doc(hidden)]
impl Machine {
    /// Makes a part that is only a memory cell with `size` addresses, on the first ship.
    pub fn add_cell(&mut self, size: usize) -> Result<PartId, Error> {
        self.add_part(&NewPart::on(ShipId::FIRST).memory(size))
    }

    /// Switches tracing and profiling on or off for every processor, as after a load.
    pub fn observe(&mut self, traces: bool, profiles: bool) {
        for processor in self.processors.iter_mut().flatten() {
            processor.state.config.traces = traces;
            processor.set_profiling(profiles);
        }
    }

    /// How many instructions a processor has run in all frames.
    pub fn instructions_run(&self, processor: ProcessorId) -> u64 {
        self.processor(processor).map_or(0, |processor| processor.state.total_use)
    }

    /// For how many of the coming frames a processor waits.
    pub fn idle_frames(&self, processor: ProcessorId) -> u64 {
        let wakes =
            self.processor(processor).map_or(0, |it| it.status_and_wake_frame(&self.parts).1);
        narrow(wakes.saturating_sub(self.clock.frame + 1))
    }

    /// The text of the instruction that a processor runs next.
    pub fn next_span(&self, processor: ProcessorId) -> Option<msipl_ir::Span> {
        let processor = self.processor(processor)?;
        Some(processor.script.body().instructions.get(processor.state.next_instruction)?.span)
    }

    /// Every variable of the program that runs, with its name.
    pub fn variables(&self, processor: ProcessorId) -> Vec<(&str, code::Value)> {
        let Some(Processor { script, variables, .. }) = self.processor(processor) else {
            return Vec::new();
        };
        let slots = script.body().variables.iter().enumerate().map(|(index, variable)| {
            let bits = variables.values()[script.layout().slot(code::VariableId::new(index))];
            (&*variable.name, code::Value::from_bits(variable.ty, bits))
        });
        slots.collect()
    }

    /// For each instruction of the program that runs, the budget that it has used.
    pub fn profile(&self, processor: ProcessorId) -> Option<&[u64]> {
        self.processor(processor)?.state.profile.as_deref()
    }

    /// Replaces a script for the REPL, and keeps the streams and filters too. `keeps` chooses among the variables.
    /// Constants can be kept, except those of an imported file that has changed.
    pub fn continue_with(
        &mut self,
        id: ProcessorId,
        script: &Script,
        keeps: &dyn Fn(&Variable) -> bool,
    ) -> Result<(), Error> {
        let before = self.sources(id).ok_or(Error::NoSuchProcessor)?.imported();
        let sources = script.program().sources();
        let changed: HashSet<_> = sources
            .imported()
            .iter()
            .filter(|file| {
                !before.iter().any(|old| old.name() == file.name() && old.text() == file.text())
            })
            .map(|file| file.name())
            .collect();
        let keeps = |_: &Variable, new: &Variable| {
            keeps(new) && !(new.is_read_only() && changed.contains(sources.file(new.span).name()))
        };
        let (index, Processor { state: old, .. }) = self.exchange(id, script, &[], &keeps)?;
        if let Some(Processor { state, .. }) = &mut self.processors[index] {
            state.input = old.input;
            state.output = old.output;
            state.mailbox.senders = old.mailbox.senders;
            state.mailbox.recipients = old.mailbox.recipients;
            self.parts.controls[index].set_listening(!state.mailbox.senders.names().is_empty());
        }
        Ok(())
    }
}
