//! Lines whose first word is not a keyword.

use super::line_shape::TYPES;
use super::syntax;
use crate::parse::alphabet::foreign_word;
use crate::parse::piece::{CLASSIC_KEYWORDS, Piece};
use crate::scan::TokenKind;
use crate::suggest::{closest, latinised};
use crate::{Diagnostic, message};

/// How other languages start a declaration.
pub(super) const DECLARING_HABITS: [&str; 4] = ["let", "local", "const", "dim"];

pub(super) fn explain(piece: &Piece) -> Diagnostic {
    let first = piece.tokens[0];
    let word = first.text;
    let rewrite = |message, line: String| syntax(first.span, message).with_fix(piece.span, line);
    if first.kind != TokenKind::Word {
        return syntax(first.span, message!("not-a-statement", found = word));
    }
    if latinised(word).is_some_and(|latin| CLASSIC_KEYWORDS.contains(&latin.as_str())) {
        return foreign_word(word, first.span);
    }
    if let Some(keyword) =
        CLASSIC_KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(word))
    {
        let message = message!("keyword-case", found = word, keyword = keyword);
        return syntax(first.span, message).with_fix(first.span, keyword);
    }
    match (word, piece.word(1), piece.tokens.len()) {
        (_, ":", 2) => rewrite(message!("label-with-colon"), format!("label {word}")),
        (_, "=", 3..) => {
            rewrite(message!("store-without-set"), format!("set {word} {}", piece.text_from(2)))
        }
        ("goto", label, 2) => rewrite(message!("goto"), format!("jump {label} true")),
        _ if TYPES.contains(&word) || DECLARING_HABITS.contains(&word) => {
            syntax(first.span, message!("declaration-without-var"))
        }
        _ => syntax(first.span, message!("not-a-statement", found = word))
            .with_suggestion(closest(word, CLASSIC_KEYWORDS)),
    }
}
