//! The instruction array as text, which `docs/il.md` describes.

mod labels;
mod literals;
mod names;
mod original;
mod print;
mod read;

use msipl_diagnostics::decode;
use msipl_diagnostics::limits::SOURCE_BYTES;

use crate::{Action, Body, Form};

pub use original::{Original, OriginalVariable, restore, spans};
pub use print::{print, print_bare};
pub use read::{Environment, Reading, read};

/// The extension of an IL file.
pub const EXTENSION: &str = "mil";

const FIRST_WORD: &str = "msipl-il";
/// The newest version of the format.
const VERSION: usize = 2;
/// The word that ends the text. No other line starts like this, so no cut can leave it behind.
const LAST_WORD: &str = "end-il";

/// The mark in the margin before an instruction that is not a classic line.
const FORM_MARKS: [(Form, &str); 2] = [(Form::Structured, "+"), (Form::Glue, "~")];

/// The most bytes of IL text. Classic lines grow at most 16 times, with `<p/p` over and over where `p` is a part.
const TEXT_BYTES: usize = 32 * SOURCE_BYTES;
/// The most bytes in an IL file. No longer file can hold IL within the limit, even as UTF-16.
pub const MAX_FILE_BYTES: usize = 2 * TEXT_BYTES + 2;
/// How deep inlined calls may nest. An error lists the inlined calls around every call in progress.
pub const INLINED_DEPTH: usize = 1_000;

/// Whether a file starts as IL does, which no script can.
pub fn is_il(bytes: &[u8]) -> bool {
    let mark_and_word = 2 + 2 * FIRST_WORD.len();
    decode(&bytes[..bytes.len().min(mark_and_word)]).text.starts_with(FIRST_WORD)
}

/// The oldest version of the format that can hold a body. That is the one printed, so that an earlier release
/// reads all that it can, and says of the rest that it is too new.
pub fn version_of(body: &Body) -> usize {
    let has_switch = body.instructions.iter().any(|it| matches!(it.action, Action::Switch { .. }));
    if has_switch { 2 } else { 1 }
}
