//! Finds the worlds and scripts that are not open. A folder is read again only when it has changed.

use std::collections::{HashMap, HashSet, VecDeque};

use crate::lsp::protocol::uri::{has_extension, is_absolute, split};
use crate::lsp::{Disk, Stamp};

const PARENTS: usize = 3;
const DEPTH: usize = 8;
const FOLDERS: usize = 2_000;
const ENTRIES_IN_FOLDER: usize = 5_000;
const TOML_FILES: usize = 256;
const SCRIPTS: usize = 2_000;
/// The folders that are skipped, besides those whose names start with a dot.
const SKIPPED_FOLDERS: [&str; 2] = ["node_modules", "target"];

/// The state of the search. Folders' paths end with `/`.
#[derive(Default)]
pub(crate) struct Search {
    listings: HashMap<String, Listing>,
    /// The TOML files, with the nearest to the open scripts first.
    pub(super) toml_files: Vec<String>,
    pub(crate) scripts: Vec<String>,
}

struct Listing {
    stamp: Option<Stamp>,
    files: Vec<String>,
    folders: Vec<String>,
}

impl Listing {
    fn of(folder: &str, disk: &dyn Disk) -> Self {
        let mut listing = Self { stamp: disk.stamp(folder), files: vec![], folders: vec![] };
        let mut entries = disk.list(folder, ENTRIES_IN_FOLDER);
        entries.sort_by(|first, second| first.name.cmp(&second.name));
        for entry in entries.iter().filter(|entry| !entry.name.starts_with('.')) {
            let name = entry.name.as_str();
            if entry.is_folder && !SKIPPED_FOLDERS.contains(&name) {
                listing.folders.push(format!("{folder}{name}/"));
            } else if has_extension(name, "msipl") || has_extension(name, "toml") {
                listing.files.push(format!("{folder}{name}"));
            }
        }
        listing
    }
}

impl Search {
    /// Looks beside and above each of `scripts`, and then everywhere under `roots`.
    pub(super) fn run<'a>(
        &mut self,
        disk: &dyn Disk,
        scripts: impl Iterator<Item = &'a str>,
        roots: &[String],
    ) {
        let mut earlier = std::mem::take(self).listings;
        let nearby = scripts.filter(|path| is_absolute(path)).flat_map(folders_above);
        let mut queue: VecDeque<_> = nearby.map(|folder| (folder.to_owned(), 0)).collect();
        queue.extend(roots.iter().map(|root| (root.clone(), DEPTH)));
        let mut entered = HashSet::new();
        while let Some((folder, depth)) = queue.pop_front() {
            if !self.listings.contains_key(&folder) && self.listings.len() < FOLDERS {
                let listing = earlier.remove(&folder).unwrap_or_else(|| Listing::of(&folder, disk));
                for file in listing.files.iter().cloned() {
                    match has_extension(&file, "toml") {
                        true => self.toml_files.push(file),
                        false => self.scripts.push(file),
                    }
                }
                self.listings.insert(folder.clone(), listing);
            }
            if let Some(listing) = self.listings.get(&folder)
                && depth > 0
                && entered.insert(folder)
            {
                queue.extend(listing.folders.iter().map(|inner| (inner.clone(), depth - 1)));
            }
        }
        self.toml_files.truncate(TOML_FILES);
        self.scripts.truncate(SCRIPTS);
    }

    /// Forgets the folders that have changed, and says whether there were any.
    pub(super) fn forget_changed(&mut self, disk: &dyn Disk) -> bool {
        let before = self.listings.len();
        self.listings.retain(|folder, listing| disk.stamp(folder) == listing.stamp);
        self.listings.len() < before
    }
}

/// The folders above a file. They end at a network share, since listing the server or the network can take minutes.
fn folders_above(file: &str) -> impl Iterator<Item = &str> {
    let folders = std::iter::successors(Some(split(file).0), |folder| {
        Some(split(folder.strip_suffix('/')?).0)
    });
    let is_listable = |folder: &&str| match folder.strip_prefix("//") {
        Some(on_network) => on_network.matches('/').count() >= 2,
        None => !folder.is_empty(),
    };
    folders.take_while(is_listable).take(1 + PARENTS)
}
