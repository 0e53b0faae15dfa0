//! Text to tree. Parsing cannot fail: a statement that is wrong becomes a broken node and one
//! diagnostic.
//!
//! pest sees one statement at a time. That keeps its memory small, and lets every statement have an
//! error of its own, where pest would stop at the first.

mod alphabet;
mod draft;
mod guard;
mod mistakes;
mod piece;
mod shapes;

use msipl_grammar::{Grammar, Rule};
use pest::Parser as _;

use self::draft::Event;
use self::piece::Piece;
use self::shapes::Shapes;
use crate::decode::source_too_large;
use crate::scan::{Scanner, TokenKind};
use crate::tree::{Builder, Kind, Tree};
use crate::{Code, Diagnostic, Diagnostics, Source, Span, limits, message};

/// Text past the size limit gives an empty tree.
pub fn parse<'a>(source: &'a Source, diagnostics: &mut Diagnostics) -> Tree<'a> {
    let base = source.span().start();
    if source.span().end() > limits::SOURCE_BYTES {
        diagnostics.push(source_too_large());
        return Builder::new("", base).finish();
    }
    let tree = limits::with_deep_stack(|| {
        let mut parser = Parser {
            source,
            scanner: Scanner::new(source.text(), base),
            builder: Builder::new(source.text(), base),
            shapes: Shapes::default(),
            diagnostics,
            open_braces: 0,
        };
        parser.script();
        parser.builder.finish()
    });
    if !source.text().is_ascii() {
        alphabet::check(tree.root(), diagnostics);
    }
    tree
}

struct Parser<'a, 'd> {
    source: &'a Source,
    scanner: Scanner<'a>,
    builder: Builder<'a>,
    shapes: Shapes,
    diagnostics: &'d mut Diagnostics,
    /// Blocks that broken statements have opened. Closing one is no further mistake.
    open_braces: usize,
}

impl Parser<'_, '_> {
    fn script(&mut self) {
        loop {
            let mut ahead = self.scanner.clone();
            let Some(token) = ahead.next() else { return };
            if token.kind == TokenKind::UnclosedComment {
                let opener = Span::new(token.span.start(), token.span.start() + 2);
                self.diagnostics.push(Diagnostic::error(
                    Code::Syntax,
                    opener,
                    message!("unclosed-comment"),
                ));
            } else if token.text == ";" {
                self.builder.leaf(Kind::Punctuation, token.span);
            } else if !token.is_trivia() {
                let piece = Piece::classic_line(self.source, &mut self.scanner);
                self.statement(&piece);
                continue;
            }
            self.scanner = ahead;
        }
    }

    fn statement(&mut self, piece: &Piece) {
        if let Err(error) = guard::check(piece) {
            self.diagnostics.push(error);
            return self.broken(piece);
        }
        if !piece.starts_classic_line() {
            if piece.word(0) == "}" && self.open_braces > 0 {
                self.open_braces -= 1;
            } else {
                self.diagnostics.push_error_with(piece.span, || mistakes::explain(piece, None));
            }
            return self.broken(piece);
        }
        if self.shapes.build(&piece.tokens, &mut self.builder) {
            return;
        }
        match Grammar::parse(Rule::classic_line, piece.text) {
            Ok(pairs) => {
                let events = draft::events(pairs, piece.span.start());
                Event::replay(events.iter().copied(), &mut self.builder);
                self.shapes.learn(&piece.tokens, events);
            }
            Err(error) => {
                self.diagnostics
                    .push_error_with(piece.span, || mistakes::explain(piece, Some(&error)));
                self.broken(piece);
            }
        }
    }

    /// All but the declared names is kept as text, which costs little however long the statement is.
    fn broken(&mut self, piece: &Piece) {
        self.builder.open(Kind::Broken);
        self.open_braces += usize::from(piece.text.ends_with('{'));
        let mut start = piece.span.start();
        for name in mistakes::declared_names(&piece.tokens) {
            if start < name.span.start() {
                self.builder.leaf(Kind::Skipped, Span::new(start, name.span.start()));
            }
            self.builder.leaf(Kind::SkippedDeclaration, name.span);
            start = name.span.end();
        }
        if start < piece.span.end() {
            self.builder.leaf(Kind::Skipped, Span::new(start, piece.span.end()));
        }
        self.builder.close();
    }
}
