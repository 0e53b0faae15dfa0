//! The limits that both the compiler and the VM know.

use msipl_diagnostics::limits::{NESTING, OPERATORS, STATEMENT_TOKENS};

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
/// How deep an expression may be. An operator and its conversion are two levels, a choice of `ifs` is one, and
/// `Clamp` is four.
pub const EXPRESSION_DEPTH: usize = 3 * OPERATORS + 5 * NESTING;
/// The most nodes in one instruction. A part that is used as a float is three for one word.
pub const INSTRUCTION_NODES: usize = 4 * STATEMENT_TOKENS;
/// Zeroing an array costs one more unit of budget for every so many values.
pub const ZEROED_PER_UNIT: usize = 64;
