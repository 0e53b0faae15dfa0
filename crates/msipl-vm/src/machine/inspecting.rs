//! What a host can see of processors between frames.

use msipl_code as code;
use msipl_ir::Sources;

use super::Machine;
use crate::engines::processor::Processor;
use crate::host::Failure;
use crate::types::clock::narrow;
use crate::types::ids::ProcessorId;
use crate::types::status::Status;
use crate::types::value::Value;

impl Machine {
    /// Those that have not been destroyed, in the order in which they run.
    pub fn processors(&self) -> impl Iterator<Item = ProcessorId> {
        self.processors.iter().flatten().map(|processor| processor.state.config.id)
    }

    /// The text of a processor's script, in which the span of its [`Failure`] lies.
    pub fn sources(&self, processor: ProcessorId) -> Option<&Sources> {
        Some(self.processor(processor)?.script.program().sources())
    }

    /// Switches tracing and profiling on or off for every processor, as after a load.
    #[doc(hidden)]
    pub fn observe(&mut self, traces: bool, profiles: bool) {
        for processor in self.processors.iter_mut().flatten() {
            processor.state.config.traces = traces;
            processor.set_profiling(profiles);
        }
    }

    /// Nothing if the processor is not this machine's.
    pub fn status(&self, processor: ProcessorId) -> Option<Status> {
        let status = self
            .processor(processor)
            .map(|processor| processor.status_and_wake_frame(&self.parts).0);
        status.or((processor.0 < self.processors_made).then_some(Status::Destroyed))
    }

    /// How many instructions a processor has run in all frames.
    #[doc(hidden)]
    pub fn instructions_run(&self, processor: ProcessorId) -> u64 {
        self.processor(processor).map_or(0, |processor| processor.state.total_use)
    }

    /// For how many of the coming frames a processor waits.
    #[doc(hidden)]
    pub fn idle_frames(&self, processor: ProcessorId) -> u64 {
        let wakes =
            self.processor(processor).map_or(0, |it| it.status_and_wake_frame(&self.parts).1);
        narrow(wakes.saturating_sub(self.clock.frame + 1))
    }

    /// The text of the instruction that a processor runs next.
    #[doc(hidden)]
    pub fn next_span(&self, processor: ProcessorId) -> Option<msipl_ir::Span> {
        let processor = self.processor(processor)?;
        Some(processor.script.body().instructions.get(processor.state.next_instruction)?.span)
    }

    /// The error that switched a processor off, if one did.
    pub fn failure(&self, processor: ProcessorId) -> Option<&Failure> {
        self.processor(processor)?
            .state
            .failure
            .as_deref()
            .filter(|_| self.status(processor) == Some(Status::Failed))
    }

    /// How much of its budget a processor used in the last frame. What it ran past the budget counts in the
    /// frames that pay for it.
    pub fn budget_used(&self, processor: ProcessorId) -> u32 {
        let last_use = self.processor(processor).map(|processor| processor.state.last_use);
        last_use.filter(|(frame, _)| *frame == narrow(self.clock.frame)).map_or(0, |(_, used)| used)
    }

    /// A top-level variable of a script that was compiled for a host, unless it is an array or a task.
    pub fn variable(&self, processor: ProcessorId, name: &str) -> Option<Value> {
        let processor = self.processor(processor)?;
        let body = processor.script.body();
        let id = body.top_level().find(|&id| *body.variable(id).name == *name)?;
        let bits = processor.variables.values()[processor.script.layout().slot(id)];
        Value::from_script(code::Value::from_bits(body.variable(id).ty, bits), &self.parts)
    }

    /// Every variable of the program that runs, with its name.
    #[doc(hidden)]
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
    #[doc(hidden)]
    pub fn profile(&self, processor: ProcessorId) -> Option<&[u64]> {
        self.processor(processor)?.state.profile.as_deref()
    }
}
