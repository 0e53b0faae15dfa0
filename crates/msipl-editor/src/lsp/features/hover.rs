//! Hover: the heading and the documentation of the word at the cursor.

use gen_lsp_types::{Contents, Hover, TextDocumentPositionParams};
use msipl_diagnostics::{Span, message};
use msipl_syntax::tree::Kind;

use crate::lsp::language::describe::{explain, heading};
use crate::lsp::language::reading::{Reading, read};
use crate::lsp::protocol::prose::Prose;
use crate::lsp::workspace::Workspace;

pub(crate) fn hover(workspace: &mut Workspace, at: TextDocumentPositionParams) -> Option<Hover> {
    let (script, index) = workspace.indexed(&at.text_document.uri.0)?;
    let offset = script.text.offset(at.position);
    let mut prose = Prose::new(workspace.client.markdown_in_hover);
    let span = read(&index, |reading| {
        let Some((subject, span)) = reading.subject_at(offset) else {
            return character(reading, offset, &mut prose);
        };
        prose.code(&heading(subject));
        explain(subject, &index, true, &mut prose);
        Some(span)
    })?;
    let range = Some(script.text.range(span.range()));
    Some(Hover { contents: Contents::MarkupContent(prose.content()), range })
}

/// Shows the number of a character such as `'A'`, which its spelling does not show.
fn character(reading: &Reading, offset: usize, prose: &mut Prose) -> Option<Span> {
    let word = reading.words[reading.word_at(offset)?];
    let ['\'', only, '\''] = word.text.chars().take(4).collect::<Vec<_>>()[..] else { return None };
    prose.markdown(message!("lsp-character", code = u32::from(only).to_string()));
    (word.kind == Kind::Character).then_some(word.span)
}
