//! A control that is set to a number outside its range, as in `throttle = 50`.

use msipl_code::{Action, Expr, MemberKind};
use msipl_diagnostics::message;

use super::analysis::{addend, binary, unconverted, written_numbers};
use super::{Context, Findings};

const PERCENT: f64 = 100.0;

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (index, instruction) in context.reachable() {
        let Action::SetProperty { member, operands } = &instruction.action else { continue };
        let member = &context.body.members[usize::from(member.0)];
        let MemberKind::Property { range: Some((low, high)), .. } = member.kind else { continue };
        let value = &operands[1];
        // A product that goes past the range may be meant to saturate.
        let numbers = written_numbers(context, index, value).into_iter();
        let plain =
            numbers.filter(|(_, it)| it.negated_operand().unwrap_or(it).operands().is_empty());
        let step =
            addend(&instruction.action).and_then(|it| Some((context.number(index, it)?, it)));
        let counter = context.counters.read_by(context, index, unconverted(value));
        let limit = counter.filter(|it| context.number(it.test_at, it.limit) == Some(PERCENT));
        let others = [
            ceiling_in_percent(context, index, value),
            step.filter(|(step, _)| step.abs() > high - low),
            limit.map(|counter| (PERCENT, counter.limit)),
        ];
        let mut all = plain.chain(others.into_iter().flatten());
        let Some((number, written)) = all.find(|&(it, _)| it < low || it > high) else { continue };
        let message = message!(
            "control-out-of-range",
            name = &*member.name,
            value = number.to_string(),
            low = low.to_string(),
            high = high.to_string(),
            clamped = number.max(low).min(high).to_string()
        );
        let warning = findings.about_number(context, value.span, written.span, message);
        let is_literal = written.negated_operand().unwrap_or(written).literal().is_some();
        let share = number / PERCENT;
        let is_percentage = low == 0.0 && number >= 5.0 && share <= high;
        let is_own = context.sources.main().span().contains(written.span);
        findings.add(
            match is_literal && is_percentage && is_own && others.iter().all(Option::is_none) {
                true => warning.with_fix(written.span, share.to_string()),
                false => warning,
            },
        );
    }
}

/// Finds the 100 of `Clamp(x, 0, 100)` or `Min(x, 100)`.
fn ceiling_in_percent<'a>(
    context: &Context,
    index: usize,
    value: &'a Expr,
) -> Option<(f64, &'a Expr)> {
    let (_, sides) = binary(unconverted(value)).filter(|(it, _)| it.spelling() == "Min")?;
    let ceiling = sides.into_iter().find(|side| context.number(index, side) == Some(PERCENT))?;
    Some((PERCENT, ceiling))
}
