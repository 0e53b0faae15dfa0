//! One processor's share of a frame: the loop over the ways of running an instruction.
//!
//! Threaded code and native code run the common instructions, and only while they succeed. Anything
//! else they hand back untouched, and that one instruction runs from its tree. So errors, rare
//! instructions and tracing are written once.

use std::ops::Range;

use msipl_code::Action;

use crate::analysis::guards::MOST_OVERRUN;
use crate::engines::native::NativeWorker;
use crate::engines::processor::Processor;
use crate::engines::script::Script;
use crate::engines::threaded::registers::{Registers, Scratch};
use crate::engines::trap::Trap;
use crate::host::{Failure, Host};
use crate::parts::control::Control;
use crate::parts::table::Parts;
use crate::state::State;
use crate::state::chat::SentMessage;
use crate::state::tasks::Blocked;
use crate::types::clock::{Clock, Frame, narrow};
use crate::types::engine::Engine;
use crate::types::status::Status;

/// What the turns of a frame have in common.
pub(crate) struct FrameContext<'a> {
    pub(crate) parts: &'a Parts,
    pub(crate) clock: &'a Clock,
    pub(crate) engine: Engine,
    pub(crate) first_frame: Frame,
    /// How many frames a turn may take.
    pub(crate) frames: u64,
    /// Whether the real host is at hand. Without it, a turn stops before a method's call.
    pub(crate) has_host: bool,
    /// If a debugger sets this, a turn is suspended after so many instructions.
    pub(crate) suspend_after: Option<u32>,
}

/// What a thread needs to give turns.
#[derive(Debug, Default)]
pub(crate) struct Worker {
    scratch: Scratch,
    native: NativeWorker,
    /// What has been written in this frame, if there is anybody else to hear it.
    pub(crate) outbox: Vec<SentMessage>,
}

impl Worker {
    pub(crate) fn start_frame(&mut self) {
        self.native.start_frame();
    }
}

/// One processor's run in a frame, with all that the engines need.
pub(crate) struct Turn<'a> {
    pub(crate) context: &'a FrameContext<'a>,
    pub(crate) parts: &'a Parts,
    pub(crate) script: &'a Script,
    pub(crate) registers: Registers<'a>,
    pub(crate) state: &'a mut State,
    pub(crate) control: &'a Control,
    pub(crate) native: &'a mut NativeWorker,
    pub(crate) outbox: &'a mut Vec<SentMessage>,
    pub(crate) host: &'a mut dyn Host,
    /// Instructions run in this turn, and how many may be.
    pub(crate) spent: u64,
    pub(crate) fuel: u64,
    /// Whether the scheduler has taken the turn over.
    pub(crate) is_among_tasks: bool,
    is_suspended: bool,
    /// Whether the next task to run stands where it was suspended.
    is_resumed: bool,
    suspend_after: Option<u32>,
}

/// What follows an instruction that has run from its tree.
pub(crate) enum AfterInstruction {
    /// Execution goes on at this instruction.
    Go(usize),
    /// The task pauses, and later goes on at the next instruction.
    Pause(Pause),
    Stop,
}

/// Why a task has stopped running.
pub(crate) enum Pause {
    OutOfFuel,
    Blocked(Blocked),
    /// Nothing more of this processor runs in this turn.
    TurnOver,
    /// The turn goes on later, from the same instruction.
    Suspended,
}

/// How many frames a turn took, and how far it came if it was suspended.
#[derive(Default)]
pub(crate) struct TurnTaken {
    pub(crate) frames: Frame,
    pub(crate) unfinished: Option<Unfinished>,
}

/// How far a turn had come when it was suspended.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unfinished {
    pub(crate) spent: u64,
    is_among_tasks: bool,
}

