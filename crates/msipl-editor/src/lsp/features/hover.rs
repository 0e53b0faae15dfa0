//! Hover: the heading and the documentation of the word at the cursor.

use gen_lsp_types::{Contents, Hover, TextDocumentPositionParams};
use msipl_diagnostics::{Span, message};
use msipl_syntax::tree::Kind;

use crate::lsp::language::describe::{explain, heading};
use crate::lsp::language::word_view::{WordView, read};
use crate::lsp::protocol::markup::Markup;
use crate::lsp::workspace::Workspace;

pub(crate) fn hover(workspace: &mut Workspace, at: TextDocumentPositionParams) -> Option<Hover> {
    let (script, index) = workspace.indexed(&at.text_document.uri.0)?;
    let offset = script.text.offset(at.position);
    let mut markup = Markup::new(workspace.client.markdown_in_hover);
    let span = read(&index, |view| {
        let Some((symbol, span)) = view.symbol_at(offset) else {
            return character(view, offset, &mut markup);
        };
        markup.code(&heading(symbol));
        explain(symbol, &index, true, &mut markup);
        Some(span)
    })?;
    let range = Some(script.text.range(span.range()));
    Some(Hover { contents: Contents::MarkupContent(markup.content()), range })
}

/// Shows the number of a character such as `'A'`, which its spelling does not show.
fn character(view: &WordView, offset: usize, markup: &mut Markup) -> Option<Span> {
    let word = view.words[view.word_at(offset)?];
    let ['\'', only, '\''] = word.text.chars().take(4).collect::<Vec<_>>()[..] else { return None };
    markup.markdown(message!("lsp-character", code = u32::from(only).to_string()));
    (word.kind == Kind::Character).then_some(word.span)
}
