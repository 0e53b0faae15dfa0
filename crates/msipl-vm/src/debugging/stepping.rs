//! One frame in small steps, with the result that [`Machine::step`] has.

use super::threads::Thread;
use crate::host::Host;
use crate::host::float_mode::with_host;
use crate::machine::{Machine, Suspension};
use crate::state::tasks::MAIN;

#[doc(hidden)]
impl Machine {
    /// Starts a frame, and stops before its first instruction. No processor may be added or destroyed until
    /// [`end_frame`](Self::end_frame).
    pub fn begin_frame(&mut self, host: &mut dyn Host) {
        self.clock.frame += 1;
        with_host(host, |host| self.find_instruction(0, host));
    }

    /// Runs the instruction of [`next_thread`](Self::next_thread), and goes as far as the next.
    pub fn run_instruction(&mut self, host: &mut dyn Host) {
        with_host(host, |host| self.run_suspended(host));
    }

    fn run_suspended(&mut self, host: &mut dyn Host) {
        let Some(Suspension { index, turn }) = self.suspension.take() else { return };
        let (mut context, processors, worker) = self.frame_context(1);
        context.suspend_after = Some(1);
        let resume = |processor| context.finish_turn(index, processor, turn, worker, host);
        match processors[index].as_mut().map(resume).and_then(|taken| taken.unfinished) {
            Some(turn) => self.suspension = Some(Suspension { index, turn }),
            None => self.find_instruction(index + 1, host),
        }
    }

    /// Ends a frame that has no next instruction, and delivers its messages.
    pub fn end_frame(&mut self, host: &mut dyn Host) {
        self.deliver(host);
    }

    fn find_instruction(&mut self, first: usize, host: &mut dyn Host) {
        let (mut context, processors, worker) = self.frame_context(1);
        context.suspend_after = Some(0);
        let mut due =
            processors.iter_mut().enumerate().skip(first).filter(|(it, _)| context.is_due(*it));
        self.suspension = due.find_map(|(index, processor)| {
            Some(Suspension {
                index,
                turn: context.give_turn(index, processor, worker, host).unfinished?,
            })
        });
    }

    /// The thread that runs the frame's next instruction, if it has one, and that instruction's index.
    pub fn next_thread(&self) -> Option<(Thread, usize)> {
        let state = &self.processors[self.suspension?.index].as_ref()?.state;
        let task = state.tasks.as_ref().map_or(MAIN, |tasks| tasks.running);
        Some((Thread { processor: state.config.id, task }, state.next_instruction))
    }

    /// What a processor has spent of the frame that is in progress, or else of the last.
    pub fn budget_spent(&self, processor: crate::types::ids::ProcessorId) -> u32 {
        match self.suspension {
            Some(Suspension { index, turn }) if self.ids[index] == processor => turn.spent as u32,
            _ => self.budget_used(processor),
        }
    }

    /// A machine that goes on just as this one does, on one thread.
    pub fn duplicate(&self) -> Self {
        let mut copy = Self {
            processors: self.processors.clone(),
            ids: self.ids.clone(),
            parts: self.parts.clone(),
            clock: self.clock.clone(),
            worker: Default::default(),
            worker_pool: None,
            ..*self
        };
        copy.worker.outbox = self.worker.outbox.clone();
        copy
    }

    /// About how many bytes a [duplicate](Self::duplicate) takes.
    pub fn weight(&self) -> usize {
        self.parts.weight() + self.processors.iter().flatten().map(|it| it.weight()).sum::<usize>()
    }
}
