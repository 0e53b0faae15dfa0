//! Publishes diagnostics. Several checks can speak of one file, as when two scripts import it, and the editor takes
//! one list for each file.

use std::collections::{BTreeSet, HashMap, HashSet};

use gen_lsp_types::{Diagnostic, PublishDiagnosticsParams, Uri};

use super::files::Key;
use super::findings::Finding;
use super::{Urgency, Workspace, WorldFile};

#[derive(Default)]
pub(super) struct Publisher {
    /// The files whose lists may have changed.
    changed: BTreeSet<Key>,
    /// The files that get a list even if it is the same, because they have a new version.
    awaited: HashSet<Key>,
    /// The last list of each file that has any diagnostics, and the URI that it went to.
    published: HashMap<Key, (String, Vec<Diagnostic>)>,
}

impl Publisher {
    pub(super) fn mark_changed<'a>(&mut self, files: impl Iterator<Item = &'a Key>) {
        self.changed.extend(files.cloned());
    }

    pub(super) fn mark_awaited(&mut self, file: &Key) {
        self.changed.insert(file.clone());
        self.awaited.insert(file.clone());
    }
}

impl Workspace {
    pub(crate) fn take_updates(&mut self) -> Vec<PublishDiagnosticsParams> {
        let mut updates = Vec::new();
        for key in std::mem::take(&mut self.publisher.changed) {
            if self.is_still_to_be_checked(&key) {
                self.publisher.changed.insert(key);
            } else {
                self.publish_file(key, &mut updates);
            }
        }
        updates
    }

    /// A document's findings, brought up to date for its code actions.
    pub(crate) fn current_findings(&mut self, uri: &str) -> Vec<&Finding> {
        self.check_now(uri).map(|key| self.findings(&key).1).unwrap_or_default()
    }

    fn is_still_to_be_checked(&self, key: &Key) -> bool {
        let own = self.documents.values().filter(|document| document.file.key == *key);
        let mut checks = (own.filter_map(|document| document.check.as_ref()))
            .chain(self.worlds.get(key).map(|world| &world.check));
        checks.any(|check| check.due == Some(Urgency::Edited))
    }

    fn publish_file(&mut self, key: Key, updates: &mut Vec<PublishDiagnosticsParams>) {
        let mut publish = |uri: &String, version, diagnostics| {
            updates.push(PublishDiagnosticsParams { uri: Uri(uri.clone()), version, diagnostics });
        };
        let (found_uri, findings) = self.findings(&key);
        let list: Vec<_> = findings.iter().map(|finding| finding.diagnostic.clone()).collect();
        let open = self.documents.values().filter(|document| document.file.key == key);
        let mut readers: Vec<_> = open.map(|it| (it.buffer.uri.clone(), it.version)).collect();
        if readers.is_empty() {
            readers.extend(found_uri.map(|uri| (uri.clone(), None)));
        }
        let is_awaited = self.publisher.awaited.remove(&key);
        let mut published = Vec::new();
        match self.publisher.published.remove(&key) {
            Some((uri, old)) if readers.iter().any(|(reader, _)| *reader == uri) => published = old,
            Some((uri, _)) => publish(&uri, None, Vec::new()),
            None => {}
        }
        if is_awaited || list != published {
            readers.iter().for_each(|(uri, version)| publish(uri, *version, list.clone()));
        }
        if let Some((uri, _)) = readers.pop().filter(|_| !list.is_empty()) {
            self.publisher.published.insert(key, (uri, list));
        }
    }

    /// A file's findings, each once and in the order of the text, and its URI if there are any.
    fn findings(&self, key: &Key) -> (Option<&String>, Vec<&Finding>) {
        let scripts = self.documents.values().filter_map(|document| document.check.as_ref());
        let worlds = self
            .worlds
            .values()
            .filter(|world| world.check.found.0.contains_key(key) && self.is_of_interest(world));
        let checks = scripts.chain(worlds.map(|world| &world.check));
        let lists: Vec<_> = checks.filter_map(|check| check.found.0.get(key)).collect();
        let mut seen = HashSet::new();
        let mut findings: Vec<_> = lists.iter().flat_map(|(_, findings)| findings).collect();
        findings.retain(|&finding| seen.insert((finding.diagnostic.range, &finding.title)));
        findings.sort_by_key(|finding| finding.diagnostic.range.start);
        (lists.first().map(|(uri, _)| uri), findings)
    }

    /// Whether a world's findings are shown: while it is open, or while a script that it names is.
    fn is_of_interest(&self, world: &WorldFile) -> bool {
        self.documents.values().any(|document| {
            document.file.key == world.file.key
                || !world.script_uses.runs_in(&document.file.key).is_empty()
                || world.script_uses.is_in_broken_world(&document.file.key)
        })
    }
}
