//! A loop that has a way out, which nothing in the loop can open.

use msipl_code::Expr;
use msipl_diagnostics::message;

use super::analysis::branch_condition;
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let mut reported = std::collections::HashSet::new();
    for endless in context.endless_loops() {
        let Some(&exit) = endless.exits.iter().find(|&&exit| context.flow.is_reachable(exit))
        else {
            continue;
        };
        let Some(condition) =
            branch_condition(&context.flow, exit).filter(|_| reported.insert(exit))
        else {
            continue;
        };
        let warning = findings.warning(condition.span, message!("endless-loop"));
        let first_read =
            condition.nodes().find_map(Expr::variable).map(|id| context.body.variable(id));
        findings.add(
            match first_read.filter(|_| context.flow.outcome(exit, condition).value().is_none()) {
                Some(variable) => warning.with_related(
                    variable.span,
                    message!("unchanged-in-loop", name = &*variable.name),
                ),
                None => context.with_constants(warning, exit, condition),
            },
        );
    }
}
