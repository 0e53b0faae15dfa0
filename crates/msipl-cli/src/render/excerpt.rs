//! The few lines that a diagnostic quotes, made safe and short.
//!
//! Both drawing libraries get this and never the script. So they agree on where lines end, and a
//! report costs the same in a file of any size.

use std::ops::Range;

use msipl_diagnostics::{Fix, Position, Source};
use msipl_ir::{Diagnostic, Sources, Span};

use super::safe;
use crate::escape::for_quoting;

/// A line of more bytes than this is cut down to what is near its labels.
const LONGEST_LINE: usize = 240;
const CONTEXT: usize = 40;

pub(super) struct Excerpt {
    pub(super) file_name: String,
    /// The quoted lines. Each ends with a blank, for a label at its end to stand on, and a line feed.
    pub(super) text: String,
    /// The number in the file of each line of the text. Lines that only mark a gap have 0.
    pub(super) line_numbers: Vec<usize>,
    pub(super) marks: Vec<Mark>,
    /// Where the most important mark is in the file.
    pub(super) position: Position,
}

pub(super) struct Mark {
    /// The range in the excerpt's text, which is never empty.
    pub(super) range: Range<usize>,
    pub(super) message: String,
    pub(super) is_primary: bool,
}

struct Wanted {
    span: Span,
    message: String,
    is_primary: bool,
}

/// An excerpt for each file, starting with the file of the diagnostic itself.
pub(super) fn excerpts(diagnostic: &Diagnostic, sources: &Sources) -> Vec<Excerpt> {
    let label = diagnostic.label().map(|label| safe(&label)).unwrap_or_default();
    let mut wanted = vec![Wanted { span: diagnostic.span(), message: label, is_primary: true }];
    let related = diagnostic.related().iter();
    wanted.extend(related.map(|label| Wanted {
        span: label.span,
        message: safe(&label.message),
        is_primary: false,
    }));
    let mut excerpts = Vec::new();
    while let Some(first) = wanted.first() {
        let file = sources.file(first.span);
        let here = wanted.extract_if(.., |other| sources.file(other.span).span() == file.span());
        excerpts.push(Excerpt::new(file, here.collect()));
    }
    excerpts
}

impl Excerpt {
    fn new(file: &Source, mut wanted: Vec<Wanted>) -> Self {
        let position = file.position(wanted[0].span.start());
        let mut excerpt = Self {
            file_name: for_quoting(file.name()).into(),
            text: String::new(),
            line_numbers: Vec::new(),
            marks: Vec::new(),
            position,
        };
        let line_of = |wanted: &Wanted| file.position(wanted.span.start()).line;
        wanted.sort_by_key(|wanted| wanted.span);
        for on_line in wanted.chunk_by(|a, b| line_of(a) == line_of(b)) {
            let line = line_of(&on_line[0]);
            match excerpt.line_numbers.last().map_or(1, |last| line - last) {
                1 => {}
                2 => excerpt.add_line(file, line - 1, &[]),
                _ => {
                    excerpt.text.push_str("\n\n");
                    excerpt.line_numbers.extend([0, 0]);
                }
            }
            excerpt.add_line(file, line, on_line);
        }
        excerpt
    }

    fn add_line(&mut self, file: &Source, number: usize, wanted: &[Wanted]) {
        let line = file.line_span(number).unwrap_or_default();
        let text = file.slice(line);
        let within = |offset: usize| text.floor_char_boundary(offset.saturating_sub(line.start()));
        let ranges = wanted.iter().map(|wanted| {
            let start = within(wanted.span.start());
            start..within(wanted.span.end()).max(text.ceil_char_boundary(start + 1))
        });
        let mut cuts: Vec<_> = ranges.clone().flat_map(|range| [range.start, range.end]).collect();
        cuts.extend([0, text.len()]);
        cuts.sort_unstable();
        cuts.dedup();

        let mut places = vec![self.text.len()];
        for pair in cuts.windows(2) {
            let piece = &text[pair[0]..pair[1]];
            if text.len() > LONGEST_LINE && piece.len() > 2 * CONTEXT {
                let head = &piece[..piece.floor_char_boundary(CONTEXT)];
                let tail = &piece[piece.ceil_char_boundary(piece.len() - CONTEXT)..];
                self.text.push_str(&for_quoting(&format!("{head}…{tail}")));
            } else {
                self.text.push_str(&for_quoting(piece));
            }
            places.push(self.text.len());
        }
        let place = |offset| places[cuts.partition_point(|&cut| cut < offset)];
        self.marks.extend(ranges.zip(wanted).map(|(range, wanted)| Mark {
            range: place(range.start)..place(range.end).max(place(range.start) + 1),
            message: wanted.message.clone(),
            is_primary: wanted.is_primary,
        }));
        self.text.push_str(" \n");
        self.line_numbers.push(number);
    }
}

/// The line as a fix would leave it, if the fix keeps to one short line and leaves something there.
pub(super) fn fixed_line(fix: &Fix, sources: &Sources) -> Option<String> {
    let all = fix.edits.iter().map(|edit| edit.span).reduce(Span::to)?;
    let file = sources.file(all);
    let line = file.line_span(file.position(all.start()).line)?;
    let breaks_line = fix.edits.iter().any(|edit| edit.text.contains(['\r', '\n']));
    if breaks_line || line.to(all) != line || line.range().len() > LONGEST_LINE {
        return None;
    }
    let mut text = file.slice(line).to_owned();
    for edit in fix.edits.iter().rev() {
        text.replace_range(
            edit.span.start() - line.start()..edit.span.end() - line.start(),
            &edit.text,
        );
    }
    Some(for_quoting(text.trim()).into_owned()).filter(|text| !text.is_empty())
}
