//! The TOML of a world file, before its keys mean anything.

use std::borrow::Cow;
use std::collections::btree_map::{BTreeMap, Entry};

use msipl_diagnostics::limits::SOURCE_BYTES;
use msipl_diagnostics::{Code, Diagnostic, Diagnostics, Source, Span, message};
use msipl_syntax::scan::{CURLY_QUOTES, is_blank};
use toml::de::{DeTable, Error};

use super::reader::bad;
use super::toml_mistakes;

/// How often a file with syntax errors is read in search of more.
const ROUNDS: usize = 4;
const ENOUGH_ERRORS: usize = 100;

/// Gives TOML the line ends and the blanks that a script may have. Every offset stays as it is.
pub(super) fn normalised(text: &str) -> Cow<'_, str> {
    let text = with_line_feeds(text);
    if text.contains(is_odd_blank) { with_plain_blanks(&text).into() } else { text }
}

/// Turns each lone CR into a line feed.
fn with_line_feeds(text: &str) -> Cow<'_, str> {
    match text.contains('\r') {
        true => {
            let pieces: Vec<_> = text.split("\r\n").map(|it| it.replace('\r', "\n")).collect();
            pieces.join("\r\n").into()
        }
        false => text.into(),
    }
}

fn is_odd_blank(c: char) -> bool {
    !c.is_ascii() && is_blank(c)
}

/// Turns a no-break space or its like into a space for each of its bytes, except in strings.
fn with_plain_blanks(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for c in text.chars() {
        match is_odd_blank(c) {
            true => plain.extend(std::iter::repeat_n(' ', c.len_utf8())),
            false => plain.push(c),
        }
    }
    // The lexer finds a string's start only after a blank that it knows.
    let tokens = toml_parser::Source::new(&plain).lex();
    let mut mixed = String::with_capacity(text.len());
    for string in tokens.filter(|token| token.kind().encoding().is_some()) {
        let range = string.span().start()..string.span().end();
        mixed.push_str(&plain[mixed.len()..range.start]);
        mixed.push_str(text.get(range.clone()).unwrap_or(&plain[range]));
    }
    mixed.push_str(&plain[mixed.len()..]);
    mixed
}

/// Parses the TOML. After a syntax error it gives `None`, since what TOML recovers would only add false errors.
pub(super) fn parse<'t>(
    text: &'t str,
    source: &Source,
    diagnostics: &mut Diagnostics,
) -> Option<DeTable<'t>> {
    if text.len() > SOURCE_BYTES {
        let message = message!("world-too-large", mebibytes = SOURCE_BYTES >> 20);
        diagnostics.push(Diagnostic::error(Code::Limit, Span::default(), message));
        return None;
    }
    let (root, errors) = DeTable::parse_recoverable(text);
    if errors.is_empty() {
        return Some(root.into_inner());
    }
    for (span, reason) in all_errors(text, source, errors).into_values() {
        diagnostics.push_error_with(span, || syntax_error(source, span, &reason));
    }
    None
}

/// The first error on each line. A line without `=` makes TOML overlook most errors after it, so such lines are
/// blanked and the text is read again.
fn all_errors(
    text: &str,
    source: &Source,
    mut errors: Vec<Error>,
) -> BTreeMap<usize, (Span, String)> {
    let mut text = text.to_owned();
    let mut by_line = BTreeMap::new();
    for _ in 0..ROUNDS {
        // An error without a place repeats one that has it.
        errors.sort_by_key(|error| error.span().map_or(usize::MAX, |range| range.start));
        let mut blanked = false;
        for error in errors {
            let Some(range) = error.span().or(by_line.is_empty().then_some(0..0)) else { break };
            // One blank of the file may be several in the text that was parsed.
            let range = source.text().floor_char_boundary(range.start)
                ..source.text().ceil_char_boundary(range.end);
            let number = source.position(range.start).line;
            let Entry::Vacant(entry) = by_line.entry(number) else { continue };
            entry.insert((Span::new(range.start, range.end), error.message().to_owned()));
            let line = source.line_span(number).unwrap_or_default();
            if !source.slice(line).contains(['=', '[', ']', '{', '}', '"']) {
                text.replace_range(line.range(), &" ".repeat(line.range().len()));
                blanked = true;
            }
        }
        if !blanked || by_line.len() > ENOUGH_ERRORS {
            break;
        }
        errors = DeTable::parse_recoverable(&text).1;
    }
    by_line
}

fn syntax_error(source: &Source, span: Span, reason: &str) -> Diagnostic {
    let line = source.line_span(source.position(span.start()).line).unwrap_or(span);
    let text = source.slice(line);
    let found = source.slice(span);
    // An error can lie inside the line's break.
    let (before, after) =
        text.split_at_checked(span.start().saturating_sub(line.start())).unwrap_or((text, ""));
    if let (Some(open), Some(close)) = (before.rfind('"'), after.find('"')) {
        let string = Span::new(line.start() + open, span.start() + close + 1);
        let written = source.slice(string);
        if written.contains('\\') && written.to_ascii_lowercase().ends_with(".msipl\"") {
            return backslash_in_path(string, written);
        }
    }
    if reason.starts_with("duplicate key") {
        let error = bad(span, message!("world-repeated-key", key = found));
        return match matches!(text.trim(), "[expect]" | "[events]") {
            true => error.with_help(message!("world-double-brackets", key = found)),
            false => error,
        };
    }
    let error =
        bad(span, message!("world-syntax", reason = toml_mistakes::describe(reason, found)));
    let is_unquoted = reason.contains("must be quoted");
    if text.contains(CURLY_QUOTES) {
        error.with_help(message!("world-curly-quotes"))
    } else if text.contains(is_invisible) {
        error.with_help(message!("world-odd-blank"))
    } else if text.trim_start().starts_with("```") {
        error.with_help(message!("world-code-fence"))
    } else if text.trim_start().starts_with("//") {
        error.with_help(message!("world-comment"))
    } else if has_decimal_comma(text) {
        error.with_help(message!("world-decimal-comma"))
    } else if is_unquoted && found.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
        error.with_help(message!("world-unit"))
    } else if is_unquoted && found.starts_with(char::is_alphabetic) {
        error.with_fix(span, format!("\"{}\"", found.replace('\\', "/")))
    } else {
        error
    }
}

/// Whether a character shows as a blank or as nothing, though a script does not take it for a blank.
fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{85}' | '\u{AD}' | '\u{200B}'
            ..='\u{200F}' | '\u{2028}' | '\u{2029}' | '\u{2060}' | '\u{FEFF}'
    )
}

/// Whether a line has a number with a decimal comma, as in `mass = 0,5`.
fn has_decimal_comma(line: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    line.split('=').skip(1).any(|value| {
        let value = value.trim_start().trim_start_matches('-');
        let rest = value.trim_start_matches(is_digit);
        rest != value && rest.strip_prefix(',').is_some_and(|rest| rest.starts_with(is_digit))
    })
}

/// The error for a path with `\`. `written` is a string in double quotes, where TOML takes `\` for an escape.
pub(super) fn backslash_in_path(span: Span, written: &str) -> Diagnostic {
    let mended = written.replace("\\\\", "/").replace('\\', "/");
    bad(span, message!("world-backslash")).with_fix(span, mended)
}
