//! Where each task stands.

use msipl_code::FunctionId;

use crate::clock::narrow;
use crate::memory::Stack;
use crate::processor::Processor;
use crate::tasks::{Hold, MAIN, Task};
use crate::{Machine, ProcessorId, Script};

/// A script, or one of its tasks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Thread {
    pub processor: ProcessorId,
    /// Its handle, which is zero for the script itself.
    pub task: u64,
}

impl Thread {
    pub fn main(processor: ProcessorId) -> Self {
        Self { processor, task: MAIN }
    }

    /// Tasks count from 1, in the order in which they were spawned.
    pub fn task_number(self) -> Option<u64> {
        self.task.checked_sub(crate::tasks::FIRST_HANDLE)
    }
}

/// A call in progress, or the script's own code.
#[derive(Clone, Copy, Debug)]
pub struct Activation {
    pub function: Option<FunctionId>,
    /// The next to run, or in a caller the call. It may be the end of the script.
    pub instruction: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Doing {
    Ready,
    WaitsForFrame(u64),
    Awaits(Thread),
    /// The script has made its one pass.
    WaitsForTasks,
}

pub struct Console<'a> {
    pub input: &'a str,
    pub output: &'a str,
    pub inbox: Vec<&'a str>,
}

/// A task's state, wherever it lies.
pub(crate) struct TaskView<'a> {
    pub(crate) next_instruction: usize,
    pub(crate) stack: &'a Stack,
    pub(crate) locals: &'a [u64],
}

impl Processor {
    /// Nothing inside for the task that is running.
    pub(super) fn resting_task(&self, task: u64) -> Option<Option<usize>> {
        match &self.state.tasks {
            Some(tasks) if tasks.running != task => tasks.index_of(task).map(Some),
            None if task != MAIN => None,
            _ => Some(None),
        }
    }

    pub(crate) fn view(&self, task: u64) -> Option<TaskView<'_>> {
        let state = &self.state;
        Some(match self.resting_task(task)? {
            Some(index) => {
                let Task { next_instruction, stack, locals, .. } =
                    &state.tasks.as_ref()?.all[index];
                TaskView { next_instruction: *next_instruction, stack, locals }
            }
            None => TaskView {
                next_instruction: state.next_instruction,
                stack: &state.memory.stack,
                locals: self.variables.values(),
            },
        })
    }
}

impl TaskView<'_> {
    /// From the outermost call in.
    pub(crate) fn activations(&self, script: &Script) -> impl Iterator<Item = Activation> {
        let calls = self.stack.frames[..self.stack.depth].iter().map(|frame| frame.call as usize);
        calls.chain([self.next_instruction]).map(|instruction| Activation {
            function: script.body().function_at(instruction),
            instruction,
        })
    }
}

#[doc(hidden)]
impl Machine {
    pub fn script(&self, processor: ProcessorId) -> Option<&Script> {
        Some(&self.processor(processor)?.script)
    }

    /// The script first, then its tasks in the order in which they were spawned.
    pub fn threads(&self, processor: ProcessorId) -> Vec<Thread> {
        let Some(Processor { state, .. }) = self.processor(processor) else { return Vec::new() };
        let tasks = state.tasks.iter().flat_map(|tasks| &tasks.all[1..]).map(|task| task.id);
        [MAIN].into_iter().chain(tasks).map(|task| Thread { processor, task }).collect()
    }

    /// The task that ran last, which is the one that failed if the processor has.
    pub fn running_thread(&self, processor: ProcessorId) -> Thread {
        let tasks = self.processor(processor).and_then(|it| it.state.tasks.as_ref());
        Thread { processor, task: tasks.map_or(MAIN, |tasks| tasks.running) }
    }

    /// How many calls it has to return from. Nothing once it has ended.
    pub fn depth(&self, thread: Thread) -> Option<usize> {
        Some(self.processor(thread.processor)?.view(thread.task)?.stack.depth)
    }

    /// From the outermost call in.
    pub fn activations(&self, thread: Thread) -> Vec<Activation> {
        let Some(processor) = self.processor(thread.processor) else { return Vec::new() };
        processor
            .view(thread.task)
            .map_or_else(Vec::new, |it| it.activations(&processor.script).collect())
    }

    pub fn doing(&self, thread: Thread) -> Option<Doing> {
        let state = &self.processor(thread.processor)?.state;
        let own =
            state.tasks.as_ref().and_then(|tasks| tasks.all[tasks.index_of(thread.task)?].hold);
        Some(match own.unwrap_or(Hold::Until(state.wakes)) {
            Hold::Until(frame) if frame > self.clock.frame => Doing::WaitsForFrame(narrow(frame)),
            Hold::Awaiting(task) => Doing::Awaits(Thread { task, ..thread }),
            Hold::ForOthers => Doing::WaitsForTasks,
            Hold::Until(_) | Hold::Ended(_) => Doing::Ready,
        })
    }

    pub fn console(&self, processor: ProcessorId) -> Option<Console<'_>> {
        let state = &self.processor(processor)?.state;
        let inbox = state.mailbox.inbox.iter().map(|message| &**message).collect();
        Some(Console { input: state.input.text(), output: state.output.text(), inbox })
    }

    pub fn budget(&self, processor: ProcessorId) -> u32 {
        self.processor(processor).map_or(0, |processor| processor.state.fixed.budget)
    }
}
