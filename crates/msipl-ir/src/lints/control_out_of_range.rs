//! A control that is set to a number outside its range, as in `throttle = 50`.

use msipl_syntax::message;

use super::analysis::{binary, unconverted, written_numbers};
use super::{Context, Findings};
use crate::code::{Action, Expr, MemberKind};

const PERCENT: f64 = 100.0;

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (index, instruction) in context.reachable() {
        let Action::SetProperty { member, operands } = &instruction.action else { continue };
        let member = &context.body.members[usize::from(member.0)];
        let MemberKind::Property { range: Some((low, high)), .. } = member.kind else { continue };
        let value = &operands[1];
        let numbers = written_numbers(context, index, value).into_iter();
        let is_outside = |&(number, _): &(f64, _)| number < low || number > high;
        let ceiling = ceiling_in_percent(context, index, value);
        let Some((number, written)) = numbers.chain(ceiling).find(is_outside) else { continue };
        let message = message!(
            "control-out-of-range",
            name = &*member.name,
            value = number.to_string(),
            low = low.to_string(),
            high = high.to_string(),
            clamped = number.max(low).min(high).to_string()
        );
        let mut warning = findings.warning(value.span, message);
        if !value.span.contains(written.span) {
            warning = warning.with_related(written.span, message!("number-written-here"));
        }
        let is_literal = written.negated_operand().unwrap_or(written).literal().is_some();
        let share = number / PERCENT;
        let is_percentage = number.abs() >= 5.0 && (low..=high).contains(&share);
        let is_own = context.sources.main().span().contains(written.span);
        findings.add(match is_literal && is_percentage && is_own && ceiling.is_none() {
            true => warning.with_fix(written.span, share.to_string()),
            false => warning,
        });
    }
}

/// The 100 of `Clamp(x, 0, 100)` or `Min(x, 100)`.
fn ceiling_in_percent<'a>(
    context: &Context,
    index: usize,
    value: &'a Expr,
) -> Option<(f64, &'a Expr)> {
    let (_, sides) = binary(unconverted(value)).filter(|(it, _)| it.spelling() == "Min")?;
    let ceiling = sides.into_iter().find(|side| context.number(index, side) == Some(PERCENT))?;
    Some((PERCENT, ceiling))
}
