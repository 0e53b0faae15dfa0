//! The text of MSIPL scripts: decoding, positions, diagnostics and their wording, and a lossless
//! syntax tree.
//!
//! Hidden items are what the toolchain's crates share among themselves. They change freely.

mod bundles;
mod code;
mod decode;
mod diagnostic;
mod diagnostics;
mod explanation;
mod language;
mod source;
mod span;
mod wording;

#[doc(hidden)]
pub mod ast;
#[doc(hidden)]
pub mod directive;
#[doc(hidden)]
pub mod escape;
#[doc(hidden)]
pub mod float_mode;
#[doc(hidden)]
pub mod format;
#[doc(hidden)]
pub mod lexemes;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod parse;
#[doc(hidden)]
pub mod scan;
#[doc(hidden)]
pub mod suggest;
#[doc(hidden)]
pub mod tree;

pub use code::Code;
pub use diagnostic::{Diagnostic, Edit, Fix, Related, Severity};
pub use diagnostics::Diagnostics;
pub use explanation::Explanation;
pub use language::Language;
pub use source::{Position, Source, Sources};
pub use span::Span;
pub use wording::Message;

#[doc(hidden)]
pub use decode::{Decoded, Encoding, MAX_FILE_BYTES, decode, decode_any_size};
#[doc(hidden)]
pub use wording::Argument;
