//! The one style of scripts. Only blanks, line breaks and a needless `;` change.
//!
//! `lines` places statements and braces, `statement` writes one statement, `spacing` says what stands
//! between its parts, and `output` puts the comments back among the words.

mod lines;
mod output;
mod spacing;
mod statement;
#[cfg(test)]
mod structured_tests;
#[cfg(test)]
mod tests;

use msipl_diagnostics::{Code, Diagnostic, Diagnostics, Source, Span, limits, message, stack};

use self::output::Output;
use crate::parse::parse;
use crate::tree::{Kind, Node};

/// The formatted text, or the errors that keep the script from being parsed.
pub fn format(source: &Source) -> Result<String, Diagnostics> {
    let mut diagnostics = Diagnostics::default();
    let tree = parse(source, &mut diagnostics);
    if diagnostics.error_count() > 0 {
        return Err(diagnostics);
    }
    let mut output = Output::new(line_ending(tree.root()));
    stack::with_deep_stack(|| lines::write(tree.root(), &mut output));
    let text = output.finish();
    if text.len() > limits::SOURCE_BYTES {
        let message = message!("formatted-too-large", mebibytes = limits::SOURCE_BYTES >> 20);
        diagnostics.push(Diagnostic::error(Code::Limit, Span::default(), message));
        return Err(diagnostics);
    }
    Ok(text)
}

/// The script's first line break. Those inside comments are never rewritten, so they count only if there is no other.
fn line_ending(script: Node) -> &'static str {
    let text = script.leaves().find(|leaf| leaf.kind() == Kind::LineBreak).unwrap_or(script).text();
    match text.find(['\r', '\n']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}
