//! Rough tokens, for the work that comes before the grammar or after it has failed: finding where a
//! statement ends, checking the limits, and explaining a mistake. Any text can be scanned.

use msipl_diagnostics::Span;

/// What sort of text a [`Token`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A run of spaces and tabs.
    Blank,
    /// One LF, CRLF or CR.
    LineBreak,
    /// A comment of any style.
    Comment,
    /// A `/*` with no end, and all the text after it.
    UnclosedComment,
    /// A name or a keyword.
    Word,
    /// A number.
    Number,
    /// A text in double quotes.
    Text,
    /// A `"` that is not closed, and the rest of its line.
    UnclosedText,
    /// Anything from a `'` to the next, or to the end of the line.
    Quoted,
    /// Anything between the quotes that a word processor types.
    CurlyQuoted,
    /// An operator or a punctuation mark.
    Symbol,
    /// A character that has no use in the language.
    Unknown,
}

/// One piece of the text that a [`Scanner`] has cut out.
#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    /// What sort of token it is.
    pub kind: TokenKind,
    /// The token as it is written.
    pub text: &'a str,
    /// Where the token is.
    pub span: Span,
}

impl Token<'_> {
    /// Whether the token is a blank, a line break or a comment.
    pub fn is_trivia(&self) -> bool {
        use TokenKind::*;
        matches!(self.kind, Blank | LineBreak | Comment | UnclosedComment)
    }

    /// Whether `next` follows with nothing between.
    pub fn touches(&self, next: &Self) -> bool {
        self.span.end() == next.span.start()
    }
}

/// An iterator over the tokens of a text.
#[derive(Clone)]
pub struct Scanner<'a> {
    rest: &'a str,
    offset: usize,
    /// Whether `\` escapes a quote, and `++` and `--` are one symbol.
    is_structured: bool,
}

impl<'a> Scanner<'a> {
    /// A scanner for the classic notation. `offset` is where `text` starts among the sources.
    pub fn new(text: &'a str, offset: usize) -> Self {
        Self { rest: text, offset, is_structured: false }
    }

    /// Goes on with the rules of the structured notation.
    pub fn structured(self) -> Self {
        Self { is_structured: true, ..self }
    }

    /// Goes on with the rules of the classic notation.
    pub fn classic(self) -> Self {
        Self { is_structured: false, ..self }
    }

    /// The text that is still to be scanned.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    /// The next token that is not trivia, and whether a line ends before it.
    pub fn next_significant(&mut self) -> Option<(Token<'a>, bool)> {
        let mut on_new_line = false;
        let token = self.find(|token| {
            on_new_line |= token.kind == TokenKind::LineBreak;
            !token.is_trivia()
        });
        Some((token?, on_new_line))
    }
}

impl<'a> Iterator for Scanner<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let (kind, length) = first_token(self.rest, self.is_structured)?;
        let (text, rest) = self.rest.split_at(length);
        let span = Span::new(self.offset, self.offset + length);
        *self = Self { rest, offset: span.end(), ..*self };
        Some(Token { kind, text, span })
    }
}

/// Whether a character is a tab, or one of Unicode's space separators.
pub fn is_blank(c: char) -> bool {
    matches!(
        c,
        ' ' | '\t' | '\u{A0}' | '\u{1680}' | '\u{2000}'
            ..='\u{200A}' | '\u{202F}' | '\u{205F}' | '\u{3000}'
    )
}

/// Whether a character can be in a word. Letters of any alphabet count, so that a wrong name is one token.
pub fn is_name_character(c: char) -> bool {
    c.is_ascii_digit() || c == '_' || c.is_alphabetic()
}

/// Whether a word is `true` or `false`, in any case.
pub fn is_boolean(word: &str) -> bool {
    word.eq_ignore_ascii_case("true") || word.eq_ignore_ascii_case("false")
}

/// Whether a script may declare `word`.
pub fn is_name(word: &str) -> bool {
    word.is_ascii()
        && first_token(word, false) == Some((TokenKind::Word, word.len()))
        && !is_boolean(word)
}

