//! The value of a text in quotes.

use msipl_diagnostics::{Code, Diagnostic, Span, message};

use super::unquoted;
use crate::tree::Node;

/// The text or the character between a node's quotes, with its escapes worked out.
pub fn unescape(quoted: Node) -> Result<String, Diagnostic> {
    let mut text = String::new();
    let mut characters = unquoted(quoted).char_indices();
    while let Some((at, c)) = characters.next() {
        text.push(
            match (c, if c == '\\' { characters.next().map(|(_, next)| next) } else { None }) {
                (_, None) => c,
                (_, Some('n')) => '\n',
                (_, Some('t')) => '\t',
                (_, Some(itself @ ('"' | '\'' | '\\'))) => itself,
                (_, Some(other)) => {
                    let start = quoted.span().start() + 1 + at;
                    let error = Diagnostic::error(
                        Code::Syntax,
                        Span::new(start, start + 1 + other.len_utf8()),
                        message!("unknown-escape"),
                    );
                    return Err(error.with_fix(Span::new(start, start + 1), "\\\\"));
                }
            },
        );
    }
    Ok(text)
}
