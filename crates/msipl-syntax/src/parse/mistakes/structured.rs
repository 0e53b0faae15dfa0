//! Mistakes in structured statements, most of them habits from C.

use msipl_grammar::{Grammar, Rule};
use pest::Parser as _;

use super::line_shape::intended_type;
use super::{Refusal, expected, first_word, syntax};
use crate::parse::piece::Piece;
use crate::parse::words::{KEYWORDS, TYPES};
use crate::scan::{Token, TokenKind};
use crate::suggest::closest;
use crate::{Diagnostic, message};

pub(super) fn explain(piece: &Piece, refusal: &Refusal) -> Diagnostic {
    let stop = expected::refused_token(piece, refusal);
    (head_without_brackets(piece))
        .or_else(|| missing_semicolon(piece))
        .or_else(|| foreign_type(piece, stop))
        .or_else(|| cast(piece))
        .or_else(|| statement_in_expression(piece, stop))
        .or_else(|| keyword_as_name(piece, stop))
        .unwrap_or_else(|| match stop {
            0 | 1 if !KEYWORDS.contains(&piece.word(0)) => first_word::explain(piece),
            _ => expected::explain(piece, refusal),
        })
}

fn head_without_brackets(piece: &Piece) -> Option<Diagnostic> {
    let keyword =
        Some(piece.word(0)).filter(|word| matches!(*word, "if" | "while" | "for" | "switch"))?;
    if piece.word(1) == "(" {
        return None;
    }
    let error = syntax(piece.tokens[0].span, message!("head-without-brackets", keyword = keyword));
    let wrapped = format!("{keyword} ({})", piece.text_from(1));
    Some(if Grammar::parse(Rule::condition_head, &wrapped).is_ok() {
        error.with_fix(piece.span, wrapped)
    } else {
        error
    })
}

fn missing_semicolon(piece: &Piece) -> Option<Diagnostic> {
    let is_lone_word = piece.tokens.len() == 1 && !KEYWORDS.contains(&piece.word(0));
    let is_whole = !is_lone_word
        && Grammar::parse(Rule::simple_statement, &format!("{};", piece.text)).is_ok();
    is_whole.then(|| {
        syntax(piece.span.after(), message!("missing-semicolon")).with_fix(piece.span.after(), ";")
    })
}

/// `double x`, where a declaration or a parameter starts.
fn foreign_type(piece: &Piece, stop: usize) -> Option<Diagnostic> {
    let is_type_at = |&index: &usize| {
        let starts = index == 0 || matches!(piece.word(index - 1), "const" | "(" | ",");
        let is_word = |index| {
            piece.tokens.get(index).is_some_and(|token: &Token| token.kind == TokenKind::Word)
        };
        starts && is_word(index) && is_word(index + 1) && !KEYWORDS.contains(&piece.word(index))
    };
    let found = piece.tokens[[stop.saturating_sub(1), stop].into_iter().find(is_type_at)?];
    let error = syntax(found.span, message!("unknown-type", found = found.text));
    match found.text.to_ascii_lowercase().as_str() {
        "string" | "str" => Some(error.with_help(message!("no-text-variables"))),
        "function" | "def" | "fn" | "func" => {
            Some(error.with_help(message!("function-starts-with-type")))
        }
        word => {
            Some(error.with_suggestion(Some(
                intended_type(word).or_else(|| closest(found.text, ["void"]))?,
            )))
        }
    }
}

fn cast(piece: &Piece) -> Option<Diagnostic> {
    let is_cast = |three: &[Token]| {
        three[0].text == "(" && TYPES.contains(&three[1].text) && three[2].text == ")"
    };
    let at = piece
        .tokens
        .windows(3)
        .position(is_cast)
        .filter(|_| !TYPES.contains(&piece.word(0)) || piece.word(2) != "(")?;
    let (span, ty) = (piece.tokens[at].span.to(piece.tokens[at + 2].span), piece.word(at + 1));
    let error = syntax(span, message!("cast", name = ty));
    Some(match piece.tokens[at + 3..] {
        [open, ..] if open.text == "(" => error.with_fix(span.to(open.span.before()), ty),
        [value, after, ..]
            if value.kind != TokenKind::Symbol && !matches!(after.text, "(" | "[" | ".") =>
        {
            error.with_fix(span.to(value.span), format!("{ty}({})", value.text))
        }
        _ => error,
    })
}

fn statement_in_expression(piece: &Piece, stop: usize) -> Option<Diagnostic> {
    let is_step = |token: &&Token| matches!(token.text, "++" | "--");
    let found = piece.tokens.get(stop)?;
    if let Some(step) = Some(found)
        .filter(is_step)
        .or_else(|| piece.tokens.get(stop.checked_sub(1)?).filter(is_step))
    {
        return Some(syntax(step.span, message!("step-in-expression", sign = step.text)));
    }
    let is_second =
        || piece.tokens[..stop].iter().any(|token| token.text == "=") && piece.word(0) != "for";
    let is_in_brackets = piece.tokens[..stop].iter().any(|token| token.text == "(");
    match found.text {
        "=" if stop < 2
            || matches!(piece.word(stop - 1), "==" | "!=" | "<" | ">")
            || piece.word(stop + 1) == ">" =>
        {
            None
        }
        "=" if is_second() && !is_in_brackets => {
            Some(syntax(found.span, message!("chained-assignment")))
        }
        "=" if !TYPES.contains(&piece.word(0)) || is_second() => Some(
            syntax(found.span, message!("assignment-in-expression")).with_fix(found.span, "=="),
        ),
        _ => None,
    }
}

fn keyword_as_name(piece: &Piece, stop: usize) -> Option<Diagnostic> {
    let at = if stop == 1 && piece.word(1).ends_with('=') { 0 } else { stop };
    let found = piece.tokens.get(at).filter(|token| KEYWORDS.contains(&token.text))?;
    let follows_value = at > 0
        && piece.tokens[at - 1].kind != TokenKind::Symbol
        && !KEYWORDS.contains(&piece.word(at - 1));
    let is_used_as_one = piece
        .tokens
        .get(at + 1)
        .is_none_or(|next| next.kind == TokenKind::Symbol && next.text != "(");
    (is_used_as_one && !follows_value).then(|| {
        syntax(found.span, message!("keyword-as-name", word = found.text))
            .with_fix(found.span, format!("[{}]", found.text))
    })
}
