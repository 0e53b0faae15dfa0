//! The game's author has published two later languages. A script in one gets a single error, and not one
//! for each line.

use msipl_diagnostics::{Code, Diagnostic, Source, Span, message};

use crate::parse::words::CLASSIC_KEYWORDS;
use crate::scan::{Scanner, Token, TokenKind};

/// How many tokens of a line are looked at. No sign of a dialect needs more.
const MOST_TOKENS: usize = 100;

/// The single error for a script that has syntax errors, if it is written in a later dialect.
pub(super) fn recognise(source: &Source) -> Option<Diagnostic> {
    let mut evidence = Evidence::default();
    let mut line = Vec::new();
    let mut scanner = Scanner::new(source.text(), source.span().start()).structured();
    loop {
        let next = scanner.next_significant();
        if next.is_none_or(|(_, on_new_line)| on_new_line) {
            if let Some(span) = component_line(&line) {
                return Some(Diagnostic::error(Code::Syntax, span, message!("later-msipl")));
            }
            evidence.weigh(&line);
            line.clear();
        }
        let Some((token, _)) = next else { break };
        if line.len() < MOST_TOKENS {
            line.push(token);
        }
    }
    let span = evidence.first.filter(|_| evidence.lines_for > evidence.lines_against)?;
    Some(Diagnostic::error(Code::Syntax, span, message!("later-ms2ipl")))
}

fn word<'a>(line: &[Token<'a>], index: usize) -> &'a str {
    line.get(index).map_or("", |token| token.text)
}

/// Recognises `comp create("m", "memory")` and `comp m.get_value(0) x`.
fn component_line(line: &[Token]) -> Option<Span> {
    let [keyword, name, next, inner, ..] = line else { return None };
    let creates = (name.text, next.text, inner.kind) == ("create", "(", TokenKind::Text);
    let calls = name.kind == TokenKind::Word && next.text == "." && word(line, 4) == "(";
    (keyword.text == "comp" && (creates || calls)).then_some(keyword.span)
}

/// The lines that only MS2IPL would have, and those that it never would.
#[derive(Default)]
struct Evidence {
    first: Option<Span>,
    lines_for: usize,
    lines_against: usize,
    /// Whether there has been a head for `cls` to close. In BASIC that word clears the screen.
    has_head: bool,
}

impl Evidence {
    fn weigh(&mut self, line: &[Token]) {
        let is_classic = CLASSIC_KEYWORDS.contains(&word(line, 0))
            && line.get(1).is_some_and(|second| second.kind == TokenKind::Word);
        if is_classic || line.iter().any(|token| matches!(token.text, ";" | "{" | "}")) {
            self.lines_against += 1;
            return;
        }
        self.has_head |= matches!(word(line, 0), "if" | "while" | "for" | "switch" | "always");
        let last = match [0, 1, 2].map(|index| word(line, index)) {
            ["cls", "", _] if self.has_head => 0,
            ["std", ".", "print"] => 2,
            ["for", second, _] if second != "(" && has_test_between_commas(line) => line.len() - 1,
            _ => return,
        };
        self.first.get_or_insert(line[0].span.to(line[last].span));
        self.lines_for += 1;
    }
}

/// Whether a line is like `for i = 1, i <= 5, i += 1`, and not like Lua's `for i = 1, 5, 2 do`.
fn has_test_between_commas(line: &[Token]) -> bool {
    let parts: Vec<_> = line.split(|token| token.text == ",").collect();
    let compares = |token: &Token| matches!(token.text, "<" | "<=" | ">" | ">=" | "!=");
    matches!(parts[..], [_, test, step] if test.iter().any(compares)
        && step.iter().any(|token| token.text.ends_with('=')))
}
