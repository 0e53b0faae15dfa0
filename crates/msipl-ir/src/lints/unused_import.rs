//! An import from which no name is taken.

use msipl_syntax::message;

use super::removal::with_its_line;
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    // The declarations of an imported file run, and may do anything.
    let main = context.sources.main().span();
    let is_quiet = context.body.instructions[context.body.main()]
        .iter()
        .all(|instruction| main.contains(instruction.span));
    for &import in &context.notes.unused_imports {
        let warning = findings
            .warning(import, message!("unused-import"))
            .with_fix(with_its_line(context.sources, import), "");
        findings.add(match is_quiet {
            true => warning.fix_is_safe(),
            false => warning.with_note(message!("unused-import-runs")),
        });
    }
}