impl FrameContext<'_> {
    #[inline]
    pub(crate) fn is_due(&self, index: usize) -> bool {
        self.parts.controls[index].due() <= narrow(self.first_frame)
    }

    /// Runs a processor until its budgets are spent, or it waits or switches off.
    #[inline]
    pub(crate) fn give_turn(
        &self,
        index: usize,
        processor: &mut Option<Processor>,
        worker: &mut Worker,
        host: &mut dyn Host,
    ) -> TurnTaken {
        let control = &self.parts.controls[index];
        let Some(processor) = processor else {
            return TurnTaken::default();
        };
        if control.must_restart() && control.is_on() {
            control.note_restart();
            // A script cannot escape what its guards owe by restarting itself.
            let has_guards = !processor.script.guards().is_empty();
            let owed = if has_guards { processor.state.debt.min(MOST_OVERRUN) } else { 0 };
            processor.restart(self.clock.at(self.first_frame - 1));
            processor.state.debt = owed;
        }
        if !control.is_on() || processor.state.wakes > self.first_frame {
            control.settle(processor.state.wakes);
            return TurnTaken::default();
        }
        let mut turn = self.turn(control, processor, worker, host);
        if turn.has_several_tasks() {
            turn.run_tasks_from_frame_start();
        } else {
            turn.run_alone();
        }
        turn.end()
    }

    pub(crate) fn finish_turn(
        &self,
        index: usize,
        processor: &mut Processor,
        Unfinished { spent, is_among_tasks }: Unfinished,
        worker: &mut Worker,
        host: &mut dyn Host,
    ) -> TurnTaken {
        let mut turn = self.turn(&self.parts.controls[index], processor, worker, host);
        turn.spent = spent;
        turn.is_resumed = true;
        if is_among_tasks {
            let pause = turn.run_task();
            turn.run_tasks(pause);
        } else {
            turn.run_alone();
        }
        turn.end()
    }

    #[inline]
    pub(crate) fn turn<'a>(
        &'a self,
        control: &'a Control,
        Processor { script, variables, state }: &'a mut Processor,
        Worker { scratch, native, outbox }: &'a mut Worker,
        host: &'a mut dyn Host,
    ) -> Turn<'a> {
        // A guard has to know where each frame ends.
        let frames = if script.guards().is_empty() { self.frames.min(u32::MAX.into()) } else { 1 };
        Turn {
            context: self,
            parts: self.parts,
            script,
            registers: Registers::new(variables, scratch),
            fuel: frames * u64::from(state.config.budget),
            state,
            control,
            native,
            outbox,
            host,
            spent: 0,
            is_among_tasks: false,
            is_suspended: false,
            is_resumed: false,
            suspend_after: self.suspend_after,
        }
    }
}

