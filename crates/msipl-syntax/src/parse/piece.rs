//! Cuts out the text that pest is given in one call.

use crate::scan::{Scanner, Token, TokenKind};
use crate::{Source, Span, limits};

pub(super) const DEVICES: [&str; 5] = ["console", "memory", "time", "prop", "invoke"];
pub(super) const CLASSIC_KEYWORDS: [&str; 10] =
    ["var", "set", "jump", "label", "stop", "console", "memory", "time", "prop", "invoke"];

pub(super) struct Piece<'a> {
    /// From the first token to the last.
    pub(super) span: Span,
    pub(super) text: &'a str,
    /// Never empty, and without trivia. It ends one past the limit on their number.
    pub(super) tokens: Vec<Token<'a>>,
}

impl<'a> Piece<'a> {
    /// Takes tokens up to the end of the line, a `;`, or a `}` that the line did not open.
    pub(super) fn classic_line(source: &'a Source, scanner: &mut Scanner<'a>) -> Self {
        let mut tokens = Vec::with_capacity(16);
        let mut span: Option<Span> = None;
        let mut open_braces = 0usize;
        let mut ahead = scanner.clone();
        while let Some(token) = ahead.next() {
            match (token.kind, token.text) {
                (TokenKind::LineBreak | TokenKind::UnclosedComment, _) | (_, ";") => break,
                (_, "}") if open_braces == 0 && span.is_some() => break,
                (_, "}") => open_braces = open_braces.saturating_sub(1),
                (_, "{") => open_braces += 1,
                _ if token.is_trivia() => continue,
                _ => {}
            }
            span = Some(span.unwrap_or(token.span).to(token.span));
            if tokens.len() <= limits::STATEMENT_TOKENS {
                tokens.push(token);
            }
            *scanner = ahead.clone();
        }
        let span = span.unwrap_or_default();
        Self { span, text: source.slice(span), tokens }
    }

    /// The text of a token, or nothing past the end.
    pub(super) fn word(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| token.text)
    }

    pub(super) fn starts_classic_line(&self) -> bool {
        CLASSIC_KEYWORDS.contains(&self.word(0))
    }

    /// The text from a token to the end.
    pub(super) fn text_from(&self, index: usize) -> &'a str {
        self.tokens
            .get(index)
            .map_or("", |token| &self.text[token.span.start() - self.span.start()..])
    }

    /// The index of the token at which the value of a `var`, `set` or `jump` line starts.
    pub(super) fn value_start(&self) -> Option<usize> {
        match self.word(0) {
            "var" if self.word(2) == "{" => Some(5),
            "var" => Some(3),
            "set" | "jump" => Some(2),
            _ => None,
        }
    }
}
