//! `n & 2 == 0` and `!n & 2`, where the comparison or the `!` binds tighter than the bit operator.

use msipl_code::{Binary, Expr, ExprKind, Operation, Type, Unary};
use msipl_diagnostics::{Span, message};

use super::analysis::{Comparison, binary};
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (index, node) in context.nodes() {
        let Some(sides) = bit_operands(node) else { continue };
        if let Some(meant) = meant_operation(context, index, node, sides) {
            let text = context.sources.slice(meant);
            let warning = findings.warning(node.span, message!("mask-precedence", meant = text));
            findings.add(warning.with_fix(meant, format!("({text})")));
        }
    }
}

fn bit_operands(expr: &Expr) -> Option<[&Expr; 2]> {
    let (operator, sides) = binary(expr)?;
    matches!(operator, Binary::BitAnd | Binary::BitOr | Binary::BitXor).then_some(sides)
}

/// The text that the author took for the bit operation.
fn meant_operation(
    context: &Context,
    index: usize,
    node: &Expr,
    [left, right]: [&Expr; 2],
) -> Option<Span> {
    // `a > 0 & b > 0` joins two answers, and works.
    if is_answer(left) == is_answer(right) {
        return None;
    }
    let [left_text, _, right_text] = context.infix(node)?;
    let is_mask = |it: &Expr| context.number(index, it).is_some();
    let is_slip = |test: Comparison, near| test.relation.is_equality() || is_mask(near);
    if let Some(test) = Comparison::of(right) {
        let is_bare = right_text == right.span;
        let meant = left_text.to(context.infix(right)?[0]);
        return (is_bare && is_slip(test, test.left)).then_some(meant);
    }
    if left_text != left.span {
        return None;
    }
    if let Some(test) = Comparison::of(left) {
        let meant = context.infix(left)?[2].to(right_text);
        return (is_mask(right) && is_slip(test, test.right)).then_some(meant);
    }
    let ExprKind::Apply(Operation::Unary(Unary::Not), operands) = &left.kind else { return None };
    let negated = operands[0].implicit_operand(Unary::IntToBool).filter(|_| is_mask(right))?;
    (negated.span.end() == left_text.end()).then(|| negated.span.to(right_text))
}

fn is_answer(expr: &Expr) -> bool {
    // A long chain nests to the left, so its right sides are looked at first.
    expr.ty == Type::Bool
        || bit_operands(expr).is_some_and(|[left, right]| is_answer(right) && is_answer(left))
}
