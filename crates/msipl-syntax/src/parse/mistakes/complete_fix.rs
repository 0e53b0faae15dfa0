//! Makes sure that a fix gives a statement that parses.
//!
//! A line gets one error, but may hold several slips, as `Var int x = 1,5` does. So the fixed line is
//! parsed and fixed again until it passes. If it never does, no fix is offered.

use msipl_diagnostics::{Diagnostic, Fix, Source, Sources};
use msipl_grammar::{Grammar, Rule};
use pest::Parser as _;

use super::{first_mistake, is_meant_as_classic};
use crate::parse::limit_checks;
use crate::parse::piece::{End, Piece};
use crate::parse::words::CLASSIC_KEYWORDS;
use crate::scan::{Scanner, TokenKind};

const MOST_SLIPS: usize = 8;
/// The most bytes in a statement whose fix is checked. A longer one keeps its first fix, untried.
const LONGEST_STATEMENT: usize = 1_000;

pub(super) fn complete_fix(error: Diagnostic, piece: &Piece) -> Diagnostic {
    let Some(fix) = error.fixes().first().filter(|_| piece.text.len() <= LONGEST_STATEMENT) else {
        return error;
    };
    let once = applied(fix, piece.text, piece.span.start());
    match mended(once.clone()) {
        Some(line) if line == once => error,
        Some(line) => error.without_fixes().with_fix(piece.span, line),
        None => error.without_fixes(),
    }
}

fn mended(mut line: String) -> Option<String> {
    for _ in 0..MOST_SLIPS {
        let sources = Sources::new("", line.as_str());
        // Spans count in the source's text, which has lost any byte order mark at its start.
        line = sources.main().text().into();
        let (piece, rule) = first_piece(sources.main());
        if piece.tokens.is_empty() {
            return Some(line);
        }
        limit_checks::check(&piece).ok()?;
        let refusal = match Grammar::parse(rule, piece.text) {
            Ok(_) => return Some(line),
            Err(refusal) => {
                Some(refusal).filter(|_| piece.is_structured || piece.starts_classic_line())
            }
        };
        line = applied(first_mistake(&piece, refusal.as_ref()).fixes().first()?, &line, 0);
    }
    None
}

/// The first piece of a fixed text, and its rule. A fix may have turned the statement into another kind, or into the
/// other notation.
fn first_piece(source: &Source) -> (Piece<'_>, Rule) {
    let text = source.text().strip_prefix("else ").unwrap_or(source.text());
    let mut scanner = Scanner::new(text, source.text().len() - text.len());
    let line = Piece::classic_line(source, &mut scanner.clone());
    let is_before_name = line.tokens.get(1).is_some_and(|second| second.kind == TokenKind::Word);
    let (rule, end) = match line.word(0) {
        "if" | "while" | "switch" => (Rule::condition_head, End::Bracket),
        "for" => (Rule::for_head, End::ForBracket),
        "case" | "default" => (Rule::case_label, End::Colon),
        _ if line.is_function_head() => (Rule::function_head, End::Bracket),
        "stop" => return (line, Rule::classic_line),
        word if is_before_name
            && (CLASSIC_KEYWORDS.contains(&word) || is_meant_as_classic(word)) =>
        {
            return (line, Rule::classic_line);
        }
        _ => (Rule::simple_statement, End::Semicolon),
    };
    (Piece::structured(source, &mut scanner, end), rule)
}

/// The text with a fix applied. `start` is where `text` lies among the sources.
fn applied(fix: &Fix, text: &str, start: usize) -> String {
    let mut text = text.to_owned();
    for edit in fix.edits.iter().rev() {
        text.replace_range(edit.span.start() - start..edit.span.end() - start, &edit.text);
    }
    text
}
