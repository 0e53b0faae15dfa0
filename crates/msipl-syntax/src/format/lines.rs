//! Puts each statement on a line, and keeps comments and paragraphs where they were.

use super::statement;
use crate::scan::{Scanner, is_blank};
use crate::tree::{Kind, Node};

/// Two line breaks leave one empty line.
const MOST_BREAKS: usize = 2;

pub(super) struct Lines {
    text: String,
    ending: &'static str,
    /// Line breaks that were read, and are written only if something follows them.
    breaks: usize,
    line_has_statement: bool,
}

impl Lines {
    pub(super) fn new(ending: &'static str) -> Self {
        Self { text: String::new(), ending, breaks: 0, line_has_statement: false }
    }

    /// `parent` holds a list of statements.
    pub(super) fn add_children(&mut self, parent: Node) {
        for child in parent.children() {
            match child.kind() {
                // A line break does the work of a `;`, and the game knows no other way.
                Kind::Blank | Kind::Punctuation => {}
                Kind::LineBreak => self.breaks += Scanner::new(child.text(), 0).count(),
                Kind::Comment => {
                    self.separate();
                    self.text.push_str(child.text().trim_end_matches(is_blank));
                }
                _ => self.add_statement(child),
            }
        }
    }

    pub(super) fn finish(mut self) -> String {
        if !self.text.is_empty() {
            self.text.push_str(self.ending);
        }
        self.text
    }

    fn add_statement(&mut self, node: Node) {
        if self.line_has_statement {
            self.breaks = self.breaks.max(1);
        }
        self.separate();
        statement::write(node, &mut self.text);
        self.line_has_statement = true;
    }

    fn separate(&mut self) {
        match std::mem::take(&mut self.breaks) {
            _ if self.text.is_empty() => {}
            0 => self.text.push(' '),
            breaks => {
                self.text.extend(std::iter::repeat_n(self.ending, breaks.min(MOST_BREAKS)));
                self.line_has_statement = false;
            }
        }
    }
}
