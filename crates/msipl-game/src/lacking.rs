//! What a script uses that the manual has and the published game cannot run.

use msipl_diagnostics::{Code, Diagnostic, Message, Severity, Span, message};

pub(super) const READ: &str = "console read()";
pub(super) const POP_CHARACTER: &str = "console pop() 'c'";

/// Each such thing, with its first use.
#[derive(Debug, Default)]
pub(super) struct Lacking(Vec<(&'static str, Span)>);

impl Lacking {
    /// Gives what to say at that place.
    pub(super) fn add(&mut self, what: &'static str, span: Span) -> Message {
        if self.0.iter().all(|(known, _)| *known != what) {
            self.0.push((what, span));
        }
        match what {
            READ => message!("emit-read"),
            POP_CHARACTER => message!("emit-pop-character"),
            _ => message!("emit-lacks", what = what),
        }
    }

    /// Each use has a `may-differ` warning, whose code programs rely on. This note tells those warnings
    /// from the ones about a script that does run.
    pub(super) fn note(&self) -> Option<Diagnostic> {
        let &(_, span) = self.0.first()?;
        let names: Vec<_> = self.0.iter().map(|(what, _)| format!("`{what}`")).collect();
        let message = message!("emit-cannot-run", what = names.join(", "));
        Some(Diagnostic::new(Severity::Note, Code::CannotRun, span, message))
    }
}
