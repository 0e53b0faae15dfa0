//! The `json` format. Programs rely on these fields, so none may change or go.

use msipl_ir::{Diagnostic, Sources, Span};
use serde_json::{Value, json};

use crate::escape::drives_terminal;

pub(super) fn render(diagnostic: &Diagnostic, sources: &Sources) -> String {
    let placed = |span, fields| with_place(fields, span, sources);
    let primary = diagnostic.label().map(|label| (diagnostic.span(), label, true));
    let related =
        diagnostic.related().iter().map(|label| (label.span, label.message.clone(), false));
    let labels = primary.into_iter().chain(related).map(|(span, message, is_primary)| {
        placed(span, json!({ "message": message.to_string(), "primary": is_primary }))
    });
    let fixes = diagnostic.fixes().iter().map(|fix| {
        let edits = fix.edits.iter().map(|edit| placed(edit.span, json!({ "text": edit.text })));
        json!({ "message": fix.message.to_string(), "safe": fix.is_safe, "edits": edits.collect::<Value>() })
    });
    let heading = json!({
        "code": diagnostic.code().name(),
        "severity": diagnostic.severity().name(),
        "message": diagnostic.message().to_string(),
    });
    let mut object = placed(diagnostic.span(), heading);
    object["help"] = diagnostic.help().map(|help| help.to_string()).into();
    object["labels"] = labels.collect();
    object["notes"] = diagnostic.notes().iter().map(ToString::to_string).collect();
    object["fixes"] = fixes.collect();
    object["frame"] = diagnostic.frame().into();

    // JSON lets some characters stand that a terminal obeys, or that a reader takes for a line's end.
    let mut line = String::new();
    for c in object.to_string().chars() {
        match drives_terminal(c) || matches!(c, '\u{2028}' | '\u{2029}') {
            true => line.push_str(&format!("\\u{:04x}", u32::from(c))),
            false => line.push(c),
        }
    }
    line + "\n"
}

fn with_place(mut object: Value, span: Span, sources: &Sources) -> Value {
    let file = sources.file(span);
    let start = file.position(span.start());
    let end = file.position(span.end());
    object["file"] = file.name().into();
    object["line"] = start.line.into();
    object["column"] = start.column.into();
    object["end_line"] = end.line.into();
    object["end_column"] = end.column.into();
    object
}
