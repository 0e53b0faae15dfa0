//! Declarations and parameter lists that are written as in C and its relatives.

use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{Diagnostic, message};

use super::line_shape::intended_type;
use super::syntax;
use crate::parse::piece::Piece;
use crate::parse::words::{KEYWORDS, TYPES};
use crate::scan::{Token, TokenKind};

/// Explains a declaration that is written as in C. `stop` is the index of the token that the grammar refused.
pub(super) fn explain(piece: &Piece, stop: usize) -> Option<Diagnostic> {
    (function_without_type(piece))
        .or_else(|| foreign_type(piece, stop))
        .or_else(|| array(piece, stop))
        .or_else(|| pointer(piece, stop))
        .or_else(|| parameter(piece, stop))
}

pub(super) fn is_function_without_type(piece: &Piece) -> bool {
    piece.is_before_block && is_name(piece, 0) && piece.word(1) == "("
}

fn is_word(piece: &Piece, index: usize) -> bool {
    piece.tokens.get(index).is_some_and(|token| token.kind == TokenKind::Word)
}

fn is_name(piece: &Piece, index: usize) -> bool {
    is_word(piece, index) && !KEYWORDS.contains(&piece.word(index))
}

fn function_without_type(piece: &Piece) -> Option<Diagnostic> {
    is_function_without_type(piece).then(|| {
        syntax(piece.tokens[0].span, message!("function-without-type", name = piece.word(0)))
            .with_help(message!("function-starts-with-type"))
    })
}

/// Explains `double x` or `static int x`, where a declaration or a parameter starts.
fn foreign_type(piece: &Piece, stop: usize) -> Option<Diagnostic> {
    let is_type_at = |&index: &usize| {
        let starts = index == 0 || matches!(piece.word(index - 1), "const" | "(" | ",");
        let is_anonymous_enum = piece.word(index) == "enum";
        starts && is_name(piece, index) && (is_word(piece, index + 1) || is_anonymous_enum)
    };
    let at = [stop.saturating_sub(1), stop].into_iter().find(is_type_at)?;
    let found = piece.tokens[at];
    let next = *piece.tokens.get(at + 1)?;
    let is_before_type = is_word(piece, at + 2)
        && (KEYWORDS.contains(&next.text) || intended_type(next.text).is_some());
    let error = syntax(found.span, message!("unknown-type", found = found.text));
    let modifier = syntax(found.span, message!("no-modifiers", word = found.text));
    Some(match found.text.to_ascii_lowercase().as_str() {
        "string" | "str" => error.with_help(message!("no-text-variables")),
        "function" | "def" | "fn" | "func" => {
            error.with_help(message!("function-starts-with-type"))
        }
        "struct" | "class" | "union" | "enum" | "typedef" => {
            syntax(found.span, message!("no-own-types", word = found.text))
        }
        "static" if piece.word(at + 3) != "(" => modifier.with_help(message!("static-is-var")),
        "static" | "unsigned" | "signed" | "long" | "short" | "extern" | "volatile" | "inline"
        | "public" | "private"
            if is_before_type =>
        {
            modifier.with_fix(found.span.to(next.span.before()), "")
        }
        "unsigned" | "signed" | "size_t" | "uint" => error.with_suggestion(Some("int")),
        "auto" => error,
        word => error
            .with_suggestion(Some(intended_type(word).or_else(|| closest(found.text, ["void"]))?)),
    })
}

fn array(piece: &Piece, stop: usize) -> Option<Diagnostic> {
    let words = |three: &[Token]| TYPES.contains(&three[0].text) && three[1].text == "[";
    let read = &piece.tokens[..piece.tokens.len().min(stop + 2)];
    if let Some(at) = read.windows(3).position(words)
        && let Some(close) = (at + 2..at + 4).find(|&index| piece.word(index) == "]")
        && (close == at + 2 || is_name(piece, close + 1))
        && piece.word(at.wrapping_sub(1)) != "new"
    {
        let span = piece.tokens[at + 1].span.to(piece.tokens[close].span);
        let error = syntax(span, message!("brackets-before-name"));
        let brackets = &piece.text_from(at + 1)[..span.range().len()];
        return Some(match piece.tokens.get(close + 1).filter(|_| is_name(piece, close + 1)) {
            Some(name) => error.with_fix(
                piece.tokens[at].span.after().to(name.span),
                format!(" {}{brackets}", name.text),
            ),
            None => error,
        });
    }
    let previous = piece.tokens.get(stop.checked_sub(1)?)?;
    let found = piece.tokens.get(stop)?;
    match (previous.text, found.text) {
        ("]", "[") => Some(syntax(found.span, message!("one-dimension"))),
        ("new", _) => Some(syntax(previous.span, message!("no-new"))),
        ("[", _) if piece.word(stop.wrapping_sub(2)) == "=" => {
            let error = syntax(previous.span, message!("list-in-square-brackets"));
            let close = piece.tokens.iter().rfind(|token| token.text == "]")?;
            let edits = [(previous.span, "{".into()), (close.span, "}".into())];
            Some(match close.span > previous.span {
                true => error.with_edits(message!("fix-replace", text = "{…}"), edits),
                false => error,
            })
        }
        _ => None,
    }
}

fn pointer(piece: &Piece, stop: usize) -> Option<Diagnostic> {
    let found = piece.tokens.get(stop)?;
    let previous = piece.word(stop.wrapping_sub(1));
    if (previous, found.text) == ("-", ">") {
        let arrow = piece.tokens[stop - 1].span.to(found.span);
        return Some(syntax(arrow, message!("no-pointers")).with_help(message!("dot-not-arrow")));
    }
    let starts_value = matches!(previous, "" | "(" | "," | "=" | "return" | "void" | "char");
    let is_pointer = matches!(found.text, "*" | "&" | "**")
        && (starts_value || TYPES.contains(&previous))
        && is_name(piece, stop + 1);
    is_pointer.then(|| syntax(found.span, message!("no-pointers")))
}

fn parameter(piece: &Piece, stop: usize) -> Option<Diagnostic> {
    let found = piece.tokens.get(stop).filter(|_| stop > 2 && piece.is_function_head())?;
    match (piece.word(stop - 1), found.text, piece.word(stop + 1)) {
        ("(", "void", ")") => {
            Some(syntax(found.span, message!("void-parameter")).with_fix(found.span, ""))
        }
        (_, ";", next) if !next.is_empty() => Some(
            syntax(found.span, message!("semicolon-between-parameters")).with_fix(found.span, ","),
        ),
        (_, "=", _) => Some(syntax(found.span, message!("default-argument"))),
        ("(" | ",", ..) if is_name(piece, stop) => {
            Some(syntax(found.span, message!("parameter-without-type", name = found.text)))
        }
        _ => None,
    }
}
