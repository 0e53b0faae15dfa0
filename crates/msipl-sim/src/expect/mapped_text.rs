//! Where each byte of a text stands in the world file.

use std::ops::Range;

use msipl_diagnostics::Span;

/// Text that came from a TOML string, through its escapes and any rewriting since.
pub(crate) struct MappedText {
    pub text: String,
    /// The place in the world file of each byte of the text.
    places: Vec<Span>,
    /// The span of the TOML string, with its quotes.
    pub whole: Span,
}

impl MappedText {
    pub(super) fn empty(whole: Span) -> Self {
        Self { text: String::new(), places: Vec::new(), whole }
    }

    /// Maps `value`, which TOML decoded from the string `written` at `whole`.
    pub(crate) fn of_string(value: &str, written: &str, whole: Span) -> Self {
        let has_escapes = written.starts_with('"');
        let mut rest = match written.strip_prefix("\"\"\"").or(written.strip_prefix("'''")) {
            Some(inside) => &inside[line_break(inside)..],
            None => written.get(1..).unwrap_or_default(),
        };
        let mut mapped = Self::empty(whole);
        for c in value.chars() {
            // A backslash at a line's end takes the blanks after it away.
            while let Some(after) = rest.strip_prefix('\\').filter(|_| has_escapes)
                && after.starts_with(|c: char| c.is_ascii_whitespace())
            {
                rest = after.trim_ascii_start();
            }
            let length = match rest.as_bytes() {
                [b'\\', b'U', ..] if has_escapes => 10,
                [b'\\', b'u', ..] if has_escapes => 6,
                [b'\\', b'x', ..] if has_escapes => 4,
                [b'\\', ..] if has_escapes => 2,
                _ => line_break(rest).max(c.len_utf8()),
            };
            let start = whole.end() - rest.len();
            rest = rest.get(length..).unwrap_or_default();
            mapped.push(c.encode_utf8(&mut [0; 4]), Span::new(start, whole.end() - rest.len()));
        }
        mapped
    }

    /// Adds text that stands, as a whole, for what is at `place`.
    pub(super) fn push(&mut self, text: &str, place: Span) {
        self.text.push_str(text);
        self.places.resize(self.text.len(), place);
    }

    pub(super) fn copy(&mut self, from: &Self, range: Range<usize>) {
        self.text.push_str(&from.text[range.clone()]);
        self.places.extend(&from.places[range]);
    }

    /// The place of a range of the text. A range that reaches past the text is cut to fit.
    pub(crate) fn place(&self, range: Range<usize>) -> Span {
        let end = range.end.min(self.places.len());
        match (self.places.get(range.start..end).unwrap_or_default(), &self.places[..end]) {
            (inside @ [first, ..], _) => first.to(inside[inside.len() - 1]),
            (_, [.., previous]) => previous.after(),
            _ => self.places.first().map_or(self.whole, |first| first.before()),
        }
    }
}

fn line_break(text: &str) -> usize {
    if text.starts_with("\r\n") { 2 } else { text.starts_with(['\r', '\n']).into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_is_found_behind_escapes_and_line_breaks() {
        for (written, value) in [
            (r#""я\t\u0041 x""#, "я\tA x"),
            (r"'\t x'", r"\t x"),
            ("\"\"\"\r\na\r\nb \\\r\n   x\"\"\"", "a\nb x"),
        ] {
            let mapped = MappedText::of_string(value, written, Span::new(0, written.len()));
            assert_eq!(&written[mapped.place(value.len() - 1..value.len()).range()], "x");
        }
    }
}
