//! One processor's share of a frame: the loop over the two ways of running an instruction.
//!
//! Threaded code runs the common instructions, and only while they succeed. Anything else it hands
//! back untouched, and that one instruction runs from its tree. So errors, rare instructions and
//! tracing are written once.

use std::ops::Range;

use msipl_ir::limits::with_deep_stack;

use crate::chat::Letter;
use crate::clock::{Clock, Frame, narrow};
use crate::exact::Flow;
use crate::parts::Parts;
use crate::processor::State;
use crate::report::Trouble;
use crate::tasks::Hold;
use crate::threaded::Registers;
use crate::{Failure, Host, ProcessorId, Script, Status};

pub(crate) struct Turn<'a> {
    pub(crate) id: ProcessorId,
    pub(crate) script: &'a Script,
    pub(crate) registers: Registers<'a>,
    pub(crate) state: &'a mut State,
    pub(crate) parts: &'a mut Parts,
    pub(crate) clock: &'a Clock,
    /// The processor's index, and where its messages wait, if there is anybody else to hear them.
    pub(crate) letters: Option<(usize, &'a mut Vec<Letter>)>,
    pub(crate) host: &'a mut dyn Host,
    pub(crate) first_frame: Frame,
    /// Instructions run in this turn, and how many may be.
    pub(crate) spent: u64,
    pub(crate) fuel: u64,
}

/// Why a task has stopped running.
pub(crate) enum Pause {
    OutOfFuel,
    Held(Hold),
    /// Nothing more of this processor runs in this turn.
    TurnOver,
}

impl Turn<'_> {
    /// Runs until the budgets of `frames` frames are spent, or the processor waits or switches off.
    /// Returns how many frames that took.
    pub(crate) fn run(mut self, frames: u64) -> Frame {
        let budget = u64::from(self.state.fixed.budget);
        self.fuel = frames.min(u32::MAX.into()) * budget;
        if self.has_several_tasks() {
            self.run_tasks_from_frame_start();
        } else {
            match self.run_task() {
                pause if self.has_several_tasks() => self.run_tasks(pause),
                Pause::Held(Hold::Until(frame)) => self.state.wakes = frame,
                Pause::Held(_) => self.halt(Status::Finished),
                Pause::OutOfFuel | Pause::TurnOver => {}
            }
        }
        let earlier_frames = if self.spent <= budget { 0 } else { (self.spent - 1) / budget };
        let last_frame = self.first_frame + Frame::from(earlier_frames);
        self.state.last_use = (narrow(last_frame), (self.spent - earlier_frames * budget) as u32);
        self.state.total_use = self.state.total_use.saturating_add(self.spent);
        Frame::from(earlier_frames) + 1
    }

    pub(crate) fn pay_debt(&mut self) {
        let paid = self.state.debt.min(self.fuel - self.spent);
        (self.state.debt, self.spent) = (self.state.debt - paid, self.spent + paid);
    }

    #[inline]
    pub(crate) fn run_task(&mut self) -> Pause {
        let Range { start, end } = self.script.body().main();
        let is_watched = self.state.fixed.traces || self.state.profile.is_some();
        loop {
            self.pay_debt();
            if self.state.next_instruction == end && self.state.debt == 0 {
                if !self.state.fixed.wraps {
                    return Pause::Held(Hold::ForOthers);
                }
                if end == start {
                    return Pause::Held(Hold::Until(Frame::MAX));
                }
                self.state.next_instruction = start;
            }
            if self.spent == self.fuel {
                return Pause::OutOfFuel;
            }
            if !is_watched && self.run_threaded() {
                continue;
            }
            let pause = self.run_one_exactly();
            self.spent += 1;
            if let Some(pause) = pause {
                return pause;
            }
        }
    }

    /// The frame of the instruction that is being run.
    pub(crate) fn frame(&self) -> Frame {
        self.first_frame + Frame::from(self.spent / u64::from(self.state.fixed.budget))
    }

    /// Returns false if the next instruction is one that threaded code has handed back.
    #[inline]
    fn run_threaded(&mut self) -> bool {
        let code = self.script.code();
        if code.hands_back(self.state.next_instruction) {
            return false;
        }
        let progress =
            code.run(self.fuel - self.spent, &mut self.registers, self.state, self.parts);
        self.spent += progress.spent;
        !progress.handed_back
    }

    fn run_one_exactly(&mut self) -> Option<Pause> {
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
                return None;
            }
            Ok(Flow::Pause(pause)) => {
                self.state.next_instruction += 1;
                return Some(pause);
            }
            Ok(Flow::Stop) => self.halt(Status::Stopped),
            Err(trouble) => self.fail(&trouble, self.frame()),
        }
        Some(Pause::TurnOver)
    }

    pub(crate) fn halt(&mut self, status: Status) {
        self.state.status = status;
        if let Some(control) =
            self.parts.find_mut(self.state.fixed.part).and_then(|part| part.processor.as_mut())
        {
            (control.is_halted, control.has_failed) = (true, status == Status::Failed);
        }
    }

    #[cold]
    pub(crate) fn fail(&mut self, trouble: &Trouble, frame: Frame) {
        let frame = narrow(frame);
        let failure =
            Failure { processor: self.id, frame, diagnostic: self.report(trouble).in_frame(frame) };
        self.halt(Status::Failed);
        self.host.failure(self.state.failure.insert(Box::new(failure)));
    }
}
