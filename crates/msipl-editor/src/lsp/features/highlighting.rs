//! Semantic tokens. They cover every word, so an editor needs no grammar of its own.

use gen_lsp_types::{
    Position, Range, SemanticToken, SemanticTokens, SemanticTokensParams, SemanticTokensRangeParams,
};
use msipl_code::symbols::{Definition, DefinitionKind, Home};
use msipl_diagnostics::Span;
use msipl_syntax::tree::Kind;

use crate::lsp::language::glossary::Group;
use crate::lsp::language::word_view::{Symbol, WordView, read};
use crate::lsp::protocol::text::Text;
use crate::lsp::workspace::Workspace;

#[derive(Clone, Copy)]
enum Class {
    Keyword,
    Type,
    Function,
    Method,
    Property,
    Variable,
    Parameter,
    Label,
    Namespace,
    Number,
    String,
    Comment,
    Operator,
    Macro,
}

/// The names of the token types, in the order of [`Class`].
pub(crate) const TYPES: [&str; 14] = [
    "keyword",
    "type",
    "function",
    "method",
    "property",
    "variable",
    "parameter",
    "label",
    "namespace",
    "number",
    "string",
    "comment",
    "operator",
    "macro",
];

pub(crate) const MODIFIERS: [&str; 3] = ["declaration", "readonly", "defaultLibrary"];
const DECLARATION: u32 = 1 << 0;
const READ_ONLY: u32 = 1 << 1;
const BUILT_IN: u32 = 1 << 2;

type Style = (Class, u32);

pub(crate) fn of_document(
    workspace: &mut Workspace,
    params: SemanticTokensParams,
) -> Option<SemanticTokens> {
    tokens(workspace, &params.text_document.uri.0, None)
}

pub(crate) fn of_range(
    workspace: &mut Workspace,
    params: SemanticTokensRangeParams,
) -> Option<SemanticTokens> {
    tokens(workspace, &params.text_document.uri.0, Some(params.range))
}

fn tokens(workspace: &mut Workspace, uri: &str, range: Option<Range>) -> Option<SemanticTokens> {
    let (script, index) = workspace.indexed(uri)?;
    let text = &*script.text;
    let wanted = range.map_or(0..usize::MAX, |it| text.offset(it.start)..text.offset(it.end));
    let is_wanted = |span: Span| span.start() < wanted.end && wanted.start < span.end();
    let mut styled = read(&index, |view| {
        let mut styled = Vec::new();
        for (at, word) in view.words.iter().enumerate().filter(|(_, it)| is_wanted(it.span)) {
            styled.extend(style(view, at).map(|style| (word.span, style)));
        }
        let mut directives = view.directives().filter(|it| it.spaced).peekable();
        for comment in &view.comments {
            let directive = directives.next_if(|it| comment.span.contains(it.span));
            let end = directive.map_or(comment.span.before(), |directive| directive.span);
            styled.push((end, (Class::Macro, 0)));
            styled.push((end.after().to(comment.span.after()), (Class::Comment, 0)));
        }
        styled
    });
    styled.retain(|(span, _)| is_wanted(*span));
    styled.sort_by_key(|(span, _)| *span);
    Some(SemanticTokens { result_id: None, data: encode(&styled, text) })
}

fn style(view: &WordView, at: usize) -> Option<Style> {
    let word = view.words[at];
    let class = match word.kind {
        Kind::Name | Kind::QuotedName => match view.symbol(at) {
            Some(symbol) => return Some(of_symbol(symbol, word.span)),
            None if view.text_before(at) == "import" => Class::Namespace,
            None => return None,
        },
        Kind::Keyword if matches!(word.text, "void" | "task") => Class::Type,
        Kind::TypeName => Class::Type,
        Kind::Keyword | Kind::Boolean => Class::Keyword,
        Kind::Operator if word.text.starts_with(char::is_alphabetic) => Class::Keyword,
        Kind::Operator => Class::Operator,
        Kind::Number => Class::Number,
        Kind::Text | Kind::EscapedText | Kind::Character => Class::String,
        _ => return None,
    };
    Some((class, 0))
}

fn of_symbol(symbol: Symbol, span: Span) -> Style {
    match symbol {
        Symbol::Declared(definition) => {
            let (class, modifiers) = of_definition(definition);
            (class, modifiers | if definition.span == Some(span) { DECLARATION } else { 0 })
        }
        Symbol::OfLanguage(entry) => match entry.group {
            Group::Builtin | Group::Intrinsic => (Class::Function, BUILT_IN),
            Group::Line(_) | Group::Dotted(_) | Group::Method => (Class::Method, BUILT_IN),
            Group::Keyword | Group::Component | Group::Directive => (Class::Namespace, BUILT_IN),
            Group::Property { is_writable: true } => (Class::Property, BUILT_IN),
            Group::Property { .. } | Group::OfArray | Group::OfTask => {
                (Class::Property, BUILT_IN | READ_ONLY)
            }
        },
        Symbol::Unimported(_) => (Class::Function, 0),
        Symbol::Module(_) | Symbol::Lint(_) => (Class::Namespace, 0),
    }
}

fn of_definition(definition: &Definition) -> Style {
    match &definition.kind {
        DefinitionKind::Variable(facts) => (
            if facts.home == Home::Parameter { Class::Parameter } else { Class::Variable },
            if facts.is_read_only { READ_ONLY } else { 0 },
        ),
        DefinitionKind::Connection { .. } => (Class::Variable, READ_ONLY),
        DefinitionKind::Label => (Class::Label, 0),
        DefinitionKind::Function { .. } => (Class::Function, 0),
        DefinitionKind::Unfinished => (Class::Variable, 0),
    }
}

/// Encodes tokens for the protocol. Not every editor takes a token of several lines, so each line gets its own.
fn encode(styled: &[(Span, Style)], text: &Text) -> Vec<SemanticToken> {
    let mut tokens = Vec::new();
    let mut previous = Position::default();
    for &(span, (class, modifiers)) in styled {
        let mut offset = span.start();
        for line in text.body().get(span.range()).unwrap_or_default().split(['\r', '\n']) {
            let Range { start, end } = text.range(offset..offset + line.len());
            offset += line.len() + 1;
            if line.is_empty() {
                continue;
            }
            let line_start = if start.line == previous.line { previous.character } else { 0 };
            tokens.push(SemanticToken {
                delta_line: start.line - previous.line,
                delta_start: start.character - line_start,
                length: end.character - start.character,
                token_type: class as u32,
                token_modifiers_bitset: modifiers,
            });
            previous = start;
        }
    }
    tokens
}
