//! A `/` whose result is rounded because it is stored in an int.

use std::collections::HashSet;

use msipl_code::{Action, Binary, Expr, ExprKind, Form, Operation, Role, Type, Unary, Value};
use msipl_diagnostics::message;

use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let tested = tested_remainders(context);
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
            if is_made_exact(context, division, &tested) {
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
                // `Div(1, 60)` is 0, which nobody means.
                [_, _] if context.number(index, division).is_some_and(|it| it.abs() < 1.0) => {
                    warning
                }
                [left, right] if divides_ints(division) && !is_compound(context, left, right) => {
                    let text = |operand: &Expr| context.sources.slice(operand.span);
                    warning.with_fix(division.span, format!("Div({}, {})", text(left), text(right)))
                }
                _ => warning,
            });
        }
    }
}

/// Whether a division is written as `n /= 2`, where a call cannot simply take the place of the operator.
fn is_compound(context: &Context, left: &Expr, right: &Expr) -> bool {
    context.sources.slice(left.span.after().to(right.span.before())).contains("/=")
}

/// Finds a division whose result is rounded. Within a sum or a product only a division of ints counts: with floats,
/// rounding is no surprise.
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

/// A dividend and its divisor, as they are written.
type Sides<'a> = [&'a str; 2];

fn sides<'a>(context: &Context<'a>, expr: &Expr, operator: Binary) -> Option<Sides<'a>> {
    let ExprKind::Apply(operation, operands) = &expr.kind else { return None };
    (*operation == Operation::Binary(operator))
        .then(|| [0, 1].map(|side| context.sources.slice(operands[side].span)))
}

/// The remainders that the script compares with something, as in `n%2==0`.
fn tested_remainders<'a>(context: &Context<'a>) -> HashSet<Sides<'a>> {
    let expressions = context.reachable().flat_map(|(_, it)| it.action.expressions());
    let tests = expressions.flat_map(Expr::nodes).filter(|node| node.ty == Type::Bool);
    let operands = tests.flat_map(Expr::operands);
    operands.filter_map(|operand| sides(context, operand, Binary::RemainderInt)).collect()
}

/// Whether a division has no remainder, because the script asks for the remainder or subtracts it first.
fn is_made_exact(context: &Context, division: &Expr, tested: &HashSet<Sides>) -> bool {
    let Some([dividend, divisor]) = sides(context, division, Binary::DivideFloat) else {
        return false;
    };
    let difference = division.operands()[0].implicit_operand(Unary::IntToFloat);
    let takes_it_off = difference.is_some_and(|difference| {
        sides(context, difference, Binary::SubtractInt).is_some_and(|[whole, _]| {
            sides(context, &difference.operands()[1], Binary::RemainderInt)
                == Some([whole, divisor])
        })
    });
    takes_it_off || tested.contains(&[dividend, divisor])
}
