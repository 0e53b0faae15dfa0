//! Runs compiled MSIPL scripts, frame by frame, on an exact budget.
//!
//! The same scripts and calls give the same bits on every machine. The VM reads no clock and no file,
//! and whatever a script does, it can only switch its own processor off.
//!
//! ```
//! use msipl_ir::{Options, compile};
//! use msipl_vm::{Machine, NewPart, Script, Setup, ShipId};
//!
//! let text = "var int n 0\nconsole read()\nconsole pop() n\nconsole push(n*2)\nconsole write()\nstop";
//! let program = compile("double.msipl", text, &Options::hosted(["bank"])).program.unwrap();
//! let script = Script::new(&program);
//!
//! let mut machine = Machine::new();
//! let bank = machine.add_part(&NewPart::on(ShipId::FIRST).memory(64))?;
//! let processor = machine.add_processor(&script, &Setup::new().budget(3).connect("bank", bank))?;
//! machine.send(processor, "double 21")?;
//!
//! let mut messages: Vec<String> = Vec::new();
//! machine.step(&mut messages);
//! assert!(messages.is_empty(), "three instructions do not reach the write");
//! machine.step(&mut messages);
//! assert_eq!(messages, ["42"]);
//! # Ok::<(), msipl_vm::Error>(())
//! ```

// The layers, from the lowest up. Each imports only those before it:
// types, parts, host, state, analysis, engines, machine, and then debugging and snapshot.
mod analysis;
mod engines;
mod host;
mod machine;
mod parts;
mod state;
mod types;

#[doc(hidden)]
pub mod debugging;
#[doc(hidden)]
pub mod snapshot;

/// The compiler, whose types this crate takes and gives.
pub use msipl_ir as ir;

pub use engines::script::Script;
pub use host::{ChatMessage, ChatNeed, Failure, Host, Invocation, Refused, Stored, Trace};
pub use machine::Machine;
pub use snapshot::LoadLimits;
pub use types::engine::Engine;
pub use types::error::Error;
pub use types::ids::{PartId, ProcessorId, PropertyId, ShipId};
pub use types::limits::Limits;
pub use types::save_error::SaveError;
pub use types::setup::{NewPart, Setup};
pub use types::status::Status;
pub use types::value::Value;

/// A host may rely on these.
const _: () = {
    const fn is_send<T: Send>() {}
    const fn is_shared<T: Send + Sync>() {}
    is_send::<Machine>();
    is_shared::<(Script, ir::Program, ir::Options, ir::Compiled, Setup, Error)>();
};

/// The guide's examples run as tests.
#[cfg(doctest)]
#[doc = include_str!("../GUIDE.md")]
struct EmbeddingGuide;
