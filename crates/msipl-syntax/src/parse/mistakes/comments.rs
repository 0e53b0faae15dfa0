//! Python's `a // b` and Lua's `#xs`. Each starts a comment here, which takes the rest of its statement.

use msipl_diagnostics::{Diagnostic, Source, Span, message};
use msipl_grammar::{Grammar, Rule};
use pest::Parser as _;

use super::division::with_div;
use super::syntax;
use crate::parse::limit_checks;
use crate::parse::piece::{End, Piece};
use crate::scan::{Scanner, Token, TokenKind, is_name_character};

/// The most bytes that are read again, so that a file of such mistakes takes linear time.
const LONGEST_STATEMENT: usize = 400;
const MOST_OPERATORS: usize = 4;

pub(in crate::parse) struct Meant {
    pub(in crate::parse) error: Diagnostic,
    /// The statement in its place among the sources, with each comment sign replaced by code of the same length.
    pub(in crate::parse) statement: Source,
}

/// Finds what was meant by a piece that the grammar refused, and would take if its first comment were code.
pub(in crate::parse) fn cut_by_comment(
    source: &Source,
    piece: &Piece,
    rule: Rule,
) -> Option<Meant> {
    let end = match rule {
        Rule::simple_statement => End::Semicolon,
        Rule::condition_head => End::Bracket,
        Rule::for_head => End::ForBracket,
        _ => return None,
    };
    let start = piece.span.start();
    let rest = source.slice(Span::new(start, source.span().end()));
    let near = &rest[..rest.floor_char_boundary(LONGEST_STATEMENT)];
    let own = near.floor_char_boundary(piece.text.len());
    let after = &near[own..];
    let own_lines = &near[..own + after.find(['\r', '\n']).unwrap_or(after.len())];
    first_sign(own_lines, start)?;
    let mut text = near.to_owned();
    let mut signs = Vec::new();
    while signs.len() < MOST_OPERATORS {
        let (sign, stand_in) = first_sign(&text, start)?;
        text.replace_range(sign.start() - start..sign.end() - start, stand_in);
        signs.push(sign);
        let changed = Source::new("", text.as_str(), start);
        let meant = Piece::structured(&changed, &mut Scanner::new(changed.text(), start), end);
        let last = meant.tokens.last()?;
        let parses =
            |text: &str| limit_checks::check(&meant).is_ok() && Grammar::parse(rule, text).is_ok();
        // With no `;` after it, the comment may well be one, unless it is a bare number.
        let divides_by_number = last.kind == TokenKind::Number
            && meant.tokens.iter().nth_back(1).is_some_and(|it| it.span.end() == sign.end());
        let lacks_semicolon = divides_by_number && parses(&format!("{};", meant.text));
        if last.span > sign && (lacks_semicolon || parses(meant.text)) {
            let error = explain(&meant, &signs, lacks_semicolon)?;
            return Some(Meant { error, statement: Source::new("", meant.text, start) });
        }
    }
    None
}

/// The start of the first comment, if it stands where an operator could, and what to read there instead.
fn first_sign(text: &str, start: usize) -> Option<(Span, &'static str)> {
    let tokens = Scanner::new(text, start).structured();
    let mut previous = None;
    let comment = tokens.filter(|token| token.kind != TokenKind::Blank).find(|token| {
        let is_comment = token.kind == TokenKind::Comment;
        previous = if is_comment { previous } else { Some(*token) };
        is_comment
    })?;
    let follows_value = |token: Token| {
        matches!(token.kind, TokenKind::Word | TokenKind::Number) || matches!(token.text, ")" | "]")
    };
    let stand_in = match comment.text.strip_prefix('#') {
        Some(name) if name.starts_with(is_name_character) && !follows_value(previous?) => "+",
        None if comment.text.starts_with("//") && follows_value(previous?) => " /",
        _ => return None,
    };
    Some((Span::new(comment.span.start(), comment.span.start() + stand_in.len()), stand_in))
}

fn explain(meant: &Piece, signs: &[Span], lacks_semicolon: bool) -> Option<Diagnostic> {
    let sign = signs[0];
    let at = meant.tokens.iter().position(|token| token.span.end() >= sign.end())?;
    let has_fix = signs.len() == 1;
    if meant.word(at) == "+" {
        let array = meant.tokens.get(at + 1)?;
        let error = syntax(sign, message!("operator-is-comment", sign = "#"))
            .with_help(message!("length-is-member", name = array.text));
        let length = format!("{}.length", array.text);
        return Some(if has_fix { error.with_fix(sign.to(array.span), length) } else { error });
    }
    let error = syntax(sign, message!("operator-is-comment", sign = "//"))
        .with_help(message!("whole-division"));
    Some(match meant.tokens[..] {
        _ if !has_fix => error,
        [target, assignment, .., last] if at == 1 && assignment.text == "/=" => {
            let divisor = meant.text_from(2).trim_end_matches(';').trim_end();
            error.with_fix(
                target.span.to(last.span),
                format!("{0} = Div({0}, {divisor});", target.text),
            )
        }
        _ if meant.word(at) == "/=" => error,
        _ => with_div(error, meant, at, if lacks_semicolon { ";" } else { "" }),
    })
}
