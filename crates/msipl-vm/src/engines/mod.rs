//! Runs one processor. [`turn`] is the main loop, and goes between three engines:
//!
//! - [`exact`] walks an instruction's tree, and defines what the instruction means.
//! - [`threaded`] interprets register code.
//! - [`native`] compiles to machine code.
//!
//! [`script`] is here because a script owns each engine's code. Its machine code calls back into the turn that
//! runs it, so those three modules import each other.

mod division;
mod exact;
#[cfg_attr(not(all(feature = "jit", target_arch = "x86_64")), path = "no_native.rs")]
pub(crate) mod native;
pub(crate) mod processor;
mod report;
mod scheduler;
pub(crate) mod script;
pub(crate) mod task_view;
pub(crate) mod threaded;
mod trap;
pub(crate) mod turn;
