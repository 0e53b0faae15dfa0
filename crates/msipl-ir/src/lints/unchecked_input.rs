//! A `read` or a `pop` that some path reaches without asking whether it would work.

use msipl_code::{Action, Expr, Query};
use msipl_diagnostics::message;

use super::{Context, Findings};

const UNASKED: u8 = 1;
const ASKED: u8 = 2;

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let reads =
        unchecked(context, |query| query == Query::CanRead, |action| *action == Action::Read);
    let pops = unchecked_pops(context);
    for (index, instruction) in context.reachable() {
        let message = match instruction.action {
            Action::Read if reads[index] => message!("unchecked-read"),
            Action::Pop { .. } if pops[index] => message!("unchecked-pop"),
            _ => continue,
        };
        findings.add(findings.warning(instruction.span, message));
    }
}

/// For each instruction, whether a pop there would be unchecked.
pub(super) fn unchecked_pops(context: &Context) -> Vec<bool> {
    let takes = |action: &Action| matches!(action, Action::Pop { .. } | Action::ClearInput);
    unchecked(context, |query| matches!(query, Query::CanPop(_)), takes)
}

/// For each instruction, whether it can be reached with no check. A check holds until something is taken.
fn unchecked(context: &Context, asks: fn(Query) -> bool, takes: fn(&Action) -> bool) -> Vec<bool> {
    let states = context.flow.follow(UNASKED, |state, action| {
        match action.expressions().flat_map(Expr::nodes).filter_map(Expr::query_kind).any(asks) {
            true => ASKED,
            false if takes(action) => UNASKED,
            false => state,
        }
    });
    states.into_iter().map(|states| states & UNASKED != 0).collect()
}
