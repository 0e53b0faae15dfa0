//! Passing frames, and carrying the chat between them.

use std::sync::Arc;

use super::{Machine, ProcessorId};
use crate::clock::{Frame, narrow};
use crate::processor::Processor;
use crate::turn::Turn;
use crate::{Error, Host, Refused, Status};

impl Machine {
    /// Puts a chat message straight into a processor's inbox, past its filter.
    pub fn send(&mut self, to: ProcessorId, text: impl AsRef<str>) -> Result<(), Error> {
        let processor =
            self.processors.get_mut(to.0).and_then(Option::as_mut).ok_or(Error::NoSuchProcessor)?;
        processor.state.mailbox.receive(&text.as_ref().into()).then_some(()).ok_or(Error::InboxFull)
    }

    /// A person says something to everyone. It arrives at once, at the processors whose filters take it.
    pub fn say(&mut self, sender: &str, text: &str, host: &mut dyn Host) {
        let shared = Arc::from(text);
        for (index, processor) in self.processors.iter_mut().enumerate() {
            let Some(Processor { state, .. }) = processor else { continue };
            let hears = self
                .parts
                .ship(state.fixed.ship)
                .is_some_and(|ship| state.mailbox.hears_person(sender, ship));
            if hears && !state.mailbox.receive(&shared) {
                host.refused(&Refused { processor: ProcessorId(index), sender, text });
            }
        }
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

    /// Runs one frame: each processor in turn, up to its budget. Then their messages arrive.
    pub fn step(&mut self, host: &mut dyn Host) {
        self.clock.frame += 1;
        for index in 0..self.processors.len() {
            self.give_turn(index, self.clock.frame, 1, host);
        }
        if !self.letters.is_empty() {
            self.deliver(host);
        }
    }

    /// Does what `frames` calls of [`step`](Self::step) would, but ends early once every processor is
    /// off. Frames in which all of them wait cost nothing. Returns how many frames passed.
    pub fn run(&mut self, frames: u64, host: &mut dyn Host) -> u64 {
        let start = self.clock.frame;
        let end = start + Frame::from(frames);
        while self.clock.frame < end {
            let outlooks =
                self.processors.iter().flatten().map(|processor| processor.outlook(&self.parts));
            let Some(wakes) =
                outlooks.filter(|(status, _)| *status == Status::On).map(|(_, wakes)| wakes).min()
            else {
                break;
            };
            self.clock.frame = self.clock.frame.max(wakes.saturating_sub(1).min(end));
            match narrow(end - self.clock.frame) {
                0 => {}
                // Nobody could tell the frames of a lone processor apart, so it runs them in one turn.
                left if self.processors.len() == 1 => {
                    self.clock.frame += self.give_turn(0, self.clock.frame + 1, left, host)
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
        let has_company = self.processors.len() > 1;
        let Some(processor) = &mut self.processors[index] else { return 0 };
        let control = self
            .parts
            .find_mut(processor.state.fixed.part)
            .and_then(|part| part.processor.as_mut());
        let Some(control) = control.filter(|control| control.is_enabled && !control.is_halted)
        else {
            return 0;
        };
        if std::mem::take(&mut control.must_restart) {
            processor.restart(self.clock.at(first_frame - 1));
        }
        let Processor { script, variables, state } = processor;
        if state.wakes > first_frame {
            return 0;
        }
        self.scratch.lend(script.code(), variables, |registers| {
            let (id, parts, clock) = (ProcessorId(index), &mut self.parts, &self.clock);
            let letters = has_company.then_some((index, &mut self.letters));
            Turn {
                id,
                script,
                registers,
                state,
                parts,
                clock,
                letters,
                host,
                first_frame,
                spent: 0,
                fuel: 0,
            }
            .run(frames)
        })
    }

    fn deliver(&mut self, host: &mut dyn Host) {
        for (index, processor) in self.processors.iter_mut().enumerate() {
            let Some(Processor { state, .. }) =
                processor.as_mut().filter(|it| !it.state.mailbox.senders.is_empty())
            else {
                continue;
            };
            let Some(own_ship) = self.parts.ship(state.fixed.ship) else { continue };
            for letter in self
                .letters
                .iter()
                .filter(|letter| letter.sender != index && letter.is_for(own_ship))
            {
                if let Some(sender) =
                    self.parts.ship(letter.ship).filter(|sender| state.mailbox.hears_ship(sender))
                    && !state.mailbox.receive(&letter.text)
                {
                    host.refused(&Refused {
                        processor: ProcessorId(index),
                        sender: &sender.name,
                        text: &letter.text,
                    });
                }
            }
        }
        self.letters.clear();
    }
}
