//! One processor's share of a frame: the loop over the two ways of running an instruction.
//!
//! Threaded code runs the common instructions, and only while they succeed. Anything else it hands
//! back untouched, and that one instruction runs from its tree. So errors, rare instructions and
//! tracing are written once.

use std::ops::Range;

use msipl_ir::limits::with_deep_stack;

use crate::clock::{Clock, Frame, narrow};
use crate::exact::{Flow, Trouble};
use crate::parts::Parts;
use crate::processor::State;
use crate::threaded::Registers;
use crate::{Failure, Host, ProcessorId, Script, Status};

pub(crate) struct Turn<'a> {
    pub(crate) id: ProcessorId,
    pub(crate) script: &'a Script,
    pub(crate) registers: Registers<'a>,
    pub(crate) state: &'a mut State,
    pub(crate) parts: &'a Parts,
    pub(crate) clock: &'a Clock,
    pub(crate) host: &'a mut dyn Host,
    pub(crate) first_frame: Frame,
    /// Instructions run in this turn.
    pub(crate) spent: u64,
}

impl Turn<'_> {
    /// Runs until the budgets of `frames` frames are spent, or the processor waits or switches off.
    /// Returns how many frames that took.
    pub(crate) fn run(mut self, frames: u64) -> Frame {
        let budget = u64::from(self.state.budget);
        let frames = frames.min(u32::MAX.into());
        let fuel = frames * budget;
        let Range { start, end } = self.script.body().main();
        let is_watched = self.state.traces || self.state.profile.is_some();
        loop {
            if self.state.debt > 0 {
                let paid = self.state.debt.min(fuel - self.spent);
                (self.state.debt, self.spent) = (self.state.debt - paid, self.spent + paid);
            }
            if self.state.next_instruction == end && self.state.debt == 0 {
                if !self.state.wraps {
                    self.state.status = Status::Finished;
                    return self.spent.div_ceil(budget).max(1).into();
                }
                if end == start {
                    self.state.wakes = Frame::MAX;
                    return 1;
                }
                self.state.next_instruction = start;
            }
            if self.spent == fuel {
                return frames.into();
            }
            if !is_watched && self.run_threaded(fuel - self.spent) {
                continue;
            }
            if !self.run_one_exactly() {
                return self.frame() - self.first_frame + 1;
            }
            self.spent += 1;
        }
    }

    /// The frame of the instruction that is being run.
    pub(crate) fn frame(&self) -> Frame {
        self.first_frame + Frame::from(self.spent / u64::from(self.state.budget))
    }

    /// Returns false if the next instruction is one that threaded code has handed back.
    #[inline]
    fn run_threaded(&mut self, fuel: u64) -> bool {
        let code = self.script.code();
        if code.hands_back(self.state.next_instruction) {
            return false;
        }
        let progress = code.run(fuel, &mut self.registers, self.state, self.parts);
        self.spent += progress.spent;
        !progress.handed_back
    }

    /// Returns whether the turn goes on.
    fn run_one_exactly(&mut self) -> bool {
        let index = self.state.next_instruction;
        let outcome = match self.script.code().is_deep(index) {
            true => with_deep_stack(|| self.execute(index)),
            false => self.execute(index),
        };
        if let Some(profile) = &mut self.state.profile {
            profile[index] += 1 + self.state.debt;
        }
        match outcome {
            Ok(Flow::Go(next)) => {
                self.state.next_instruction = next;
                return true;
            }
            Ok(Flow::Wait(frames)) => {
                self.state.next_instruction += 1;
                self.state.wakes = self.frame() + Frame::from(frames) + 1;
            }
            Ok(Flow::Stop) => self.state.status = Status::Stopped,
            Err(trouble) => self.fail(&trouble),
        }
        false
    }

    #[cold]
    fn fail(&mut self, trouble: &Trouble) {
        let failure = Failure {
            processor: self.id,
            frame: narrow(self.frame()),
            diagnostic: self.report(trouble),
        };
        self.state.status = Status::Failed;
        self.host.failure(self.state.failure.insert(Box::new(failure)));
    }
}
