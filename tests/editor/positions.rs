//! Positions as the protocol's specification has them, worked out the slow and obvious way.

use serde_json::{Value, json};

/// In UTF-16.
pub(crate) fn position(text: &str, offset: usize) -> Value {
    let before = text[..offset].replace("\r\n", "\n");
    let lines: Vec<_> = before.split(['\r', '\n']).collect();
    json!({ "line": lines.len() - 1, "character": lines[lines.len() - 1].encode_utf16().count() })
}

/// Panics unless the text has exactly this position.
pub(crate) fn offset(text: &str, wanted: &Value) -> usize {
    let mut line = 0;
    let mut character = 0;
    for (at, c) in text.char_indices().chain([(text.len(), '\n')]) {
        let is_inside_line_end = c == '\n' && at < text.len() && text[..at].ends_with('\r');
        match c {
            _ if is_inside_line_end => {}
            _ if wanted["line"] == line && wanted["character"] == character => return at,
            '\r' | '\n' => (line, character) = (line + 1, 0),
            _ => character += c.len_utf16(),
        }
    }
    panic!("{text:?} has no position {wanted}")
}

pub(crate) fn span(text: &str, range: &Value) -> std::ops::Range<usize> {
    offset(text, &range["start"])..offset(text, &range["end"])
}

/// Panics if the edits overlap.
pub(crate) fn edited<'a>(text: &str, edits: impl IntoIterator<Item = &'a Value>) -> String {
    let mut edits: Vec<_> =
        edits.into_iter().map(|it| (span(text, &it["range"]), &it["newText"])).collect();
    edits.sort_by_key(|(span, _)| span.start);
    let mut result = String::new();
    let mut copied = 0;
    for (span, new_text) in edits {
        result.extend([&text[copied..span.start], new_text.as_str().unwrap()]);
        copied = span.end;
    }
    result + &text[copied..]
}
