//! Explains a refusal from the token at which the grammar stopped, and what it would have taken there.

use msipl_diagnostics::{Diagnostic, Span, message};
use msipl_grammar::Rule;
use pest::error::{Error, ErrorVariant, InputLocation};

use super::syntax;
use crate::ast::Infix;
use crate::parse::piece::Piece;
use crate::scan::{Token, TokenKind, is_boolean};

/// The index of the token at which the grammar stopped, or their number.
pub(super) fn refused_token(piece: &Piece, refusal: &Error<Rule>) -> usize {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = refusal.location;
    piece.tokens.partition_point(|token| token.span.end() <= piece.span.start() + at)
}

pub(super) fn explain(piece: &Piece, refusal: &Error<Rule>) -> Diagnostic {
    let index = refused_token(piece, refusal).max(1);
    let expected = match &refusal.variant {
        ErrorVariant::ParsingError { positives, .. } => positives.as_slice(),
        ErrorVariant::CustomError { .. } => &[],
    };
    let stop = Stop { before: &piece.tokens[..index], rest: &piece.tokens[index..], expected };
    stop.misspelt_operator()
        .or_else(|| stop.malformed_number())
        .or_else(|| stop.missing_name())
        .or_else(|| stop.missing_value())
        .or_else(|| stop.missing_punctuation())
        .or_else(|| stop.missing_operator())
        .or_else(|| stop.unpaired_bracket())
        .unwrap_or_else(|| stop.surplus())
}

struct Stop<'a> {
    /// The tokens before the refused one. There is at least one.
    before: &'a [Token<'a>],
    rest: &'a [Token<'a>],
    expected: &'a [Rule],
}

impl<'a> Stop<'a> {
    fn previous(&self) -> &'a Token<'a> {
        &self.before[self.before.len() - 1]
    }

    /// The token that was refused, or the end of the statement.
    fn place(&self) -> Span {
        self.rest.first().map_or(self.previous().span.after(), |token| token.span)
    }

    fn expects(&self, rules: &[Rule]) -> bool {
        rules.iter().any(|rule| self.expected.contains(rule))
    }

    fn misspelt_operator(&self) -> Option<Diagnostic> {
        let previous = self.previous();
        let found = self.rest.first()?;
        let written = format!("{}{}", previous.text, found.text);
        let meant = match written.as_str() {
            "=>" => ">=",
            "=<" => "<=",
            "===" => "==",
            "!==" => "!=",
            "><" => "<>",
            "^^" => "^",
            joined if previous.kind == TokenKind::Symbol && Infix::of(joined).is_some() => joined,
            _ => return None,
        };
        let error = syntax(previous.span.to(found.span), message!("misspelt-operator"));
        Some(error.with_suggestion(Some(meant)))
    }

    /// Explains `1 000` and `1.2.3`.
    fn malformed_number(&self) -> Option<Diagnostic> {
        let whole = Some(self.previous()).filter(|token| token.kind == TokenKind::Number)?;
        match self.rest {
            [next, ..]
                if next.kind == TokenKind::Number
                    && (whole.touches(next) || next.text.len() == 3) =>
            {
                let error = syntax(whole.span.to(next.span), message!("malformed-number"));
                let gap = whole.span.after().to(next.span.before());
                Some(if whole.touches(next) { error } else { error.with_fix(gap, "") })
            }
            _ => None,
        }
    }

    fn missing_name(&self) -> Option<Diagnostic> {
        if self.expects(&[Rule::type_name]) {
            return Some(syntax(self.place(), message!("missing-type")));
        }
        if !self.expects(&[Rule::name, Rule::declarator]) || self.expects(&[Rule::EOI]) {
            return None;
        }
        let after = self.previous().text;
        Some(match self.rest {
            [open, name, close, ..] if open.text == "[" && close.text == "]" => {
                let span = open.span.to(close.span);
                syntax(span, message!("bracketed-target")).with_fix(span, name.text)
            }
            [found, ..] if found.kind == TokenKind::Number || is_boolean(found.text) => {
                syntax(found.span, message!("value-as-name", found = found.text))
            }
            _ => syntax(self.place(), message!("missing-name", after = after)),
        })
    }

