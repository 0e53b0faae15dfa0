//! The open documents and the worlds around them, and which of them a change puts out of date.

mod checking;
pub(super) mod files;
pub(super) mod findings;
pub(super) mod locations;
mod publishing;
mod search;

use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;
use std::sync::Arc;

use gen_lsp_types::Range;
use msipl_diagnostics::Sources;
use msipl_ir::Options;
use msipl_ir::index::{Index, index};
use msipl_ir::lints::Effort;
use msipl_sim::{ScriptUses, WorldScript};

use self::files::{Buffer, Dependencies, File, Files, Key};
use self::findings::FindingsByFile;
use self::publishing::Publisher;
use self::search::Search;
use super::Disk;
use super::protocol::client::Client;
use super::protocol::text::Text;
use super::protocol::uri::{has_extension, is_of_windows, path_of};

pub(super) struct Workspace {
    pub(super) client: Client,
    pub(super) files: Files,
    /// The workspace's folders. Each ends with `/`.
    pub(super) folders: Vec<String>,
    pub(super) search: Search,
    is_search_stale: bool,
    documents: BTreeMap<String, Document>,
    /// Every TOML file that was found or is open, though it may be no world.
    worlds: BTreeMap<Key, WorldFile>,
    /// How all the worlds use scripts. It is dropped when one of them changes.
    script_uses: Option<ScriptUses<Key>>,
    publisher: Publisher,
}

struct Document {
    file: File,
    buffer: Buffer,
    version: Option<i32>,
    /// The check of a script. A TOML file has none, and is among the worlds.
    check: Option<Check>,
    /// A fingerprint that changes when the worlds would compile the script in another way.
    wiring: String,
    index: Option<Rc<Index>>,
}

struct WorldFile {
    file: File,
    check: Check,
    script_uses: ScriptUses<Key>,
    sources: Option<Sources>,
}

struct Check {
    /// Why the check must be made again, if it must.
    due: Option<Urgency>,
    dependencies: Dependencies,
    found: FindingsByFile,
    /// Whether the lints were given too little time to find everything.
    may_miss: bool,
    /// The effort for the next check.
    effort: Effort,
}

