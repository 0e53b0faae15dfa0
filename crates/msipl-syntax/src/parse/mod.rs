//! Text to tree. Parsing cannot fail: a statement that is wrong becomes a broken node and one
//! diagnostic.
//!
//! pest sees one piece at a time: a classic line, a simple statement, or the head of a compound one.
//! That keeps its memory small, and lets every statement have an error of its own, where pest would stop
//! at the first.

mod alphabet;
mod dialects;
mod draft;
mod limit_checks;
mod mistakes;
mod piece;
mod shapes;
mod statements;
mod words;

use msipl_grammar::{Grammar, Rule};
use pest::Parser as _;

use self::draft::Event;
use self::piece::Piece;
use self::shapes::Shapes;
pub(crate) use self::words::is_word_operator;
pub use self::words::{CLASSIC_KEYWORDS, KEYWORDS, TYPES};
use msipl_diagnostics::{Diagnostics, Source, Span, limits, source_too_large, stack};

use crate::scan::Scanner;
use crate::tree::{Builder, Kind, Tree};

/// Parses a file, and adds its syntax errors to `diagnostics`. Text past the limits on size or on the nesting of
/// statements gives a tree that is cut short, and so does a script in a later dialect.
pub fn parse<'a>(source: &'a Source, diagnostics: &mut Diagnostics) -> Tree<'a> {
    let base = source.span().start();
    if source.span().end() > limits::SOURCE_BYTES {
        diagnostics.push(source_too_large());
        return Builder::new("", base).finish(true);
    }
    let earlier = diagnostics.clone();
    let mut is_other_dialect = false;
    let tree = stack::with_deep_stack(|| {
        let mut parser = Parser {
            source,
            scanner: Scanner::new(source.text(), base),
            builder: Builder::new(source.text(), base),
            shapes: Shapes::default(),
            diagnostics,
            depth: 0,
            unclosed_blocks: None,
            is_closing_blocks: false,
            is_cut_short: false,
        };
        parser.statement_list();
        if parser.diagnostics.error_count() > earlier.error_count()
            && let Some(error) = dialects::recognise(source)
        {
            *parser.diagnostics = earlier;
            parser.diagnostics.push(error);
            is_other_dialect = true;
        }
        parser.builder.finish(parser.is_cut_short || is_other_dialect)
    });
    if !is_other_dialect && !source.text().is_ascii() {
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
    /// How many statements lie around the current one.
    depth: usize,
    /// How many more `{` the file has than `}`, counted when that first matters.
    unclosed_blocks: Option<usize>,
    /// Whether one missing `}` has been reported, and the blocks around it end without a word.
    is_closing_blocks: bool,
    is_cut_short: bool,
}

impl Parser<'_, '_> {
    /// Adds what the grammar makes of a piece, inside a node of kind `wrapper` that is left open. If the
    /// piece is wrong, a broken node is left open in its place.
    fn piece(&mut self, piece: &Piece, rule: Rule, wrapper: Option<Kind>) -> bool {
        if let Err(error) = limit_checks::check(piece) {
            self.diagnostics.push(error);
            return self.open_broken(piece);
        }
        if rule == Rule::classic_line && !piece.starts_classic_line() {
            self.diagnostics.push_error_with(piece.span, || mistakes::explain(piece, None));
            return self.open_broken(piece);
        }
        if let Some(events) = self.shapes.find(rule, &piece.tokens) {
            wrapper.into_iter().for_each(|kind| self.builder.open(kind));
            let mut spans = piece.tokens.iter().map(|token| token.span);
            Event::replay(events.iter().map(|event| event.at(&mut spans)), &mut self.builder);
            return true;
        }
        match Grammar::parse(rule, piece.text) {
            Ok(pairs) => {
                let events = draft::events(pairs, piece.span.start());
                wrapper.into_iter().for_each(|kind| self.builder.open(kind));
                Event::replay(events.iter().copied(), &mut self.builder);
                self.shapes.learn(&piece.tokens, events);
                true
            }
            Err(_) if let Some(meant) = mistakes::cut_by_comment(self.source, piece, rule) => {
                self.diagnostics.push(meant.error);
                let end = meant.statement.span().end();
                let rest = self.source.slice(Span::new(end, self.source.span().end()));
                self.scanner = Scanner::new(rest, end);
                self.open_broken(&Piece::whole(&meant.statement))
            }
            Err(error) => {
                self.diagnostics
                    .push_error_with(piece.span, || mistakes::explain(piece, Some(&error)));
                self.open_broken(piece)
            }
        }
    }

    /// Opens a broken node. All but the declared names is kept as text, which costs little however long the statement
    /// is.
    fn open_broken(&mut self, piece: &Piece) -> bool {
        self.builder.open(Kind::Broken);
        let mut start = piece.span.start();
        for name in mistakes::declared_names(piece) {
            if start < name.span.start() {
                self.builder.leaf(Kind::Skipped, Span::new(start, name.span.start()));
            }
            self.builder.leaf(Kind::SkippedDeclaration, name.span);
            start = name.span.end();
        }
        if start < piece.span.end() {
            self.builder.leaf(Kind::Skipped, Span::new(start, piece.span.end()));
        }
        false
    }
}
