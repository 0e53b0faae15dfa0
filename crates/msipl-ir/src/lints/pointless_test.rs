//! A condition with one answer whatever the value that it tests, such as `c != 1 || c != 2`.

use msipl_code::{Binary, Expr, ExprKind, Operation, Type};
use msipl_diagnostics::message;

use super::analysis::{Comparison, Test, binary, is_same};
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (index, instruction) in context.reachable() {
        let mut pending: Vec<_> = instruction.action.expressions().collect();
        while let Some(node) = pending.pop() {
            let Some(truth) = only_answer(context, index, node) else {
                // `mask-precedence` speaks of a comparison inside a bit operation.
                if !matches!(
                    binary(node),
                    Some((Binary::BitAnd | Binary::BitOr | Binary::BitXor, _))
                ) {
                    pending.extend(node.operands());
                }
                continue;
            };
            let warning =
                findings.warning(node.span, message!("pointless-test", value = truth.to_string()));
            findings.add(match swapped_operator(context, index, node).zip(context.infix(node)) {
                Some((joint, [_, operator, _])) => warning.with_fix(operator, joint),
                None => warning,
            });
        }
    }
}

fn only_answer(context: &Context, index: usize, node: &Expr) -> Option<bool> {
    let is_joint = matches!(node.kind, ExprKind::Apply(Operation::And | Operation::Or, _));
    if !is_joint && Comparison::of(node).is_none() {
        return None;
    }
    if is_joint && may_ask_for_nan(node.operands()) {
        return None;
    }
    let test = Test::of(context, index, node);
    [true, false].into_iter().find(|&truth| !test.can_be(!truth, &[]))
}

/// Finds a fix that swaps the `||` between two comparisons for `&&`, or the reverse, if that gives the test two
/// answers.
fn swapped_operator(context: &Context, index: usize, node: &Expr) -> Option<&'static str> {
    let (operation, spelling) = match node.kind {
        ExprKind::Apply(Operation::And, _) => (Operation::Or, "||"),
        ExprKind::Apply(Operation::Or, _) => (Operation::And, "&&"),
        _ => return None,
    };
    let sides = node.operands();
    let is_sound = |it: &Expr| only_answer(context, index, it).is_none();
    (sides.iter().all(|side| Comparison::of(side).is_some() && is_sound(side))
        && is_sound(&Expr::apply(operation, sides, node.span)))
    .then_some(spelling)
}

/// Whether a test may be a check for NaN, for which `v < 0 || v >= 0` is false.
fn may_ask_for_nan(sides: &[Expr]) -> bool {
    let [Some(first), Some(second)] = [0, 1].map(|side| Comparison::of(&sides[side])) else {
        return false;
    };
    first.left.ty == Type::Float
        && first.relation == second.relation.negated()
        && is_same(first.right, second.right)
}
