//! A number of degrees where an angle is in radians.

use std::f64::consts::TAU;

use msipl_code::{Binary, Expr, ExprKind, Operation, Query, Unary};
use msipl_diagnostics::message;

use super::analysis::{Comparison, binary, unconverted, written_numbers};
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (index, node) in context.nodes() {
        let Some(angle) = used_as_radians(context, index, node) else { continue };
        let counter = context.counters.read_by(context, index, unconverted(angle));
        let limit = counter.and_then(|it| Some((context.number(it.test_at, it.limit)?, it.limit)));
        let limit = limit.filter(|(limit, _)| [90.0, 180.0, 360.0].contains(limit));
        let mut numbers = written_numbers(context, index, angle).into_iter().chain(limit);
        let Some((degrees, written)) = numbers.find(|&(number, _)| is_degrees(number)) else {
            continue;
        };
        let radians = ((degrees.to_radians() * 1e6).round() / 1e6).to_string();
        let message = message!(
            "degrees-as-radians",
            degrees = degrees.to_string(),
            radians = radians.as_str()
        );
        let warning = findings.about_number(context, angle.span, written.span, message);
        let is_literal = written.negated_operand().unwrap_or(written).literal().is_some();
        findings.add(match angle.span.contains(written.span) && is_literal {
            true => warning.with_fix(written.span, radians),
            false => warning,
        });
    }
}

/// Whether a number is whole, more than a turn in radians, and at most a turn in degrees.
fn is_degrees(number: f64) -> bool {
    number.fract() == 0.0 && (TAU..=360.0).contains(&number.abs())
}

/// The operand that a node takes as an angle in radians.
fn used_as_radians<'a>(context: &Context, index: usize, node: &'a Expr) -> Option<&'a Expr> {
    if let ExprKind::Apply(Operation::Unary(Unary::Sin | Unary::Cos | Unary::Tan), _) = node.kind {
        return node.operands().first();
    }
    let (operator, [left, right]) = binary(node)?;
    let is_sum = matches!(operator, Binary::AddFloat | Binary::SubtractFloat);
    if !is_sum && Comparison::of(node).is_none() {
        return None;
    }
    [(left, right), (right, left)]
        .into_iter()
        .find_map(|(angle, other)| holds_an_angle(context, index, angle).then_some(other))
}

/// Whether an expression is an angle. It looks through one variable, which is how a classic script reads a sensor.
fn holds_an_angle(context: &Context, index: usize, expr: &Expr) -> bool {
    let inner = match &expr.kind {
        ExprKind::Apply(Operation::Unary(Unary::AbsFloat), operands) => &operands[0],
        _ => expr,
    };
    let definition = inner.variable().and_then(|id| context.flow.ssa.read_by(index, id));
    let stored = definition.and_then(|definition| context.counters.stored(context, definition));
    is_angle(context, stored.map_or(inner, |(_, value)| value))
}

fn is_angle(context: &Context, expr: &Expr) -> bool {
    let ExprKind::Apply(operation, operands) = &expr.kind else { return false };
    match operation {
        Operation::Unary(Unary::Asin | Unary::Acos | Unary::Atan)
        | Operation::Binary(Binary::Atan2) => true,
        Operation::Unary(Unary::AbsFloat) => is_angle(context, &operands[0]),
        Operation::Query(Query::Property(member, _)) => {
            let member = &context.body.members[usize::from(member.0)];
            (&*member.component, &*member.name) == ("sensor", "angle")
        }
        _ => false,
    }
}
