//! Cuts out the text that pest is given in one call.

use msipl_diagnostics::{Source, Span, limits};

use super::words::{CLASSIC_KEYWORDS, KEYWORDS, STATEMENT_KEYWORDS, TYPES, is_word_operator};
use crate::scan::{Scanner, Token, TokenKind};

pub(super) struct Piece<'a> {
    /// The text from the first token to the last.
    pub(super) span: Span,
    pub(super) text: &'a str,
    /// The tokens, without trivia. There is at least one, and at most one more than the limit on their number.
    pub(super) tokens: Vec<Token<'a>>,
    pub(super) is_structured: bool,
    /// Whether a `{` cut the piece short.
    pub(super) is_before_block: bool,
}

/// What ends a piece of the structured notation when all is well.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    Semicolon,
    Bracket,
    /// The bracket of a `for`, which has two `;` inside.
    ForBracket,
    Colon,
}

/// How far to look for the end of a bracket before taking it to be unclosed.
const LOOKAHEAD: usize = 200;

impl<'a> Piece<'a> {
    fn new(is_structured: bool) -> Self {
        Self {
            span: Span::default(),
            text: "",
            tokens: Vec::with_capacity(16),
            is_structured,
            is_before_block: false,
        }
    }

    fn add(&mut self, token: Token<'a>) {
        self.span = if self.tokens.is_empty() { token.span } else { self.span.to(token.span) };
        if self.tokens.len() <= limits::STATEMENT_TOKENS {
            self.tokens.push(token);
        }
    }

    /// A piece that holds all of a text, which is one structured statement.
    pub(super) fn whole(source: &'a Source) -> Self {
        let mut piece = Self::new(true);
        let tokens = Scanner::new(source.text(), source.span().start()).structured();
        tokens.filter(|token| !token.is_trivia()).for_each(|token| piece.add(token));
        Self { text: source.slice(piece.span), ..piece }
    }

    /// Takes tokens up to the end of the line, a `;`, or a `}` that the line did not open.
    pub(super) fn classic_line(source: &'a Source, scanner: &mut Scanner<'a>) -> Self {
        let mut piece = Self::new(false);
        let mut open_braces = 0usize;
        let mut ahead = scanner.clone();
        while let Some(token) = ahead.next() {
            match (token.kind, token.text) {
                (TokenKind::LineBreak | TokenKind::UnclosedComment, _) | (_, ";") => break,
                (_, "}") if open_braces == 0 && !piece.tokens.is_empty() => break,
                (_, "}") => open_braces = open_braces.saturating_sub(1),
                (_, "{") => open_braces += 1,
                _ if token.is_trivia() => continue,
                _ => {}
            }
            piece.add(token);
            *scanner = ahead.clone();
        }
        Self { text: source.slice(piece.span), ..piece }
    }

    /// Takes tokens up to `end`. Where that is missing, it stops where the next statement seems to start.
    pub(super) fn structured(source: &'a Source, scanner: &mut Scanner<'a>, end: End) -> Self {
        let mut piece = Self::new(true);
        let mut brackets = 0isize;
        let mut braces = 0usize;
        let mut choices = 0isize;
        let mut semicolons = 0;
        let mut ahead = scanner.clone().structured();
        let mut previous: Option<Token> = None;
        while let Some((token, on_new_line)) = ahead.next_significant() {
            if let Some(previous) = previous {
                let opens_list = previous.text == "="
                    || (previous.text == "]" && end == End::Semicolon && !on_new_line)
                    || piece.word(0) == "enum";
                let is_block =
                    braces == 0 && (token.text == "}" || token.text == "{" && !opens_list);
                let is_unclosed =
                    || brackets == 0 && braces == 0 || !closes_soon(ahead.clone(), brackets);
                let starts_step = end == End::ForBracket
                    && brackets > 0
                    && matches!(previous.text, "(" | ";" | ",")
                    && matches!(token.text, "++" | "--");
                let needs_name = previous.text == "."
                    || (piece.tokens.len() == 1 && matches!(previous.text, "++" | "--"));
                let starts_anew = || {
                    starts_statement(token, ahead.clone())
                        || (has_no_operator(previous, token) && is_unclosed())
                };
                let goes_on = || {
                    starts_step
                        || (needs_name
                            && token.kind == TokenKind::Word
                            && !is_before_name(ahead.clone()))
                };
                if is_block || (on_new_line && starts_anew() && !goes_on()) {
                    piece.is_before_block = token.text == "{";
                    break;
                }
            }
            piece.add(token);
            previous = Some(token);
            *scanner = ahead.clone().classic();
            match token.text {
                "(" | "[" => brackets += 1,
                ")" | "]" => brackets -= 1,
                "{" => braces += 1,
                "}" => braces = braces.saturating_sub(1),
                "?" => choices += 1,
                ":" => choices -= 1,
                ";" => semicolons += 1,
                _ => {}
            }
            let is_over = match (token.text, end) {
                (";", End::ForBracket) => semicolons > 3,
                (";", End::Semicolon) if braces > 0 => !list_goes_on(ahead.clone()),
                (";", End::Bracket | End::Semicolon)
                    if brackets > 0 && piece.opens_parameters() =>
                {
                    !has_more_parameters(ahead.clone())
                }
                (")", End::Bracket | End::ForBracket) => {
                    brackets <= 0 && !head_goes_on(ahead.clone())
                }
                (":", End::Colon) => choices < 0,
                // `start:` is a label from another language.
                (":", _) => piece.tokens.len() == 2 && !ahead.rest().starts_with(['=', ':']),
                (text, _) => {
                    text == ";"
                        || token.kind == TokenKind::UnclosedText
                        || text == "}" && piece.tokens.len() == 1
                }
            };
            if is_over {
                break;
            }
        }
        Self { text: source.slice(piece.span), ..piece }
    }

