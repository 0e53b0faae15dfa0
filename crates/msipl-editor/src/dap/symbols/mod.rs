//! A script's text as it relates to the code that runs, which the optimiser may have changed.

mod lines;
mod names;

use std::collections::{HashMap, HashSet};

use msipl_code::{Body, VariableId};
use msipl_diagnostics::Source;
use msipl_diagnostics::file_names::SEPARATORS;
use msipl_ir::{Compiled, Sources, Span, catalogue};
use msipl_vm::Script;

pub(super) use self::lines::{Level, Line, Lines, Previous};
pub(super) use self::names::{Binding, Name, Reach};
use super::launch::Launcher;

pub(super) struct Symbols<'w> {
    pub(super) sources: &'w Sources,
    /// The script's files, its own first.
    pub(super) files: Vec<File<'w>>,
    written: &'w Body,
    script: Script,
    pub(super) lines: Lines,
    /// The running variables that were made of each declaration.
    copies: HashMap<Span, Vec<VariableId>>,
    /// The places where each written variable is read.
    reads: Vec<Vec<Span>>,
    /// The places where running code still reads a variable.
    kept_reads: HashSet<Span>,
}

pub(super) struct File<'w> {
    pub(super) source: &'w Source,
    pub(super) name: String,
    /// The path by which the client knows the file. A module of the catalogue has none.
    pub(super) path: Option<String>,
    pub(super) identity: String,
}

impl<'w> Symbols<'w> {
    pub(super) fn new(
        compiled: &'w Compiled,
        script: &Script,
        launcher: &dyn Launcher,
        unsaved: Option<&str>,
    ) -> Option<Self> {
        let sources = &compiled.sources;
        let written = compiled.program.as_ref()?.body();
        let file = |source: &'w Source| {
            let whole = source.name();
            if catalogue::source(whole).is_some() {
                return File {
                    source,
                    name: format!("{whole}.msipl"),
                    path: None,
                    identity: whole.into(),
                };
            }
            let identity =
                if unsaved == Some(whole) { whole.into() } else { launcher.identity(whole) };
            let name = whole.rsplit(SEPARATORS).next().unwrap_or(whole).into();
            // The editor would open the file behind a link as another one.
            let is_direct = std::path::Path::new(whole).is_absolute() && !whole.contains("..");
            File {
                source,
                name,
                path: Some(if is_direct { whole.into() } else { identity.clone() }),
                identity,
            }
        };
        let files: Vec<_> =
            [sources.main()].into_iter().chain(sources.imported()).map(file).collect();
        let mut copies = HashMap::<_, Vec<_>>::new();
        for (index, variable) in script.body().variables.iter().enumerate() {
            copies.entry(variable.span).or_default().push(VariableId::new(index));
        }
        let mut reads = vec![Vec::new(); written.variables.len()];
        names::reads(&written.instructions).for_each(|(id, span)| reads[id.index()].push(span));
        Some(Self {
            lines: Lines::new(script.body(), written, &files),
            kept_reads: names::reads(&script.body().instructions).map(|(_, span)| span).collect(),
            script: script.clone(),
            sources,
            files,
            written,
            copies,
            reads,
        })
    }

    pub(super) fn body(&self) -> &Body {
        self.script.body()
    }

    pub(super) fn has_function(&self, name: &str) -> bool {
        self.written.functions.iter().any(|function| *function.name == *name)
    }
}
