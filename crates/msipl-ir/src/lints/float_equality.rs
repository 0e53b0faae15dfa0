//! `==` or `!=` on a float that came out of arithmetic, and so may be off in its last digit.

use msipl_code::{Binary, Expr, ExprKind, Operation, Query, Type, Unary};
use msipl_diagnostics::message;

use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let computed = computed_variables(context);
    for (_, instruction) in context.reachable() {
        for node in instruction.action.expressions().flat_map(Expr::nodes) {
            let ExprKind::Apply(
                Operation::Binary(Binary::EqualFloat | Binary::NotEqualFloat),
                sides,
            ) = &node.kind
            else {
                continue;
            };
            // `x!=x` asks whether x is NaN.
            let is_nan_test =
                sides[0].variable().is_some() && sides[0].variable() == sides[1].variable();
            if !is_nan_test && sides.iter().any(|side| is_computed(side, &computed)) {
                findings.add(findings.warning(node.span, message!("float-equality")));
            }
        }
    }
}

/// Marks the variables that hold results of arithmetic. It sweeps down the script once, so a copy of what is computed
/// only further down is missed.
fn computed_variables(context: &Context) -> Vec<bool> {
    let mut computed = vec![false; context.body.variables.len()];
    for (_, instruction) in context.reachable() {
        if let Some(variable) = instruction.action.stored_variable() {
            computed[variable.index()] |=
                instruction.action.expressions().any(|value| is_computed(value, &computed));
        }
    }
    computed
}

fn is_computed(expr: &Expr, variables: &[bool]) -> bool {
    let passes_on =
        |operands: &[Expr]| operands.iter().any(|operand| is_computed(operand, variables));
    match &expr.kind {
        _ if expr.ty != Type::Float => false,
        ExprKind::Literal(_) => false,
        ExprKind::Variable(id) => variables[id.index()],
        ExprKind::Apply(operation, operands) => match operation {
            Operation::Unary(Unary::Floor | Unary::Ceiling | Unary::Truncate | Unary::Round)
            | Operation::Binary(Binary::RoundTo) => false,
            Operation::Binary(Binary::SubtractFloat) if expr.negated_operand().is_some() => {
                passes_on(operands)
            }
            Operation::Unary(Unary::IntToFloat | Unary::BoolToFloat | Unary::AbsFloat)
            | Operation::Binary(Binary::MinFloat | Binary::MaxFloat)
            | Operation::Choose => passes_on(operands),
            Operation::Query(query) => *query == Query::Seconds,
            _ => true,
        },
    }
}