    fn missing_value(&self) -> Option<Diagnostic> {
        if !self.expects(&[Rule::expression, Rule::prefix, Rule::for_test]) {
            return None;
        }
        let previous = self.previous();
        Some(match self.rest.first() {
            None if previous.text == "(" => return None,
            Some(word) if word.kind == TokenKind::Word => {
                syntax(word.span, message!("operator-as-value", word = word.text))
            }
            Some(close) if previous.text == "," && close.text == ")" => {
                syntax(previous.span, message!("trailing-comma")).with_fix(previous.span, "")
            }
            _ => syntax(self.place(), message!("missing-value", after = previous.text)),
        })
    }

    fn missing_punctuation(&self) -> Option<Diagnostic> {
        let place = self.previous().span.after();
        let (message, sign) = match self.before[0].text {
            "case" | "default" if self.expects(&[Rule::colon]) => (message!("missing-colon"), ":"),
            _ if self.expects(&[Rule::equals])
                && self
                    .rest
                    .first()
                    .is_some_and(|next| next.kind != TokenKind::Symbol || next.text == "{") =>
            {
                (message!("missing-equals"), " =")
            }
            "for" if self.expects(&[Rule::semicolon]) => {
                return Some(syntax(self.place(), message!("for-shape")));
            }
            _ if self.expects(&[Rule::semicolon])
                && self.rest.first().is_none_or(|next| next.kind == TokenKind::Word) =>
            {
                (message!("missing-semicolon"), ";")
            }
            _ => return None,
        };
        Some(syntax(place, message).with_fix(place, sign))
    }

    fn missing_operator(&self) -> Option<Diagnostic> {
        let previous = self.previous();
        let found = self.rest.first()?;
        let starts_value = found.kind != TokenKind::Symbol || matches!(found.text, "(" | "[");
        if !starts_value || !self.expects(&[Rule::infix]) {
            return None;
        }
        let error = syntax(found.span, message!("missing-operator", found = found.text));
        Some(if previous.kind == TokenKind::Text && previous.text.ends_with("\\\"") {
            error.with_help(message!("no-escapes"))
        } else if found.text == "(" && (previous.kind == TokenKind::Number || previous.text == ")")
        {
            error.with_fix(previous.span.after(), "*")
        } else if self.expects(&[Rule::comma]) {
            error.with_help(message!("separate-arguments")).with_fix(previous.span.after(), ",")
        } else {
            error
        })
    }

    fn unpaired_bracket(&self) -> Option<Diagnostic> {
        let mut open = Vec::new();
        for token in self.before {
            match token.text {
                "(" | "[" | "{" | "?" => open.push(token),
                ")" | "]" | "}" | ":" => drop(open.pop()),
                _ => {}
            }
        }
        let Some(opener) = open.last() else {
            let closer = self.rest.first().filter(|token| matches!(token.text, ")" | "]"))?;
            let error = syntax(closer.span, message!("unopened-bracket", bracket = closer.text));
            return Some(error.with_fix(closer.span, ""));
        };
        let closer = match opener.text {
            "(" => ")",
            "[" => "]",
            "{" => "}",
            _ => {
                let error = syntax(self.place(), message!("choice-without-colon"));
                return Some(error.with_related(opener.span, message!("choice-starts-here")));
            }
        };
        let error = syntax(self.place(), message!("unclosed-bracket", closer = closer))
            .with_related(opener.span, message!("bracket-opens-here"));
        Some(match (self.rest, open.len()) {
            ([] | [Token { text: ";", .. }], 1) => {
                error.with_fix(self.previous().span.after(), closer)
            }
            _ => error,
        })
    }

    fn surplus(&self) -> Diagnostic {
        let found = self.rest.first().unwrap_or(self.previous());
        let span = found.span.to(self.rest.last().unwrap_or(found).span);
        syntax(span, message!("surplus-words", found = found.text))
    }
}
