use msipl_ir::limits::{CALL_DEPTH, STREAM_CHARACTERS, TASKS, VALUES};

/// What one processor may use as it runs. Each starts at the language's limit, and is never above it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub(crate) call_depth: usize,
    pub(crate) values: usize,
    pub(crate) stream_characters: usize,
    pub(crate) tasks: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            call_depth: CALL_DEPTH,
            values: VALUES,
            stream_characters: STREAM_CHARACTERS,
            tasks: TASKS,
        }
    }
}

impl Limits {
    /// The language's own limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Calls in progress in one task, before `stack-overflow`. An inlined call does not count.
    pub fn call_depth(self, calls: usize) -> Self {
        Self { call_depth: calls.min(CALL_DEPTH), ..self }
    }

    /// Values in arrays and stacks, before `out-of-memory`. Each takes 8 bytes.
    pub fn values(self, values: usize) -> Self {
        Self { values: values.min(VALUES), ..self }
    }

    /// Characters in each of the console's streams, before `stream-full`.
    pub fn stream_characters(self, characters: usize) -> Self {
        Self { stream_characters: characters.min(STREAM_CHARACTERS), ..self }
    }

    /// Live tasks besides main, before `too-many-tasks`.
    pub fn tasks(self, tasks: usize) -> Self {
        Self { tasks: tasks.min(TASKS), ..self }
    }
}
