//! Passing frames, and carrying the chat between them.

use std::sync::Arc;

use msipl_diagnostics::float_mode::with_standard_floats;

use super::Machine;
use crate::engines::processor::Processor;
use crate::engines::turn::{FrameContext, Worker};
use crate::host::float_mode::with_host;
use crate::host::{Host, Refused};
use crate::state::chat::SentMessage;
use crate::types::clock::{Frame, narrow};
use crate::types::error::Error;
use crate::types::ids::ProcessorId;

impl Machine {
    /// Puts a chat message straight into a processor's inbox, past its filter. If it is longer than the
    /// input stream, the script's next `can_read` drops it, and [`Host::refused`] is told.
    pub fn send(&mut self, to: ProcessorId, text: impl AsRef<str>) -> Result<(), Error> {
        let state = &mut self.processor_mut(to).ok_or(Error::NoSuchProcessor)?.state;
        state.mailbox.put(&text.as_ref().into(), state.config.limits.most_characters())
    }

    /// A person says something to everyone. It arrives at once, at the processors whose filters take it.
    pub fn say(&mut self, sender: &str, text: &str, host: &mut dyn Host) {
        let shared = Arc::from(text);
        for Processor { state, .. } in self.processors.iter_mut().flatten() {
            let hears = self
                .parts
                .ships
                .get(state.config.ship)
                .is_some_and(|ship| state.mailbox.hears_person(sender, ship));
            if hears
                && let Err(reason) =
                    &state.mailbox.receive(&shared, state.config.limits.most_characters())
            {
                host.refused(&Refused { processor: state.config.id, sender, text, reason });
            }
        }
    }

    /// Sets the length of the frames to come, in seconds.
    pub fn set_frame_length(&mut self, seconds: f64) -> Result<(), Error> {
        with_standard_floats(|| {
            if !(seconds.is_finite() && seconds >= 0.0) {
                return Err(Error::BadFrameLength);
            }
            self.clock.set_frame_length(seconds);
            Ok(())
        })
    }

    /// The length of a frame, in seconds.
    pub fn frame_length(&self) -> f64 {
        self.clock.frame_length()
    }

    /// How many frames have passed.
    pub fn frame(&self) -> u64 {
        narrow(self.clock.frame)
    }

    /// Runs one frame: each processor in turn, up to its budget. Then their messages arrive.
    pub fn step(&mut self, host: &mut dyn Host) {
        with_host(host, |host| self.give_turns(host));
        // Delivery uses no floats, and a flood would pay to change their mode for each refused message.
        self.deliver(host);
    }

    fn give_turns(&mut self, host: &mut dyn Host) {
        self.clock.frame += 1;
        self.worker.start_frame();
        if !self.step_on_threads(host) {
            let (context, processors, worker) = self.frame_context(1);
            for (index, processor) in processors.iter_mut().enumerate() {
                if context.is_due(index) {
                    context.give_turn(index, processor, worker, host);
                }
            }
        }
    }

    /// Does what `frames` calls of [`step`](Self::step) would, but ends early once every processor is
    /// off. Frames in which all of them wait cost nothing. Returns how many frames passed.
    pub fn run(&mut self, frames: u64, host: &mut dyn Host) -> u64 {
        let start = self.clock.frame;
        let end = start + Frame::from(frames);
        while self.clock.frame < end
            && let Some(due) = self.first_due_frame()
        {
            self.clock.frame = self.clock.frame.max(due.saturating_sub(1).min(end));
            match narrow(end - self.clock.frame) {
                0 => {}
                // Nobody could tell the frames of a lone processor apart, so it runs them in one turn.
                left if self.processors.len() == 1 => {
                    self.clock.frame += 1;
                    self.worker.start_frame();
                    let (context, processors, worker) = self.frame_context(left);
                    let taken = with_host(host, |host| {
                        context.give_turn(0, &mut processors[0], worker, host)
                    });
                    self.clock.frame += taken.frames.saturating_sub(1);
                }
                _ => self.step(host),
            }
        }
        narrow(self.clock.frame - start)
    }

    /// The first frame in which any processor has work, or `None` if every processor is off.
    fn first_due_frame(&self) -> Option<Frame> {
        let all = self.parts.controls.iter().zip(&self.processors);
        let dues = all.filter(|(control, _)| control.is_on()).map(|(control, processor)| {
            match (control.due(), processor) {
                (u64::MAX, Some(processor)) => processor.state.wakes,
                (due, _) => due.into(),
            }
        });
        dues.min()
    }

    /// What is needed for turns on the host's thread that start with the current frame.
    pub(crate) fn frame_context(
        &mut self,
        frames: u64,
    ) -> (FrameContext<'_>, &mut [Option<Processor>], &mut Worker) {
        let Self { parts, clock, engine, processors, worker, .. } = self;
        let engine = *engine;
        let first_frame = clock.frame;
        (
            FrameContext {
                parts,
                clock,
                engine,
                first_frame,
                frames,
                has_host: true,
                suspend_after: None,
            },
            processors,
            worker,
        )
    }

    pub(crate) fn deliver(&mut self, host: &mut dyn Host) {
        if self.worker.outbox.is_empty() {
            return;
        }
        let ships = &self.parts.ships;
        let all = self.parts.controls.iter().zip(&mut self.processors);
        let mut listeners =
            all.filter(|(control, _)| control.listens()).flat_map(|(_, it)| it).peekable();
        // A flood is judged once for each listener, and not for each of its messages.
        let batches = listeners.peek().map(|_| self.worker.outbox.chunk_by(SentMessage::goes_with));
        let batches = Vec::from_iter(batches.into_iter().flatten());
        for Processor { state, .. } in listeners {
            let processor = state.config.id;
            for &batch in &batches {
                let first = &batch[0];
                let sender = &ships[first.ship];
                if first.sender == processor
                    || !state.mailbox.hears_ship(sender)
                    || !first.is_for(&ships[state.config.ship])
                {
                    continue;
                }
                for SentMessage { text, .. } in batch {
                    if let Err(reason) =
                        &state.mailbox.receive(text, state.config.limits.most_characters())
                    {
                        host.refused(&Refused { processor, sender: &sender.name, text, reason });
                    }
                }
            }
        }
        self.worker.outbox.clear();
    }
}
