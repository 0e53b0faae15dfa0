//! An instruction that fails whenever it is reached.

use msipl_code::{Action, Fault};
use msipl_diagnostics::message;

use super::{Context, Findings};
use crate::flow::Outcome;

const EMPTY: u8 = 1;
const FILLED: u8 = 2;

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let input = context.flow.follow(EMPTY, |state, action| match action {
        Action::Read => FILLED,
        Action::ClearInput => EMPTY,
        _ => state,
    });
    // A script that asks first never gets to a pop from an empty stream.
    let unasked = super::unchecked_input::unchecked_pops(context);
    for (index, instruction) in context.reachable() {
        let (fault, span) = match (&instruction.action, context.flow.certain_failure(index)) {
            (_, Outcome::Fails(fault, span)) => (fault, span),
            (Action::Pop { what, .. }, _) if input[index] == EMPTY && unasked[index] => {
                (Fault::NothingToPop(*what), instruction.span)
            }
            _ => continue,
        };
        let error = fault.diagnostic(span);
        let message =
            message!("certain-error", code = error.code().name(), reason = error.message().clone());
        let mut warning = findings.warning(span, message);
        if let Some(help) = error.help() {
            warning = warning.with_help(help);
        }
        let mut nodes = instruction.action.expressions().flat_map(|expr| expr.nodes());
        findings.add(match nodes.find(|node| node.span == span) {
            Some(failing) => context.with_constants(warning, index, failing),
            None => warning,
        });
    }
}
