//! What a host can see of processors between frames.

use msipl_code as code;
use msipl_ir::Sources;

use super::Machine;
use crate::host::Failure;
use crate::types::clock::narrow;
use crate::types::ids::ProcessorId;
use crate::types::status::Status;
use crate::types::value::Value;

impl Machine {
    /// The processors that have not been destroyed, in the order in which they run.
    pub fn processors(&self) -> impl Iterator<Item = ProcessorId> {
        self.processors.iter().flatten().map(|processor| processor.state.config.id)
    }

    /// The text of a processor's script, in which the span of its [`Failure`] lies.
    pub fn sources(&self, processor: ProcessorId) -> Option<&Sources> {
        Some(self.processor(processor)?.script.program().sources())
    }

    /// A processor's status, or `None` if the processor is not this machine's.
    pub fn status(&self, processor: ProcessorId) -> Option<Status> {
        let status = self
            .processor(processor)
            .map(|processor| processor.status_and_wake_frame(&self.parts).0);
        status.or((processor.0 < self.processors_made).then_some(Status::Destroyed))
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
}
