//! Checks the limits on a statement before pest, which recurses, sees it.

use msipl_diagnostics::{Code, Diagnostic, limits, message};

use super::piece::Piece;
use crate::ast::{Infix, Prefix};
use crate::scan::{Token, TokenKind};

pub(super) fn check(piece: &Piece) -> Result<(), Diagnostic> {
    if piece.tokens.len() <= limits::NESTING {
        return Ok(());
    }
    let start = piece.value_start();
    let is_list = if piece.is_structured {
        matches!(piece.word(0), "print" | "console")
    } else {
        start.is_none()
    };
    let mut counter = Counter { is_list, is_structured: piece.is_structured, ..Counter::default() };
    for token in piece.tokens.iter().skip(start.unwrap_or(0)) {
        counter.count(token);
        let message = if counter.depth > limits::NESTING {
            message!("nesting-too-deep", limit = limits::NESTING)
        } else if counter.operators > limits::OPERATORS {
            message!("too-many-operators", limit = limits::OPERATORS)
        } else {
            continue;
        };
        return Err(Diagnostic::error(Code::Limit, token.span, message));
    }
    match piece.tokens.get(limits::STATEMENT_TOKENS) {
        Some(token) => {
            let message = message!("statement-too-long", limit = limits::STATEMENT_TOKENS);
            Err(Diagnostic::error(Code::Limit, token.span, message))
        }
        None => Ok(()),
    }
}

#[derive(Default)]
struct Counter {
    /// Whether the outermost brackets hold separate expressions, as those of `console push` do.
    is_list: bool,
    is_structured: bool,
    after_operand: bool,
    in_bracketed_name: bool,
    operators: usize,
    depth: usize,
    /// The depth just inside each open bracket, before any prefix operator there.
    brackets: Vec<usize>,
}

impl Counter {
    fn count(&mut self, token: &Token) {
        let after_operand = std::mem::take(&mut self.after_operand);
        match token.text {
            "(" => {
                self.start_list_item(0);
                self.open();
            }
            "[" if !after_operand => self.in_bracketed_name = true,
            "]" if std::mem::take(&mut self.in_bracketed_name) => self.after_operand = true,
            "[" => {
                self.operators += 1;
                self.open();
            }
            "{" | ";" if self.is_structured => self.start_expression(),
            text if self.is_structured && is_assignment(text) => self.start_expression(),
            "," if self.brackets.is_empty() => self.start_expression(),
            ")" | "]" => {
                self.close();
                self.after_operand = true;
            }
            "," => {
                self.start_list_item(1);
                self.end_prefixes();
            }
            // The middle of `?:` nests as if it stood in brackets.
            "?" => {
                self.operators += 1;
                self.end_prefixes();
                self.open();
            }
            ":" => self.close(),
            "**" | "." => self.operators += 1,
            text if after_operand && Infix::of(text).is_some() => {
                self.operators += 1;
                self.end_prefixes();
            }
            text if Prefix::of(text).is_some()
                || (self.is_structured && matches!(text, "spawn" | "await")) =>
            {
                self.operators += 1;
                self.depth += 1;
            }
            _ => self.after_operand = token.kind != TokenKind::Symbol,
        }
    }

    fn start_expression(&mut self) {
        self.operators = 0;
        self.end_prefixes();
    }

    fn start_list_item(&mut self, open_brackets: usize) {
        if self.is_list && self.brackets.len() == open_brackets {
            self.operators = 0;
        }
    }

    fn open(&mut self) {
        self.depth += 1;
        self.brackets.push(self.depth);
    }

    fn close(&mut self) {
        self.depth = self.brackets.pop().map_or(0, |inside| inside - 1);
    }

    fn end_prefixes(&mut self) {
        self.depth = self.brackets.last().copied().unwrap_or(0);
    }
}

fn is_assignment(text: &str) -> bool {
    text == "=" || (text.ends_with('=') && Infix::of(text).is_none())
}
