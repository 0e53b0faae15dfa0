//! Which processors of which worlds run a file, and so what it must be compiled with.

use std::collections::HashMap;
use std::hash::Hash;
use std::rc::Rc;

use msipl_syntax::{Diagnostics, Sources};

use super::{LoadedWorld, WorldScript};

/// `File` is whatever is the same for all names of one file.
#[derive(Default)]
pub struct Casting<File> {
    run: HashMap<File, Vec<Rc<WorldScript>>>,
    /// An imported file may use the connections of the script that imports it.
    imported: HashMap<File, Rc<WorldScript>>,
    /// The text of each world that has errors of its own.
    broken: Vec<Rc<str>>,
}

impl<File: Clone + Eq + Hash> Casting<File> {
    /// Gives back what is the world file's own, and its scripts.
    pub fn add(
        &mut self,
        loaded: LoadedWorld,
        identity: impl Fn(&str) -> File,
    ) -> (Diagnostics, Sources, Vec<Rc<WorldScript>>) {
        let LoadedWorld { diagnostics, sources, scripts, .. } = loaded;
        if diagnostics.error_count() > 0 {
            self.broken.push(sources.main().text().into());
        }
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

    /// Adds the worlds of another.
    pub fn include(&mut self, other: &Self) {
        for (file, scripts) in &other.run {
            self.run.entry(file.clone()).or_default().extend(scripts.iter().cloned());
        }
        for (file, script) in &other.imported {
            self.imported.entry(file.clone()).or_insert_with(|| script.clone());
        }
        self.broken.extend(other.broken.iter().cloned());
    }

    /// Each way in which a world connects the file. A lone script has none.
    pub fn runs_in(&self, file: &File) -> Vec<Rc<WorldScript>> {
        let importer = || self.imported.get(file).cloned().into_iter().collect();
        self.run.get(file).cloned().unwrap_or_else(importer)
    }

    /// A world's mistake can hide a script's connections. Checked alone, the script would get an error
    /// for each use of one.
    pub fn awaits_a_mended_world(&self, file_name: &str) -> bool {
        self.broken.iter().any(|text| names(text, file_name))
    }
}

impl LoadedWorld {
    /// Whether it has a mistake of its own, and seems to name this script.
    pub fn may_hide(&self, file_name: &str) -> bool {
        self.diagnostics.error_count() > 0 && names(self.sources.main().text(), file_name)
    }
}

fn names(text: &str, file_name: &str) -> bool {
    let mut places = text.match_indices(file_name);
    !file_name.is_empty() && places.any(|(at, _)| text[..at].ends_with(['"', '\'', '/', '\\']))
}
