//! A label that nothing jumps to or reads.

use msipl_diagnostics::message;

use super::context::opts_out;
use super::removal::with_its_line;
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (&index, &statement) in &context.notes.unused_labels {
        let label = &context.body.labels[index];
        if !opts_out(&label.name) {
            let warning =
                findings.warning(label.span, message!("unused-label", name = &*label.name));
            // A label is no instruction, so no script can tell that it has gone.
            findings.add(match context.notes.governed.contains(&statement) {
                true => warning,
                false => {
                    warning.with_fix(with_its_line(context.sources, statement), "").fix_is_safe()
                }
            });
        }
    }
}
