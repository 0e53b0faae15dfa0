//! Operators that other languages spell as words.

use msipl_diagnostics::{Diagnostic, message};

use super::division::with_div;
use super::syntax;
use crate::parse::piece::Piece;
use crate::parse::words::{KEYWORDS, TYPES};
use crate::scan::{Token, TokenKind};

/// Explains an operator that is written as a word. `stop` is the index of the token that the grammar refused.
pub(super) fn explain(piece: &Piece, stop: usize) -> Option<Diagnostic> {
    infix_word(piece, stop).or_else(|| size_of_type(piece, stop))
}

fn infix_word(piece: &Piece, stop: usize) -> Option<Diagnostic> {
    let [left, found, right] = piece.tokens.get(stop.checked_sub(1)?..stop + 2)? else {
        return None;
    };
    let is_value = |token: &Token| matches!(token.kind, TokenKind::Word | TokenKind::Number);
    // `double mod = 1;` declares.
    let is_between_values = (is_value(left) || matches!(left.text, ")" | "]"))
        && (is_value(right) || matches!(right.text, "(" | "-"))
        && !KEYWORDS.contains(&left.text)
        && stop > 1;
    let error = syntax(found.span, message!("foreign-operator", found = found.text));
    let sign = match found.text.to_ascii_lowercase().as_str() {
        _ if !is_between_values => return None,
        "mod" | "rem" => "%",
        "xor" => "^",
        "shl" => "<<",
        "shr" => ">>",
        "div" => {
            return Some(with_div(error.with_help(message!("whole-division")), piece, stop, ""));
        }
        _ => return None,
    };
    Some(error.with_suggestion(Some(sign)))
}

/// Explains `sizeof(int)`, most often in `sizeof(xs) / sizeof(int)`.
fn size_of_type(piece: &Piece, stop: usize) -> Option<Diagnostic> {
    let at = stop.checked_sub(2)?;
    let [word, _, ty, close] = piece.tokens.get(at..stop + 2)? else { return None };
    if word.text != "sizeof" || !TYPES.contains(&ty.text) {
        return None;
    }
    let error = syntax(word.span, message!("foreign-operator", found = word.text));
    Some(match at.checked_sub(5).map(|start| &piece.tokens[start..at]) {
        Some([first, _, array, _, slash]) if (first.text, slash.text) == ("sizeof", "/") => error
            .with_help(message!("length-is-member", name = array.text))
            .with_fix(first.span.to(close.span), format!("{}.length", array.text)),
        _ => error.with_help(message!("length-is-member", name = "xs")),
    })
}