/// The quotes that a word processor types.
pub const CURLY_QUOTES: [char; 8] = ['“', '”', '„', '«', '»', '‘', '’', '‟'];

fn first_token(text: &str, is_structured: bool) -> Option<(TokenKind, usize)> {
    let first = text.chars().next()?;
    let run = |belongs: fn(char) -> bool| text.find(|c| !belongs(c)).unwrap_or(text.len());
    let line = || run(|c| c != '\r' && c != '\n');
    Some(match first {
        '\r' if text.starts_with("\r\n") => (TokenKind::LineBreak, 2),
        '\r' | '\n' => (TokenKind::LineBreak, 1),
        '#' => (TokenKind::Comment, line()),
        '/' if text.starts_with("//") => (TokenKind::Comment, line()),
        '/' if text.starts_with("/*") => match text[2..].find("*/") {
            Some(inside) => (TokenKind::Comment, inside + 4),
            None => (TokenKind::UnclosedComment, text.len()),
        },
        '+' | '-' if is_structured && text[1..].starts_with(first) => (TokenKind::Symbol, 2),
        '"' => match quotation(text, is_structured, |c| c == '"') {
            Some(length) => (TokenKind::Text, length),
            None => (TokenKind::UnclosedText, line()),
        },
        '\'' => {
            (TokenKind::Quoted, quotation(text, is_structured, |c| c == '\'').unwrap_or_else(line))
        }
        '.' | '0'..='9' if let Some(length) = number(text) => (TokenKind::Number, length),
        _ if is_blank(first) => (TokenKind::Blank, run(is_blank)),
        _ if is_name_character(first) => (TokenKind::Word, run(is_name_character)),
        _ if CURLY_QUOTES.contains(&first) => {
            let length = quotation(text, false, |c| c == '"' || CURLY_QUOTES.contains(&c));
            (TokenKind::CurlyQuoted, length.unwrap_or_else(line))
        }
        _ => match symbol(text.as_bytes()) {
            Some(length) => (TokenKind::Symbol, length),
            None => (TokenKind::Unknown, first.len_utf8()),
        },
    })
}

/// The length of a quotation that closes on its line.
fn quotation(text: &str, has_escapes: bool, closes: impl Fn(char) -> bool) -> Option<usize> {
    let mut line = text.char_indices().skip(1).take_while(|&(_, c)| c != '\r' && c != '\n');
    while let Some((at, c)) = line.next() {
        if closes(c) {
            return Some(at + c.len_utf8());
        }
        if c == '\\' && has_escapes {
            line.next();
        }
    }
    None
}

fn number(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let skip = |from: usize, digit: fn(&u8) -> bool| {
        from + bytes[from..].iter().take_while(|byte| digit(byte)).count()
    };
    let end = match bytes {
        [b'0', b'x', digit, ..] if digit.is_ascii_hexdigit() => skip(2, u8::is_ascii_hexdigit),
        [b'0', b'b', b'0' | b'1', ..] => skip(2, |byte| matches!(byte, b'0' | b'1')),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let mut end = skip(0, u8::is_ascii_digit);
            if bytes.get(end) == Some(&b'.') {
                end = skip(end + 1, u8::is_ascii_digit);
            }
            match bytes[end..] {
                [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => {
                    skip(end + 2, u8::is_ascii_digit)
                }
                _ => end,
            }
        }
        _ => return None,
    };
    (!text[end..].starts_with(is_name_character)).then_some(end)
}

fn symbol(bytes: &[u8]) -> Option<usize> {
    match bytes {
        [b'<', b'<', b'=', ..] | [b'>', b'>', b'=', ..] => Some(3),
        [b'<', b'>', ..] => Some(2),
        [first @ (b'*' | b'<' | b'>' | b'&' | b'|'), second, ..] if first == second => Some(2),
        [first, b'=', ..] if b"+-*/%&|^<>=!".contains(first) => Some(2),
        [first, ..] if b"+-*/%&|^<>=!~?:;,.()[]{}".contains(first) => Some(1),
        _ => None,
    }
}
