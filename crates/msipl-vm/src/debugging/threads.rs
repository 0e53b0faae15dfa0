//! Where each task stands.

use crate::engines::processor::Processor;
use crate::engines::script::Script;
use crate::engines::task_view::Activation;
use crate::machine::Machine;
use crate::state::tasks::{Blocked, MAIN};
use crate::types::clock::narrow;
use crate::types::ids::ProcessorId;

/// A script, or one of its tasks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Thread {
    pub processor: ProcessorId,
    /// The task's handle, which is zero for the script itself.
    pub task: u64,
}

impl Thread {
    pub fn main(processor: ProcessorId) -> Self {
        Self { processor, task: MAIN }
    }

    /// The task's number. Tasks count from 1, in the order in which they were spawned.
    pub fn task_number(self) -> Option<u64> {
        self.task.checked_sub(crate::state::tasks::FIRST_HANDLE)
    }
}

/// Whether a thread can run, or what it waits for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TaskState {
    Ready,
    WaitsForFrame(u64),
    Awaits(Thread),
    /// The script has made its one pass.
    WaitsForTasks,
}

/// A processor's streams and unread messages.
pub struct Console<'a> {
    pub input: &'a str,
    pub output: &'a str,
    pub inbox: Vec<&'a str>,
}

#[doc(hidden)]
impl Machine {
    pub fn script(&self, processor: ProcessorId) -> Option<&Script> {
        Some(&self.processor(processor)?.script)
    }

    /// A processor's threads: the script first, then its tasks in the order in which they were spawned.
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

    /// How many calls a thread has to return from, or `None` once it has ended.
    pub fn depth(&self, thread: Thread) -> Option<usize> {
        Some(self.processor(thread.processor)?.view(thread.task)?.stack.depth)
    }

    /// The task's calls in progress, from the outermost in.
    pub fn activations(&self, thread: Thread) -> Vec<Activation> {
        let Some(processor) = self.processor(thread.processor) else { return Vec::new() };
        processor
            .view(thread.task)
            .map_or_else(Vec::new, |it| it.activations(&processor.script).collect())
    }

    pub fn task_state(&self, thread: Thread) -> Option<TaskState> {
        let state = &self.processor(thread.processor)?.state;
        let own =
            state.tasks.as_ref().and_then(|tasks| tasks.all[tasks.index_of(thread.task)?].blocked);
        Some(match own.unwrap_or(Blocked::Until(state.wakes)) {
            Blocked::Until(frame) if frame > self.clock.frame => {
                TaskState::WaitsForFrame(narrow(frame))
            }
            Blocked::Awaiting(task) => TaskState::Awaits(Thread { task, ..thread }),
            Blocked::ForOthers => TaskState::WaitsForTasks,
            Blocked::Until(_) | Blocked::Ended(_) => TaskState::Ready,
        })
    }

    pub fn console(&self, processor: ProcessorId) -> Option<Console<'_>> {
        let state = &self.processor(processor)?.state;
        let inbox = state.mailbox.inbox.iter().map(|message| &**message).collect();
        Some(Console { input: state.input.text(), output: state.output.text(), inbox })
    }

    pub fn budget(&self, processor: ProcessorId) -> u32 {
        self.processor(processor).map_or(0, |processor| processor.state.config.budget)
    }
}
