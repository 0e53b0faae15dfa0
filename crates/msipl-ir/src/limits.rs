//! The limits that both the compiler and the VM know.

pub use msipl_syntax::limits::{sparing_own_stack, with_deep_stack};

pub const DEFAULT_BUDGET: u32 = 100;
pub const BUDGET: u32 = 1_000_000_000;
pub const DEFAULT_CELL_SIZE: usize = 256;
/// In all of a script's or a machine's cells.
pub const ADDRESSES: usize = 1 << 24;
pub const STREAM_CHARACTERS: usize = 1 << 16;
pub const CALL_DEPTH: usize = 10_000;
/// In a processor's arrays and on its stack.
pub const VALUES: usize = 1 << 24;
/// Besides the script itself.
pub const TASKS: usize = 1_000;
