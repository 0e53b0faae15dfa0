//! Turns an expectation into an expression that the compiler takes: each path becomes a variable.

use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_syntax::scan::{Scanner, Token, TokenKind, is_boolean};

use super::{MappedText, Reading};

/// Resolves paths to the world's ships and parts, and collects the errors.
pub(crate) trait Paths {
    /// The length of the path that starts at `start`, and what it reads unless it has a mistake.
    fn resolve(&mut self, text: &MappedText, start: usize) -> (usize, Option<Reading>);

    /// Whether `text` starts with a ship's name and a dot.
    fn starts_with_ship(&self, text: &str) -> bool;

    fn report(&mut self, error: Diagnostic);
}

pub(crate) struct Rewritten {
    pub(super) expression: MappedText,
    /// What each placeholder variable reads, and its path as it was written.
    pub(super) readings: Vec<(Reading, String)>,
}

/// The name of the variable that replaces a path. It cannot clash with the author's text, where bare names are
/// refused.
pub(super) fn placeholder(index: usize) -> String {
    format!("_path{index}_")
}

/// Replaces each path with a variable, or gives `None` after an error. The result cannot escape from brackets
/// around it.
pub(crate) fn rewrite(written: &MappedText, paths: &mut impl Paths) -> Option<Rewritten> {
    let mut expression = MappedText::empty(written.whole);
    let mut readings = Vec::new();
    let mut open = Vec::new();
    let mut is_sound = true;
    let mut at = 0;
    let mut is_member = false;
    loop {
        let mut scanner = Scanner::new(&written.text[at..], at).structured();
        let Some(token) = scanner.next() else { break };
        let place = written.place(token.span.range());
        let start = at;
        at = token.span.end();
        if token.is_trivia() && token.kind != TokenKind::UnclosedComment {
            expression.push(" ", place);
            continue;
        }
        let is_path = !std::mem::replace(&mut is_member, token.text == ".")
            && (paths.starts_with_ship(&written.text[start..])
                || token.kind == TokenKind::Word && !is_of_the_language(token.text, scanner));
        if is_path {
            let (length, reading) = paths.resolve(written, start);
            at = at.max(start + length);
            is_sound &= reading.is_some();
            expression.push(&placeholder(readings.len()), written.place(start..at));
            readings.extend(reading.map(|reading| (reading, written.text[start..at].into())));
        } else if let Err(error) = check(token, place, &mut open) {
            paths.report(error);
            return None;
        } else {
            expression.copy(written, start..at);
        }
    }
    if let Some((bracket, place)) = open.pop() {
        paths.report(unmatched(bracket, place));
        return None;
    }
    if expression.text.trim().is_empty() {
        paths.report(Diagnostic::error(Code::Syntax, written.whole, message!("expect-empty")));
        return None;
    }
    is_sound.then_some(Rewritten { expression, readings })
}

/// Whether a word is an operator, a truth value, a function's name or the clock.
fn is_of_the_language(word: &str, mut rest: Scanner) -> bool {
    let next = rest.next_significant().map_or("", |(next, _)| next.text);
    is_boolean(word)
        || ["and", "or", "not"].iter().any(|operator| operator.eq_ignore_ascii_case(word))
        || next == "("
        || (word, next) == ("time", ".")
}

fn check<'a>(
    token: Token<'a>,
    place: Span,
    open: &mut Vec<(&'a str, Span)>,
) -> Result<(), Diagnostic> {
    let error = |message| Diagnostic::error(Code::Syntax, place, message);
    let stray = |text| error(message!("expect-not-an-expression", text = text));
    match (token.kind, token.text) {
        (TokenKind::UnclosedComment, _) => return Err(unmatched("/*", place)),
        (TokenKind::UnclosedText, _) => return Err(unmatched("\"", place)),
        (TokenKind::Quoted, text) if text.len() == 1 || !text.ends_with('\'') => {
            return Err(unmatched("'", place));
        }
        (_, "(") => open.push((token.text, place)),
        (_, ")") => _ = open.pop().ok_or_else(|| unmatched(")", place))?,
        (_, ";" | "{" | "}" | "[" | "]") => return Err(stray(token.text)),
        (_, ",") if open.is_empty() => return Err(stray(token.text)),
        (_, "=") => {
            return Err(error(message!("expect-assignment", text = "=")).with_fix(place, "=="));
        }
        (_, "==" | "!=" | "<=" | ">=") => {}
        (TokenKind::Symbol, text) if text.ends_with('=') || matches!(text, "++" | "--") => {
            return Err(error(message!("expect-assignment", text = text)));
        }
        _ => {}
    }
    Ok(())
}

fn unmatched(text: &str, place: Span) -> Diagnostic {
    Diagnostic::error(Code::Syntax, place, message!("expect-unmatched-bracket", text = text))
}
