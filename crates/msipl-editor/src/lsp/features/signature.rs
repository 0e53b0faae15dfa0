//! Signature help: the parameters of the call that the cursor is in.

use gen_lsp_types::{
    ActiveParameter, ParameterInformation, ParameterInformationLabel, SignatureHelp,
    SignatureInformation, TextDocumentPositionParams,
};
use msipl_code::symbols::DefinitionKind;

use crate::lsp::language::describe::{explain, heading};
use crate::lsp::language::word_view::{Symbol, WordView, read};
use crate::lsp::protocol::client::Client;
use crate::lsp::protocol::markup::Markup;
use crate::lsp::protocol::text::Text;
use crate::lsp::workspace::Workspace;

/// The mark in a usage that stands for any number of further arguments.
const MORE: &str = "…";

pub(crate) fn help(
    workspace: &mut Workspace,
    at: TextDocumentPositionParams,
) -> Option<SignatureHelp> {
    let (script, index) = workspace.indexed(&at.text_document.uri.0)?;
    let client = workspace.client;
    read(&index, |view| {
        let (callee, argument) = call_around(view, script.text.offset(at.position))?;
        let mut markup = Markup::new(client.markdown_in_signature);
        explain(callee, &index, false, &mut markup);
        let label = heading(callee);
        let parameters = parameters(&label);
        let more = parameters.iter().position(|range| label[range.clone()] == *MORE);
        let active = more.map_or(argument, |more| argument.min(more));
        let active_parameter = Some(ActiveParameter::Int(active as u32));
        let parameters = parameters.into_iter().map(|range| parameter(&label, range, client));
        let signature = SignatureInformation {
            parameters: Some(parameters.collect()),
            label,
            documentation: markup.documentation(),
            active_parameter,
        };
        Some(SignatureHelp {
            signatures: vec![signature],
            active_signature: Some(0),
            active_parameter,
        })
    })
}

/// What is called, and the number of the argument.
fn call_around<'a>(view: &WordView<'a>, offset: usize) -> Option<(Symbol<'a>, usize)> {
    let mut last = view.words.partition_point(|word| word.span.start() < offset).checked_sub(1)?;
    let is_classic = view.words[view.statement_start(last)].starts_classic_line();
    if is_classic && view.has_line_break(view.words[last].span.end(), offset) {
        return None;
    }
    loop {
        let (bracket, commas) = view.open_bracket(last)?;
        last = bracket.checked_sub(1).filter(|_| !view.words[bracket].starts_statement)?;
        let is_callable = |symbol: &Symbol| match symbol {
            Symbol::Declared(definition) => {
                matches!(definition.kind, DefinitionKind::Function { .. })
                    && definition.span != Some(view.words[last].span)
            }
            Symbol::OfLanguage(entry) => entry.is_call(),
            Symbol::Unimported(_) => true,
            Symbol::Module(_) | Symbol::Lint(_) => false,
        };
        if let Some(callee) = view.symbol(last).filter(is_callable) {
            return Some((callee, commas));
        }
    }
}

/// The range of each parameter in a heading.
fn parameters(heading: &str) -> Vec<std::ops::Range<usize>> {
    let Some(open) = heading.find('(') else { return Vec::new() };
    let Some(close) = heading.rfind(')') else { return Vec::new() };
    let mut start = open + 1;
    let written = heading[start..close].split(", ").filter(|parameter| !parameter.is_empty());
    let ranges = written.map(|parameter| {
        let range = start..start + parameter.len();
        start = range.end + ", ".len();
        range
    });
    ranges.collect()
}

/// Describes a parameter, by offsets if the client takes them, since its text may also stand earlier in the
/// heading.
fn parameter(heading: &str, range: std::ops::Range<usize>, client: Client) -> ParameterInformation {
    let label = if client.parameter_offsets {
        let range = Text::new(heading.into(), client.unit).range(range);
        ParameterInformationLabel::Tuple((range.start.character, range.end.character))
    } else {
        ParameterInformationLabel::String(heading[range].into())
    };
    ParameterInformation { label, documentation: None }
}
