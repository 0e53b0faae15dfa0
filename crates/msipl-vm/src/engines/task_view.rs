//! Finds the calls and variables of a task, whether or not it is the running one.

use msipl_code::FunctionId;

use crate::engines::processor::Processor;
use crate::engines::script::Script;
use crate::state::memory::Stack;
use crate::state::tasks::{MAIN, Task};

/// A call in progress, or the script's own code.
#[derive(Clone, Copy, Debug)]
pub struct Activation {
    /// The function, or `None` for the script's own code.
    pub function: Option<FunctionId>,
    /// The next instruction to run, or in a caller the call. It may be the end of the script.
    pub instruction: usize,
}

/// A task's state, wherever it lies.
pub(crate) struct TaskView<'a> {
    pub(crate) next_instruction: usize,
    pub(crate) stack: &'a Stack,
    pub(crate) locals: &'a [u64],
}

impl Processor {
    /// A task's index if it is not running, `Some(None)` if it is, and `None` if there is no such task.
    pub(crate) fn resting_task(&self, task: u64) -> Option<Option<usize>> {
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
    /// The task's calls in progress, from the outermost in.
    pub(crate) fn activations(&self, script: &Script) -> impl Iterator<Item = Activation> {
        let calls = self.stack.frames[..self.stack.depth].iter().map(|frame| frame.call as usize);
        calls.chain([self.next_instruction]).map(|instruction| Activation {
            function: script.body().function_at(instruction),
            instruction,
        })
    }
}
