//! How a command ends.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::builder::styling::AnsiColor;
use msipl_diagnostics::{Argument, message};
use msipl_ir::Message;

use crate::escape::for_terminal;

/// The exit code. Of several, the greatest counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Outcome {
    Success = 0,
    ScriptError = 1,
    CannotProceed = 2,
    Interrupted = 130,
}

impl From<Outcome> for ExitCode {
    fn from(outcome: Outcome) -> Self {
        (outcome as u8).into()
    }
}

/// What went wrong outside any script.
pub(crate) enum Problem {
    Message(String),
    /// The reader of the output has closed it.
    ClosedPipe,
}

impl Problem {
    pub(crate) fn unreadable(path: &Path, error: &io::Error) -> Self {
        Self::about(path, &message!("cannot-read", reason = reason(error)))
    }

    pub(crate) fn unwritable(path: &Path, error: &io::Error) -> Self {
        let reason = match error.kind() {
            io::ErrorKind::NotFound => message!("no-such-folder").into(),
            io::ErrorKind::IsADirectory => message!("folder-in-the-way").into(),
            // Not the error's own text, which may name a temporary file.
            kind => reason(&kind.into()),
        };
        Self::about(path, &message!("cannot-write", reason = reason))
    }

    /// A problem with a file. The path stands outside the message, whose arguments are cut when they are long.
    pub(crate) fn about(path: &Path, message: &Message) -> Self {
        Self::Message(format!("{}: {message}", path.display()))
    }

    /// The problem in words, for a caller that shows it in its own way.
    pub(crate) fn into_text(self) -> String {
        match self {
            Self::Message(text) => text,
            Self::ClosedPipe => String::new(),
        }
    }

    pub(crate) fn report(&self) -> Outcome {
        let Self::Message(text) = self else { return Outcome::Success };
        let style = AnsiColor::Red.on_default().bold();
        // With stderr gone there is nobody left to tell.
        let _ = writeln!(
            anstream::stderr(),
            "{style}{}:{style:#} {}",
            message!("severity-error"),
            for_terminal(text)
        );
        Outcome::CannotProceed
    }

    /// Reports the problem and exits, for where a result cannot be passed up: inside a frame, or on another thread.
    pub(crate) fn exit(&self) -> ! {
        std::process::exit(self.report() as i32)
    }
}

/// Why a file cannot be used. A rare reason stays in the system's words.
pub(crate) fn reason(error: &io::Error) -> Argument {
    match error.kind() {
        io::ErrorKind::NotFound => message!("no-such-file"),
        io::ErrorKind::IsADirectory => message!("is-a-folder"),
        io::ErrorKind::NotADirectory => message!("not-a-folder"),
        io::ErrorKind::PermissionDenied => message!("permission-denied"),
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => message!("disk-full"),
        io::ErrorKind::ReadOnlyFilesystem => message!("disk-read-only"),
        io::ErrorKind::ResourceBusy | io::ErrorKind::ExecutableFileBusy => message!("file-busy"),
        io::ErrorKind::InvalidFilename => message!("bad-file-name"),
        _ => return error.to_string().into(),
    }
    .into()
}

impl From<Message> for Problem {
    fn from(message: Message) -> Self {
        Self::Message(message.to_string())
    }
}

impl From<msipl_vm::Error> for Problem {
    fn from(error: msipl_vm::Error) -> Self {
        Self::Message(error.to_string())
    }
}

/// A bare I/O error comes from printing. Reading adds the path first.
impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => message!("cannot-print", reason = reason(&error)).into(),
        }
    }
}
