//! The heading and the documentation that hover, completion and signature help all show.

use msipl_code::Type;
use msipl_code::symbols::{Definition, DefinitionKind, Home, VariableFacts};
use msipl_diagnostics::{Span, message};
use msipl_ir::catalogue;
use msipl_ir::index::Index;

use super::glossary::Group;
use super::word_view::Symbol;
use crate::lsp::protocol::markup::Markup;
use crate::lsp::protocol::uri::split;
use crate::lsp::workspace::files::catalogue_module;

/// How far around a name its comment is looked for. It is limited because completion describes every name at once.
const COMMENT_BYTES: usize = 4_000;

/// A symbol as it would be declared or written.
pub(crate) fn heading(symbol: Symbol) -> String {
    match symbol {
        Symbol::Declared(definition) => declaration(definition),
        Symbol::OfLanguage(entry) => entry.usage.clone(),
        Symbol::Module(module) => catalogue::import_line(module.name),
        Symbol::Unimported(function) => function.signature.into(),
        Symbol::Lint(code) => code.name().into(),
    }
}

fn declaration(Definition { name, kind, .. }: &Definition) -> String {
    match kind {
        DefinitionKind::Variable(facts) => variable(name, facts),
        DefinitionKind::Connection { .. } => format!("part {name}"),
        DefinitionKind::Label => format!("label {name}"),
        DefinitionKind::Function { parameters, result } => {
            let parameters = parameters.iter().map(|(name, facts)| variable(name, facts));
            let parameters = parameters.collect::<Vec<_>>().join(", ");
            format!("{} {name}({parameters})", result.map_or("void", Type::name))
        }
        DefinitionKind::Unfinished => name.to_string(),
    }
}

fn variable(name: &str, facts: &VariableFacts) -> String {
    let prefix = if facts.is_read_only { "const " } else { "" };
    match (facts.ty, facts.value) {
        (Type::Array(element), _) => {
            let length = facts.length.map(|length| length.to_string()).unwrap_or_default();
            format!("{prefix}{} {name}[{length}]", element.ty().name())
        }
        (ty, Some(value)) => format!("{prefix}{} {name} = {}", ty.name(), value.spelling()),
        (ty, None) => format!("{prefix}{} {name}", ty.name()),
    }
}

/// Adds a symbol's documentation. Only hover has room for an example.
pub(crate) fn explain(symbol: Symbol, index: &Index, with_example: bool, markup: &mut Markup) {
    match symbol {
        Symbol::Declared(definition) => explain_declared(definition, index, with_example, markup),
        Symbol::OfLanguage(entry) => {
            entry.meaning().into_iter().for_each(|meaning| markup.markdown(meaning));
            if entry.group == (Group::Property { is_writable: false }) {
                markup.markdown(message!("lsp-read-only"));
            }
        }
        Symbol::Module(module) => catalogue_docs(&module.docs, with_example, markup),
        Symbol::Unimported(function) => {
            catalogue_docs(&function.docs, with_example, markup);
            if !with_example {
                let import = catalogue::import_line(function.module);
                markup.markdown(message!("lsp-needs-import", import = import));
            }
        }
        Symbol::Lint(code) => {
            let explanation = code.explanation();
            markup.markdown(explanation.summary);
            explanation.details.into_iter().for_each(|details| markup.markdown(details));
        }
    }
}

fn catalogue_docs(docs: &catalogue::Docs, with_example: bool, markup: &mut Markup) {
    markup.markdown(docs.summary);
    markup.markdown(&docs.details);
    if with_example {
        markup.code(&docs.example);
    }
}

fn explain_declared(
    definition: &Definition,
    index: &Index,
    with_example: bool,
    markup: &mut Markup,
) {
    match &definition.kind {
        DefinitionKind::Connection { components, cell_size, .. } => {
            if &*definition.name == "this" {
                markup.markdown(message!("lsp-this"));
            }
            markup.markdown(message!("lsp-connected-part", components = components.join(", ")));
            cell_size
                .iter()
                .for_each(|&size| markup.markdown(message!("lsp-cell-size", count = size)));
            return;
        }
        DefinitionKind::Variable(VariableFacts { home: Home::Parameter, .. }) => return,
        DefinitionKind::Unfinished => return markup.markdown(message!("lsp-unfinished")),
        _ => {}
    }
    let Some(span) = definition.span else { return };
    let source = index.sources.file(span);
    let is_function = matches!(definition.kind, DefinitionKind::Function { .. });
    let module = catalogue_module(source.name()).filter(|_| is_function);
    match module.and_then(|_| catalogue::function(&definition.name)) {
        Some(function) => catalogue_docs(&function.docs, with_example, markup),
        None => markup.text(&comment(source.text(), source.range(span))),
    }
    if !index.sources.main().span().contains(Span::before(span)) {
        markup.text(&message!("lsp-from-file", file = split(source.name()).1).to_string());
    }
}

/// The comment directly above a declaration's line, or else the one at its end.
fn comment(text: &str, name: std::ops::Range<usize>) -> String {
    let start = text.ceil_char_boundary(name.start.saturating_sub(COMMENT_BYTES));
    let above = &text[start..name.start];
    let above = above.rfind(['\r', '\n']).map_or("", |end| &above[..=end]);
    let mut lines = comment_above(above);
    if lines.is_empty() {
        let rest = &text[name.end..text.floor_char_boundary(name.end + COMMENT_BYTES)];
        let rest = rest.split(['\r', '\n']).next().unwrap_or_default();
        let mut tokens = msipl_syntax::scan::Scanner::new(rest, 0).structured();
        lines.extend(tokens.find_map(|token| line_comment(token.text)));
    }
    lines.join("\n").trim().into()
}

/// The lines of the comment at the end of `above`, which is whole lines.
fn comment_above(mut above: &str) -> Vec<&str> {
    let mut lines = Vec::new();
    while let Some(ended) = ["\r\n", "\n", "\r"].iter().find_map(|end| above.strip_suffix(end)) {
        let (earlier, line) = ended.split_at(ended.rfind(['\r', '\n']).map_or(0, |end| end + 1));
        if let Some(block) = block_comment(ended).filter(|_| lines.is_empty()) {
            let trimmed =
                block.lines().map(|line| line.trim().trim_start_matches('*').trim_start());
            return trimmed.collect();
        }
        match line_comment(line.trim()) {
            Some(words) => lines.push(words),
            None if line.trim_start().starts_with("#!") => {}
            None => break,
        }
        above = earlier;
    }
    lines.reverse();
    lines
}

/// The inside of the block comment that `text` ends with, if it has its first line to itself.
fn block_comment(text: &str) -> Option<&str> {
    let (before, inside) =
        text.trim_end_matches([' ', '\t']).strip_suffix("*/")?.rsplit_once("/*")?;
    let before = before.trim_end_matches([' ', '\t']);
    (before.is_empty() || before.ends_with(['\r', '\n'])).then_some(inside)
}

fn line_comment(text: &str) -> Option<&str> {
    let is_comment = text.starts_with("//") || (text.starts_with('#') && !text.starts_with("#!"));
    is_comment.then(|| text.trim_start_matches(['/', '#']).trim())
}
