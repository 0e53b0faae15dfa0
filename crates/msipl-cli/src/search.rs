//! Finds files under folders.

use std::path::{Path, PathBuf};

use msipl_diagnostics::message;
use walkdir::WalkDir;

use crate::files::{identity, is_script, is_stdin};
use crate::outcome::Problem;

/// The files that `paths` name, and the `.msipl` files under its folders, each once and in order.
pub(crate) fn scripts(paths: &[PathBuf]) -> Vec<Result<PathBuf, Problem>> {
    find(paths, is_script)
}

/// Like [`scripts`], but for any kind of file under the folders.
pub(crate) fn find(
    paths: &[PathBuf],
    is_wanted: impl Fn(&Path) -> bool,
) -> Vec<Result<PathBuf, Problem>> {
    let mut found = Vec::new();
    for path in paths {
        if is_stdin(path) || !path.is_dir() {
            found.push(Ok(path.clone()));
            continue;
        }
        let before = found.len();
        found.extend(files_under(path, &is_wanted));
        if found.len() == before {
            found.push(Err(Problem::about(path, &message!("no-scripts-in-folder"))));
        }
    }
    let mut seen = std::collections::HashSet::new();
    found.retain(|path| match path {
        Ok(path) => seen.insert(identity(path)),
        Err(_) => true,
    });
    found
}

pub(crate) fn files_under(
    folder: &Path,
    is_wanted: impl Fn(&Path) -> bool,
) -> impl Iterator<Item = Result<PathBuf, Problem>> {
    WalkDir::new(folder).sort_by_file_name().into_iter().filter_map(move |entry| match entry {
        // Links to files are read; links to folders are not followed, since they can form a loop.
        Ok(entry) => {
            let is_file = entry.path().is_file() || !entry.path().exists();
            (is_file && is_wanted(entry.path())).then(|| Ok(entry.into_path()))
        }
        Err(error) => {
            let path = error.path().unwrap_or(folder).to_owned();
            Some(Err(Problem::unreadable(&path, &error.into_io_error()?)))
        }
    })
}
