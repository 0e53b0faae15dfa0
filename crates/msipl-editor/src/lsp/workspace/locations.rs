//! Converts the compiler's spans to the editor's files and ranges.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use gen_lsp_types::{Location, Range, Uri};
use msipl_diagnostics::{Source, Sources, Span};

use super::files::{Files, Key};
use crate::lsp::protocol::text::Text;

/// A file of a script, as the editor knows it.
pub(crate) struct FileMap {
    pub(crate) key: Key,
    pub(crate) uri: String,
    pub(crate) text: Arc<Text>,
    /// The start of the file's offsets among the sources.
    base: usize,
}

impl FileMap {
    pub(crate) fn offsets(&self, span: Span) -> std::ops::Range<usize> {
        span.start().saturating_sub(self.base)..span.end().saturating_sub(self.base)
    }

    pub(crate) fn range(&self, span: Span) -> Range {
        self.text.range(self.offsets(span))
    }

    pub(crate) fn location(&self, span: Span) -> Location {
        Location { uri: Uri(self.uri.clone()), range: self.range(span) }
    }
}

/// The map of each file of a script. The sources must have been compiled from the present buffers.
pub(crate) struct FileMaps<'a> {
    files: &'a Files,
    sources: &'a Sources,
    known: HashMap<usize, Option<Rc<FileMap>>>,
}

impl<'a> FileMaps<'a> {
    pub(crate) fn new(files: &'a Files, sources: &'a Sources) -> Self {
        Self { files, sources, known: HashMap::new() }
    }

    /// The map of a span's file, or `None` for a module of the catalogue that could not be written out.
    pub(crate) fn of(&mut self, span: Span) -> Option<Rc<FileMap>> {
        let source = self.sources.file(span);
        let files = self.files;
        self.known.entry(source.span().start()).or_insert_with(|| file_map(source, files)).clone()
    }

    pub(crate) fn location(&mut self, span: Span) -> Option<Location> {
        Some(self.of(span)?.location(span))
    }
}

fn file_map(source: &Source, files: &Files) -> Option<Rc<FileMap>> {
    let file = files.of_source(source.name())?;
    let text = match files.buffer(&file.key) {
        Some(buffer) => buffer.text,
        None => Arc::new(Text::new(source.text().into(), files.unit)),
    };
    Some(Rc::new(FileMap {
        uri: files.uri(&file),
        key: file.key,
        text,
        base: source.span().start(),
    }))
}
