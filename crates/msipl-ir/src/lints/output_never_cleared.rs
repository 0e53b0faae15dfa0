//! A `write` that can send text that an earlier one has sent.

use msipl_code::Action;
use msipl_diagnostics::message;

use super::{Context, Findings};

const EMPTY: u8 = 1;
const UNSENT: u8 = 2;
const SENT: u8 = 4;

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let before = context.flow.follow(EMPTY, |state, action| match (action, state) {
        (Action::ClearOutput | Action::Print(_), _) => EMPTY,
        (Action::Push(_), EMPTY) => UNSENT,
        (Action::Write, UNSENT) => SENT,
        _ => state,
    });
    for (index, instruction) in context.reachable() {
        if matches!(instruction.action, Action::Write | Action::Print(_))
            && before[index] & SENT != 0
        {
            findings.add(findings.warning(instruction.span, message!("output-never-cleared")));
        }
    }
}
