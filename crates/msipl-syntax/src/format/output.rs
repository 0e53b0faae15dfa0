//! The text being written, and the comments and line breaks that wait for the next word.

use msipl_diagnostics::limits::SOURCE_BYTES;

use crate::scan::{Scanner, is_blank};
use crate::tree::{Kind, Node};

const INDENT: &str = "    ";
/// The most line breaks in a row. Two leave one empty line.
const MOST_BREAKS: usize = 2;

/// What stands between two words on one line.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gap {
    None,
    Space,
    /// The gap that the author wrote: nothing, a tab or a space. It is kept where closing up could change the meaning,
    /// and a new space would stop the game.
    AsWritten,
}

/// Whether a word starts a line. One that follows a comment keeps the break that it has.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Break {
    Never,
    AsWritten,
    Always,
}

/// Where a word goes.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    pub(super) gap: Gap,
    pub(super) line_break: Break,
    /// The word's indentation, if it starts a line.
    pub(super) level: usize,
}

impl Placement {
    pub(super) fn spaced(line_break: Break, level: usize) -> Self {
        Self { gap: Gap::Space, line_break, level }
    }
}

pub(super) struct Output<'a> {
    text: String,
    ending: &'static str,
    /// What the script has between the last word and the next.
    trivia: Vec<Node<'a>>,
    last_word: &'a str,
    line_has_word: bool,
    line_level: usize,
}

impl<'a> Output<'a> {
    pub(super) fn new(ending: &'static str) -> Self {
        Self {
            text: String::new(),
            ending,
            trivia: Vec::new(),
            last_word: "",
            line_has_word: false,
            line_level: 0,
        }
    }

    pub(super) fn add_trivia(&mut self, trivia: Node<'a>) {
        self.trivia.push(trivia);
    }

    /// Whether a leaf of this kind stands between the last word and the next.
    pub(super) fn is_after(&self, kind: Kind) -> bool {
        self.trivia.iter().any(|trivia| trivia.kind() == kind)
    }

    /// The indentation of the current line.
    pub(super) fn line_level(&self) -> usize {
        self.line_level
    }

    pub(super) fn add_word(&mut self, word: &'a str, placement: Placement) {
        let Placement { gap, line_break, level } = placement;
        let closes = is_closer(word);
        let written = self.trivia.last().map_or("", |trivia| trivia.text());
        let follows_comment = self.is_after(Kind::Comment);
        // A comment before a closing bracket is inside the brackets.
        let breaks = self.add_comments(level + usize::from(closes), gap);
        let breaks = match line_break {
            Break::Never if !follows_comment => 0,
            Break::Always if self.line_has_word || closes => breaks.max(1),
            _ => breaks,
        };
        let hugs_comment = gap == Gap::None && (closes || matches!(word, "," | ";"));
        let is_at_bracket = closes || (is_opener(self.last_word) && !follows_comment);
        let gap = match gap {
            _ if hugs_comment => "",
            _ if follows_comment => " ",
            Gap::None => "",
            Gap::AsWritten if written.is_empty() => "",
            Gap::AsWritten if written.bytes().all(|byte| byte == b'\t') => "\t",
            Gap::AsWritten | Gap::Space => " ",
        };
        self.write(if is_at_bracket { breaks.min(1) } else { breaks }, level, gap, word);
        self.last_word = word;
        self.line_has_word = true;
    }

    /// Returns the text. If any was left out for its size, the text is longer than a script may be.
    pub(super) fn finish(mut self) -> String {
        self.add_comments(0, Gap::Space);
        if !self.text.is_empty() {
            self.text.push_str(self.ending);
        }
        self.text
    }

    /// Writes the waiting comments, and returns the number of line breaks after the last of them.
    fn add_comments(&mut self, level: usize, gap: Gap) -> usize {
        let mut breaks = 0;
        let mut is_after_opener = is_opener(self.last_word);
        for index in 0..self.trivia.len() {
            let text = self.trivia[index].text();
            match self.trivia[index].kind() {
                Kind::LineBreak => breaks += Scanner::new(text, 0).count(),
                Kind::Comment => {
                    // The space also keeps a `/` from running into the comment's own.
                    let hugs = is_after_opener && gap == Gap::None && text.starts_with("/*");
                    let most = if is_after_opener { 1 } else { MOST_BREAKS };
                    let comment = text.trim_end_matches(is_blank);
                    self.write(breaks.min(most), level, if hugs { "" } else { " " }, comment);
                    breaks = 0;
                    is_after_opener = false;
                }
                _ => {}
            }
        }
        self.trivia.clear();
        breaks
    }

    fn write(&mut self, breaks: usize, level: usize, gap: &str, text: &str) {
        // Indentation could make a script hundreds of times longer.
        if self.text.len() > SOURCE_BYTES {
            return;
        }
        match breaks {
            _ if self.text.is_empty() => {}
            0 => self.text.push_str(gap),
            _ => {
                self.text.extend(std::iter::repeat_n(self.ending, breaks.min(MOST_BREAKS)));
                self.text.extend(std::iter::repeat_n(INDENT, level));
                self.line_has_word = false;
                self.line_level = level;
            }
        }
        self.text.push_str(text);
    }
}

pub(super) fn is_opener(word: &str) -> bool {
    matches!(word, "(" | "[" | "{")
}

pub(super) fn is_closer(word: &str) -> bool {
    matches!(word, ")" | "]" | "}")
}
