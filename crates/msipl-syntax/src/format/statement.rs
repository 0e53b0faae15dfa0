//! Writes the words of one statement, and the comments among them.

use super::spacing::{Gap, Place, gap_between};
use crate::tree::{Kind, Node};

pub(super) fn write(statement: Node, text: &mut String) {
    let mut writer = Writer { text, gap: Gap::None, written_gap: "", after_comment: false };
    writer.node(statement, Place::Free);
}

struct Writer<'a, 't> {
    text: &'t mut String,
    /// What the style wants before the next word.
    gap: Gap,
    /// What the script has there.
    written_gap: &'a str,
    after_comment: bool,
}

impl<'a> Writer<'a, '_> {
    fn node(&mut self, node: Node<'a>, place: Place) {
        if node.is_leaf() {
            return self.word(node.text());
        }
        let mut previous = None;
        for child in node.children() {
            match child.kind() {
                Kind::Blank | Kind::LineBreak => self.written_gap = child.text(),
                Kind::Comment => self.comment(child.text()),
                _ => {
                    if let Some(previous) = previous.replace(child) {
                        self.gap = gap_between(previous, child, node, place);
                    }
                    self.node(child, place.of_child(node, child));
                }
            }
        }
    }

    fn word(&mut self, word: &str) {
        let written = std::mem::take(&mut self.written_gap);
        let follows_comment = std::mem::take(&mut self.after_comment);
        self.text.push_str(match self.gap {
            _ if follows_comment && matches!(word, ")" | "]" | "}" | ",") => "",
            _ if follows_comment => " ",
            Gap::None => "",
            Gap::AsWritten if written.is_empty() => "",
            Gap::AsWritten if written.bytes().all(|byte| byte == b'\t') => "\t",
            Gap::AsWritten | Gap::Space => " ",
        });
        self.text.push_str(word);
    }

    /// The space also keeps a `/` from running into the comment's own.
    fn comment(&mut self, comment: &str) {
        if !self.text.ends_with(['(', '[', '{']) {
            self.text.push(' ');
        }
        self.text.push_str(comment);
        self.after_comment = true;
    }
}
