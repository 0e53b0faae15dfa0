//! Collects what the lints find, less what the script allows.

use std::ops::Range;

use msipl_diagnostics::{Code, Diagnostic, Message, Span, message};

use super::context::Context;
use super::removal::Remover;

struct Finding {
    diagnostic: Diagnostic,
    /// The instructions whose removal would fix the finding and change nothing else.
    needless: Vec<usize>,
}

/// The findings of all the lints that have run.
pub struct Findings {
    found: Vec<Finding>,
    /// The lint that is running, and where its findings start.
    current: Option<(Code, usize)>,
    /// For each of the script's allows, whether it has silenced anything.
    pub(super) used_allows: Vec<bool>,
}

impl Findings {
    pub(super) fn new(used_allows: Vec<bool>) -> Self {
        Self { found: Vec::new(), current: None, used_allows }
    }

    pub(super) fn start(&mut self, code: Code, context: &Context) {
        self.silence_allowed(context);
        self.current = Some((code, self.found.len()));
    }

    /// Forgets what the running lint has found, though the allows that covered it count as used.
    pub(super) fn start_again(&mut self, context: &Context) {
        let current = self.current;
        self.silence_allowed(context);
        self.found.truncate(current.map_or(0, |(_, first)| first));
        self.current = current;
    }

    /// A warning of the lint that is running.
    pub fn warning(&self, span: Span, message: Message) -> Diagnostic {
        Diagnostic::warning(self.current.map_or(Code::UnusedAllow, |(code, _)| code), span, message)
    }

    /// A warning about the use of a number that may be written elsewhere. Where only the number is in the
    /// script's own file, as in a call of an imported function, the warning stands there.
    pub(super) fn about_number(
        &self,
        context: &Context,
        used: Span,
        written: Span,
        message: Message,
    ) -> Diagnostic {
        if used.contains(written) {
            self.warning(used, message)
        } else if context.sources.main().span().contains(used) {
            self.warning(used, message).with_related(written, message!("number-written-here"))
        } else {
            self.warning(written, message).with_related(used, message!("number-used-here"))
        }
    }

    /// Adds a finding.
    pub fn add(&mut self, diagnostic: Diagnostic) {
        self.add_needless(diagnostic, []);
    }

    pub(super) fn add_needless(
        &mut self,
        diagnostic: Diagnostic,
        needless: impl IntoIterator<Item = usize>,
    ) {
        self.found.push(Finding { diagnostic, needless: needless.into_iter().collect() });
    }

    pub(super) fn finish(mut self, context: &Context) -> Vec<Diagnostic> {
        self.silence_allowed(context);
        let remover =
            Remover::new(context, self.found.iter().flat_map(|finding| &finding.needless).copied());
        let found = self.found.into_iter();
        let mut diagnostics: Vec<_> =
            found.map(|finding| remover.add_fix(finding.diagnostic, &finding.needless)).collect();
        diagnostics.sort_by_key(|diagnostic| diagnostic.span().start());
        diagnostics
    }

    fn silence_allowed(&mut self, context: &Context) {
        let Some((code, first)) = self.current.take() else { return };
        let mut found = self.found.split_off(first);
        // An imported file gets its lints when it is linted itself.
        found.retain(|finding| context.sources.main().span().contains(finding.diagnostic.span()));
        found.sort_by_key(|finding| finding.diagnostic.span().start());
        // How many more allows cover each finding than the one before it.
        let mut steps = vec![0isize; found.len() + 1];
        for (allow, is_used) in context.notes.allows.iter().zip(&mut self.used_allows) {
            let covered = within(&found, allow.scope);
            if allow.lint == code && !covered.is_empty() {
                *is_used = true;
                steps[covered.start] += 1;
                steps[covered.end] -= 1;
            }
        }
        let mut allows = 0;
        self.found.extend(found.into_iter().zip(steps).filter_map(|(finding, step)| {
            allows += step;
            (allows == 0).then_some(finding)
        }));
    }
}

fn within(found: &[Finding], scope: Span) -> Range<usize> {
    let first_from =
        |offset| found.partition_point(|finding| finding.diagnostic.span().start() < offset);
    first_from(scope.start())..first_from(scope.end())
}
