//! What each name of a script means, for an editor. It is recorded while lowering, errors or not.

use msipl_code::symbols::Symbols;
use msipl_diagnostics::stack::with_deep_stack;
use msipl_diagnostics::{Diagnostics, Source, Sources, Span};
use typed_arena::Arena;

pub use crate::lower::{DIRECTIVES, classic_calls, dotted_calls};
use crate::options::Options;
use crate::{imports, lower};

/// The names of a script and its imports.
#[derive(Debug)]
pub struct Index {
    pub sources: Sources,
    pub names: Symbols,
    /// Each `import` of the script's own file, and the span of the file that it brings in.
    pub imports: Vec<(Span, Span)>,
    pub error_count: usize,
}

/// Indexes a script. `cursor` is an offset in `text`, and counts only if it is inside a statement or a head.
pub fn index(name: &str, text: &str, options: &Options, cursor: Option<usize>) -> Index {
    let main = Source::new(name, text, 0);
    let imported = Arena::new();
    let mut diagnostics = Diagnostics::default();
    let (names, imports) = with_deep_stack(|| {
        let files = imports::load(&main, &imported, options, &mut diagnostics);
        if files.iter().any(|file| file.tree.is_cut_short()) {
            return Default::default();
        }
        let imports = files[0].imports.iter();
        let imports = imports
            .filter_map(|&(statement, file)| Some((statement, files[file?].tree.root().span())));
        let body = lower::with_symbols(&files, options, &mut diagnostics, cursor);
        (*body.symbols.unwrap_or_default(), imports.collect())
    });
    let sources = Sources::of(main, imported.into_vec());
    Index { sources, names, imports, error_count: diagnostics.error_count() }
}

impl Index {
    /// The definition that the name which starts at `offset` refers to.
    pub fn definition_at(&self, offset: usize) -> Option<usize> {
        let mentions = &self.names.mentions;
        let found = mentions.binary_search_by_key(&offset, |mention| mention.span.start());
        found.ok().map(|found| mentions[found].definition)
    }
}

/// The built-in functions, each spelt with its parameters.
pub fn builtins() -> impl Iterator<Item = &'static str> {
    crate::builtins::BUILTINS.iter().map(|builtin| builtin.usage)
}
