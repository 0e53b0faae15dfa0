//! Lays out lists of statements, blocks, and the bodies of heads.

use super::output::{Break, Gap, Output, Placement};
use super::statement;
use crate::tree::{Kind, Node};

pub(super) fn write<'a>(script: Node<'a>, output: &mut Output<'a>) {
    let is_structured = script.has_structured_statement();
    Lines { output, is_structured, is_after_stop: false }.list(script, 0, Break::Always);
}

struct Lines<'a, 'p> {
    output: &'p mut Output<'a>,
    /// Whether the script has any structured statement.
    is_structured: bool,
    is_after_stop: bool,
}

impl<'a> Lines<'a, '_> {
    /// Writes the statements of the script or of a block, without its braces.
    fn list(&mut self, parent: Node<'a>, level: usize, line_break: Break) {
        let mut is_in_case = false;
        let mut is_after_case = false;
        for child in parent.children() {
            let placement = match child.kind() {
                kind if !kind.is_statement() => {
                    self.between_statements(child);
                    continue;
                }
                Kind::Case => Placement::spaced(line_break, level),
                Kind::Block if is_after_case && !self.output.is_after(Kind::LineBreak) => {
                    Placement::spaced(Break::Never, level)
                }
                _ => Placement::spaced(line_break, level + usize::from(is_in_case)),
            };
            is_after_case = child.kind() == Kind::Case;
            is_in_case |= is_after_case;
            self.statement(child, placement);
        }
    }

    /// Writes what stands between two statements. A line break does the work of a `;`, and the game knows no other way.
    /// Among structured statements, though, `stop;` reads as one of them.
    fn between_statements(&mut self, leaf: Node<'a>) {
        if leaf.kind().is_trivia() {
            self.output.add_trivia(leaf);
        } else if leaf.text() == ";"
            && std::mem::take(&mut self.is_after_stop)
            && self.is_structured
            && !self.output.is_after(Kind::LineBreak)
        {
            self.output.add_word(";", tight(0));
        }
    }

    fn statement(&mut self, node: Node<'a>, placement: Placement) {
        self.is_after_stop = node.kind() == Kind::StopLine;
        match node.kind() {
            Kind::Block => self.block(node, placement),
            kind if has_body(kind) => self.compound(node, placement),
            _ => {
                statement::write(node, placement, self.output);
                if let Some(block) = node.child(Kind::Block) {
                    self.block(block, Placement::spaced(Break::Never, placement.level));
                }
            }
        }
    }

    fn block(&mut self, block: Node<'a>, placement: Placement) {
        let level = placement.level;
        let line_break = if fits_one_line(block) { Break::Never } else { Break::Always };
        self.output.add_word("{", placement);
        self.list(block, level + 1, line_break);
        let is_empty = block.parts().next().is_none() && !self.output.is_after(Kind::Comment);
        let closing = if is_empty { tight(level) } else { Placement::spaced(line_break, level) };
        self.output.add_word("}", closing);
        self.is_after_stop = false;
    }

    /// Writes heads and keywords, each followed by a body, or by the `;` of a `do`.
    fn compound(&mut self, node: Node<'a>, first: Placement) {
        let level = first.level;
        let mut next = first;
        let mut has_head = false;
        for child in node.children() {
            match child.kind() {
                Kind::Head | Kind::Keyword => {
                    self.statement(child, next);
                    next = Placement::spaced(Break::Never, level);
                    has_head = child.kind() == Kind::Head;
                }
                kind if kind.is_statement() => next.line_break = self.body(child, level),
                Kind::Punctuation if has_head && node.kind() == Kind::DoWhile => {
                    self.output.add_word(";", tight(level + 1));
                }
                _ => self.between_statements(child),
            }
        }
    }

    /// Writes a body, and returns the break before an `else` or a `while` that follows it.
    fn body(&mut self, body: Node<'a>, level: usize) -> Break {
        let kind = body.kind();
        let is_below = self.output.is_after(Kind::LineBreak) || has_body(kind);
        let placement = match kind {
            Kind::Block => Placement::spaced(Break::Never, level),
            _ if is_below => Placement::spaced(Break::Always, level + 1),
            Kind::Empty => tight(level + 1),
            _ => Placement::spaced(Break::Never, level),
        };
        self.statement(body, placement);
        match kind {
            Kind::Block if body.parts().next().is_some() && fits_one_line(body) => Break::AsWritten,
            Kind::Block => Break::Never,
            _ if is_below || kind.is_classic_line() => Break::Always,
            _ => Break::AsWritten,
        }
    }
}

fn tight(level: usize) -> Placement {
    Placement { gap: Gap::None, line_break: Break::Never, level }
}

fn has_body(kind: Kind) -> bool {
    matches!(kind, Kind::If | Kind::While | Kind::DoWhile | Kind::For | Kind::Switch)
}

/// Whether a block is written on one line, and holds at most one simple statement.
fn fits_one_line(block: Node) -> bool {
    let is_simple = |node: Node| match node.kind() {
        Kind::StopLine => true,
        Kind::Block | Kind::Function | Kind::Case => false,
        kind => !has_body(kind) && !kind.is_classic_line(),
    };
    block.parts().nth(1).is_none()
        && block.parts().all(is_simple)
        && block.leaves().all(|leaf| leaf.kind() != Kind::LineBreak)
}
