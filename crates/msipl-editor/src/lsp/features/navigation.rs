//! Definitions and references.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use gen_lsp_types::{
    DocumentHighlight, Location, ReferenceParams, TextDocumentPositionParams, Uri,
};
use msipl_code::symbols::{Definition, DefinitionKind, Home};
use msipl_diagnostics::Span;
use msipl_ir::index::{Index, index};

use crate::lsp::language::word_view::mention_at;
use crate::lsp::workspace::Workspace;
use crate::lsp::workspace::files::{File, Key};
use crate::lsp::workspace::locations::{FileMap, FileMaps};

pub(crate) fn definition(
    workspace: &mut Workspace,
    at: TextDocumentPositionParams,
) -> Option<Location> {
    let (script, index) = workspace.indexed(&at.text_document.uri.0)?;
    let offset = script.text.offset(at.position);
    let host = workspace.host(&script.file);
    let mut file_maps = FileMaps::new(&workspace.files, &index.sources);
    let Some((definition, _)) = mention_at(&index, offset) else {
        let (_, file) =
            index.imports.iter().find(|(import, _)| import.range().contains(&offset))?;
        return file_maps.location(file.before());
    };
    let definition = &index.names.definitions[definition];
    match definition.span {
        Some(span) => file_maps.location(span),
        None => {
            let host = host?;
            let mut world = FileMaps::new(&workspace.files, workspace.world_sources(&host)?);
            world.location(host.connection_span(&definition.name)?)
        }
    }
}

pub(crate) fn highlights(
    workspace: &mut Workspace,
    at: TextDocumentPositionParams,
) -> Option<Vec<DocumentHighlight>> {
    let (script, index) = workspace.indexed(&at.text_document.uri.0)?;
    let (definition, _) = mention_at(&index, script.text.offset(at.position))?;
    let own =
        mentions(&index, definition).filter(|&span| index.sources.main().span().contains(span));
    let highlight =
        |span: Span| DocumentHighlight { range: script.text.range(span.range()), kind: None };
    Some(own.map(highlight).collect())
}

pub(crate) fn references(
    workspace: &mut Workspace,
    params: ReferenceParams,
) -> Option<Vec<Location>> {
    workspace.look_at_disk();
    let at = params.text_document_position_params;
    let (script, index) = workspace.indexed(&at.text_document.uri.0)?;
    let (definition, _) = mention_at(&index, script.text.offset(at.position))?;
    let uses = Uses::find(workspace, script.file, index, definition);
    let is_wanted = |file_map: &FileMap, offsets: &Range<usize>| {
        params.context.include_declaration
            || uses.declaration.as_ref() != Some(&(file_map.key.clone(), offsets.start))
    };
    let locations = uses.by_file.values().flat_map(|(file_map, places)| {
        places.iter().filter(|offsets| is_wanted(file_map, offsets)).map(|offsets| Location {
            uri: Uri(file_map.uri.clone()),
            range: file_map.text.range(offsets.clone()),
        })
    });
    Some(locations.collect())
}

fn mentions(index: &Index, definition: usize) -> impl Iterator<Item = Span> {
    let all = index.names.mentions.iter();
    all.filter(move |mention| mention.definition == definition).map(|mention| mention.span)
}

/// Every mention of one definition, in all the scripts that can see it.
pub(super) struct Uses {
    /// The definition's file, and its offset there.
    declaration: Option<(Key, usize)>,
    /// The places of the mentions in each file, in order.
    pub(super) by_file: BTreeMap<Key, (Rc<FileMap>, Vec<Range<usize>>)>,
    /// The scripts that hold the definition or import it.
    pub(super) scripts: Vec<(File, Rc<Index>)>,
}

impl Uses {
    pub(super) fn find(
        workspace: &mut Workspace,
        file: File,
        own: Rc<Index>,
        number: usize,
    ) -> Self {
        let definition = &own.names.definitions[number];
        let declaration =
            declared_at(&mut FileMaps::new(&workspace.files, &own.sources), definition.span);
        let is_shared = match &definition.kind {
            DefinitionKind::Variable(facts) => facts.home == Home::TopLevel,
            DefinitionKind::Label => false,
            _ => declaration.is_some(),
        };
        let others = if is_shared { workspace.all_scripts() } else { Vec::new() };
        let mut uses = Self { declaration, by_file: BTreeMap::new(), scripts: Vec::new() };
        let is_part = |it: &Definition| matches!(it.kind, DefinitionKind::Connection { .. });
        let mut namesakes = Vec::new();
        for other in others.into_iter().filter(|other| other.key != file.key) {
            let Some(text) = workspace.files.text(&other) else { continue };
            // A script that never names it can still have it clash with another import.
            if !text.body().contains("import") && !text.body().contains(&*definition.name) {
                continue;
            }
            let index = index(&other.path, text.whole(), &workspace.options(&other), None);
            let mut file_maps = FileMaps::new(&workspace.files, &index.sources);
            let same = index.names.definitions.iter().position(|it| {
                it.name == definition.name
                    && declared_at(&mut file_maps, it.span) == uses.declaration
            });
            if let Some(same) = same {
                uses.add(workspace, other, Rc::new(index), same);
            } else if is_part(definition) {
                let mut all = index.names.definitions.iter();
                let namesake = all.position(|it| it.name == definition.name && is_part(it));
                namesakes.extend(namesake.map(|number| (other, Rc::new(index), number)));
            }
        }
        uses.add(workspace, file, own.clone(), number);
        // Each file may connect a part anew, so scripts mean the same one wherever they share a mention.
        while let Some(place) =
            namesakes.iter().position(|(_, index, number)| uses.meets(workspace, index, *number))
        {
            let (other, index, number) = namesakes.swap_remove(place);
            uses.add(workspace, other, index, number);
        }
        for (_, places) in uses.by_file.values_mut() {
            places.sort_by_key(|offsets| offsets.start);
            places.dedup();
        }
        uses
    }

    fn meets(&self, workspace: &Workspace, index: &Index, definition: usize) -> bool {
        let mut file_maps = FileMaps::new(&workspace.files, &index.sources);
        let mut places =
            mentions(index, definition).filter_map(|it| declared_at(&mut file_maps, Some(it)));
        places.any(|(key, start)| {
            self.by_file
                .get(&key)
                .is_some_and(|(_, known)| known.iter().any(|it| it.start == start))
        })
    }

    fn add(&mut self, workspace: &Workspace, file: File, index: Rc<Index>, definition: usize) {
        let mut file_maps = FileMaps::new(&workspace.files, &index.sources);
        for span in mentions(&index, definition) {
            let Some(file_map) = file_maps.of(span) else { continue };
            let offsets = file_map.offsets(span);
            self.by_file
                .entry(file_map.key.clone())
                .or_insert((file_map, Vec::new()))
                .1
                .push(offsets);
        }
        self.scripts.push((file, index));
    }
}

fn declared_at(file_maps: &mut FileMaps, span: Option<Span>) -> Option<(Key, usize)> {
    let file_map = file_maps.of(span?)?;
    Some((file_map.key.clone(), file_map.offsets(span?).start))
}
