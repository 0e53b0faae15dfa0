//! Writes the words of one simple statement, classic line or head.

use super::output::{Gap, Output, Placement, is_closer, is_opener};
use super::spacing::{Place, break_between, gap_between, is_decimal_comma, is_printing};
use crate::tree::{Kind, Node};

/// Writes a statement. `first` says where its first word goes. A function's block is left to the caller.
pub(super) fn write<'a>(statement: Node<'a>, first: Placement, output: &mut Output<'a>) {
    let place = if statement.kind().is_classic_line() { Place::Free } else { Place::Structured };
    Writer { output, next: first, level: first.level, brackets: Vec::new() }
        .node(statement, place, false);
}

struct Writer<'a, 'p> {
    output: &'p mut Output<'a>,
    next: Placement,
    level: usize,
    /// For each open bracket, the indentation of the line on which it stands.
    brackets: Vec<usize>,
}

impl<'a> Writer<'a, '_> {
    /// Writes a node. `is_printed` is for the arguments of `print` and `push`.
    fn node(&mut self, node: Node<'a>, place: Place, is_printed: bool) {
        if node.is_leaf() {
            return self.word(node.text());
        }
        let mut previous = None;
        let mut before_previous = None;
        for child in node.children().take_while(|child| child.kind() != Kind::Block) {
            if child.kind().is_trivia() {
                self.output.add_trivia(child);
                continue;
            }
            if let Some(previous) = previous.replace(child) {
                // A space would hide that `print(1,5)` was meant as a fraction, and end its warning.
                let stays_tight = before_previous
                    .replace(previous)
                    .is_some_and(|whole| is_printed && is_decimal_comma(whole, previous, child));
                self.next = Placement {
                    gap: if stays_tight {
                        Gap::None
                    } else {
                        gap_between(previous, child, node, place)
                    },
                    line_break: break_between(previous, child, node),
                    level: self.brackets.last().unwrap_or(&self.level) + 1,
                };
            }
            let is_printed = child.kind() == Kind::Arguments && is_printing(node);
            self.node(child, place.of_child(node, child), is_printed);
        }
    }

    fn word(&mut self, word: &'a str) {
        if is_closer(word) {
            self.next.level = self.brackets.pop().unwrap_or(self.level);
        }
        self.output.add_word(word, self.next);
        if is_opener(word) {
            self.brackets.push(self.output.line_level());
        }
    }
}
