//! `msipl lsp`: gives the language server its streams and the disk.

use std::io::{self, BufReader, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

use msipl_editor::lsp::{self, Ending, FolderEntry, Stamp};
use tempfile::NamedTempFile;

use crate::files::Disk;
use crate::outcome::{Outcome, Problem};

pub(crate) fn lsp(is_language_chosen: bool) -> Result<Outcome, Problem> {
    let input = BufReader::new(io::stdin());
    Ok(match lsp::serve(input, io::stdout().lock(), Disk, is_language_chosen)? {
        Ending::AfterShutdown => Outcome::Success,
        // The protocol asks for exit code 1.
        Ending::Abrupt => Outcome::ScriptError,
    })
}

impl lsp::Disk for Disk {
    fn list(&self, folder: &str, most: usize) -> Vec<FolderEntry> {
        let entries = fs::read_dir(folder).into_iter().flatten().take(most).flatten();
        let entry = |entry: fs::DirEntry| {
            // A link to a folder does not count as one, since links can form a loop.
            let is_folder = entry.file_type().ok()?.is_dir();
            Some(FolderEntry { name: entry.file_name().into_string().ok()?, is_folder })
        };
        entries.filter_map(entry).collect()
    }

    fn stamp(&self, path: &str) -> Option<Stamp> {
        let metadata = fs::metadata(path).ok()?;
        Some(Stamp { modified: metadata.modified().ok(), length: metadata.len() })
    }

    fn keep(&self, name: &str, text: &str) -> Option<String> {
        let mut paths = cache_folders().map(|folder| folder.join("msipl").join(name));
        paths.find(|path| write_read_only(path, text).is_ok())?.into_os_string().into_string().ok()
    }
}

/// The folders that may hold a cache, the user's own first.
fn cache_folders() -> impl Iterator<Item = PathBuf> {
    let named = |variable| env::var_os(variable).map(PathBuf::from);
    let home = env::home_dir().map(|home| home.join(".cache"));
    let folders = [named("XDG_CACHE_HOME"), named("LOCALAPPDATA"), home, Some(env::temp_dir())];
    folders.into_iter().flatten().filter(|folder| folder.is_absolute())
}

/// Writes a read-only file. It appears whole, since another editor's server may be reading it.
fn write_read_only(path: &Path, text: &str) -> io::Result<()> {
    if path.is_file() && fs::read(path).is_ok_and(|bytes| bytes == text.as_bytes()) {
        return Ok(());
    }
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    let mut draft = NamedTempFile::new_in(folder)?;
    draft.write_all(text.as_bytes())?;
    let _ = fs::remove_file(path);
    let file = draft.persist(path)?;
    let mut permissions = file.metadata()?.permissions();
    permissions.set_readonly(true);
    file.set_permissions(permissions)
}
