//! Applies the safe fixes.

use std::collections::BTreeMap;

use msipl_diagnostics::{Diagnostic, Edit, Fix, Severity, Source, Sources, Span, message};

use super::{Selection, lint};
use crate::Compiled;

/// One fix can uncover the next, and each round compiles the script again. This bounds the text that
/// all rounds read, so that a long chain of them in a long script cannot go on for hours.
const MOST_BYTES_READ: usize = 32 << 20;

/// The result of [`fix`].
pub struct Fixed {
    /// The script after the fixes.
    pub compiled: Compiled,
    /// The script before the fixes.
    pub original: Sources,
    /// A note on each fix, with its lint's code and its place in the original, in order.
    pub made: Vec<Diagnostic>,
    /// What the lints still find.
    pub remaining: Vec<Diagnostic>,
}

/// Fixes until no safe fix is left. `compile` compiles the script with other text in its place.
pub fn fix(
    mut compiled: Compiled,
    selection: &Selection,
    compile: impl Fn(&str) -> Compiled,
) -> Fixed {
    let original = compiled.sources.clone();
    let mut rounds: Vec<Shifts> = Vec::new();
    let mut made = Vec::new();
    let mut bytes_read = 0;
    loop {
        let remaining = lint(&compiled, selection);
        let (applied, edits) = choose_safe_fixes(compiled.sources.main(), &remaining);
        let (text, shifts) = apply(compiled.sources.main(), &edits);
        bytes_read += text.len();
        let next = (!applied.is_empty() && bytes_read <= MOST_BYTES_READ).then(|| compile(&text));
        let Some(next) = next.filter(|next| next.program.is_some()) else {
            made.sort_by_key(Diagnostic::span);
            return Fixed { compiled, original, made, remaining };
        };
        made.extend(applied.into_iter().map(|(finding, fix)| {
            let offset = rounds.iter().rfold(finding.span().start(), |at, round| round.undo(at));
            let message = message!(
                "fix-made",
                code = finding.code().name(),
                finding = finding.message().clone(),
                change = fix.message.clone()
            );
            Diagnostic::new(Severity::Note, finding.code(), Span::new(offset, offset), message)
        }));
        rounds.push(shifts);
        compiled = next;
    }
}

/// Chooses the fixes of one round. A fix that overlaps an earlier one waits for the next round. The edits are in the
/// order of the text.
fn choose_safe_fixes<'a>(
    source: &Source,
    diagnostics: &'a [Diagnostic],
) -> (Vec<(&'a Diagnostic, &'a Fix)>, Vec<&'a Edit>) {
    let mut edits: BTreeMap<usize, &Edit> = BTreeMap::new();
    let mut chosen = Vec::new();
    for diagnostic in diagnostics {
        let Some(fix) = diagnostic.fixes().iter().find(|fix| fix.is_safe) else { continue };
        let is_free = |edit: &Edit| {
            let earlier = edits.range(..edit.span.end()).next_back();
            source.span().contains(edit.span)
                && earlier.is_none_or(|(_, earlier)| earlier.span.end() <= edit.span.start())
        };
        if fix.edits.iter().all(is_free) {
            edits.extend(fix.edits.iter().map(|edit| (edit.span.start(), edit)));
            chosen.push((diagnostic, fix));
        }
    }
    (chosen, edits.into_values().collect())
}

fn apply(source: &Source, edits: &[&Edit]) -> (String, Shifts) {
    let mut text = String::new();
    let mut shifts = Vec::new();
    let mut copied = 0;
    for edit in edits {
        let range = source.range(edit.span);
        text.extend([&source.text()[copied..range.start], &edit.text]);
        copied = range.end;
        shifts.push((text.len(), copied));
    }
    (text + &source.text()[copied..], Shifts(shifts))
}

/// Where each edit of a round ends, in the new text and in the old.
struct Shifts(Vec<(usize, usize)>);

impl Shifts {
    /// The offset in the old text of one in the new.
    fn undo(&self, offset: usize) -> usize {
        let passed = &self.0[..self.0.partition_point(|&(new, _)| new <= offset)];
        passed.last().map_or(offset, |&(new, old)| offset - new + old)
    }
}
