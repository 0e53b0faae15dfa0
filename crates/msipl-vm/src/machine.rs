use msipl_ir::code::{PartRef, Provider};
use msipl_ir::limits;

use crate::clock::{Clock, Frame, narrow};
use crate::memory::Memory;
use crate::parts::Parts;
use crate::processor::{INBOX_MESSAGES, State};
use crate::threaded::{Scratch, Variables};
use crate::turn::Turn;
use crate::{Error, Failure, Host, PartId, Script, Setup, Status};

/// A processor of one [`Machine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ProcessorId(usize);

/// Processors, the parts that they share, and the count of frames.
#[derive(Debug, Default)]
pub struct Machine {
    processors: Vec<Processor>,
    parts: Parts,
    clock: Clock,
    scratch: Scratch,
}

#[derive(Debug)]
struct Processor {
    script: Script,
    variables: Variables,
    state: State,
}

impl Machine {
    /// An empty machine whose frames last 1/60 of a second.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes a memory cell with `size` addresses.
    pub fn add_cell(&mut self, size: usize) -> Result<PartId, Error> {
        if size == 0 || size > limits::ADDRESSES - self.parts.addresses() {
            return Err(Error::BadCellSize);
        }
        Ok(PartId(self.parts.add(size)))
    }

    /// Makes a processor that starts `script` in the next frame. A script that was compiled to run alone
    /// also gets its cells made, except those that `setup` connects.
    pub fn add_processor(&mut self, script: &Script, setup: &Setup) -> Result<ProcessorId, Error> {
        self.check(script, setup)?;
        let body = script.body();
        let mut variables = Variables::new(body, script.layout());
        for connection in &body.connections {
            let given = setup.connections.get(&*body.variable(connection.variable).name);
            let part = match (connection.provider, given) {
                (Provider::Processor, _) => self.parts.add(0),
                (_, Some(given)) => given.0,
                (Provider::Cell { size }, None) => self.parts.add(size),
                (Provider::Host, None) => PartRef(0),
            };
            variables.values()[script.layout().slot(connection.variable)] = part.0;
        }
        let state = State {
            status: Status::On,
            next_instruction: body.main().start,
            wakes: 0,
            launched: self.clock.now(),
            budget: setup.budget,
            wraps: setup.wraps,
            traces: setup.traces,
            profile: setup.profiles.then(|| vec![0; body.instructions.len()].into()),
            initialised: vec![false; body.variables.len()].into(),
            debt: 0,
            memory: Memory::new(script.layout().array_values),
            input: Default::default(),
            output: Default::default(),
            inbox: Default::default(),
            failure: None,
        };
        self.processors.push(Processor { script: script.clone(), variables, state });
        Ok(ProcessorId(self.processors.len() - 1))
    }

    /// Comes before any change, so that a refusal leaves the machine as it was.
    fn check(&self, script: &Script, setup: &Setup) -> Result<(), Error> {
        if !(1..=limits::BUDGET).contains(&setup.budget) {
            return Err(Error::BadBudget);
        }
        let mut addresses = self.parts.addresses();
        for connection in &script.body().connections {
            let name = &*script.body().variable(connection.variable).name;
            match (connection.provider, setup.connections.get(name)) {
                (Provider::Processor, _) => {}
                (_, Some(given)) => drop(self.parts.id(given.0).ok_or(Error::NoSuchPart)?),
                (Provider::Cell { size }, None) => addresses += size,
                (Provider::Host, None) => return Err(Error::MissingConnection(name.into())),
            }
        }
        if addresses > limits::ADDRESSES { Err(Error::BadCellSize) } else { Ok(()) }
    }

    /// Puts a chat message in a processor's inbox.
    pub fn send(&mut self, to: ProcessorId, text: impl Into<String>) -> Result<(), Error> {
        let inbox = &mut self.processors.get_mut(to.0).ok_or(Error::NoSuchProcessor)?.state.inbox;
        if inbox.len() >= INBOX_MESSAGES {
            return Err(Error::InboxFull);
        }
        inbox.push_back(text.into());
        Ok(())
    }

    /// Sets the length of the frames to come, in seconds.
    pub fn set_frame_length(&mut self, seconds: f64) -> Result<(), Error> {
        if !(seconds.is_finite() && seconds >= 0.0) {
            return Err(Error::BadFrameLength);
        }
        self.clock.set_frame_length(seconds);
        Ok(())
    }

    /// The length of a frame, in seconds.
    pub fn frame_length(&self) -> f64 {
        self.clock.frame_length()
    }

    /// How many frames have passed.
    pub fn frame(&self) -> u64 {
        narrow(self.clock.frame)
    }

    /// Nothing if the processor is not this machine's.
    pub fn status(&self, processor: ProcessorId) -> Option<Status> {
        Some(self.processors.get(processor.0)?.state.status)
    }

    /// The error that switched a processor off, if one did.
    pub fn failure(&self, processor: ProcessorId) -> Option<&Failure> {
        self.processors.get(processor.0)?.state.failure.as_deref()
    }

    /// For each instruction of the program that runs, the budget that it has used.
    #[doc(hidden)]
    pub fn profile(&self, processor: ProcessorId) -> Option<&[u64]> {
        self.processors.get(processor.0)?.state.profile.as_deref()
    }

    /// Runs one frame: each processor in turn, up to its budget.
    pub fn step(&mut self, host: &mut dyn Host) {
        self.clock.frame += 1;
        for index in 0..self.processors.len() {
            self.give_turn(index, self.clock.frame, 1, host);
        }
    }

    /// Does what `frames` calls of [`step`](Self::step) would, but ends early once every processor is
    /// off. Frames in which all of them wait cost nothing. Returns how many frames passed.
    pub fn run(&mut self, frames: u64, host: &mut dyn Host) -> u64 {
        let start = self.clock.frame;
        let end = start + Frame::from(frames);
        while self.clock.frame < end {
            let states = self.processors.iter().map(|processor| &processor.state).enumerate();
            let on = states.filter(|(_, state)| state.status == Status::On);
            let Some((wakes, index)) = on.clone().map(|(index, state)| (state.wakes, index)).min()
            else {
                break;
            };
            let is_alone = on.take(2).count() == 1;
            self.clock.frame = self.clock.frame.max(wakes.saturating_sub(1).min(end));
            match narrow(end - self.clock.frame) {
                0 => {}
                // Nobody could tell the frames of a lone processor apart, so it runs them in one turn.
                left if is_alone => {
                    self.clock.frame += self.give_turn(index, self.clock.frame + 1, left, host)
                }
                _ => self.step(host),
            }
        }
        narrow(self.clock.frame - start)
    }

    /// Returns how many of the frames from `first_frame` on the processor used.
    #[inline]
    fn give_turn(
        &mut self,
        index: usize,
        first_frame: Frame,
        frames: u64,
        host: &mut dyn Host,
    ) -> Frame {
        let Processor { script, variables, state } = &mut self.processors[index];
        if state.status != Status::On || state.wakes > first_frame {
            return 0;
        }
        self.scratch.lend(script.code(), variables, |registers| {
            let (parts, clock, id) = (&self.parts, &self.clock, ProcessorId(index));
            Turn { id, script, registers, state, parts, clock, host, first_frame, spent: 0 }
                .run(frames)
        })
    }
}
