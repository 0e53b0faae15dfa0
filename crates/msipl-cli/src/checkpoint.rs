//! Takes a lone script back to the start of the frame in which a signal ended its wait for chat.
//!
//! A save holds whole frames only. So a copy of the machine is kept, with the chat that came since, and is run
//! again up to that frame.

use msipl_vm::{ChatMessage, ChatNeed, Error, Host, Machine, ProcessorId, Status};

/// At least so many instructions run between two copies.
const LEAST_GAP: u64 = 1 << 20;

pub(crate) struct Checkpoint {
    machine: Machine,
    processor: ProcessorId,
    /// The count of instructions from which a new copy is cheap beside the run itself.
    renew_at: u64,
    /// What the script got each time that it asked for chat.
    answers: Vec<Option<String>>,
}

impl Checkpoint {
    pub(crate) fn new(machine: &Machine, processor: ProcessorId) -> Self {
        let gap = LEAST_GAP.max(machine.weight() as u64);
        let renew_at = machine.instructions_run(processor).saturating_add(gap);
        let mut machine = machine.duplicate();
        machine.observe(false, false);
        Self { machine, processor, renew_at, answers: Vec::new() }
    }

    pub(crate) fn note(&mut self, answer: Option<String>) {
        self.answers.push(answer);
    }

    /// Takes a new copy if enough has run. Call it between frames.
    pub(crate) fn keep_up_with(&mut self, machine: &Machine) {
        if machine.instructions_run(self.processor) >= self.renew_at {
            *self = Self::new(machine, self.processor);
        }
    }

    /// Gives the machine before the frame that asked for more chat than was noted. What that frame had read is in
    /// the inbox.
    pub(crate) fn rewind(self) -> Result<Machine, Error> {
        let Self { mut machine, processor, answers, .. } = self;
        let mut probe = machine.duplicate();
        let mut replay = Replay { answers: answers.iter(), has_run_out: false };
        let mut whole_frames = 0;
        while !replay.has_run_out && probe.status(processor) == Some(Status::On) {
            probe.run(probe.idle_frames(processor), &mut replay);
            whole_frames = probe.frame() - machine.frame();
            probe.step(&mut replay);
        }
        let mut replay = Replay { answers: answers.iter(), has_run_out: false };
        machine.run(whole_frames, &mut replay);
        replay.answers.flatten().try_for_each(|text| machine.send(processor, text))?;
        Ok(machine)
    }
}

struct Replay<'a> {
    answers: std::slice::Iter<'a, Option<String>>,
    has_run_out: bool,
}

impl Host for Replay<'_> {
    fn message(&mut self, _: &ChatMessage) {}

    fn fetch_chat(&mut self, _: ProcessorId, _: ChatNeed) -> Option<String> {
        let answer = self.answers.next();
        self.has_run_out |= answer.is_none();
        answer?.clone()
    }
}
