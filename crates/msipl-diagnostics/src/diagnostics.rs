//! The list of a script's diagnostics, which keeps only the first ones.

use crate::{Code, Diagnostic, Severity, Span, message};

/// How many errors, and how many warnings, are kept. The rest are only counted.
const KEPT: usize = 100;

/// A script's diagnostics: the first 100 errors and the first 100 warnings, and a count of the rest.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    errors: Earliest,
    warnings: Earliest,
}

#[derive(Clone, Debug, Default)]
struct Earliest {
    kept: Vec<Diagnostic>,
    total: usize,
}

impl Earliest {
    fn add(&mut self, near: Span, build: impl FnOnce() -> Diagnostic) {
        self.total += 1;
        if self.kept.get(KEPT - 1).is_some_and(|last| last.span().start() <= near.start()) {
            return;
        }
        let diagnostic = build();
        let start = diagnostic.span().start();
        let place = self.kept.partition_point(|kept| kept.span().start() <= start);
        self.kept.insert(place, diagnostic);
        self.kept.truncate(KEPT);
    }

    fn left_out(&self) -> Option<(Span, usize)> {
        let count = self.total - self.kept.len();
        Some((self.kept.last()?.span().after(), count)).filter(|_| count > 0)
    }
}

impl Diagnostics {
    /// How many errors there are, kept or not.
    pub fn error_count(&self) -> usize {
        self.errors.total
    }

    /// How many warnings there are, kept or not.
    pub fn warning_count(&self) -> usize {
        self.warnings.total
    }

    /// The diagnostics that were kept, in the order of the text, and then a note that counts any others.
    pub fn to_vec(&self) -> Vec<Diagnostic> {
        let mut all = [&self.warnings.kept[..], &self.errors.kept[..]].concat();
        all.sort_by_key(|diagnostic| diagnostic.span().start());
        let note = |span, message| {
            Diagnostic::new(Severity::Note, Code::TooManyDiagnostics, span, message)
        };
        if let Some((span, count)) = self.warnings.left_out() {
            all.push(note(span, message!("more-warnings", count = count)));
        }
        if let Some((span, count)) = self.errors.left_out() {
            all.push(note(span, message!("more-errors", count = count)));
        }
        all
    }
}

#[doc(hidden)]
impl Diagnostics {
    /// Adds a diagnostic.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let list = match diagnostic.severity() {
            Severity::Error => &mut self.errors,
            Severity::Warning | Severity::Note => &mut self.warnings,
        };
        list.add(diagnostic.span(), || diagnostic);
    }

    /// Counts an error that starts at `near` or later, and builds it only if it will be kept.
    /// Looking for a suggestion costs too much to do for each of a million errors.
    pub fn push_error_with(&mut self, near: Span, build: impl FnOnce() -> Diagnostic) {
        self.errors.add(near, build);
    }
}
