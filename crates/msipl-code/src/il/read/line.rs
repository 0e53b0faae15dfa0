//! Cuts IL into lines, and a line into words.

use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{Span, message};

use super::{Checked, bad_il};
use crate::il::literals::{parse_count, parse_text};
use crate::il::names::{COMPONENT, FUNCTION, INLINED, LABEL, MEMBER, Name};
use crate::verify::expected;

/// A word of a line. It is empty at the end of the line.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub(super) text: &'a str,
    pub(super) span: Span,
}

impl<'a> Word<'a> {
    /// The error that this word is not what was wanted. `wanted` chooses among the wordings in the catalogue.
    pub(super) fn expected<T>(self, wanted: &str) -> Checked<T> {
        expected(wanted, self.span)
    }

    pub(super) fn unknown<T>(self, known: impl Iterator<Item = &'static str>) -> Checked<T> {
        let error = bad_il(self.span, message!("il-unknown-word", word = self.text));
        Err(error.with_suggestion(closest(self.text, known)))
    }

    pub(super) fn name(self, sigil: char) -> Checked<Name<'a>> {
        let wanted = match sigil {
            LABEL => "label",
            FUNCTION => "function",
            INLINED => "inlined",
            COMPONENT => "component",
            MEMBER => "member",
            _ => "variable",
        };
        Name::parse(sigil, self.text).map_or_else(|| self.expected(wanted), Ok)
    }

    pub(super) fn count(self) -> Checked<usize> {
        parse_count(self.text).map_or_else(|| self.expected("count"), Ok)
    }

    pub(super) fn unquoted(self) -> Checked<Box<str>> {
        match parse_text(self.text) {
            Some((text, "")) => Ok(text.into()),
            _ => self.expected("text"),
        }
    }
}

/// The unread rest of a line.
#[derive(Clone, Copy, Default)]
pub(super) struct Line<'a> {
    rest: &'a str,
    offset: usize,
}

/// Cuts a text into lines. CRLF leaves an empty line between its halves, which means nothing.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    text.split(['\n', '\r']).scan(0, |next, rest| {
        let offset = std::mem::replace(next, *next + rest.len() + 1);
        Some(Line { rest, offset })
    })
}

impl<'a> Line<'a> {
    pub(super) fn word(&mut self) -> Word<'a> {
        let rest = self.rest.trim_start();
        let length = match rest.chars().next() {
            None | Some('#') => return Word { text: "", span: self.here() },
            Some('(' | ')' | ';') => 1,
            Some(_) => word_length(rest),
        };
        let start = self.offset + self.rest.len() - rest.len();
        *self = Self { rest: &rest[length..], offset: start + length };
        Word { text: &rest[..length], span: Span::new(start, self.offset) }
    }

    pub(super) fn peek(mut self) -> Word<'a> {
        self.word()
    }

    /// Takes these words, if they all come next.
    pub(super) fn take(&mut self, words: &[&str]) -> bool {
        let mut ahead = *self;
        let found = words.iter().all(|word| ahead.word().text == *word);
        if found {
            *self = ahead;
        }
        found
    }

    pub(super) fn has_operand(self) -> bool {
        !self.rest.trim_start().chars().next().is_none_or(|c| matches!(c, ')' | ';' | '#'))
    }

    pub(super) fn close(&mut self) -> Checked<()> {
        if self.take(&[")"]) { Ok(()) } else { self.peek().expected("bracket") }
    }

    pub(super) fn finish(self) -> Checked<()> {
        let word = self.peek();
        if word.text.is_empty() { Ok(()) } else { word.expected("end") }
    }

    /// The empty span just after the last word that was taken.
    pub(super) fn here(self) -> Span {
        Span::new(self.offset, self.offset)
    }
}

/// The length in bytes of the word that `text` starts with. Nothing between quotes ends a word.
fn word_length(text: &str) -> usize {
    let mut is_quoted = false;
    let mut is_escaped = false;
    for (at, c) in text.char_indices() {
        match c {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = is_quoted,
            '"' => is_quoted = !is_quoted,
            _ if !is_quoted && (c.is_whitespace() || matches!(c, '(' | ')' | ';' | '#')) => {
                return at;
            }
            _ => {}
        }
    }
    text.len()
}
