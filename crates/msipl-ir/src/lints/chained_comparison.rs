//! `0 < x < 10`, which compares the answer of `0 < x` with 10.

use msipl_code::{Role, Type, Value};
use msipl_diagnostics::{Span, message};

use super::analysis::Comparison;
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (_, node) in context.nodes() {
        let Some(outer) = Comparison::of(node) else { continue };
        let Some(inner) = Comparison::of(outer.left) else { continue };
        // `a < b == c < d` and `a == b == 0` do mean to compare an answer.
        let is_answer = outer.right.ty == Type::Bool
            || (outer.relation.is_equality()
                && matches!(outer.right.literal(), Some(Value::Int(0 | 1))));
        if is_answer {
            continue;
        }
        let is_bare = |[left, ..]: &[Span; 3]| *left == outer.left.span;
        let Some([left, ..]) = context.infix(node).filter(is_bare) else { continue };
        let warning = findings.warning(node.span, message!("chained-comparison"));
        // Writing a call a second time would make it run twice.
        let has_call = inner.right.nodes().any(|it| {
            it.variable().is_some_and(|id| context.body.variable(id).role == Role::Temporary)
        });
        findings.add(match context.infix(outer.left).filter(|_| !has_call) {
            Some([.., middle]) => {
                warning.with_fix(left.after(), format!(" && {}", context.sources.slice(middle)))
            }
            None => warning,
        });
    }
}
