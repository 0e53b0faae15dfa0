//! What stands between statements: the game wants one on a line, and `#` comments on their own.

use msipl_diagnostics::{Source, Span, message};
use msipl_syntax::scan::is_blank;
use msipl_syntax::tree::{Kind, Node};

use super::reports::{Cause, Edit, Reports};
use super::spacing::check_blank;

pub(super) struct Layout<'a> {
    source: &'a Source,
    /// The line break that the file uses.
    pub(super) line_end: &'static str,
    line_start: Span,
    /// The span of this line so far, without the blanks around it.
    written: Option<Span>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(source: &'a Source) -> Self {
        let line_end = if source.text().contains("\r\n") { "\r\n" } else { "\n" };
        Self { source, line_end, line_start: source.span().before(), written: None }
    }

    /// Checks the next child of the script. They must come in order.
    pub(super) fn check(&mut self, node: Node, reports: &mut Reports) {
        let span = node.span();
        match node.kind() {
            Kind::LineBreak => {
                self.line_start = span.after();
                self.written = None;
                return;
            }
            Kind::Blank => return check_blank(node, reports),
            Kind::Comment if self.written.is_some() || !node.text().starts_with('#') => {
                let edits = || self.on_its_own_line(node);
                reports.add_with_edits(Cause::Comment, span, message!("game-comment"), edits);
            }
            Kind::Punctuation => {
                let rest = self.rest_after(span);
                let is_last = rest.is_empty() || rest.starts_with(['\r', '\n', '#', '/', ';']);
                let edit = (span, if is_last { "" } else { self.line_end }.into());
                let message = message!("game-semicolon");
                reports.add_with_edits(Cause::Semicolon, span, message, || vec![edit]);
            }
            _ => {}
        }
        self.written = Some(self.written.map_or(span, |written| written.to(span)));
    }

    fn rest_after(&self, span: Span) -> &str {
        self.source.text()[self.source.range(span).end..].trim_start_matches(is_blank)
    }

    fn on_its_own_line(&self, comment: Node) -> Vec<Edit> {
        let span = comment.span();
        let text = comment.text();
        let rest = self.rest_after(span);
        // A directive would mean something else above the line.
        if text.starts_with("#!") || !(rest.is_empty() || rest.starts_with(['\r', '\n'])) {
            return Vec::new();
        }
        let block = text.strip_prefix("/*").and_then(|text| text.strip_suffix("*/"));
        let words = block.unwrap_or_else(|| text.trim_start_matches(['#', '/'])).trim();
        let lines = words.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty());
        let own = lines.map(|line| format!("# {line}")).collect::<Vec<_>>().join(self.line_end);
        match self.written {
            None => vec![(span, own)],
            Some(written) => vec![
                (self.line_start, own + self.line_end),
                (written.after().to(span), String::new()),
            ],
        }
    }
}
