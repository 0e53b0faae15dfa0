//! Keeps a script's text from driving the terminal.

use std::borrow::Cow;

/// Whether a character is a control character other than tab and line feed, or reverses the direction of text.
pub fn drives_terminal(c: char) -> bool {
    (c.is_control() && c != '\t' && c != '\n')
        || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Escapes the characters that would drive a terminal.
pub fn for_terminal(text: &str) -> Cow<'_, str> {
    escape(text, drives_terminal)
}

/// Escapes a quoted line, which must also stay one line and show its invisible characters.
pub fn for_quoting(text: &str) -> Cow<'_, str> {
    escape(text, |c| {
        drives_terminal(c)
            || matches!(
                c,
                '\n' | '\u{AD}' | '\u{200B}' | '\u{2028}' | '\u{2029}' | '\u{2060}' | '\u{FEFF}'
            )
    })
}

fn escape(text: &str, is_unsafe: impl Fn(char) -> bool) -> Cow<'_, str> {
    let is_plain = text.bytes().fold(true, |plain, byte| plain & matches!(byte, b' '..=b'~'));
    if is_plain || !text.contains(&is_unsafe) {
        return text.into();
    }
    let mut escaped = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if is_unsafe(c) { escaped.extend(c.escape_unicode()) } else { escaped.push(c) }
    }
    escaped.into()
}