impl Turn<'_> {
    #[inline]
    fn run_alone(&mut self) {
        match self.run_task() {
            Pause::Suspended => {}
            pause if self.has_several_tasks() => self.run_tasks(pause),
            Pause::Blocked(Blocked::Until(frame)) => self.state.wakes = frame,
            Pause::Blocked(_) => self.halt(Status::Finished),
            Pause::OutOfFuel | Pause::TurnOver => {}
        }
    }

    #[inline]
    fn end(&mut self) -> TurnTaken {
        self.registers.give_back();
        let Self { spent, is_among_tasks, .. } = *self;
        if self.is_suspended {
            return TurnTaken { frames: 1, unfinished: Some(Unfinished { spent, is_among_tasks }) };
        }
        let budget = u64::from(self.state.config.budget);
        let earlier_frames = if spent <= budget { 0 } else { (spent - 1) / budget };
        let last_frame = self.context.first_frame + Frame::from(earlier_frames);
        self.state.last_use = (narrow(last_frame), (spent - earlier_frames * budget) as u32);
        self.state.total_use = self.state.total_use.saturating_add(spent);
        self.control.settle(self.state.wakes);
        TurnTaken { frames: Frame::from(earlier_frames) + 1, unfinished: None }
    }

    pub(crate) fn pay_debt(&mut self) {
        let paid = self.state.debt.min(self.fuel - self.spent);
        self.state.debt -= paid;
        self.spent += paid;
    }

    pub(crate) fn run_task(&mut self) -> Pause {
        let Range { start, end } = self.script.main();
        let is_watched = self.state.config.traces
            || self.state.profile.is_some()
            || self.suspend_after.is_some();
        let mut has_run = std::mem::take(&mut self.is_resumed);
        loop {
            self.pay_debt();
            if self.state.next_instruction == end && self.state.debt == 0 {
                if !self.state.config.wraps {
                    return Pause::Blocked(Blocked::ForOthers);
                }
                if end == start {
                    return Pause::Blocked(Blocked::Until(Frame::MAX));
                }
                self.state.next_instruction = start;
            }
            let is_overrun = self.spent == self.fuel;
            // A frame that has only paid runs nothing, so every debt is paid in the end.
            if is_overrun && !(has_run && self.is_in_guard()) {
                return Pause::OutOfFuel;
            }
            has_run = true;
            if !is_watched && !is_overrun && self.run_quickly() {
                continue;
            }
            if self.suspend_after == Some(0) || (!self.context.has_host && self.is_at_method()) {
                self.is_suspended = true;
                return Pause::Suspended;
            }
            self.suspend_after = self.suspend_after.map(|left| left - 1);
            let pause = self.run_one_exactly();
            if is_overrun {
                self.state.debt += 1;
            } else {
                self.spent += 1;
            }
            if let Some(pause) = pause {
                return pause;
            }
        }
    }

    /// Whether the next instruction runs in this frame, though the budget is spent.
    #[inline]
    fn is_in_guard(&self) -> bool {
        self.script.guards().must_run(self.state.next_instruction, self.state.debt)
    }

    fn is_at_method(&self) -> bool {
        let instruction = &self.script.body().instructions[self.state.next_instruction];
        matches!(instruction.action, Action::Invoke { .. })
    }

    /// The frame of the instruction that is being run.
    pub(crate) fn frame(&self) -> Frame {
        let budget = u64::from(self.state.config.budget);
        // A guarded instruction that runs past the budget belongs to the last frame.
        let spent = self.spent.min(self.fuel - 1);
        self.context.first_frame + if spent < budget { 0 } else { (spent / budget).into() }
    }

    /// Runs machine code or threaded code. Returns false if the next instruction has been handed back.
    #[inline]
    fn run_quickly(&mut self) -> bool {
        if self.context.engine == Engine::Interpreter {
            return self.run_threaded(u64::MAX);
        }
        match self.run_native() {
            Some(goes_on) => goes_on || self.run_threaded(1),
            None => {
                let started = self.state.next_instruction;
                let before = self.spent;
                let goes_on = self.run_threaded(u64::MAX);
                self.note_interpreting(started, self.spent - before);
                goes_on
            }
        }
    }

    #[inline]
    fn run_threaded(&mut self, most: u64) -> bool {
        let code = self.script.threaded_code();
        if code.hands_back(self.state.next_instruction) {
            return false;
        }
        let progress =
            code.run(most.min(self.fuel - self.spent), &mut self.registers, self.state, self.parts);
        self.spent += progress.spent;
        !progress.handed_back
    }

    fn run_one_exactly(&mut self) -> Option<Pause> {
        let index = self.state.next_instruction;
        let owed = self.state.debt;
        let outcome = self.execute(index);
        if let Some(profile) = &mut self.state.profile {
            profile[index] += 1 + self.state.debt - owed;
        }
        match outcome {
            Ok(AfterInstruction::Go(next)) => {
                self.state.next_instruction = next;
                return None;
            }
            Ok(AfterInstruction::Pause(pause)) => {
                self.state.next_instruction += 1;
                return Some(pause);
            }
            Ok(AfterInstruction::Stop) => self.halt(Status::Stopped),
            Err(trap) => self.fail(&trap, self.frame()),
        }
        Some(Pause::TurnOver)
    }

    pub(crate) fn halt(&mut self, status: Status) {
        self.state.status = status;
        self.control.halt(status == Status::Failed);
    }

    #[cold]
    pub(crate) fn fail(&mut self, trap: &Trap, frame: Frame) {
        let processor = self.state.config.id;
        let frame = narrow(frame);
        let failure = Failure { processor, frame, diagnostic: self.report(trap).in_frame(frame) };
        self.halt(Status::Failed);
        self.host.failure(self.state.failure.insert(Box::new(failure)));
    }
}
