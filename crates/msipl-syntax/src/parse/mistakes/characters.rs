//! Tokens that are wrong wherever they stand.

use msipl_diagnostics::{Diagnostic, Span, message};

use super::syntax;
use crate::scan::{CURLY_QUOTES, Token, TokenKind, is_name_character};

/// Explains a token that is wrong in a structured statement. `prints` says whether text may stand in the statement.
pub(super) fn explain_structured(token: &Token, prints: bool) -> Option<Diagnostic> {
    let inside = token.text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    match inside.map(|inside| inside.strip_prefix('\\').unwrap_or(inside).chars().count()) {
        Some(1) => None,
        Some(_) if !prints => Some(syntax(token.span, message!("not-one-character"))),
        Some(_) => {
            Some(single_quoted_text(token.text, token.span).with_help(message!("one-character")))
        }
        None => explain(token),
    }
}

pub(super) fn explain(token: &Token) -> Option<Diagnostic> {
    let Token { text, span, kind } = *token;
    match kind {
        TokenKind::UnclosedText => {
            // The bracket at the end most likely belongs to the call.
            let line = text.trim_end().trim_end_matches(';');
            let end = span.start() + line.strip_suffix(')').unwrap_or(line).len();
            Some(syntax(span, message!("unclosed-text")).with_fix(Span::new(end, end), "\""))
        }
        TokenKind::CurlyQuoted => Some(curly_quotes(text, span)),
        TokenKind::Quoted => match text[1..].strip_suffix('\'') {
            Some(name) if !name.is_empty() && name.chars().all(is_name_character) => None,
            Some(_) => Some(single_quoted_text(text, span)),
            None => Some(syntax(span, message!("unclosed-quote"))),
        },
        TokenKind::Unknown => text.chars().next().map(|c| stray_character(c, span)),
        _ => None,
    }
}

pub(in crate::parse) fn single_quoted_text(quoted: &str, span: Span) -> Diagnostic {
    let error = syntax(span, message!("single-quoted-text"));
    match quoted.trim_matches('\'') {
        inside if inside.contains('"') => error,
        inside => error.with_fix(span, format!("\"{inside}\"")),
    }
}

fn curly_quotes(quoted: &str, span: Span) -> Diagnostic {
    let error = syntax(span, message!("curly-quotes"));
    let is_quote = |c| c == '"' || CURLY_QUOTES.contains(&c);
    let straight = if quoted.starts_with(['‘', '’']) { '\'' } else { '"' };
    match quoted.strip_prefix(is_quote).and_then(|rest| rest.strip_suffix(is_quote)) {
        Some(inside) => error.with_fix(span, format!("{straight}{inside}{straight}")),
        None => error.with_fix(span, quoted.replacen(is_quote, "\"", 1)),
    }
}

fn stray_character(c: char, span: Span) -> Diagnostic {
    let code = format!("U+{:04X}", u32::from(c));
    let invisible =
        matches!(c, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{206F}' | '\u{FEFF}');
    if c.is_control() || invisible {
        return syntax(span, message!("invisible-character", code = code)).with_fix(span, "");
    }
    let meant = match c {
        '−' | '–' | '—' | '‑' => "-",
        '×' | '·' | '∙' => "*",
        '÷' | '\\' => "/",
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        '²' => "**2",
        '№' => "#",
        _ => "",
    };
    let error = syntax(span, message!("stray-character", character = c.to_string(), code = code));
    error.with_suggestion(Some(meant).filter(|meant| !meant.is_empty()))
}
