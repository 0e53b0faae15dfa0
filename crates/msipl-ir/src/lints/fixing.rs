//! Applies the safe fixes.

use std::collections::BTreeMap;

use msipl_syntax::{Diagnostic, Edit, Source};

use super::{Selection, lint};
use crate::Compiled;

/// One fix can uncover the next, and each round compiles the script again. This bounds the text that
/// all rounds read, so that a long chain of them in a long script cannot go on for hours.
const MOST_BYTES_READ: usize = 32 << 20;

pub struct Fixed {
    /// The script as it is now.
    pub compiled: Compiled,
    pub fixes_made: usize,
    /// What the lints still find.
    pub remaining: Vec<Diagnostic>,
}

/// Fixes until no safe fix is left. `compile` compiles the script with other text in its place.
pub fn fix(
    mut compiled: Compiled,
    selection: &Selection,
    compile: impl Fn(&str) -> Compiled,
) -> Fixed {
    let (mut fixes_made, mut bytes_read) = (0, 0);
    loop {
        let remaining = lint(&compiled, selection);
        let (text, count) = apply_safe_fixes(compiled.sources.main(), &remaining);
        bytes_read += text.len();
        let next = (count > 0 && bytes_read <= MOST_BYTES_READ).then(|| compile(&text));
        match next.filter(|next| next.program.is_some()) {
            Some(next) => (compiled, fixes_made) = (next, fixes_made + count),
            None => return Fixed { compiled, fixes_made, remaining },
        }
    }
}

/// A fix that overlaps an earlier one waits for the next round.
fn apply_safe_fixes(source: &Source, diagnostics: &[Diagnostic]) -> (String, usize) {
    let mut chosen: BTreeMap<usize, &Edit> = BTreeMap::new();
    let mut count = 0;
    for fix in diagnostics.iter().flat_map(Diagnostic::fixes).filter(|fix| fix.is_safe) {
        let is_free = |edit: &Edit| {
            let earlier = chosen.range(..edit.span.end()).next_back();
            source.span().to(edit.span) == source.span()
                && earlier.is_none_or(|(_, earlier)| earlier.span.end() <= edit.span.start())
        };
        if fix.edits.iter().all(is_free) {
            chosen.extend(fix.edits.iter().map(|edit| (edit.span.start(), edit)));
            count += 1;
        }
    }
    let (mut text, mut copied) = (String::new(), 0);
    for edit in chosen.values() {
        let range = source.range(edit.span);
        text.extend([&source.text()[copied..range.start], &edit.text]);
        copied = range.end;
    }
    (text + &source.text()[copied..], count)
}
