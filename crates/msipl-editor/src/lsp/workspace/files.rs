//! The disk, with the editor's open buffers in front of it.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use msipl_diagnostics::decode;
use msipl_ir::{Importer, catalogue};

use crate::lsp::protocol::text::{Text, Unit};
use crate::lsp::protocol::uri::{is_absolute, is_of_windows, normal, split, uri_of};
use crate::lsp::{Disk, Stamp};

/// A key that is the same for every path to one file, whether or not it has been saved.
pub(crate) type Key = String;

/// The files that a check asked for, each with its path and the stamp that it had then.
pub(super) type Dependencies = HashMap<Key, (String, Option<Stamp>)>;

#[derive(Clone)]
pub(crate) struct File {
    pub(crate) path: String,
    pub(crate) key: Key,
}

#[derive(Clone)]
pub(crate) struct Buffer {
    /// The URI as the editor spells it.
    pub(crate) uri: String,
    pub(crate) text: Arc<Text>,
}

/// The files, open or saved. A clone shares everything, so options that were made earlier see the present buffers.
#[derive(Clone)]
pub(crate) struct Files {
    pub(crate) disk: Arc<dyn Disk>,
    pub(crate) unit: Unit,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    open: HashMap<Key, Buffer>,
    dependencies: Option<Dependencies>,
}

const CATALOGUE_FOLDER: &str = concat!("catalogue-", env!("CARGO_PKG_VERSION"));

impl Files {
    pub(super) fn new(disk: Box<dyn Disk>, unit: Unit) -> Self {
        Self { disk: disk.into(), unit, state: Arc::default() }
    }

    /// Makes a copy whose buffers can be changed without changing these.
    pub(crate) fn copy(&self) -> Self {
        let state = State { open: self.state().open.clone(), dependencies: None };
        Self { state: Arc::new(Mutex::new(state)), ..self.clone() }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn file(&self, path: &str) -> File {
        let (folder, name) = split(path);
        let unsaved = |_| self.disk.identity(folder).map(|folder| format!("{folder}/{name}"));
        let key = normal(self.disk.identity(path).or_else(unsaved).as_deref().unwrap_or(path));
        File { path: path.into(), key: if is_of_windows(&key) { key.to_lowercase() } else { key } }
    }

    /// The file behind the name of a source. A module of the catalogue is written out, so that any
    /// editor can open it.
    pub(crate) fn of_source(&self, name: &str) -> Option<File> {
        let Some(text) = catalogue::source(name) else { return Some(self.file(name)) };
        let path = self.disk.keep(&format!("{CATALOGUE_FOLDER}/{name}.msipl"), text)?;
        Some(self.file(&normal(&path)))
    }

    pub(crate) fn uri(&self, file: &File) -> String {
        let path = if is_absolute(&file.path) { &file.path } else { &file.key };
        self.buffer(&file.key).map_or_else(|| uri_of(path), |buffer| buffer.uri)
    }

    pub(crate) fn buffer(&self, key: &Key) -> Option<Buffer> {
        self.state().open.get(key).cloned()
    }

    pub(crate) fn set_buffer(&self, key: &Key, buffer: Option<Buffer>) {
        match buffer {
            Some(buffer) => self.state().open.insert(key.clone(), buffer),
            None => self.state().open.remove(key),
        };
    }

    pub(crate) fn text(&self, file: &File) -> Option<Arc<Text>> {
        self.buffer(&file.key).map(|buffer| buffer.text).or_else(|| {
            let bytes = self.disk.read(&file.path).ok()?;
            Some(Arc::new(Text::new(decode(&bytes).text, self.unit)))
        })
    }

    /// Runs `work`, and also gives the files that it asked for, including those that are missing.
    pub(super) fn watching<T>(&self, work: impl FnOnce() -> T) -> (T, Dependencies) {
        self.state().dependencies = Some(Dependencies::new());
        let result = work();
        (result, self.state().dependencies.take().unwrap_or_default())
    }

    fn needed(&self, path: &str) -> Key {
        let File { path, key } = self.file(path);
        if let Some(dependencies) = &mut self.state().dependencies {
            let stamp = self.disk.stamp(&path);
            dependencies.entry(key.clone()).or_insert((path, stamp));
        }
        key
    }
}

impl Importer for Files {
    fn read(&self, name: &str) -> Result<Vec<u8>, String> {
        match self.buffer(&self.needed(name)) {
            Some(buffer) => Ok(buffer.text.whole().into()),
            None => self.disk.read(name),
        }
    }

    fn identity(&self, name: &str) -> Result<String, String> {
        let key = self.needed(name);
        match self.buffer(&key) {
            Some(_) => Ok(key),
            None => self.disk.identity(name).and(Ok(key)),
        }
    }
}

/// The module that a source's name or a path in the cache stands for.
pub(crate) fn catalogue_module(name: &str) -> Option<&'static str> {
    let (folder, file) = split(name);
    let is_cached = folder.trim_end_matches('/').ends_with(CATALOGUE_FOLDER);
    let module = file.strip_suffix(".msipl").filter(|_| is_cached).unwrap_or(name);
    catalogue::names().find(|known| *known == module)
}
