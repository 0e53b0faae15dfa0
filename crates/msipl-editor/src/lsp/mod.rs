//! The language server.
//!
//! `protocol` speaks to the editor, `workspace` keeps files and their diagnostics up to date,
//! `language` says what a word means, and `features` answer the requests.

mod features;
mod language;
mod protocol;
mod server;
mod workspace;

use std::io::{self, BufRead, Write};
use std::time::SystemTime;

use msipl_diagnostics::stack::with_deep_stack;
use msipl_ir::Importer;

use self::protocol::transport::Inbox;
use self::server::Server;

/// All that the server does with files.
pub trait Disk: Importer {
    /// Lists up to `most` of a folder's entries, or none if it cannot be read.
    fn list(&self, folder: &str, most: usize) -> Vec<FolderEntry>;

    /// The stamp of a file or a folder, if it exists.
    fn stamp(&self, path: &str) -> Option<Stamp>;

    /// Puts `text` in a read-only file of a cache, and gives its path. `name` is the path's end.
    fn keep(&self, name: &str, text: &str) -> Option<String>;
}

/// A file or a folder inside a folder.
pub struct FolderEntry {
    /// The name, without the folder's path.
    pub name: String,
    /// Whether the entry is itself a folder.
    pub is_folder: bool,
}

/// A value that changes when a file's text or a folder's list does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stamp {
    /// The time of the last change, where the system keeps it.
    pub modified: Option<SystemTime>,
    /// The size in bytes.
    pub length: u64,
}

/// How a session ended.
pub enum Ending {
    /// The client asked for `shutdown` first.
    AfterShutdown,
    /// The client left without `shutdown`.
    Abrupt,
}

/// Serves until `exit` or the end of the input. Unless the language is chosen, the editor's locale
/// chooses it.
pub fn serve(
    input: impl BufRead + Send + 'static,
    output: impl Write,
    disk: impl Disk + 'static,
    is_language_chosen: bool,
) -> io::Result<Ending> {
    let inbox = Inbox::reading(input)?;
    let server = Server::new(output, Box::new(disk), is_language_chosen);
    with_deep_stack(|| server.run(inbox))
}