    /// The text of a token, or an empty text past the end.
    pub(super) fn word(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| token.text)
    }

    pub(super) fn starts_classic_line(&self) -> bool {
        !self.is_structured && CLASSIC_KEYWORDS.contains(&self.word(0))
    }

    pub(super) fn is_function_head(&self) -> bool {
        (self.word(0) == "void" || TYPES.contains(&self.word(0))) && self.opens_parameters()
    }

    /// Whether the piece starts as a function does, with any word for the type.
    fn opens_parameters(&self) -> bool {
        self.word(2) == "(" && self.tokens[1].kind == TokenKind::Word && self.word(0) != "return"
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
            _ if self.is_structured => None,
            "var" if self.word(2) == "{" => Some(5),
            "var" => Some(3),
            "set" | "jump" => Some(2),
            _ => None,
        }
    }
}

/// Whether no expression can go on with these words.
fn starts_statement(first: Token, ahead: Scanner) -> bool {
    STATEMENT_KEYWORDS.contains(&first.text)
        || ((CLASSIC_KEYWORDS.contains(&first.text) || matches!(first.text, "++" | "--"))
            && is_before_name(ahead))
}

fn is_before_name(mut ahead: Scanner) -> bool {
    ahead.next_significant().is_some_and(|(next, on_new_line)| {
        next.kind == TokenKind::Word && !on_new_line && !is_word_operator(next.text)
    })
}

/// Whether only numbers are left of a list, as after the `;` of `{1,5; 2,5}`.
fn list_goes_on(mut ahead: Scanner) -> bool {
    let tokens = std::iter::from_fn(|| ahead.next_significant()).take(LOOKAHEAD);
    let mut others = tokens.map(|(token, _)| token).enumerate().filter(|(_, token)| {
        token.kind != TokenKind::Number && !matches!(token.text, "," | ";" | "-")
    });
    others.next().is_some_and(|(index, token)| index > 0 && token.text == "}")
}

/// Whether no body can start with the next token, as in `if (a) && (b)`.
fn head_goes_on(mut ahead: Scanner) -> bool {
    ahead.next_significant().is_some_and(|(next, _)| {
        matches!(
            next.text,
            ")" | ":" | "&&" | "||" | "and" | "or" | "==" | "!=" | "<" | ">" | "<=" | ">="
        )
    })
}

fn has_more_parameters(mut ahead: Scanner) -> bool {
    ahead
        .next_significant()
        .is_some_and(|(next, on_new_line)| !on_new_line && TYPES.contains(&next.text))
}

/// Whether two values follow each other.
fn has_no_operator(previous: Token, next: Token) -> bool {
    let is_value = |token: Token| token.kind != TokenKind::Symbol && !is_word_operator(token.text);
    let takes_more = KEYWORDS.contains(&previous.text)
        && !matches!(previous.text, "break" | "continue" | "yield");
    let ends_value = (is_value(previous) && !takes_more)
        || matches!(previous.text, ")" | "]" | "}" | "++" | "--");
    ends_value && (is_value(next) || next.text.eq_ignore_ascii_case("not"))
}

fn closes_soon(mut ahead: Scanner, mut brackets: isize) -> bool {
    for (token, _) in std::iter::from_fn(|| ahead.next_significant()).take(LOOKAHEAD) {
        match token.text {
            "(" | "[" => brackets += 1,
            ")" | "]" | "}" if brackets <= 1 => return true,
            ")" | "]" => brackets -= 1,
            text if text == ";" || text == "{" || TYPES.contains(&text) && brackets == 0 => {
                return false;
            }
            _ => {}
        }
    }
    false
}
