//! Compiles MSIPL text to a [`Program`]: an array of instructions whose names, labels, constants and
//! types are resolved. `msipl-vm` runs it.
//!
//! ```
//! use msipl_ir::{Code, Options, compile};
//!
//! let compiled = compile("ship.msipl", "var int fuel 10\nset feul 0", &Options::lone());
//! let error = &compiled.diagnostics.to_vec()[0];
//! assert_eq!(error.code(), Code::UndefinedName);
//! assert_eq!(error.help().unwrap().to_string(), "Did you mean `fuel`?");
//! assert_eq!(compiled.sources.position(error.span()).line, 2);
//! ```
//!
//! Hidden items are what the toolchain's crates share among themselves. They change freely.

mod compile;
mod importer;
mod imports;
mod lower;
mod notes;
mod options;
#[cfg(test)]
mod testing;

#[doc(hidden)]
pub mod builtins;
#[doc(hidden)]
pub mod catalogue;
#[doc(hidden)]
pub mod drawing;
#[doc(hidden)]
pub mod flow;
#[doc(hidden)]
pub mod formatting;
#[doc(hidden)]
pub mod index;
#[doc(hidden)]
pub mod lints;
#[doc(hidden)]
pub mod optimise;

pub use compile::{Compiled, compile, compile_bytes};
pub use importer::Importer;
pub use msipl_code::{Component, HostPart, Program, ValueType};
pub use msipl_diagnostics::{
    Code, Diagnostic, Diagnostics, Edit, Explanation, Fix, Language, Message, Position, Related,
    Severity, Source, Sources, Span,
};
pub use options::Options;

#[doc(hidden)]
pub use compile::{component_flaw, read_il};
