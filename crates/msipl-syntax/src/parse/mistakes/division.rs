//! Rewrites `a // b` and `a div b` as `Div(a, b)`, by tokens, since such a statement has no tree.

use msipl_diagnostics::{Diagnostic, Span};

use crate::parse::piece::Piece;
use crate::parse::words::{KEYWORDS, TYPES, is_word_operator};
use crate::scan::{Token, TokenKind};

/// Adds the fix, with `ending` after it, if the operands of the token at `sign` can be found.
pub(super) fn with_div(error: Diagnostic, piece: &Piece, sign: usize, ending: &str) -> Diagnostic {
    let text = |span: Span| {
        &piece.text[span.start() - piece.span.start()..span.end() - piece.span.start()]
    };
    let before = piece.tokens.get(piece.value_start().unwrap_or(0)..sign).unwrap_or_default();
    let dividend = span_of(&before[before.len() - dividend_length(before)..]);
    let after = &piece.tokens[sign + 1..];
    match (dividend, span_of(&after[..divisor_length(after)])) {
        (Some(left), Some(right)) => {
            error.with_fix(left.to(right), format!("Div({}, {}){ending}", text(left), text(right)))
        }
        _ => error,
    }
}

fn span_of(tokens: &[Token]) -> Option<Span> {
    Some(tokens.first()?.span.to(tokens.last()?.span))
}

/// Whether a token can be a part of an operand that binds tighter than `*`.
fn is_in_operand(token: &Token) -> bool {
    match token.kind {
        TokenKind::Word if KEYWORDS.contains(&token.text) => TYPES.contains(&token.text),
        TokenKind::Word => !is_word_operator(token.text) && !token.text.eq_ignore_ascii_case("div"),
        TokenKind::Symbol => matches!(token.text, "." | "**"),
        _ => true,
    }
}

/// How many of the last tokens make a product.
fn dividend_length(tokens: &[Token]) -> usize {
    let is_product = |token: &Token| matches!(token.text, "*" | "/" | "%");
    let mut depth = 0usize;
    let belongs = |&(index, token): &(usize, &Token)| match token.text {
        ")" | "]" => {
            depth += 1;
            true
        }
        "(" | "[" => depth.checked_sub(1).map(|outer| depth = outer).is_some(),
        _ if depth > 0 => true,
        "-" => tokens[..index].last().is_some_and(is_product),
        _ => is_in_operand(token) || is_product(token),
    };
    tokens.iter().enumerate().rev().take_while(belongs).count()
}

/// How many of the first tokens make one operand.
fn divisor_length(tokens: &[Token]) -> usize {
    let mut depth = 0usize;
    let belongs = |&(index, token): &(usize, &Token)| match token.text {
        "(" | "[" => {
            depth += 1;
            true
        }
        ")" | "]" => depth.checked_sub(1).map(|outer| depth = outer).is_some(),
        _ if depth > 0 => true,
        "-" => index == 0,
        _ => is_in_operand(token),
    };
    tokens.iter().enumerate().take_while(belongs).count()
}
