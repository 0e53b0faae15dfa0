//! Renaming. A rename is compiled first, and refused unless every name still means what it did.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use gen_lsp_types::{RenameParams, TextDocumentPositionParams, TextEdit, Uri, WorkspaceEdit};
use msipl_code::symbols::DefinitionKind;
use msipl_diagnostics::{Message, message};
use msipl_ir::index::{Index, index};
use msipl_syntax::parse::KEYWORDS;
use msipl_syntax::scan::is_name;

use super::navigation::Uses;
use crate::lsp::language::word_view::mention_at;
use crate::lsp::protocol::RequestError;
use crate::lsp::protocol::text::Text;
use crate::lsp::protocol::uri::split;
use crate::lsp::workspace::Workspace;
use crate::lsp::workspace::files::{Buffer, File, catalogue_module};

struct Target {
    file: File,
    index: Rc<Index>,
    definition: usize,
    range: gen_lsp_types::Range,
}

fn target(workspace: &mut Workspace, at: &TextDocumentPositionParams) -> Result<Target, Message> {
    let nothing = || message!("lsp-rename-nothing");
    let (script, index) = workspace.indexed(&at.text_document.uri.0).ok_or_else(nothing)?;
    let offset = script.text.offset(at.position);
    let (definition, span) = mention_at(&index, offset).ok_or_else(nothing)?;
    let found = &index.names.definitions[definition];
    match found.span.map(|declared| catalogue_module(index.sources.file(declared).name())) {
        None => Err(message!("lsp-rename-given", name = &*found.name)),
        Some(Some(_)) => Err(message!("lsp-rename-catalogue", name = &*found.name)),
        Some(None) => Ok(Target {
            range: script.text.range(span.range()),
            file: script.file,
            index,
            definition,
        }),
    }
}

pub(crate) fn prepare(
    workspace: &mut Workspace,
    at: TextDocumentPositionParams,
) -> Result<gen_lsp_types::Range, RequestError> {
    Ok(target(workspace, &at)?.range)
}

pub(crate) fn rename(
    workspace: &mut Workspace,
    params: RenameParams,
) -> Result<WorkspaceEdit, RequestError> {
    workspace.look_at_disk();
    let Target { file, index, definition, .. } =
        target(workspace, &params.text_document_position_params)?;
    let name = params.new_name.as_str();
    if !is_name(name) {
        return Err(message!("lsp-rename-bad-name", name = name).into());
    }
    let is_operator = ["and", "or", "not"].iter().any(|word| word.eq_ignore_ascii_case(name));
    if is_operator || KEYWORDS.contains(&name) {
        return Err(message!("lsp-rename-reserved", name = name).into());
    }
    let old = &index.names.definitions[definition];
    let uses = Uses::find(workspace, file, index.clone(), definition);
    if matches!(old.kind, DefinitionKind::Connection { .. })
        && uses.scripts.iter().any(|(file, _)| workspace.may_connect(file, &old.name))
    {
        return Err(message!("lsp-rename-given", name = &*old.name).into());
    }
    if let Some(broken) = first_broken(workspace, &uses, name) {
        return Err(message!("lsp-rename-clash", name = name, file = split(&broken.path).1).into());
    }
    let changes = uses.by_file.values().map(|(file_map, places)| {
        let edit = |place: &Range<usize>| TextEdit {
            range: file_map.text.range(place.clone()),
            new_text: name.into(),
        };
        (Uri(file_map.uri.clone()), places.iter().map(edit).collect())
    });
    Ok(WorkspaceEdit { changes: Some(changes.collect()), ..WorkspaceEdit::default() })
}

/// The first script that would get a new error, or have a name change its meaning.
fn first_broken<'u>(workspace: &mut Workspace, uses: &'u Uses, name: &str) -> Option<&'u File> {
    let files = workspace.files.copy();
    for (key, (file_map, places)) in &uses.by_file {
        let text = Arc::new(Text::new(replaced(file_map.text.body(), places, name), files.unit));
        files.set_buffer(key, Some(Buffer { uri: file_map.uri.clone(), text }));
    }
    let broken = uses.scripts.iter().rev().find(|(file, first)| {
        let Some((old, new)) = workspace.files.text(file).zip(files.text(file)) else {
            return true;
        };
        workspace.all_options(file).into_iter().enumerate().any(|(number, options)| {
            let before = match number {
                0 => first.clone(),
                _ => Rc::new(index(&file.path, old.whole(), &options, None)),
            };
            let after = index(&file.path, new.whole(), &options.importer(files.clone()), None);
            after.error_count > before.error_count || bindings(&after) != bindings(&before)
        })
    });
    broken.map(|(file, _)| file)
}

fn replaced(text: &str, places: &[Range<usize>], name: &str) -> String {
    let mut result = String::new();
    let mut copied = 0;
    for place in places {
        result.extend([text.get(copied..place.start).unwrap_or_default(), name]);
        copied = place.end;
    }
    result + text.get(copied..).unwrap_or_default()
}

/// Numbers each mention by the first mention that means the same.
fn bindings(index: &Index) -> Vec<usize> {
    let mut first = HashMap::new();
    let mentions = index.names.mentions.iter().enumerate();
    mentions.map(|(number, mention)| *first.entry(mention.definition).or_insert(number)).collect()
}
