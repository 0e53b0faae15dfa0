//! What a host can see and set between frames.

use msipl_ir::{Sources, code};

use super::{Machine, ProcessorId};
use crate::cell::MemoryCell;
use crate::clock::narrow;
use crate::processor::Processor;
use crate::{Error, Failure, PartId, PropertyId, ShipId, Status, Value};

impl Machine {
    /// Finds a property by its names, once, for [`get`](Self::get) and [`set`](Self::set). After a
    /// load, find it again.
    pub fn property(&self, component: &str, name: &str) -> Option<PropertyId> {
        self.parts.property_id(component, name)
    }

    /// The value of a part's property.
    pub fn get(&self, part: PartId, property: PropertyId) -> Result<Value, Error> {
        self.parts.get(part, property)
    }

    /// Stores into a part's property, converting and clamping as a script's store does. A host may set
    /// what scripts can only read, but not what the VM works out itself, such as `id` and `size`.
    pub fn set(&mut self, part: PartId, property: PropertyId, value: Value) -> Result<(), Error> {
        self.parts.set(part, property, value)
    }

    /// What an address of a part's `memory` holds, if anything.
    pub fn read_cell(&self, part: PartId, address: usize) -> Result<Option<Value>, Error> {
        let (cell, address) = self.cell(part, address)?;
        let value = self.parts.read(cell.view(), address).or(Err(Error::BadAddress))?;
        Ok(value.and_then(|value| Value::from_script(value, &self.parts)))
    }

    /// Stores into an address of a part's `memory`, or empties it.
    pub fn write_cell(
        &mut self,
        part: PartId,
        address: usize,
        value: Option<Value>,
    ) -> Result<(), Error> {
        let (cell, address) = self.cell(part, address)?;
        let value = value.filter(
            |it| !matches!(*it, Value::Part(part) if !part.is_some_and(|it| self.exists(it))),
        );
        let value = value.and_then(|value| value.for_script(value.ty(), &self.parts));
        cell.write(address, value).or(Err(Error::BadAddress))
    }

    fn cell(&self, part: PartId, address: usize) -> Result<(&MemoryCell, i64), Error> {
        let cell = self.parts.find(part.0).ok_or(Error::NoSuchPart)?.cell.as_deref();
        cell.zip(address.try_into().ok()).ok_or(Error::BadAddress)
    }

    /// The ship that a part is on.
    pub fn ship_of(&self, part: PartId) -> Option<ShipId> {
        Some(self.parts.find(part.0)?.ship)
    }

    /// The part that holds a processor, and so is its `this`.
    pub fn part_of(&self, processor: ProcessorId) -> Option<PartId> {
        Some(PartId(self.processor(processor)?.state.fixed.part))
    }

    /// Whether a part has a component, such as `memory`.
    pub fn has_component(&self, part: PartId, component: &str) -> bool {
        let found = self.parts.find(part.0).zip(self.parts.registry.component(component).ok());
        found.is_some_and(|(part, component)| part.has(component))
    }

    /// As a script's `restart()`: in the next frame it starts from its first line, with new variables.
    pub fn restart(&mut self, processor: ProcessorId) -> Result<(), Error> {
        let index = self.processor(processor).and(self.index_of(processor));
        self.parts.controls[index.ok_or(Error::NoSuchProcessor)?].ask_to_restart();
        Ok(())
    }

    /// Whether a part is this machine's and has not been destroyed.
    pub fn exists(&self, part: PartId) -> bool {
        self.parts.id(part.0).is_some()
    }

    /// Those that have not been destroyed, in the order in which they run.
    pub fn processors(&self) -> impl Iterator<Item = ProcessorId> {
        self.processors.iter().flatten().map(|processor| processor.state.fixed.id)
    }

    /// The text of a processor's script, in which the span of its [`Failure`] lies.
    pub fn sources(&self, processor: ProcessorId) -> Option<&Sources> {
        Some(self.processor(processor)?.script.program().sources())
    }

    /// Switches tracing and profiling on or off for every processor, as after a load.
    #[doc(hidden)]
    pub fn observe(&mut self, traces: bool, profiles: bool) {
        for processor in self.processors.iter_mut().flatten() {
            processor.state.fixed.traces = traces;
            processor.set_profiling(profiles);
        }
    }

    /// Nothing if the processor is not this machine's.
    pub fn status(&self, processor: ProcessorId) -> Option<Status> {
        let outlook = self.processor(processor).map(|processor| processor.outlook(&self.parts).0);
        outlook.or((processor.0 < self.processors_made).then_some(Status::Destroyed))
    }

    /// How many instructions a processor has run in all frames.
    #[doc(hidden)]
    pub fn instructions_run(&self, processor: ProcessorId) -> u64 {
        self.processor(processor).map_or(0, |processor| processor.state.total_use)
    }

    /// For how many of the coming frames a processor waits.
    #[doc(hidden)]
    pub fn idle_frames(&self, processor: ProcessorId) -> u64 {
        let wakes = self.processor(processor).map_or(0, |it| it.outlook(&self.parts).1);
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

    /// How many instructions a processor ran in the last frame.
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
