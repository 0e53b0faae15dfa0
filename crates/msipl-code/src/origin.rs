use std::sync::Arc;

use msipl_diagnostics::{Message, Span, message};

/// The line of a script that a line of IL was built from.
#[derive(Clone, Debug)]
pub struct Origin {
    pub file: Arc<str>,
    pub line: usize,
    pub text: Box<str>,
}

impl Origin {
    pub fn note(&self) -> Message {
        message!("il-origin", file = &*self.file, line = self.line.to_string(), text = &*self.text)
    }
}

/// Origins by their instruction's span, so that they still hold when instructions move.
#[derive(Clone, Debug, Default)]
pub struct Origins(Vec<(Span, Origin)>);

impl Origins {
    /// Instructions must come in the order of the text.
    pub(crate) fn push(&mut self, instruction: Span, origin: Origin) {
        self.0.push((instruction, origin));
    }

    pub fn of(&self, instruction: Span) -> Option<&Origin> {
        let index = self.0.binary_search_by_key(&instruction, |(span, _)| *span).ok()?;
        Some(&self.0[index].1)
    }
}
