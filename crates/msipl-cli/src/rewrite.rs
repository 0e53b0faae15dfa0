//! Writes files so that a reader, or a crash, finds either all of the old text or all of the new.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use msipl_diagnostics::{Encoding, decode, message};

use crate::outcome::Problem;

/// The most links that are followed, which is as many as Linux follows.
const MOST_LINKS: usize = 40;

/// Gives a script new text, in the encoding that it had.
pub(crate) fn replace(path: &Path, text: &str, encoding: Encoding) -> Result<(), Problem> {
    if fs::metadata(path).is_ok_and(|found| !found.is_file()) {
        return Err(Problem::about(path, &message!("not-a-plain-file")));
    }
    write_atomically(path, &encode(path, text, encoding)?)
}

/// Encodes text, and checks that it reads back. Windows-1251 lacks most characters, and has no mark: its bytes can
/// happen to be UTF-8 as well.
pub(crate) fn encode(path: &Path, text: &str, encoding: Encoding) -> Result<Vec<u8>, Problem> {
    let bytes = encoding.encode(text);
    if decode(&bytes).text != text {
        return Err(Problem::about(path, &message!("would-not-read-back")));
    }
    Ok(bytes)
}

/// Creates or replaces the file that `path` names or links to, and keeps its permissions.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    let written = match fs::metadata(path) {
        // A device or a pipe must stay what it is.
        Ok(old) if !old.is_file() => fs::write(path, bytes),
        Ok(old) if is_read_only(path, &old) => {
            return Err(Problem::about(path, &message!("file-is-read-only")));
        }
        Ok(old) => swap_in(&link_target(path), bytes, Some(&old)),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            swap_in(&link_target(path), bytes, None)
        }
        Err(error) => Err(error),
    };
    written.map_err(|error| Problem::unwritable(path, &error))
}

/// Checks that [`write_atomically`] is permitted, for when the bytes take long to make. It changes nothing.
pub(crate) fn check_writable(path: &Path) -> Result<(), Problem> {
    let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
    let tried = match fs::metadata(path) {
        _ if names_folder || path.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Ok(old) if !old.is_file() => Ok(()),
        Ok(old) if is_read_only(path, &old) => {
            return Err(Problem::about(path, &message!("file-is-read-only")));
        }
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
        _ => {
            let target = link_target(path);
            tempfile::NamedTempFile::new_in(target.parent().unwrap_or(&target)).map(drop)
        }
    };
    tried.map_err(|error| Problem::unwritable(path, &error))
}

/// Whether a file may not be written. Renaming checks only the folder's permission, so the file's is checked here.
fn is_read_only(path: &Path, metadata: &Metadata) -> bool {
    let is_denied = |error: io::Error| error.kind() == io::ErrorKind::PermissionDenied;
    metadata.permissions().readonly()
        || File::options().write(true).open(path).is_err_and(is_denied)
}

/// The end of a chain of links. Unlike `canonicalize`, this also finds a target that does not exist yet.
pub(crate) fn link_target(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    let chain = std::iter::successors(Some(path.to_owned()), follow);
    chain.take(MOST_LINKS + 1).last().unwrap_or_default()
}

fn swap_in(target: &Path, bytes: &[u8], old: Option<&Metadata>) -> io::Result<()> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    if old.is_none() {
        // What any new file gets, less the umask.
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    }
    let mut new = builder.prefix(".msipl-").tempfile_in(target.parent().unwrap_or(target))?;
    new.write_all(bytes)?;
    if let Some(old) = old {
        #[cfg(unix)]
        keep_owner(new.as_file(), old);
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().sync_all()?;
    new.persist(target)?;
    Ok(())
}

/// Gives a new file the old one's owner, as far as this user may: only root can give a file away.
#[cfg(unix)]
fn keep_owner(new: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(new, None, Some(old.gid()));
    let _ = fchown(new, Some(old.uid()), None);
}
