//! A `/` whose result is rounded because it is stored in an int.

use msipl_syntax::message;

use super::{Context, Findings};
use crate::code::{Action, Binary, Expr, ExprKind, Form, Operation, Role, Unary, Value};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (index, instruction) in context.reachable() {
        let stored = match &instruction.action {
            Action::Initialise { variable, value } | Action::Set { variable, value } => {
                Some((context.body.variable(*variable), value))
            }
            _ => None,
        };
        let stored = stored.filter(|(variable, _)| variable.role != Role::Temporary);
        for node in instruction.action.expressions().flat_map(Expr::nodes) {
            let variable = stored
                .filter(|(_, value)| std::ptr::eq(*value, node))
                .map(|(variable, _)| variable);
            // Someone who writes C expects an index, an argument or a result to be cut too.
            let float = node
                .implicit_operand(Unary::FloatToInt)
                .filter(|_| variable.is_some() || instruction.form != Form::Classic);
            let Some((float, division)) =
                float.and_then(|float| Some((float, division_in(float, true)?)))
            else {
                continue;
            };
            if matches!(context.flow.outcome(index, float).value(), Some(Value::Float(exact)) if exact.fract() == 0.0)
            {
                continue;
            }
            let mut warning = findings.warning(division.span, message!("rounded-division"));
            if let Some(variable) = variable {
                warning = warning.with_related(
                    variable.span,
                    message!("declared-as", name = &*variable.name, found = "int"),
                );
            }
            findings.add(match division.operands() {
                [left, right] if divides_ints(division) && !is_compound(context, left, right) => {
                    let text = |operand: &Expr| context.sources.slice(operand.span);
                    warning.with_fix(division.span, format!("Div({}, {})", text(left), text(right)))
                }
                _ => warning,
            });
        }
    }
}

/// `n /= 2`, where a call cannot simply take the place of the operator.
fn is_compound(context: &Context, left: &Expr, right: &Expr) -> bool {
    context.sources.slice(left.span.after().to(right.span.before())).contains("/=")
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
