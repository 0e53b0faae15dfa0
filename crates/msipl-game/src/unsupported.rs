//! The features of a script that the game's manual has and the published game cannot run.

use msipl_diagnostics::{Code, Diagnostic, Message, Severity, Span, message};

pub(super) const READ: &str = "console read()";
pub(super) const POP_CHARACTER: &str = "console pop() 'c'";

/// Each such feature that a script uses, with its first use.
#[derive(Debug, Default)]
pub(super) struct Unsupported(Vec<(&'static str, Span)>);

impl Unsupported {
    /// Records a use of a feature, and gives the warning for it.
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

    /// The note that lists the features, if there are any. Each use has a `may-differ` warning, whose code programs
    /// rely on, and this note tells those warnings from the ones about a script that does run.
    pub(super) fn note(&self) -> Option<Diagnostic> {
        let &(_, span) = self.0.first()?;
        let names: Vec<_> = self.0.iter().map(|(what, _)| format!("`{what}`")).collect();
        let message = message!("emit-cannot-run", what = names.join(", "));
        Some(Diagnostic::new(Severity::Note, Code::CannotRun, span, message))
    }
}
