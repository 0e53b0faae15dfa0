//! The symbols of a document and of the workspace. They need only the syntax.

use gen_lsp_types::{
    BaseSymbolInformation, DocumentSymbol, DocumentSymbolParams, Location, SymbolInformation,
    SymbolKind, Uri, WorkspaceSymbolParams,
};
use msipl_diagnostics::{Source, Span};
use msipl_syntax::ast::{Statement, statements};
use msipl_syntax::directive::Directive;
use msipl_syntax::tree::{Kind, Node};
use serde_json::{Value, json};

use crate::lsp::language::word_view::with_tree;
use crate::lsp::protocol::text::Text;
use crate::lsp::workspace::Workspace;

const MOST_IN_WORKSPACE: usize = 1_000;

pub(crate) fn of_document(
    workspace: &mut Workspace,
    params: DocumentSymbolParams,
) -> Option<Value> {
    let uri = params.text_document.uri;
    let symbols = symbols(&workspace.script(&uri.0)?.text);
    if workspace.client.nested_symbols {
        return Some(json!(symbols));
    }
    let flat = symbols.iter().flat_map(|outer| {
        let inner = outer.children.iter().flatten().map(|it| flat(it, Some(outer), &uri));
        std::iter::once(flat(outer, None, &uri)).chain(inner)
    });
    Some(json!(flat.collect::<Vec<_>>()))
}

/// The top-level symbols whose names have the letters of the query in order.
pub(crate) fn of_workspace(
    workspace: &mut Workspace,
    params: WorkspaceSymbolParams,
) -> Vec<SymbolInformation> {
    let is_match = |symbol: &&DocumentSymbol| {
        let mut letters = symbol.name.chars();
        params.query.chars().all(|wanted| letters.any(|it| it.eq_ignore_ascii_case(&wanted)))
    };
    let mut found = Vec::new();
    workspace.look_at_disk();
    for file in workspace.all_scripts() {
        let is_in_workspace = workspace.files.buffer(&file.key).is_some()
            || workspace.folders.iter().any(|folder| file.path.starts_with(folder));
        if is_in_workspace
            && found.len() < MOST_IN_WORKSPACE
            && let Some(text) = workspace.files.text(&file)
        {
            let uri = Uri(workspace.files.uri(&file));
            found.extend(symbols(&text).iter().filter(is_match).map(|it| flat(it, None, &uri)));
        }
    }
    found.truncate(MOST_IN_WORKSPACE);
    found
}

#[expect(deprecated, reason = "the field has no default")]
fn flat(symbol: &DocumentSymbol, outer: Option<&DocumentSymbol>, uri: &Uri) -> SymbolInformation {
    SymbolInformation {
        deprecated: None,
        location: Location { uri: uri.clone(), range: symbol.range },
        base_symbol_information: BaseSymbolInformation {
            name: symbol.name.clone(),
            kind: symbol.kind,
            tags: None,
            container_name: outer.map(|outer| outer.name.clone()),
        },
    }
}

fn symbols(text: &Text) -> Vec<DocumentSymbol> {
    with_tree(&Source::new("", text.whole(), 0), |root| {
        let mut symbols = Vec::new();
        for directive in root.leaves().filter_map(Directive::of) {
            if let ("connect", [name, component, ..]) = (directive.name.text, &*directive.arguments)
            {
                let spans = [directive.span, name.span];
                symbols.push(symbol(text, name.text, SymbolKind::Object, component.text, spans));
            }
        }
        for (node, statement) in statements(root) {
            match statement {
                Statement::Function(_) | Statement::Broken(_) | Statement::Declaration(_) => {
                    symbols.extend(declared(text, node));
                }
                _ => {
                    // A variable of a block is of no interest from afar, but a label is seen everywhere.
                    let inner =
                        node.descendants().skip(1).filter(|it| it.kind() == Kind::LabelLine);
                    symbols
                        .extend([node].into_iter().chain(inner).flat_map(|it| declared(text, it)));
                }
            }
        }
        symbols.sort_by_key(|symbol| symbol.range.start);
        symbols
    })
}

fn declared(text: &Text, node: Node) -> Vec<DocumentSymbol> {
    let named = |name: Node, kind, detail: &str, whole: Node| {
        symbol(text, name.text(), kind, detail, [whole.span(), name.span()])
    };
    let variable = |is_const| if is_const { SymbolKind::Constant } else { SymbolKind::Variable };
    let function = |name, detail: &str, body: Option<Node>| {
        let is_simple = |it: &Node| !matches!(it.kind(), Kind::Function | Kind::Broken);
        let inside = body.into_iter().flat_map(Node::descendants).filter(is_simple);
        let children = Some(inside.flat_map(|inner| declared(text, inner)).collect());
        DocumentSymbol { children, ..named(name, SymbolKind::Function, detail, node) }
    };
    match Statement::of(node) {
        Some(Statement::Var { type_name, name, read_only, .. }) => {
            vec![named(name, variable(read_only), type_name.text(), node)]
        }
        Some(Statement::Label { name }) => vec![named(name, SymbolKind::Key, "label", node)],
        Some(Statement::Declaration(declaration)) => {
            let is_several = declaration.declarators().nth(1).is_some();
            let symbols = declaration.declarators().map(|it| {
                let brackets = if it.dimension.is_some() { "[]" } else { "" };
                let detail = [declaration.type_name.text(), brackets].concat();
                let whole = if is_several { it.node } else { node };
                named(it.name, variable(declaration.is_const), &detail, whole)
            });
            symbols.collect()
        }
        Some(Statement::Function(it)) => {
            let words: Vec<_> = it.parameters.text().split_whitespace().collect();
            vec![function(it.name, &format!("{} {}", it.result.text(), words.join(" ")), it.body)]
        }
        Some(broken @ Statement::Broken(_)) => match node.child(Kind::Block) {
            None => {
                broken.declared_names().map(|it| named(it, SymbolKind::Variable, "", it)).collect()
            }
            body => broken.declared_names().take(1).map(|it| function(it, "", body)).collect(),
        },
        _ => Vec::new(),
    }
}

#[expect(deprecated, reason = "the field has no default")]
fn symbol(
    text: &Text,
    name: &str,
    kind: SymbolKind,
    detail: &str,
    [whole, own]: [Span; 2],
) -> DocumentSymbol {
    DocumentSymbol {
        name: name.into(),
        detail: Some(detail.into()).filter(|_| !detail.is_empty()),
        kind,
        tags: None,
        deprecated: None,
        range: text.range(whole.range()),
        selection_range: text.range(own.range()),
        children: None,
    }
}
