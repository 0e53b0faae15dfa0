//! A wait that is given seconds, though it counts frames.

use msipl_code::{Action, Expr, Type, Unary};
use msipl_diagnostics::message;

use super::analysis::{binary, written_numbers};
use super::{Context, Findings};

const FRAMES_IN_A_SECOND: f64 = 60.0;
/// A larger float is probably a number of frames that was worked out from seconds.
const MOST_SECONDS: f64 = 10.0;

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (index, instruction) in context.reachable() {
        let Action::Wait(frames) = &instruction.action else { continue };
        let Some(float) = frames.implicit_operand(Unary::FloatToInt) else { continue };
        let mut numbers = written_numbers(context, index, float).into_iter();
        let Some((seconds, written)) = numbers.find(|&(number, it)| is_seconds(number, it)) else {
            continue;
        };
        let message = message!("fractional-wait", seconds = seconds.to_string());
        let warning = findings.about_number(context, float.span, written.span, message);
        let frames = (seconds * FRAMES_IN_A_SECOND).round().max(1.0);
        let is_spelled_out = written.nodes().all(|node| node.variable().is_none());
        findings.add(
            match is_spelled_out && context.sources.main().span().contains(written.span) {
                true => warning.with_fix(written.span, frames.to_string()),
                false => warning,
            },
        );
    }
}

fn is_seconds(number: f64, written: &Expr) -> bool {
    let has_fraction = number.fract() != 0.0;
    number > 0.0
        && match binary(written) {
            Some(_) => number < 1.0,
            None if written.literal().is_some() => {
                has_fraction || (number < MOST_SECONDS && written.ty == Type::Float)
            }
            None => has_fraction && number < MOST_SECONDS,
        }
}
