//! The limits that both the compiler and the VM know.

use msipl_diagnostics::limits::{NESTING, OPERATORS, STATEMENT_TOKENS};

/// The instructions per frame of a processor that is given no other budget.
pub const DEFAULT_BUDGET: u32 = 100;
/// The largest budget that a script may ask for.
pub const BUDGET: u32 = 1_000_000_000;
/// The number of addresses of a memory cell that is given no size.
pub const DEFAULT_CELL_SIZE: usize = 256;
/// The most addresses in all of a script's or a machine's cells.
pub const ADDRESSES: usize = 1 << 24;
/// The most characters in the input stream, and in the output stream.
pub const STREAM_CHARACTERS: usize = 1 << 16;
/// The most calls that may be in progress at once.
pub const CALL_DEPTH: usize = 10_000;
/// The most values in a processor's arrays and on its stack.
pub const VALUES: usize = 1 << 24;
/// The most tasks of a processor, besides the script itself.
pub const TASKS: usize = 1_000;
/// How deep an expression may be. An operator and its conversion are two levels, a choice of `ifs` is one, and
/// `Clamp` is four.
pub const EXPRESSION_DEPTH: usize = 3 * OPERATORS + 5 * NESTING;
/// The most nodes in one instruction. A part that is used as a float is three for one word.
pub const INSTRUCTION_NODES: usize = 4 * STATEMENT_TOKENS;
/// The number of values that zeroing an array clears for each further unit of budget.
pub const ZEROED_PER_UNIT: usize = 64;
