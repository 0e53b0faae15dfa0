//! A file's text, and the way between byte offsets and the editor's positions.

use std::time::Duration;

use gen_lsp_types::{Position, Range, TextEdit};
use similar::{DiffTag, TextDiff};

const MARK: &str = "\u{FEFF}";
/// After this long the rest of a difference is given as one edit.
const DIFF_TIMEOUT: Duration = Duration::from_millis(200);

/// What the column of a position counts.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Unit {
    #[default]
    Utf16,
    Utf8,
}

/// A file's text. As in the compiler, offsets start after a byte-order mark. The editor's positions count it.
pub(crate) struct Text {
    whole: String,
    unit: Unit,
    mark: usize,
    line_starts: Vec<usize>,
    /// The end of each character that has more bytes than units, and how many more there are so far.
    wide: Vec<(usize, usize)>,
}

impl Text {
    pub(crate) fn new(whole: String, unit: Unit) -> Self {
        let bytes = whole.as_bytes();
        let mut line_starts = vec![0];
        let mut wide = Vec::new();
        for (at, &byte) in bytes.iter().enumerate() {
            if byte == b'\n' || (byte == b'\r' && bytes.get(at + 1) != Some(&b'\n')) {
                line_starts.push(at + 1);
            }
        }
        if unit == Unit::Utf16 && !whole.is_ascii() {
            let mut excess = 0;
            for (at, c) in whole.char_indices().filter(|(_, c)| !c.is_ascii()) {
                excess += c.len_utf8() - c.len_utf16();
                wide.push((at + c.len_utf8(), excess));
            }
        }
        let mark = if whole.starts_with(MARK) { MARK.len() } else { 0 };
        Self { whole, unit, mark, line_starts, wide }
    }

    /// The text with its byte-order mark, as the compiler takes it.
    pub(crate) fn whole(&self) -> &str {
        &self.whole
    }

    /// The text without its byte-order mark, which is what offsets count in.
    pub(crate) fn body(&self) -> &str {
        &self.whole[self.mark..]
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        let at = self.whole.floor_char_boundary(offset + self.mark);
        let line = self.line_starts.partition_point(|&start| start <= at) - 1;
        let character = self.units_before(at) - self.units_before(self.line_starts[line]);
        Position { line: line as u32, character: character as u32 }
    }

    pub(crate) fn range(&self, offsets: std::ops::Range<usize>) -> Range {
        Range { start: self.position(offsets.start), end: self.position(offsets.end) }
    }

    /// The offset of a position. A position past the end of its line or of the text means that end, and one inside
    /// a character means its start.
    pub(crate) fn offset(&self, position: Position) -> usize {
        self.place(position).saturating_sub(self.mark)
    }

    /// The whole text after an edit.
    pub(crate) fn edited(&self, range: Range, new_text: &str) -> String {
        let start = self.place(range.start);
        let end = self.place(range.end);
        [&self.whole[..start.min(end)], new_text, &self.whole[start.max(end)..]].concat()
    }

    /// Gives `text` the line ends that this file's first line has.
    pub(crate) fn with_line_ends(&self, text: &str) -> String {
        let first_line = &self.whole[..self.line_starts.get(1).copied().unwrap_or(0)];
        match first_line.as_bytes() {
            _ if text.contains('\r') => text.into(),
            [.., b'\r', b'\n'] => text.replace('\n', "\r\n"),
            [.., b'\r'] => text.replace('\n', "\r"),
            _ => text.into(),
        }
    }

    /// The edits that give a new text. Only the lines that differ are touched, so the editor keeps its cursor and
    /// marks.
    pub(crate) fn edits_to(&self, new_body: &str) -> Vec<TextEdit> {
        let diff = TextDiff::configure().timeout(DIFF_TIMEOUT).diff_lines(self.body(), new_body);
        let mut edits = Vec::new();
        let mut offset = 0;
        for (tag, old, new) in diff.ops().iter().map(|op| op.as_tag_tuple()) {
            let length: usize = diff.old_slices()[old].iter().map(|line| line.len()).sum();
            if tag != DiffTag::Equal {
                let range = self.range(offset..offset + length);
                let lines = diff.new_slices();
                edits.push(TextEdit { range, new_text: lines[new].concat() });
            }
            offset += length;
        }
        edits
    }

    fn units_before(&self, at: usize) -> usize {
        let passed = self.wide.partition_point(|&(end, _)| end <= at);
        at - self.wide[..passed].last().map_or(0, |&(_, excess)| excess)
    }

    fn place(&self, Position { line, character }: Position) -> usize {
        let Some(&start) = self.line_starts.get(line as usize) else { return self.whole.len() };
        let mut left = character as usize;
        for (at, c) in self.whole[start..].char_indices() {
            let width = if self.unit == Unit::Utf8 { c.len_utf8() } else { c.len_utf16() };
            if width > left || matches!(c, '\r' | '\n') {
                return start + at;
            }
            left -= width;
        }
        self.whole.len()
    }
}
