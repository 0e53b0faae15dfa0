//! The source lines that IL names, so that an error in IL can point at the script behind it.

use std::sync::Arc;

use msipl_diagnostics::{Message, Span, message};

/// The line of a script that a line of IL was built from.
#[derive(Clone, Debug)]
pub struct Origin {
    /// The name of the script's file.
    pub file: Arc<str>,
    /// The number of the line, counted from 1.
    pub line: usize,
    /// The start of the statement.
    pub text: Box<str>,
}

impl Origin {
    /// The note that an error adds to show this line.
    pub fn note(&self) -> Message {
        message!("il-origin", file = &*self.file, line = self.line.to_string(), text = &*self.text)
    }
}

/// The origin of each instruction. They go by the instruction's span, so that they still hold when instructions
/// move.
#[derive(Clone, Debug, Default)]
pub struct Origins(Vec<(Span, Origin)>);

impl Origins {
    /// Records an origin. Instructions must come in the order of the text.
    pub(crate) fn push(&mut self, instruction: Span, origin: Origin) {
        self.0.push((instruction, origin));
    }

    /// The origin of the instruction with this span, if the IL gave one.
    pub fn of(&self, instruction: Span) -> Option<&Origin> {
        let index = self.0.binary_search_by_key(&instruction, |(span, _)| *span).ok()?;
        Some(&self.0[index].1)
    }
}
