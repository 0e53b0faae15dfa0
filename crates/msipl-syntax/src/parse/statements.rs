//! Tells what kind of statement comes next, and puts heads, bodies and blocks together.

use msipl_diagnostics::{Code, Diagnostic, Message, Span, limits, message};
use msipl_grammar::Rule;

use super::piece::{End, Piece};
use super::words::{CLASSIC_KEYWORDS, KEYWORDS, TYPES};
use super::{Parser, mistakes};
use crate::scan::{Scanner, Token, TokenKind};
use crate::tree::Kind;

impl<'a> Parser<'a, '_> {
    /// Moves past blanks and comments to the next token, without taking it.
    fn peek(&mut self) -> Option<Token<'a>> {
        loop {
            let mut ahead = self.scanner.clone();
            let token = ahead.next()?;
            if token.kind == TokenKind::UnclosedComment {
                self.error(
                    Span::new(token.span.start(), token.span.start() + 2),
                    message!("unclosed-comment"),
                );
                self.is_closing_blocks = true;
            } else if !token.is_trivia() {
                return Some(token);
            }
            self.scanner = ahead;
        }
    }

    fn is_at(&mut self, text: &str) -> bool {
        self.peek().is_some_and(|token| token.text == text)
    }

    fn take(&mut self, kind: Kind) -> Span {
        let span = self.scanner.next().map_or_else(Span::default, |token| token.span);
        self.builder.leaf(kind, span);
        span
    }

    fn error(&mut self, span: Span, message: Message) {
        self.diagnostics.push(Diagnostic::error(Code::Syntax, span, message));
    }

    /// Reports something missing after the last token, unless the file's end has had its error.
    fn missing(&mut self, message: Message, fix: &str) {
        if !self.is_closing_blocks {
            let place = self.builder.end_of_last_leaf();
            let error = Diagnostic::error(Code::Syntax, place, message);
            self.diagnostics.push(if fix.is_empty() { error } else { error.with_fix(place, fix) });
        }
    }

    /// Parses statements up to the end of the block, or of the file.
    pub(super) fn statement_list(&mut self) {
        while let Some(token) = self.peek() {
            match token.text {
                "}" if self.depth > 0 => return,
                ";" => _ = self.take(Kind::Punctuation),
                _ if self.depth > 0 && self.function_ends_block(token) => return,
                _ => self.statement(token),
            }
            self.is_closing_blocks &= self.depth > 0;
        }
    }

    /// Whether a function ends the open block. A function at the left margin of a file that lacks a `}` shows where
    /// that belongs.
    fn function_ends_block(&mut self, token: Token) -> bool {
        if !self.starts_function() || self.source.position(token.span.start()).column > 1 {
            return false;
        }
        let count = || {
            let tokens = Scanner::new(self.source.text(), 0).structured();
            let balance =
                tokens.map(|token| isize::from(token.text == "{") - isize::from(token.text == "}"));
            balance.sum::<isize>().max(0) as usize
        };
        self.is_closing_blocks || *self.unclosed_blocks.get_or_insert_with(count) > 0
    }

    fn starts_function(&self) -> bool {
        let mut ahead = self.scanner.clone();
        let mut next = || ahead.next_significant().map(|(token, _)| token);
        let name = match next().map(|result| result.text) {
            Some("task") => match next() {
                Some(open) if open.text == "<" => std::iter::from_fn(&mut next).nth(2),
                name => name,
            },
            Some(result) if result == "void" || TYPES.contains(&result) => next(),
            _ => None,
        };
        name.is_some_and(|name| name.kind == TokenKind::Word)
            && next().is_some_and(|open| open.text == "(")
    }

    fn statement(&mut self, first: Token<'a>) {
        match mistakes::misspelt_head(self.scanner.clone()).unwrap_or(first.text) {
            _ if self.starts_classic_line(first) => {
                let piece = Piece::classic_line(self.source, &mut self.scanner);
                if !self.piece(&piece, Rule::classic_line, None) {
                    self.builder.close();
                }
            }
            "{" => self.nested(Self::block),
            "if" | "else if" => self.node(Kind::If, Self::if_chain),
            "while" => self.node(Kind::While, |parser| parser.head_and_body(Rule::condition_head)),
            "for" => self.node(Kind::For, |parser| parser.head_and_body(Rule::for_head)),
            "switch" => {
                self.node(Kind::Switch, |parser| parser.head_and_body(Rule::condition_head))
            }
            "do" => self.node(Kind::DoWhile, Self::do_while),
            "case" | "default" => {
                let piece = Piece::structured(self.source, &mut self.scanner, End::Colon);
                self.piece(&piece, Rule::case_label, Some(Kind::Case));
                self.builder.close();
            }
            "else" => self.node(Kind::Broken, |parser| {
                parser.error(first.span, message!("else-without-if"));
                parser.take(Kind::Skipped);
            }),
            _ if self.starts_function() => self.function(),
            _ => {
                let piece = Piece::structured(self.source, &mut self.scanner, End::Semicolon);
                if !self.piece(&piece, Rule::simple_statement, None) {
                    self.finish_broken(&piece);
                } else if let Some(warning) = mistakes::fraction_as_name(&piece) {
                    self.diagnostics.push(warning);
                }
            }
        }
    }

    /// Whether a classic line starts here, or what was meant as one, so that its mistake is explained in those terms.
    fn starts_classic_line(&self, first: Token) -> bool {
        if first.kind != TokenKind::Word {
            return false;
        }
        let mut ahead = self.scanner.clone();
        ahead.next();
        let Some((second, on_new_line)) = ahead.next_significant() else {
            return CLASSIC_KEYWORDS.contains(&first.text);
        };
        if !CLASSIC_KEYWORDS.contains(&first.text) {
            let is_before_name =
                second.kind == TokenKind::Word && !on_new_line && !KEYWORDS.contains(&first.text);
            return is_before_name && mistakes::is_meant_as_classic(first.text);
        }
        // A variable or a function may have one of these names, and `console.` is a call.
        let is_structured = match second.text {
            "." | "(" | "=" => true,
            "[" => first.touches(&second),
            "+" | "-" => ahead.rest().starts_with(second.text),
            text => second.kind == TokenKind::Symbol && text.ends_with('='),
        };
        first.text == "stop" || !is_structured || (on_new_line && second.text != ".")
    }

    fn node(&mut self, kind: Kind, fill: impl FnOnce(&mut Self)) {
        self.builder.open(kind);
        fill(self);
        self.builder.close();
    }

    /// Parses one level deeper. Past the limit, the rest of the file is left unread, since nothing says where the nest
    /// ends.
    fn nested(&mut self, parse: impl FnOnce(&mut Self)) {
        if self.depth < limits::NESTING {
            self.depth += 1;
            parse(self);
            self.depth -= 1;
        } else if let Some(token) = self.peek() {
            let message = message!("statements-too-deep", limit = limits::NESTING);
            self.diagnostics.push(Diagnostic::error(Code::Limit, token.span, message));
            self.builder.leaf(Kind::Skipped, token.span.to(self.source.span().after()));
            self.scanner = Scanner::new("", self.source.span().end());
            self.is_cut_short = true;
            self.is_closing_blocks = true;
        }
    }

    fn block(&mut self) {
        self.builder.open(Kind::Block);
        let opener = self.take(Kind::Punctuation);
        self.statement_list();
        if self.is_at("}") {
            self.take(Kind::Punctuation);
        } else if !std::mem::replace(&mut self.is_closing_blocks, true) {
            self.unclosed_blocks = self.unclosed_blocks.map(|count| count.saturating_sub(1));
            self.error(opener, message!("unclosed-block"));
        }
        self.builder.close();
    }

    /// Parses the one statement that a head governs.
    fn body(&mut self) {
        self.nested(|parser| match parser.peek() {
            Some(token) if token.text == "{" => parser.block(),
            Some(token) if token.text == ";" => {
                parser.node(Kind::Empty, |parser| _ = parser.take(Kind::Punctuation))
            }
            Some(token) if !matches!(token.text, "}" | "else") => {
                let is_classic = parser.starts_classic_line(token);
                parser.statement(token);
                if is_classic && parser.is_at(";") {
                    parser.take(Kind::Punctuation);
                }
            }
            _ => parser.missing(message!("missing-body"), ""),
        });
    }

    /// Parses a head, and returns whether a body should follow.
    fn head(&mut self, rule: Rule) -> bool {
        let end = if rule == Rule::for_head { End::ForBracket } else { End::Bracket };
        let piece = Piece::structured(self.source, &mut self.scanner, end);
        self.builder.open(Kind::Head);
        let is_whole = self.piece(&piece, rule, None);
        if !is_whole {
            self.builder.close();
        }
        self.builder.close();
        let end = self.builder.end_of_last_leaf();
        is_whole || self.source.slice(piece.span.before().to(end)).ends_with(')') || self.is_at("{")
    }

    /// Parses a head and its body. A broken head may have taken its body with it.
    fn head_and_body(&mut self, rule: Rule) {
        let is_if = self.is_at("if");
        if self.head(rule) {
            self.warn_of_stray_semicolon(is_if);
            self.body();
        }
    }

    /// Warns of a `;` that is the whole body. A loop may well have an empty body, and so may an `if` that has an
    /// `else`.
    fn warn_of_stray_semicolon(&mut self, is_if: bool) {
        let Some(semicolon) = self.peek().filter(|token| token.text == ";") else { return };
        let mut ahead = self.scanner.clone();
        ahead.next();
        let next = ahead.next_significant().map_or("", |(token, _)| token.text);
        if next == "{" || (is_if && next != "else") {
            let warning = Diagnostic::warning(
                Code::StraySemicolon,
                semicolon.span,
                message!("stray-semicolon"),
            );
            self.diagnostics.push(warning.with_fix(semicolon.span, ""));
        }
    }

    fn if_chain(&mut self) {
        self.head_and_body(Rule::condition_head);
        while self.is_at("else") {
            self.take(Kind::Keyword);
            if !self.is_at("if") {
                return self.body();
            }
            self.head_and_body(Rule::condition_head);
        }
    }

    fn do_while(&mut self) {
        self.take(Kind::Keyword);
        self.body();
        if !self.is_at("while") && !self.is_at("until") {
            return self.missing(message!("do-without-while"), "");
        }
        let is_whole = self.head(Rule::condition_head);
        if self.is_at(";") {
            self.take(Kind::Punctuation);
        } else if is_whole {
            self.missing(message!("missing-semicolon"), ";");
        }
    }

    fn function(&mut self) {
        let piece = Piece::structured(self.source, &mut self.scanner, End::Bracket);
        if !self.is_at("{") && piece.text.ends_with(')') {
            self.missing_function_body(&piece);
        } else if self.piece(&piece, Rule::function_head, Some(Kind::Function)) {
            self.nested(Self::block);
            self.builder.close();
        } else {
            self.finish_broken(&piece);
        }
    }

    fn missing_function_body(&mut self, head: &Piece) {
        let message = if self.is_at(";") {
            message!("function-prototype")
        } else {
            message!("function-without-body")
        };
        self.error(head.span.after(), message);
        self.open_broken(head);
        self.builder.close();
    }

    /// Closes a broken node. A block after a broken head belongs to it, and is read only for its syntax.
    fn finish_broken(&mut self, piece: &Piece) {
        if !piece.text.ends_with([';', '}']) && self.is_at("{") {
            self.nested(Self::block);
        }
        self.builder.close();
    }
}
