//! `^` written for a power. It is exclusive or.

use msipl_code::{Binary, Expr, ExprKind, Operation, Unary, Value};
use msipl_diagnostics::message;

use super::analysis::binary;
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (_, instruction) in context.reachable() {
        let mut pending: Vec<_> = instruction.action.expressions().collect();
        while let Some(node) = pending.pop() {
            let into_float = node.implicit_operand(Unary::IntToFloat);
            let xor = into_float.unwrap_or(node);
            // `a^2 + b^2` is read as `a ^ (2 + b) ^ 2`, and is one mistake.
            let chain: Vec<_> = std::iter::successors(Some(xor), |link| link.operands().first())
                .take_while(|link| matches!(binary(link), Some((Binary::BitXor, _))))
                .collect();
            if !chain.iter().any(|link| is_meant_as_power(context, link, into_float.is_some())) {
                let below = chain.iter().map(|link| &link.operands()[1]);
                let first = chain.last().map_or(node.operands(), |link| &link.operands()[..1]);
                pending.extend(below.chain(first));
                continue;
            }
            let warning = findings.warning(xor.span, message!("xor-as-power"));
            let carets = chain.iter().rev().map(|link| Some(context.infix(link)?[1]));
            findings.add(match carets.collect::<Option<Vec<_>>>() {
                Some(carets) => warning.with_edits(
                    message!("fix-replace", text = "**"),
                    carets.into_iter().map(|caret| (caret, "**".into())),
                ),
                None => warning,
            });
        }
    }
}

fn is_meant_as_power(context: &Context, xor: &Expr, is_used_as_float: bool) -> bool {
    let [base, exponent] = xor.operands() else { return false };
    let text = |expr: &Expr| context.sources.slice(expr.span);
    let is_small = |expr: &Expr| matches!(text(expr), "2" | "3");
    let is_bare = || context.infix(xor).is_some_and(|[.., right]| right == exponent.span);
    let starts_small = binary(exponent).is_some_and(|(operator, [first, _])| {
        matches!(operator.spelling(), "+" | "-" | "*") && is_small(first) && is_bare()
    });
    let is_float = |side: &Expr| side.implicit_operand(Unary::FloatToInt).is_some();
    let is_base_of_a_system = matches!(text(base), "2" | "10")
        && exponent.literal().is_none_or(|value| matches!(value, Value::Int(2..)))
        && !text(exponent).starts_with('0');
    has_fraction(base)
        || has_fraction(exponent)
        || (is_small(exponent) && (is_float(base) || is_used_as_float))
        || starts_small
        || is_base_of_a_system
}

/// Whether an operand is a float that nothing has made whole.
fn has_fraction(operand: &Expr) -> bool {
    use Unary::{Ceiling, Floor, Round, Truncate};
    operand.implicit_operand(Unary::FloatToInt).is_some_and(|float| {
        !matches!(
            float.kind,
            ExprKind::Apply(
                Operation::Unary(Floor | Ceiling | Round | Truncate)
                    | Operation::Binary(Binary::Power),
                _
            )
        )
    })
}
