//! Mistakes in structured statements, most of them habits from C.

use msipl_diagnostics::{Diagnostic, message};
use msipl_grammar::{Grammar, Rule};
use pest::Parser as _;

use super::line_shape::intended_type;
use super::{Refusal, c_declarations, expected, first_word, heads, syntax};
use crate::ast::Infix;
use crate::parse::piece::Piece;
use crate::parse::words::{KEYWORDS, TYPES};
use crate::scan::{Token, TokenKind};

pub(super) fn explain(piece: &Piece, refusal: &Refusal) -> Diagnostic {
    let stop = expected::refused_token(piece, refusal);
    (heads::explain(piece, stop))
        .or_else(|| c_declarations::explain(piece, stop))
        .or_else(|| missing_semicolon(piece))
        .or_else(|| cast(piece))
        .or_else(|| statement_in_expression(piece, stop))
        .or_else(|| task_result(piece, stop))
        .or_else(|| keyword_as_name(piece, stop))
        .unwrap_or_else(|| match stop {
            0 | 1 if !KEYWORDS.contains(&piece.word(0)) => first_word::explain(piece),
            _ => expected::explain(piece, refusal),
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

/// Explains `task<void>`, and any other result that a task cannot have.
fn task_result(piece: &Piece, stop: usize) -> Option<Diagnostic> {
    let [task, open, result, close] = piece.tokens.get(stop.checked_sub(2)?..stop + 2)? else {
        return None;
    };
    if [task.text, open.text, close.text] != ["task", "<", ">"] {
        return None;
    }
    let error = syntax(result.span, message!("task-result", name = result.text));
    let name = piece.tokens.get(stop + 2).map_or(close.span.after(), |name| name.span.before());
    Some(if result.text == "void" {
        error.with_fix(task.span.after().to(name), " ")
    } else {
        error
    })
}

fn cast(piece: &Piece) -> Option<Diagnostic> {
    let type_named = |word: &str| match word {
        "double" | "long" | "short" | "char" => intended_type(word),
        _ => TYPES.into_iter().find(|ty| *ty == word),
    };
    let (at, ty) = piece.tokens.windows(3).enumerate().find_map(|(at, three)| {
        let is_bracketed = three[0].text == "(" && three[2].text == ")";
        Some((at, type_named(three[1].text).filter(|_| is_bracketed && !piece.is_function_head())?))
    })?;
    let span = piece.tokens[at].span.to(piece.tokens[at + 2].span);
    let error = syntax(span, message!("cast", name = ty));
    Some(match piece.tokens[at + 3..] {
        [open, ..] if open.text == "(" => error.with_fix(span.to(open.span.before()), ty),
        [value, ..]
            if value.kind != TokenKind::Symbol
                && !matches!(piece.word(at + 4), "(" | "[" | ".") =>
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
            || Infix::of(piece.word(stop - 1)).is_some()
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
