//! Lines whose first word is not a keyword.

use msipl_diagnostics::suggest::{closest, latinised};
use msipl_diagnostics::{Diagnostic, message};

use super::line_shape::intended_type;
use super::syntax;
use crate::parse::alphabet::foreign_word;
use crate::parse::piece::Piece;
use crate::parse::words::{CLASSIC_KEYWORDS, KEYWORDS, TYPES};
use crate::scan::TokenKind;

/// How other languages start a declaration.
pub(super) const DECLARING_HABITS: [&str; 3] = ["let", "local", "dim"];

pub(super) fn is_var_glued_to_type(word: &str) -> bool {
    word.strip_prefix("var").is_some_and(|rest| TYPES.contains(&rest))
}

/// Whether a line that starts with this word and then a name is a classic line gone wrong.
pub(in crate::parse) fn is_meant_as_classic(word: &str) -> bool {
    let is_slip = || intended_type(word).is_none() && closest(word, CLASSIC_KEYWORDS).is_some();
    let is_habit = word == "goto" || DECLARING_HABITS.contains(&word) || is_var_glued_to_type(word);
    is_habit || (!KEYWORDS.contains(&word) && is_slip())
}

/// The keyword that is missing before a call of this name.
fn keyword_of_call(method: &str) -> Option<&'static str> {
    match method {
        "push" | "write" | "read" | "can_read" | "pop" | "can_pop" | "clear_in" | "clear_out" => {
            Some("console")
        }
        "wait" | "delta_time" | "frames_since_launch" | "seconds_since_launch" => Some("time"),
        _ => None,
    }
}

/// Explains a statement that prints as other languages do.
fn foreign_print(piece: &Piece) -> Option<Diagnostic> {
    let last = match (piece.word(0), piece.word(1), piece.word(2)) {
        ("println" | "printf" | "echo" | "say" | "puts", ..) => 0,
        ("std", ":", ":") if piece.word(3) == "cout" => 3,
        _ => return None,
    };
    let span = piece.span.before().to(piece.tokens[last].span);
    let error = syntax(span, message!("foreign-print", name = &piece.text[..span.range().len()]));
    Some(error.with_help(message!("print-takes-pieces")))
}

pub(super) fn explain(piece: &Piece) -> Diagnostic {
    let first = piece.tokens[0];
    let word = first.text;
    let rewrite = |message, line: String| syntax(first.span, message).with_fix(piece.span, line);
    if matches!(word, "}" | ")" | "]") {
        return syntax(first.span, message!("unopened-bracket", bracket = word));
    }
    if first.kind != TokenKind::Word {
        return syntax(first.span, message!("not-a-statement", found = word));
    }
    if let Some(error) = foreign_print(piece) {
        return error;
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
    let prefixed = |message, keyword: &str| {
        syntax(first.span, message).with_fix(first.span.before(), format!("{keyword} "))
    };
    let missing = |keyword| prefixed(message!("keyword-missing", keyword = keyword), keyword);
    match (word, piece.word(1), piece.word(2)) {
        (_, ":", "") => rewrite(message!("label-with-colon"), format!("label {word}")),
        (_, ":", "=") => {
            let sign = piece.tokens[1].span.to(piece.tokens[2].span);
            syntax(sign, message!("misspelt-operator")).with_suggestion(Some("="))
        }
        ("print", _, _) if piece.tokens.len() > 1 => {
            let call = format!("print({});", piece.text_from(1).trim_end_matches(';'));
            rewrite(message!("call-without-brackets", name = word), call)
        }
        ("goto", ..) => syntax(first.span, message!("goto")).with_fix(first.span, "jump"),
        _ if let Some(keyword) = keyword_of_call(word) => missing(keyword),
        _ if is_var_glued_to_type(word) => {
            syntax(first.span, message!("not-a-statement", found = word))
                .with_suggestion(Some(&word.replacen("var", "var ", 1)))
        }
        _ if DECLARING_HABITS.contains(&word) => {
            syntax(first.span, message!("declaration-without-var")).with_fix(first.span, "var")
        }
        _ => match closest(word, CLASSIC_KEYWORDS.into_iter().chain(KEYWORDS)) {
            None => syntax(first.span, message!("not-a-statement", found = word)),
            keyword => syntax(first.span, message!("misspelt-keyword", found = word))
                .with_suggestion(keyword),
        },
    }
}
