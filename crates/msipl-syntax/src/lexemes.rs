//! The words and symbols of a tree as an editor needs them: those of a broken statement are told
//! apart too, though the tree keeps it as plain text.

use msipl_diagnostics::Span;

use crate::parse::{CLASSIC_KEYWORDS, KEYWORDS, TYPES, is_word_operator};
use crate::scan::{Scanner, Token, TokenKind, is_boolean};
use crate::tree::{Kind, Node};

/// One word, symbol or comment.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme<'a> {
    /// The kind of a leaf, but never a blank, a line break or a skipped token.
    pub kind: Kind,
    /// The lexeme as it is written.
    pub text: &'a str,
    /// Where the lexeme is.
    pub span: Span,
    /// Whether the lexeme is the first of a statement.
    pub starts_statement: bool,
}

impl Lexeme<'_> {
    /// Whether the lexeme is the first word of a classic line.
    pub fn starts_classic_line(&self) -> bool {
        self.starts_statement && self.kind == Kind::Keyword && CLASSIC_KEYWORDS.contains(&self.text)
    }
}

/// The lexemes of a node in the order of the text, comments included.
pub fn lexemes(node: Node<'_>) -> Vec<Lexeme<'_>> {
    let mut found = Vec::new();
    let mut starts_statement = false;
    let mut scanned_to = 0;
    for node in node.descendants() {
        let kind = node.kind();
        let span = node.span();
        starts_statement |= kind.is_statement();
        if kind == Kind::Broken {
            let end = node.child(Kind::Block).map_or(span.end(), |block| block.span().start());
            scan_broken(&node.text()[..end - span.start()], span.start(), &mut found);
            starts_statement = false;
            scanned_to = end;
        } else if node.is_leaf()
            && span.start() >= scanned_to
            && !matches!(kind, Kind::Blank | Kind::LineBreak | Kind::Skipped)
        {
            found.push(Lexeme { kind, text: node.text(), span, starts_statement });
            starts_statement = false;
        }
    }
    found
}

fn scan_broken<'a>(text: &'a str, offset: usize, found: &mut Vec<Lexeme<'a>>) {
    let mut scanner = Scanner::new(text, offset);
    let mut ahead = scanner.clone();
    let mut words = std::iter::from_fn(|| ahead.next_significant()).map(|(token, _)| token);
    let is_classic = words.next().is_some_and(|first| CLASSIC_KEYWORDS.contains(&first.text))
        && words.next().is_none_or(|second| second.kind != TokenKind::Symbol);
    if !is_classic {
        scanner = scanner.structured();
    }
    let mut previous = "";
    while let Some(token) = scanner.next() {
        let starts_statement = token.span.start() == offset;
        let kind = match token.kind {
            TokenKind::Blank | TokenKind::LineBreak => continue,
            TokenKind::Word if is_classic && starts_statement => Kind::Keyword,
            TokenKind::Word if previous == "var" && TYPES.contains(&token.text) => Kind::TypeName,
            TokenKind::Word if previous == "." => Kind::Name,
            TokenKind::Word => {
                let is_called = !starts_statement && scanner.rest().starts_with('(');
                word_kind(token.text, is_classic, is_called)
            }
            _ => other_kind(token, is_classic),
        };
        found.push(Lexeme { kind, text: token.text, span: token.span, starts_statement });
        previous = token.text;
    }
}

fn word_kind(word: &str, is_classic: bool, is_called: bool) -> Kind {
    match word {
        _ if is_boolean(word) => Kind::Boolean,
        _ if is_word_operator(word) => Kind::Operator,
        _ if is_classic => Kind::Name,
        "if" | "int" | "float" | "bool" if is_called => Kind::Name,
        _ if TYPES.contains(&word) => Kind::TypeName,
        _ if KEYWORDS.contains(&word) => Kind::Keyword,
        _ => Kind::Name,
    }
}

fn other_kind(token: Token, is_classic: bool) -> Kind {
    let is_quoted_name = || {
        let name = token.text[1..].strip_suffix('\'');
        is_classic && name.is_some_and(crate::scan::is_name)
    };
    match token.kind {
        TokenKind::Comment | TokenKind::UnclosedComment => Kind::Comment,
        TokenKind::Number => Kind::Number,
        TokenKind::Quoted if is_quoted_name() => Kind::QuotedName,
        TokenKind::Quoted => Kind::Character,
        TokenKind::Text | TokenKind::UnclosedText | TokenKind::CurlyQuoted => Kind::Text,
        TokenKind::Symbol if !"?:;,.()[]{}".contains(token.text) => Kind::Operator,
        _ => Kind::Punctuation,
    }
}
