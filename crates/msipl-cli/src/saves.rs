//! `--save`, `--resume` and `--hash`.

use std::io::{self, Write};
use std::path::Path;

use msipl_diagnostics::message;
use msipl_sim::SavedFlight;
use msipl_vm::{Error, Machine, SaveError};

use crate::arguments::Run;
use crate::messages;
use crate::outcome::Problem;
use crate::rewrite::write_atomically;

pub(crate) enum Saved {
    Script(Box<Machine>),
    Flight(Box<SavedFlight>),
}

pub(crate) fn open(path: &Path) -> Result<Saved, Problem> {
    // A device or a pipe under that name would never end.
    if path.exists() && !path.is_file() {
        return Err(Problem::about(
            path,
            &message!("cannot-read", reason = message!("import-not-a-file")),
        ));
    }
    let bytes = std::fs::read(path).map_err(|error| Problem::unreadable(path, &error))?;
    let saved = match Machine::load(&bytes) {
        Err(Error::BadSave(SaveError::OtherContents)) => {
            SavedFlight::open(&bytes).map(|it| Saved::Flight(it.into()))
        }
        machine => machine.map(|it| Saved::Script(it.into())),
    };
    saved.map_err(|error| refusal(path, &error))
}

pub(crate) fn refusal(path: &Path, error: &Error) -> Problem {
    Problem::Message(format!("{}: {error}", path.display()))
}

/// Does what was asked for the end of a run.
pub(crate) fn finish(
    arguments: &Run,
    frame: u64,
    hash: impl FnOnce() -> u64,
    save: impl FnOnce() -> Vec<u8>,
) -> Result<(), Problem> {
    if arguments.hash {
        let said =
            message!("state-hash", frame = frame.to_string(), hash = format!("{:016x}", hash()));
        messages::or_exit(writeln!(io::stderr(), "{said}"));
    }
    arguments.save.as_deref().map_or(Ok(()), |path| write_atomically(path, &save()))
}
