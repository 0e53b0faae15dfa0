//! Makes sure that a fix gives a statement that parses.
//!
//! A line gets one error, but may hold several slips, as `Var int x = 1,5` does. So the fixed line is
//! parsed and fixed again until it passes. If it never does, no fix is offered.

use msipl_grammar::{Grammar, Rule};
use pest::Parser as _;

use super::first_mistake;
use crate::parse::guard;
use crate::parse::piece::Piece;
use crate::scan::Scanner;
use crate::{Diagnostic, Fix, Sources};

const MOST_SLIPS: usize = 8;
/// A longer statement keeps its first fix, untried.
const LONGEST_STATEMENT: usize = 1_000;

pub(super) fn complete_fix(error: Diagnostic, piece: &Piece) -> Diagnostic {
    let Some(fix) = error.fixes().first().filter(|_| piece.text.len() <= LONGEST_STATEMENT) else {
        return error;
    };
    let once = applied(fix, piece);
    match mended(once.clone()) {
        Some(line) if line == once => error,
        Some(line) => error.without_fixes().with_fix(piece.span, line),
        None => error.without_fixes(),
    }
}

fn mended(mut line: String) -> Option<String> {
    for _ in 0..MOST_SLIPS {
        let sources = Sources::new("", line.as_str());
        let source = sources.main();
        let piece = Piece::classic_line(source, &mut Scanner::new(source.text(), 0));
        if piece.tokens.is_empty() {
            return Some(line);
        }
        guard::check(&piece).ok()?;
        let refusal = match Grammar::parse(Rule::classic_line, piece.text) {
            Ok(_) => return Some(line),
            Err(refusal) => Some(refusal).filter(|_| piece.starts_classic_line()),
        };
        line = applied(first_mistake(&piece, refusal.as_ref()).fixes().first()?, &piece);
    }
    None
}

fn applied(fix: &Fix, piece: &Piece) -> String {
    let mut text = piece.text.to_owned();
    let start = piece.span.start();
    for edit in fix.edits.iter().rev() {
        text.replace_range(edit.span.start() - start..edit.span.end() - start, &edit.text);
    }
    text
}
