//! Checks scripts and worlds, one at a time and the edited ones first.

use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

use msipl_ir::lints::{Effort, Selection, lint_with};
use msipl_ir::{Code, Importer, Options, compile_bytes};
use msipl_sim::{FileKind, ScriptUses, WorldScript, load_world};

use super::files::{File, Files, Key};
use super::findings::{FindingsByFile, not_too_many};
use super::{Check, Document, Urgency, Workspace, WorldFile, document_name};

/// A script is compiled after each edit for no more than this many ways of connecting it.
const MOST_HOSTS: usize = 8;

/// What a script is compiled with.
struct Wiring {
    hosts: Vec<Rc<WorldScript>>,
    is_in_broken_world: bool,
}

impl Wiring {
    fn of(file: &File, script_uses: &ScriptUses<Key>) -> Self {
        let mut hosts = script_uses.runs_in(&file.key);
        let mut seen = HashSet::new();
        hosts.retain(|host| seen.insert(format!("{:?}", host.options)));
        hosts.truncate(MOST_HOSTS);
        let is_in_broken_world = hosts.is_empty() && script_uses.is_in_broken_world(&file.key);
        Self { hosts, is_in_broken_world }
    }

    fn fingerprint(&self) -> String {
        let hosts = self.hosts.iter().map(|host| (&host.options, &host.processors, host.world()));
        format!("{:?}", (hosts.collect::<Vec<_>>(), self.is_in_broken_world))
    }
}

impl Workspace {
    /// Checks one file that is at least this urgent. Gives whether there was any.
    pub(crate) fn check_one(&mut self, least: Urgency) -> bool {
        if self.load_world(Urgency::Edited) {
            return true;
        }
        self.script_uses();
        let due = |document: &Document| document.check.as_ref().and_then(|check| check.due);
        let next = self.documents.iter().filter(|(_, document)| due(document) >= Some(least));
        match next.max_by_key(|(_, document)| due(document)).map(|(name, _)| name.clone()) {
            Some(name) => self.check_script(&name).is_some(),
            None => self.load_world(least),
        }
    }

    /// The options for each way in which the worlds connect a script.
    pub(crate) fn all_options(&mut self, file: &File) -> Vec<Options> {
        let first = self.options(file);
        let others = Wiring::of(file, self.script_uses()).hosts.into_iter().skip(1);
        [first].into_iter().chain(others.map(|host| host.options.clone())).collect()
    }

    /// Whether a world gives a script a part of this name, or may once its mistake is mended.
    pub(crate) fn may_connect(&mut self, file: &File, name: &str) -> bool {
        let Wiring { hosts, is_in_broken_world } = Wiring::of(file, self.script_uses());
        is_in_broken_world || hosts.iter().any(|host| host.connection_span(name).is_some())
    }

    /// Uses a pause in the typing to finish the lints that were made in haste.
    pub(crate) fn use_pause(&mut self) {
        self.look_at_disk();
        let checks = self.documents.values_mut().filter_map(|document| document.check.as_mut());
        for check in checks.filter(|check| check.may_miss && check.due.is_none()) {
            check.due = Some(Urgency::Any);
            check.effort = Effort::Full;
            check.may_miss = false;
        }
    }

    /// Brings the findings of one document up to date, and gives its key.
    pub(super) fn check_now(&mut self, uri: &str) -> Option<Key> {
        self.load_edited_worlds();
        self.script_uses();
        let name = document_name(uri);
        self.check_script(&name);
        Some(self.documents.get(&name)?.file.key.clone())
    }

    pub(super) fn load_edited_worlds(&mut self) {
        while self.load_world(Urgency::Edited) {}
    }

    /// How the worlds use scripts. Building that anew puts the scripts whose connections have changed out of date.
    pub(super) fn script_uses(&mut self) -> &ScriptUses<Key> {
        self.script_uses.get_or_insert_with(|| {
            let mut script_uses = ScriptUses::default();
            self.worlds.values().for_each(|world| script_uses.include(&world.script_uses));
            for document in self.documents.values_mut() {
                let wiring = Wiring::of(&document.file, &script_uses).fingerprint();
                if let Some(check) = document.check.as_mut().filter(|_| wiring != document.wiring) {
                    check.due = check.due.max(Some(Urgency::Any));
                    document.wiring = wiring;
                    document.index = None;
                }
            }
            script_uses
        })
    }

