//! The limits of a processor, which a host can lower, and the fixed limits of a machine.

use msipl_code::limits::{CALL_DEPTH, STREAM_CHARACTERS, TASKS, VALUES};

/// The unread messages that a processor can hold.
pub(crate) const INBOX_MESSAGES: usize = 1_024;
/// The threads that a machine can use.
pub(crate) const MOST_THREADS: usize = 256;
/// The most components that a host can declare, and the most members of each. They are searched in turn, also when
/// a save is loaded.
pub(crate) const MOST_DECLARED: usize = 256;

/// What one processor may use as it runs. Each starts at the language's limit, and is never above it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    call_depth: u16,
    values: u32,
    stream_characters: u32,
    tasks: u16,
    operations: u32,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            call_depth: CALL_DEPTH as u16,
            values: VALUES as u32,
            stream_characters: STREAM_CHARACTERS as u32,
            tasks: TASKS as u16,
            operations: u32::MAX,
        }
    }
}

impl Limits {
    /// The language's own limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// The limits for scripts that other players wrote: 200 calls, 65,536 values, 1,024 characters, 32 tasks and
    /// 300 operations. Compile them with [`Options::source_bytes`](msipl_ir::Options::source_bytes) too.
    pub fn for_strangers() -> Self {
        Self {
            call_depth: 200,
            values: 1 << 16,
            stream_characters: 1 << 10,
            tasks: 32,
            operations: 300,
        }
    }

    /// Limits the calls in progress in one task. One more gives `stack-overflow`. An inlined call does not count.
    pub fn call_depth(self, calls: usize) -> Self {
        Self { call_depth: calls.min(CALL_DEPTH) as u16, ..self }
    }

    /// Limits the values in arrays and stacks. One more gives `out-of-memory`. Each takes 8 bytes.
    pub fn values(self, values: usize) -> Self {
        Self { values: values.min(VALUES) as u32, ..self }
    }

    /// Limits the characters in each of the console's streams. One more gives `stream-full`.
    pub fn stream_characters(self, characters: usize) -> Self {
        Self { stream_characters: characters.min(STREAM_CHARACTERS) as u32, ..self }
    }

    /// Limits the live tasks besides the script itself. One more gives `too-many-tasks`.
    pub fn tasks(self, tasks: usize) -> Self {
        Self { tasks: tasks.min(TASKS) as u16, ..self }
    }

    /// Limits the operators, arguments, pieces of a message and names of a filter in one instruction, which bounds
    /// the time that a unit of budget can buy. `Sin`, `Pow`, their like and a printed float count ten. A script
    /// with more is refused. The optimiser may join several statements into one instruction, but keeps below 300.
    pub fn operations(self, operations: usize) -> Self {
        Self { operations: operations.try_into().unwrap_or(u32::MAX), ..self }
    }

    #[doc(hidden)]
    pub fn to_record(self) -> [u32; 5] {
        [
            self.call_depth.into(),
            self.values,
            self.stream_characters,
            self.tasks.into(),
            self.operations,
        ]
    }

    pub(crate) fn from_record(
        [call_depth, values, stream_characters, tasks, operations]: [u32; 5],
    ) -> Self {
        // What does not fit is still past the language's limits, and so refused.
        let [call_depth, tasks] = [call_depth, tasks].map(|it| it.try_into().unwrap_or(u16::MAX));
        Self { call_depth, values, stream_characters, tasks, operations }
    }

    pub(crate) fn is_within(self, other: Self) -> bool {
        self.to_record().into_iter().zip(other.to_record()).all(|(own, most)| own <= most)
    }

    pub(crate) fn most_calls(&self) -> usize {
        self.call_depth as usize
    }

    pub(crate) fn most_values(&self) -> usize {
        self.values as usize
    }

    pub(crate) fn most_characters(&self) -> usize {
        self.stream_characters as usize
    }

    pub(crate) fn most_operations(&self) -> usize {
        self.operations as usize
    }

    pub(crate) fn most_tasks(&self) -> usize {
        self.tasks as usize
    }
}
