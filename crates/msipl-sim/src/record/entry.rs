//! What happens at one moment of a flight, in words.

use msipl_diagnostics::file_names::SEPARATORS;
use msipl_diagnostics::message;
use msipl_ir::Sources;
use msipl_vm::{ChatMessage, Failure};

use crate::{Cause, PartName};

/// A message, an error or the loss of a part.
#[derive(Clone)]
pub struct Entry {
    pub(super) frame: u64,
    pub(super) kind: Kind,
    pub(super) from: String,
    pub(super) text: String,
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Chat,
    Say,
    Error,
    Loss,
}

impl Entry {
    /// The entry for a message that a processor wrote, under its ship's name.
    pub fn message(from: PartName, message: &ChatMessage) -> Self {
        let from = match message.recipients {
            [] => from.ship.into(),
            names => format!("{} → {}", from.ship, names.join(", ")),
        };
        Self { frame: message.frame, kind: Kind::Chat, from, text: message.text.into() }
    }

    /// The entry for a `say` event.
    pub fn said(frame: u64, from: &str, text: &str) -> Self {
        Self { frame, kind: Kind::Say, from: from.into(), text: text.into() }
    }

    /// The entry for a run-time error in the script that `sources` holds.
    pub fn failure(processor: PartName, failure: &Failure, sources: &Sources) -> Self {
        let diagnostic = &failure.diagnostic;
        let span = failure.diagnostic.span();
        // A report is shown to others, and must not depend on where it was made: no folders.
        let file = sources.file(span).name().rsplit(SEPARATORS).next().unwrap_or_default();
        let line = sources.position(span).line;
        let code = diagnostic.code().name();
        let text = format!("{} ({code}, {file}:{line})", diagnostic.message());
        Self { frame: failure.frame, kind: Kind::Error, from: processor.to_string(), text }
    }

    /// The entry for a part that has been destroyed.
    pub fn destroyed(frame: u64, part: PartName, cause: Cause) -> Self {
        let text = match cause {
            Cause::Event => message!("report-lost"),
            Cause::Ground { speed } => {
                message!("report-lost-to-ground", speed = format!("{speed:.1}"))
            }
            Cause::Collision { with, speed } => {
                message!("report-lost-to-ship", ship = with, speed = format!("{speed:.1}"))
            }
        };
        Self { frame, kind: Kind::Loss, from: part.to_string(), text: text.to_string() }
    }
}
