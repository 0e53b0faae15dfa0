//! A `/` whose result is rounded because it is stored in an int.

use msipl_syntax::message;

use super::{Context, Findings};
use crate::code::{Action, Binary, Expr, ExprKind, Operation, Unary, Value};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (index, instruction) in context.reachable() {
        let (Action::Initialise { variable, value } | Action::Set { variable, value }) =
            &instruction.action
        else {
            continue;
        };
        let Some(float) = value.implicit_operand(Unary::FloatToInt) else { continue };
        let Some(division) = division_in(float, true) else { continue };
        if matches!(context.flow.outcome(index, float).value(), Some(Value::Float(exact)) if exact.fract() == 0.0)
        {
            continue;
        }
        let variable = context.body.variable(*variable);
        let warning = findings
            .warning(division.span, message!("rounded-division", name = &*variable.name))
            .with_related(
                variable.span,
                message!("declared-as", name = &*variable.name, found = "int"),
            );
        findings.add(match division.operands() {
            [left, right] if divides_ints(division) => {
                let text = |operand: &Expr| context.sources.slice(operand.span);
                warning.with_fix(division.span, format!("Div({}, {})", text(left), text(right)))
            }
            _ => warning,
        });
    }
}

/// Within a sum or a product only a division of ints counts: with floats, rounding is no surprise.
fn division_in(expr: &Expr, is_whole: bool) -> Option<&Expr> {
    let ExprKind::Apply(Operation::Binary(operator), operands) = &expr.kind else { return None };
    match operator {
        Binary::DivideFloat if is_whole || divides_ints(expr) => Some(expr),
        Binary::AddFloat | Binary::SubtractFloat | Binary::MultiplyFloat => {
            operands.iter().find_map(|operand| division_in(operand, false))
        }
        _ => None,
    }
}

fn divides_ints(division: &Expr) -> bool {
    division.operands().iter().all(|operand| operand.implicit_operand(Unary::IntToFloat).is_some())
}
