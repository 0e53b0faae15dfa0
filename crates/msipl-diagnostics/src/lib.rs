//! What every language of the toolchain needs to report on a text: decoding, sources, spans,
//! diagnostics and the message catalogue. It knows no language's syntax.
//!
//! This crate is internal, and its items change freely. `msipl-ir` re-exports those that games may rely on,
//! so each such type keeps its internal methods in one hidden `impl` block.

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

pub mod escape;
pub mod file_names;
pub mod float_mode;
pub mod limits;
pub mod lint_codes;
pub mod stack;
pub mod suggest;

pub use code::Code;
pub use decode::{Decoded, Encoding, MAX_FILE_BYTES, decode, decode_any_size, source_too_large};
pub use diagnostic::{Diagnostic, Edit, Fix, Related, Severity};
pub use diagnostics::Diagnostics;
pub use explanation::Explanation;
pub use language::Language;
pub use source::{Position, Source, Sources};
pub use span::Span;
pub use wording::{Argument, Message};
