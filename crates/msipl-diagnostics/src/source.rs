//! The text of a script's files, and the lines and columns in it.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::Span;

/// A place in a file as a person counts it: both numbers start at 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line number. LF, CRLF and CR each end a line, and nothing else does.
    pub line: usize,
    /// The column number, counted in characters.
    pub column: usize,
}

/// The name and decoded text of one file.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    base: usize,
    index: OnceLock<Index>,
}

/// Where a file's lines start. It is built on first use, since a script with no mistakes never needs it.
#[derive(Clone, Debug)]
struct Index {
    line_starts: Vec<u32>,
    /// The characters before every `STRIDE`th byte, so that a column costs the same on any line.
    characters: Vec<u32>,
}

const STRIDE: usize = 256;

fn count_characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}

impl Source {
    /// The name that diagnostics give for this file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The span of the whole text.
    pub fn span(&self) -> Span {
        Span::new(self.base, self.base + self.text.len())
    }

    /// Where `span` lies in [`text`](Self::text), cut to fit.
    pub fn range(&self, span: Span) -> Range<usize> {
        self.local(span.start())..self.local(span.end())
    }

    /// The text that `span` covers.
    pub fn slice(&self, span: Span) -> &str {
        &self.text[self.range(span)]
    }

    /// The line and column of one of a span's offsets.
    pub fn position(&self, offset: usize) -> Position {
        let offset = self.local(offset);
        let starts = &self.index().line_starts;
        let line = starts.partition_point(|&start| start as usize <= offset);
        let before_line = self.characters_before(starts[line - 1] as usize);
        Position { line, column: self.characters_before(offset) - before_line + 1 }
    }

    /// The span of a line, without its line break.
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let starts = &self.index().line_starts;
        let start = *starts.get(line.checked_sub(1)?)? as usize;
        let next = starts.get(line).map_or(self.text.len(), |&next| next as usize);
        let length = self.text[start..next].trim_end_matches(['\r', '\n']).len();
        Some(Span::new(self.base + start, self.base + start + length))
    }

    fn local(&self, offset: usize) -> usize {
        self.text.floor_char_boundary(offset.saturating_sub(self.base))
    }

    fn characters_before(&self, offset: usize) -> usize {
        let stride = offset / STRIDE;
        self.index().characters[stride] as usize
            + count_characters(&self.text.as_bytes()[stride * STRIDE..offset])
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let bytes = self.text.as_bytes();
            let mut line_starts = vec![0];
            for (at, &byte) in bytes.iter().enumerate() {
                if byte == b'\n' || (byte == b'\r' && bytes.get(at + 1) != Some(&b'\n')) {
                    line_starts.push(at as u32 + 1);
                }
            }
            let mut characters = vec![0];
            let mut total = 0;
            for chunk in bytes.chunks(STRIDE) {
                total += count_characters(chunk) as u32;
                characters.push(total);
            }
            Index { line_starts, characters }
        })
    }
}

#[doc(hidden)]
impl Source {
    /// A file whose offsets start at `base`. A byte-order mark is not part of the text.
    pub fn new(name: impl Into<String>, text: impl Into<String>, base: usize) -> Self {
        let mut text = text.into();
        if text.starts_with('\u{FEFF}') {
            text.remove(0);
        }
        // Offsets are 32 bits. Text this long is far past the limit, and refused either way.
        text.truncate(text.floor_char_boundary(i32::MAX as usize));
        Self { name: name.into(), text, base, index: OnceLock::new() }
    }
}

/// The files of one script. Every [`Span`] of its diagnostics lies in one of them. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Sources {
    files: Arc<[Source]>,
}

impl Sources {
    /// The script's own file.
    pub fn main(&self) -> &Source {
        &self.files[0]
    }

    /// The files that the script imports, directly or not.
    pub fn imported(&self) -> &[Source] {
        &self.files[1..]
    }

    /// The file in which `span` starts.
    pub fn file(&self, span: Span) -> &Source {
        &self.files[self.files.partition_point(|file| file.base <= span.start()) - 1]
    }

    /// The text that `span` covers.
    pub fn slice(&self, span: Span) -> &str {
        self.file(span).slice(span)
    }

    /// Where `span` starts in its file.
    pub fn position(&self, span: Span) -> Position {
        self.file(span).position(span.start())
    }
}

#[doc(hidden)]
impl Sources {
    /// The sources of a script that has one file.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self::of(Source::new(name, text, 0), Vec::new())
    }

    /// The sources of a script with imports. The imported files must be in the order of their offsets.
    pub fn of(main: Source, mut imported: Vec<Source>) -> Self {
        imported.insert(0, main);
        Self { files: imported.into() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn position_of_x(text: &str) -> (usize, usize) {
        let position = Sources::new("", text).main().position(text.find('x').unwrap());
        (position.line, position.column)
    }

    #[test]
    fn only_lf_crlf_and_cr_end_a_line() {
        assert_eq!(position_of_x("a\nb\r\nc\rx"), (4, 1));
        assert_eq!(position_of_x("\u{B}\u{C}\u{85}\u{2028}x"), (1, 5));
    }

    #[test]
    fn columns_count_characters() {
        assert_eq!(position_of_x(&format!("я\n{}🚀x", "я".repeat(700))), (2, 702));
    }

    #[test]
    fn spans_outside_the_text_are_cut_to_fit() {
        let sources = Sources::new("", "яб");
        assert_eq!(sources.slice(Span::new(1, 99)), "яб");
        assert_eq!(sources.main().line_span(2), None);
    }
}