impl Default for Check {
    fn default() -> Self {
        Self {
            due: Some(Urgency::Edited),
            dependencies: Dependencies::new(),
            found: FindingsByFile::default(),
            may_miss: false,
            effort: Effort::Hasty,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Urgency {
    /// Something that the file depends on has changed.
    Any,
    /// The file itself has changed.
    Edited,
}

/// An edit of a document. With no range it replaces the whole text.
pub(super) struct Change<'a> {
    pub(super) range: Option<Range>,
    pub(super) text: &'a str,
}

/// An open script.
pub(super) struct OpenScript {
    pub(super) file: File,
    pub(super) text: Arc<Text>,
}

impl Workspace {
    pub(super) fn new(disk: Box<dyn Disk>, client: Client) -> Self {
        let files = Files::new(disk, client.unit);
        Self {
            client,
            files,
            folders: Vec::new(),
            search: Search::default(),
            is_search_stale: true,
            documents: BTreeMap::new(),
            worlds: BTreeMap::new(),
            script_uses: None,
            publisher: Publisher::default(),
        }
    }

    pub(super) fn change_folders(&mut self, added: &[String], removed: &[String]) {
        let folder = |uri: &String| Some(format!("{}/", path_of(uri)?.trim_end_matches('/')));
        let removed: Vec<_> = removed.iter().filter_map(folder).collect();
        self.folders.retain(|folder| !removed.contains(folder));
        self.folders.extend(added.iter().filter_map(folder));
        self.is_search_stale = true;
    }

    pub(super) fn open(&mut self, uri: String, version: i32, text: String) {
        self.close(&uri);
        // A script that is no file imports from the first folder of the workspace.
        let path = path_of(&uri).unwrap_or_else(|| {
            self.folders.first().cloned().unwrap_or_default() + &uri.replace(['/', '\\'], "_")
        });
        let file = self.files.file(&path);
        let name = document_name(&uri);
        let key = file.key.clone();
        let buffer = Buffer { uri, text: Arc::new(Text::new(text, self.client.unit)) };
        self.files.set_buffer(&key, Some(buffer.clone()));
        let check = (!has_extension(&path, "toml")).then(Check::default);
        let version = Some(version);
        let wiring = String::new();
        let index = None;
        self.documents.insert(name, Document { file, buffer, version, check, wiring, index });
        self.look_at_disk();
        self.opened_or_closed(&key);
    }

    pub(super) fn edit<'a>(
        &mut self,
        uri: &str,
        version: Option<i32>,
        changes: impl Iterator<Item = Change<'a>>,
    ) {
        let Some(document) = self.documents.get_mut(&document_name(uri)) else { return };
        for Change { range, text } in changes {
            let old = &document.buffer.text;
            let new = range.map_or_else(|| text.into(), |range| old.edited(range, text));
            document.buffer.text = Arc::new(Text::new(new, self.client.unit));
        }
        document.version = version;
        let key = document.file.key.clone();
        self.files.set_buffer(&key, Some(document.buffer.clone()));
        self.changed(&key);
    }

    pub(super) fn close(&mut self, uri: &str) {
        let Some(closed) = self.documents.remove(&document_name(uri)) else { return };
        self.publisher.mark_changed(closed.check.iter().flat_map(|check| check.found.0.keys()));
        // A file can be open under two names, through a link.
        let key = closed.file.key;
        let twin = self.documents.values().find(|document| document.file.key == key);
        self.files.set_buffer(&key, twin.map(|twin| twin.buffer.clone()));
        self.opened_or_closed(&key);
    }

    fn opened_or_closed(&mut self, key: &Key) {
        self.is_search_stale = true;
        self.script_uses = None;
        self.publisher.mark_changed(self.worlds.keys().chain([key]));
        self.changed(key);
    }

    pub(super) fn look_at_disk(&mut self) {
        let disk = &*self.files.disk;
        self.is_search_stale |= self.search.forget_changed(disk);
        let scripts = self.documents.values().filter_map(|document| document.check.as_ref());
        let checks = scripts.chain(self.worlds.values().map(|world| &world.check));
        let changed =
            checks.flat_map(|check| &check.dependencies).filter(|(key, (path, stamp))| {
                self.files.buffer(key).is_none() && disk.stamp(path) != *stamp
            });
        let changed: HashSet<Key> = changed.map(|(key, _)| key.clone()).collect();
        changed.iter().for_each(|key| self.changed(key));
    }

    fn changed(&mut self, key: &Key) {
        self.documents.values_mut().for_each(|document| document.index = None);
        let scripts = self.documents.values_mut();
        let scripts = scripts.filter_map(|it| Some((&it.file, it.check.as_mut()?)));
        let worlds = self.worlds.values_mut().map(|world| (&world.file, &mut world.check));
        for (file, check) in scripts.chain(worlds) {
            let is_own = file.key == *key;
            if is_own || check.dependencies.contains_key(key) {
                check.due =
                    check.due.max(Some(if is_own { Urgency::Edited } else { Urgency::Any }));
                // The findings' positions are those of the old text.
                self.publisher
                    .mark_changed(check.found.0.remove_entry(key).iter().map(|(key, _)| key));
            }
        }
    }

    /// An open script, or `None` for a document that is not open or is a TOML file.
    pub(super) fn script(&self, uri: &str) -> Option<OpenScript> {
        let document = self.documents.get(&document_name(uri)).filter(|it| it.check.is_some())?;
        Some(OpenScript { file: document.file.clone(), text: document.buffer.text.clone() })
    }

    /// The open scripts and then those on the disk, each once.
    pub(super) fn all_scripts(&mut self) -> Vec<File> {
        self.load_edited_worlds();
        let open = self.documents.values().filter(|it| it.check.is_some());
        let saved = self.search.scripts.iter().map(|path| self.files.file(path));
        let mut seen = HashSet::new();
        let all = open.map(|document| document.file.clone()).chain(saved);
        all.filter(|file| seen.insert(file.key.clone())).collect()
    }

    /// The first processor that runs a script, if any world names it.
    pub(super) fn host(&mut self, file: &File) -> Option<Rc<WorldScript>> {
        self.load_edited_worlds();
        self.script_uses().runs_in(&file.key).into_iter().next()
    }

    pub(super) fn options(&mut self, file: &File) -> Options {
        self.host(file).map_or_else(|| self.lone_options(), |host| host.options.clone())
    }

    fn lone_options(&self) -> Options {
        let options = Options::lone().importer(self.files.clone()).optimize(false);
        options.components(msipl_sim::components())
    }

    pub(super) fn world_sources(&self, host: &WorldScript) -> Option<&Sources> {
        self.worlds.get(&self.files.file(host.world()).key)?.sources.as_ref()
    }

    /// An open script with the meanings of its names, which are kept until something changes.
    pub(super) fn indexed(&mut self, uri: &str) -> Option<(OpenScript, Rc<Index>)> {
        let script = self.script(uri)?;
        let options = self.options(&script.file);
        let make = || Rc::new(index(&script.file.path, script.text.whole(), &options, None));
        let index = self.documents.get_mut(&document_name(uri))?.index.get_or_insert_with(make);
        let index = index.clone();
        Some((script, index))
    }
}

/// A name that is the same for every spelling of one URI.
fn document_name(uri: &str) -> String {
    match path_of(uri) {
        Some(path) if is_of_windows(&path) => path.to_lowercase(),
        path => path.unwrap_or_else(|| uri.into()),
    }
}
