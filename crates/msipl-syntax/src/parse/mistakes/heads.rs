//! Mistakes in the heads of `if`, the loops and `switch`.

use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{Diagnostic, message};
use msipl_grammar::{Grammar, Rule};
use pest::Parser as _;

use super::syntax;
use crate::parse::piece::Piece;
use crate::parse::words::{KEYWORDS, TYPES, is_word_operator};
use crate::scan::{Scanner, TokenKind};

const HEADS: [&str; 4] = ["if", "while", "for", "switch"];
/// How far to look for the end of a misspelt head.
const LOOKAHEAD: usize = 100;

pub(super) fn explain(piece: &Piece, stop: usize) -> Option<Diagnostic> {
    let first = piece.tokens[0];
    match (first.text, piece.word(1)) {
        ("until", "(") if stop == 0 => Some(syntax(first.span, message!("do-without-while"))),
        (word, "(") if stop == 0 => {
            let error = syntax(first.span, message!("misspelt-keyword", found = word));
            Some(error.with_suggestion(Some(intended_keyword(word)?)))
        }
        ("(", _) if piece.is_before_block => Some(
            syntax(piece.span, message!("condition-without-if"))
                .with_fix(first.span.before(), "if "),
        ),
        ("for", "(") => {
            let found = piece.tokens.get(stop).filter(|token| matches!(token.text, ":" | "in"))?;
            Some(syntax(found.span, message!("for-each")))
        }
        ("case", _) if piece.word(stop) == "," => {
            Some(syntax(piece.tokens[stop].span, message!("one-value-a-case")))
        }
        (keyword, _) if HEADS.contains(&keyword) => without_brackets(piece),
        _ => None,
    }
}

fn without_brackets(piece: &Piece) -> Option<Diagnostic> {
    let keyword = piece.word(0);
    let error = syntax(piece.tokens[0].span, message!("head-without-brackets", keyword = keyword));
    let wrapped = format!("{keyword} ({})", piece.text_from(1));
    if Grammar::parse(Rule::condition_head, &wrapped).is_ok() {
        return Some(error.with_fix(piece.span, wrapped));
    }
    (piece.word(1) != "(").then_some(error)
}

fn intended_keyword(word: &str) -> Option<&'static str> {
    match word {
        "elif" | "elsif" | "elseif" => Some("else if"),
        "foreach" => Some("for"),
        _ => closest(word, HEADS).filter(|_| !KEYWORDS.contains(&word)),
    }
}

/// The keyword that was meant, if what lies ahead looks like a call but has a body after it.
pub(in crate::parse) fn misspelt_head(ahead: Scanner) -> Option<&'static str> {
    let mut ahead = ahead.structured();
    let mut tokens = std::iter::from_fn(|| ahead.next_significant()).take(LOOKAHEAD);
    let (word, _) = tokens.next()?;
    tokens.next().filter(|(open, _)| open.text == "(" && !KEYWORDS.contains(&word.text))?;
    let mut depth = 1;
    let mut has_three_parts = false;
    let mut first_inside = None;
    tokens.find(|(token, _)| {
        first_inside.get_or_insert(token.text);
        has_three_parts |= matches!(token.text, ";" | ":" | "in");
        depth += i32::from(token.text == "(") - i32::from(token.text == ")");
        depth == 0
    })?;
    let (next, on_new_line) = tokens.next()?;
    let has_body = next.text == "{"
        || (next.kind == TokenKind::Word && !on_new_line && !is_word_operator(next.text));
    let has_parameters = first_inside.is_some_and(|text| text == ")" || TYPES.contains(&text));
    let keyword = has_body.then(|| intended_keyword(word.text))??;
    let is_head = if keyword == "for" { has_three_parts } else { !has_parameters };
    is_head.then_some(keyword)
}
