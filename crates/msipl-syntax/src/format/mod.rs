//! The one style of scripts. Only blanks, line breaks and the `;` between classic lines change.
//!
//! `lines` places statements and the comments between them, `statement` writes one statement, and
//! `spacing` says what stands between its parts.

mod lines;
mod spacing;
mod statement;
#[cfg(test)]
mod tests;

use self::lines::Lines;
use crate::parse::parse;
use crate::tree::{Kind, Node};
use crate::{Code, Diagnostic, Diagnostics, Source, Span, limits, message};

/// The formatted text, or the errors that keep the script from being parsed.
pub fn format(source: &Source) -> Result<String, Diagnostics> {
    let mut diagnostics = Diagnostics::default();
    let tree = parse(source, &mut diagnostics);
    if diagnostics.error_count() > 0 {
        return Err(diagnostics);
    }
    let mut lines = Lines::new(line_ending(tree.root()));
    limits::with_deep_stack(|| lines.add_children(tree.root()));
    let text = lines.finish();
    if text.len() > limits::SOURCE_BYTES {
        let message = message!("formatted-too-large", mebibytes = limits::SOURCE_BYTES >> 20);
        diagnostics.push(Diagnostic::error(Code::Limit, Span::default(), message));
        return Err(diagnostics);
    }
    Ok(text)
}

/// The first one. Those inside comments are never rewritten, so they count only if there is no other.
fn line_ending(script: Node) -> &'static str {
    let text = script.leaves().find(|leaf| leaf.kind() == Kind::LineBreak).unwrap_or(script).text();
    match text.find(['\r', '\n']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}