    fn check_script(&mut self, name: &str) -> Option<()> {
        let lone = self.lone_options();
        let Document { file, buffer, check, .. } = self.documents.get_mut(name)?;
        let check = check.as_mut()?;
        let urgency = check.due.take()?;
        let wiring = Wiring::of(file, self.script_uses.as_ref()?);
        let files = &self.files;
        let effort = std::mem::replace(&mut check.effort, Effort::Hasty);
        let ((found, may_miss), dependencies) =
            files.watching(|| examine(file, buffer.text.whole(), &wiring, &lone, effort, files));
        self.publisher.mark_changed(check.found.0.keys().chain(found.0.keys()));
        if urgency == Urgency::Edited {
            self.publisher.mark_awaited(&file.key);
        }
        check.found = found;
        check.dependencies = dependencies;
        check.may_miss = may_miss;
        Some(())
    }

    fn load_world(&mut self, least: Urgency) -> bool {
        if std::mem::take(&mut self.is_search_stale) {
            self.find_worlds();
        }
        let mut worlds = self.worlds.values_mut();
        let Some(world) = worlds.find(|world| world.check.due >= Some(least)) else { return false };
        let is_edited = world.check.due.take() == Some(Urgency::Edited);
        self.publisher.mark_changed(world.check.found.0.keys());
        world.check.found = FindingsByFile::default();
        world.script_uses = ScriptUses::default();
        world.sources = None;
        self.script_uses = None;
        world.check.dependencies = self.files.watching(|| world.load(&self.files)).1;
        self.publisher.mark_changed(world.check.found.0.keys());
        if is_edited && world.sources.is_some() && self.files.buffer(&world.file.key).is_some() {
            self.publisher.mark_awaited(&world.file.key);
        }
        true
    }

    fn find_worlds(&mut self) {
        let (scripts, open_worlds): (Vec<_>, Vec<_>) =
            self.documents.values().partition(|document| document.check.is_some());
        let paths = scripts.iter().map(|script| script.file.path.as_str());
        self.search.run(&*self.files.disk, paths, &self.folders);
        let saved = self.search.toml_files.iter().map(|path| self.files.file(path));
        let mut gone = std::mem::take(&mut self.worlds);
        let mut worlds = BTreeMap::new();
        for file in open_worlds.iter().map(|document| document.file.clone()).chain(saved) {
            worlds.entry(file.key.clone()).or_insert_with(|| {
                let check = Check::default();
                let script_uses = ScriptUses::default();
                gone.remove(&file.key).unwrap_or(WorldFile {
                    file,
                    check,
                    script_uses,
                    sources: None,
                })
            });
        }
        self.worlds = worlds;
        for world in gone.values() {
            self.publisher.mark_changed(world.check.found.0.keys());
            self.script_uses = None;
        }
    }
}

impl WorldFile {
    /// Loads the world. The mistakes of its scripts are of interest only while it is open.
    fn load(&mut self, files: &Files) {
        let path = &self.file.path;
        let Some(bytes) = files.read(path).ok().filter(|it| FileKind::of(it).is_world) else {
            return;
        };
        let loaded = load_world(path, &bytes, files.clone(), false);
        let lists = match files.buffer(&self.file.key) {
            Some(_) => loaded.all_diagnostics(),
            None => vec![(loaded.diagnostics.to_vec(), &loaded.sources)],
        };
        lists.iter().for_each(|(list, sources)| self.check.found.add(list, sources, files));
        self.check.found.add(&not_too_many(loaded.lints.clone()), &loaded.sources, files);
        self.sources = Some(self.script_uses.add(loaded, |name| files.file(name).key).1);
    }
}

/// Compiles and lints a script. Also gives whether more effort could find more.
fn examine(
    file: &File,
    text: &str,
    wiring: &Wiring,
    lone: &Options,
    effort: Effort,
    files: &Files,
) -> (FindingsByFile, bool) {
    let mut found = FindingsByFile::default();
    let mut may_miss = false;
    let hosts = wiring.hosts.iter().map(Some).chain(wiring.hosts.is_empty().then_some(None));
    for host in hosts {
        let options = host.map_or(lone, |host| &host.options);
        let compiled = compile_bytes(&file.path, text.as_bytes(), options);
        let mut diagnostics = match host {
            Some(host) => host.explain(&compiled.diagnostics),
            None => compiled.diagnostics.to_vec(),
        };
        if wiring.is_in_broken_world {
            diagnostics
                .retain(|it| !matches!(it.code(), Code::UndefinedName | Code::UnknownMember));
        }
        let (lints, is_partial) = lint_with(&compiled, &Selection::new(&[], &[]), effort);
        may_miss |= is_partial;
        diagnostics.extend(not_too_many(lints));
        found.add(&diagnostics, &compiled.sources, files);
    }
    (found, may_miss)
}
