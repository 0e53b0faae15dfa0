//! Takes a processor's tasks in turn within its budget.

use msipl_code::{Fault, FunctionId, Value};

use crate::engines::trap::{Cause, Trap};
use crate::engines::turn::{Pause, Turn};
use crate::state::memory::{Stack, is_local_array};
use crate::state::tasks::{Blocked, MAIN, Task, Tasks};
use crate::types::clock::Frame;
use crate::types::status::Status;

impl Turn<'_> {
    /// Whether the scheduler has to run this processor. That is also so for the script alone, until it has woken
    /// from a wait that it began among others.
    #[inline]
    pub(crate) fn has_several_tasks(&self) -> bool {
        self.state.tasks.as_ref().is_some_and(|tasks| {
            tasks.all.len() > 1 || tasks.all[0].blocked.is_some() || tasks.all[0].answer.is_some()
        })
    }

    fn tasks(&mut self) -> &mut Tasks {
        let local_slots = self.script.layout().local_slots;
        self.state.tasks.get_or_insert_with(|| Box::new(Tasks::new(local_slots)))
    }

    /// Tasks can tell frames apart, so the turn ends with the frame of the current instruction.
    fn keep_to_this_frame(&mut self) {
        let budget = u64::from(self.state.config.budget);
        self.fuel = self.fuel.min((self.spent / budget + 1) * budget);
    }

    fn last_frame(&self) -> Frame {
        self.context.first_frame
            + Frame::from((self.fuel - 1) / u64::from(self.state.config.budget))
    }

    pub(crate) fn run_tasks_from_frame_start(&mut self) {
        self.is_among_tasks = true;
        self.keep_to_this_frame();
        // No task loses its place to a frame that only pays.
        self.pay_debt();
        if self.spent < self.fuel {
            let last = self.tasks().cut_off.take();
            if let Some(pause) = self.run_next(last) {
                self.run_tasks(pause);
            }
        }
    }

    /// Goes on from the pause of the running task, until the frame is over.
    pub(crate) fn run_tasks(&mut self, first_pause: Pause) {
        self.is_among_tasks = true;
        let mut next_pause = Some(first_pause);
        while let Some(pause) = next_pause {
            let last = self.tasks().running;
            match pause {
                Pause::Blocked(Blocked::Ended(result)) => {
                    self.switch_to(MAIN);
                    self.end_task(last, result);
                }
                Pause::Blocked(blocked) => self.tasks().running_task().blocked = Some(blocked),
                Pause::Suspended => return,
                Pause::OutOfFuel | Pause::TurnOver => {
                    self.tasks().cut_off = Some(last).filter(|_| matches!(pause, Pause::OutOfFuel));
                    return;
                }
            }
            next_pause = self.run_next(Some(last));
        }
    }

    /// Runs the next task that is ready. Returns `None` when the frame is over.
    fn run_next(&mut self, last: Option<u64>) -> Option<Pause> {
        let frame = self.last_frame();
        let Some(next) = self.tasks().next_ready(last, frame) else {
            self.rest();
            return None;
        };
        // Those that are ready must come first in the next frame, even though `last` gave way by itself.
        if self.spent == self.fuel {
            self.tasks().cut_off = last;
            return None;
        }
        self.switch_to(next);
        let task = self.tasks().running_task();
        task.blocked = None;
        if let Some(answer) = task.answer.take() {
            let awaited = &self.script.body().instructions[self.state.next_instruction - 1];
            if let Some(variable) = awaited.action.stored_variable() {
                self.registers.slots()[self.script.layout().slot(variable)] = answer;
            }
        }
        Some(self.run_task())
    }

    /// No task is ready: the processor sleeps, or has finished, or never can go on.
    fn rest(&mut self) {
        let blocked_tasks = || {
            self.state
                .tasks
                .iter()
                .flat_map(|tasks| &tasks.all)
                .filter_map(|task| Some((task.id, task.blocked?)))
        };
        let wakes = blocked_tasks()
            .filter_map(
                |(_, blocked)| if let Blocked::Until(frame) = blocked { Some(frame) } else { None },
            )
            .min();
        match (wakes, blocked_tasks().rfind(|(_, blocked)| matches!(blocked, Blocked::Awaiting(_))))
        {
            (Some(frame), _) => self.state.wakes = frame,
            (None, None) => self.halt(Status::Finished),
            (None, Some((stuck, _))) => {
                self.switch_to(stuck);
                self.state.next_instruction -= 1;
                let span = self.script.body().instructions[self.state.next_instruction].span;
                self.fail(&Trap { cause: Cause::Fault(Fault::Deadlock), span }, self.last_frame());
            }
        }
    }

    fn switch_to(&mut self, id: u64) {
        if self.tasks().running != id {
            self.state.memory.stack.shrink();
            self.exchange_with_running();
            self.tasks().running = id;
            self.exchange_with_running();
        }
    }

    /// Puts the running task's state away in its entry, or takes it out again.
    fn exchange_with_running(&mut self) {
        let state = &mut *self.state;
        let Some(tasks) = &mut state.tasks else { return };
        let task = tasks.running_task();
        state.memory.values_elsewhere =
            state.memory.values_elsewhere + state.memory.stack.size() - task.stack.size();
        std::mem::swap(&mut task.stack, &mut state.memory.stack);
        std::mem::swap(&mut task.next_instruction, &mut state.next_instruction);
        self.registers.slots()[..task.locals.len()].swap_with_slice(&mut task.locals);
    }

    /// Ends a task, which must not be the running one.
    fn end_task(&mut self, handle: u64, result: u64) {
        let state = &mut *self.state;
        let Some(tasks) = &mut state.tasks else { return };
        state.memory.values_elsewhere -=
            tasks.end(handle, result).map_or(0, |task| task.stack.size());
        if tasks.has_many_results() {
            let arrays =
                if self.script.layout().has_task_arrays { &state.memory.arrays[..] } else { &[] };
            let variables = &self.registers.slots()[..self.script.body().variables.len()];
            tasks.forget_unreachable_results(
                variables.iter().chain(arrays).chain(state.memory.stack.values()),
            );
        }
    }

    pub(crate) fn spawn(&mut self, id: FunctionId, arguments: &[Value]) -> Result<u64, Fault> {
        let limit = self.state.config.limits.most_tasks();
        if self.state.tasks.as_ref().map_or(1, |tasks| tasks.all.len()) > limit {
            return Err(Fault::TooManyTasks { limit });
        }
        if arguments.iter().any(
            |argument| matches!(argument, Value::Array(_, reference) if is_local_array(*reference)),
        ) {
            return Err(Fault::LocalArraySpawned);
        }
        let layout = self.script.layout();
        let function = self.script.body().function(id);
        let needs = layout.function(id);
        let stack = Stack::for_task(needs.saved.len(), needs.array_values);
        self.state.memory.hold_elsewhere(stack.size())?;
        let mut locals: Box<[u64]> = vec![0; layout.local_slots].into();
        for (&parameter, argument) in function.parameters.iter().zip(arguments) {
            locals[layout.slot(parameter)] = argument.to_bits();
        }
        self.keep_to_this_frame();
        Ok(self.tasks().add(Task {
            next_instruction: function.code.start,
            locals,
            stack,
            ..Task::default()
        }))
    }

    pub(crate) fn is_live(&self, handle: u64) -> bool {
        self.state.tasks.as_ref().is_some_and(|tasks| tasks.is_live(handle))
    }

    pub(crate) fn task_result(&self, handle: u64) -> u64 {
        self.state.tasks.as_ref().map_or(0, |tasks| tasks.result(handle))
    }

    /// Cancels a task. Returns whether it is the running task, which the caller has to end.
    pub(crate) fn cancel(&mut self, handle: u64) -> bool {
        let is_itself = self.is_live(handle) && self.tasks().running == handle;
        if !is_itself {
            self.end_task(handle, 0);
        }
        is_itself
    }
}
