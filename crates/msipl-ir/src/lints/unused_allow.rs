//! An `#! allow` of a lint that ran and found nothing there.

use msipl_diagnostics::{Code, message};

use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (index, allow) in context.notes.allows.iter().enumerate() {
        if !findings.used_allows[index]
            && context.selection.has(allow.lint)
            && allow.lint != Code::UnusedAllow
        {
            let warning =
                findings.warning(allow.name, message!("unused-allow", lint = allow.lint.name()));
            let is_shared = |other: Option<usize>| {
                other
                    .and_then(|other| context.notes.allows.get(other))
                    .is_some_and(|other| other.directive == allow.directive)
            };
            let is_alone = !is_shared(index.checked_sub(1)) && !is_shared(Some(index + 1));
            // Only suggested: with other lints or other constants, the line may be needed again.
            findings.add(warning.with_fix(if is_alone { allow.directive } else { allow.name }, ""));
        }
    }
}
