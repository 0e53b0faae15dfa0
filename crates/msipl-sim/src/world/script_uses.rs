//! Which processors of which worlds run a file, and so what it must be compiled with.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;
use std::rc::Rc;

use msipl_diagnostics::{Diagnostics, Sources, file_names};

use super::{LoadedWorld, WorldScript};

/// The ways in which worlds use each script file. `File` is a key that is the same for all names of one file.
#[derive(Default)]
pub struct ScriptUses<File> {
    run: HashMap<File, Vec<Rc<WorldScript>>>,
    /// A script that imports each file. An imported file may use that script's connections.
    imported: HashMap<File, Rc<WorldScript>>,
    /// The files that a world with errors of its own seems to name.
    hidden: HashSet<File>,
}

impl<File: Clone + Eq + Hash> ScriptUses<File> {
    /// Adds a world's scripts. Gives the world file's own diagnostics and text, and those scripts.
    pub fn add(
        &mut self,
        loaded: LoadedWorld,
        identity: impl Fn(&str) -> File,
    ) -> (Diagnostics, Sources, Vec<Rc<WorldScript>>) {
        self.hidden.extend(loaded.hidden_scripts().map(|name| identity(&name)));
        let LoadedWorld { diagnostics, sources, scripts, .. } = loaded;
        let scripts: Vec<_> = scripts.into_iter().map(Rc::new).collect();
        for script in &scripts {
            let sources = &script.compiled.sources;
            for file in sources.imported() {
                self.imported.entry(identity(file.name())).or_insert_with(|| script.clone());
            }
            self.run.entry(identity(sources.main().name())).or_default().push(script.clone());
        }
        (diagnostics, sources, scripts)
    }

    /// Adds the worlds of `other`.
    pub fn include(&mut self, other: &Self) {
        for (file, scripts) in &other.run {
            self.run.entry(file.clone()).or_default().extend(scripts.iter().cloned());
        }
        for (file, script) in &other.imported {
            self.imported.entry(file.clone()).or_insert_with(|| script.clone());
        }
        self.hidden.extend(other.hidden.iter().cloned());
    }

    /// Each way in which a world connects the file. A lone script has none.
    pub fn runs_in(&self, file: &File) -> Vec<Rc<WorldScript>> {
        let importer = || self.imported.get(file).cloned().into_iter().collect();
        self.run.get(file).cloned().unwrap_or_else(importer)
    }

    /// Whether a world with a mistake seems to name the file. The mistake can hide a script's connections, and the
    /// script would then get an error for each use of one.
    pub fn is_in_broken_world(&self, file: &File) -> bool {
        self.hidden.contains(file)
    }
}

impl LoadedWorld {
    /// The scripts that the world file seems to name, if it has a mistake of its own.
    pub fn hidden_scripts(&self) -> impl Iterator<Item = String> {
        let file = self.sources.main();
        let text = if self.diagnostics.error_count() > 0 { file.text() } else { "" };
        let paths = text
            .split(['"', '\'', '\r', '\n'])
            .filter(|it| it.to_ascii_lowercase().ends_with(".msipl"));
        paths.map(move |path| match path.replace('\\', "/") {
            path if path.starts_with('/') || path.contains(':') => path,
            path => file_names::beside(file.name(), &path),
        })
    }
}
