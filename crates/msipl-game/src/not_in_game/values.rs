//! Known values that do not fit the game's numbers, or that it treats in another way.

#![warn(clippy::wildcard_enum_match_arm)]

use msipl_code::{Action, Binary, Expr, ExprKind, Fault, Operation, Piece, Type, Unary, Value};
use msipl_diagnostics::{Message, message};
use msipl_ir::lints::Context;

use super::reports::{Cause, Reports};

pub(super) fn check(context: &Context, index: usize, reports: &mut Reports) {
    if !context.flow.is_reachable(index) {
        return;
    }
    let mut checker = Checker { context, index, reports };
    let action = &context.body.instructions[index].action;
    match action {
        Action::Wait(frames) => {
            if checker.visit(frames).int().is_some_and(|frames| !fits_32_bits(frames)) {
                checker.report(Cause::Wait, frames, message!("game-wait"));
            }
        }
        Action::Push(pieces) => pieces.iter().for_each(|piece| checker.piece(piece)),
        Action::Initialise { .. }
        | Action::Set { .. }
        | Action::Jump { .. }
        | Action::Switch { .. }
        | Action::Stop
        | Action::Yield
        | Action::Print(_)
        | Action::Write
        | Action::Read
        | Action::ClearInput
        | Action::ClearOutput
        | Action::Pop { .. }
        | Action::CellSet(_)
        | Action::CellClear(_)
        | Action::SetElement(_)
        | Action::ClearArray(_)
        | Action::Call { .. }
        | Action::TailCall { .. }
        | Action::Return(_)
        | Action::SetProperty { .. }
        | Action::Invoke { .. }
        | Action::Filter(..)
        | Action::Spawn { .. }
        | Action::Await { .. }
        | Action::Cancel(_) => action.expressions().for_each(|expr| _ = checker.visit(expr)),
    }
}

fn fits_32_bits(int: i64) -> bool {
    i32::try_from(int).is_ok()
}

/// What is known of an expression's value.
#[derive(Clone, Copy, Default)]
struct Known {
    value: Option<Value>,
    /// Whether the game holds it in 32 bits, as it does a small literal and what two of them give.
    is_narrow: bool,
}

impl Known {
    fn int(self) -> Option<i64> {
        if let Some(Value::Int(int)) = self.value { Some(int) } else { None }
    }

    fn is_nan(self) -> bool {
        matches!(self.value, Some(Value::Float(float)) if float.is_nan())
    }
}

struct Checker<'a> {
    context: &'a Context<'a>,
    index: usize,
    reports: &'a mut Reports,
}

impl Checker<'_> {
    fn piece(&mut self, piece: &Piece) {
        let (Piece::Value(expr) | Piece::Character(expr)) = piece else { return };
        let is_wide = self.visit(expr).int().is_some_and(|code| code > i64::from(u16::MAX));
        if is_wide && matches!(piece, Piece::Character(_)) {
            self.report(Cause::Character, expr, message!("game-character"));
        }
    }

    /// Checks an expression from the leaves up, since asking the flow about each node would take quadratic time.
    fn visit(&mut self, expr: &Expr) -> Known {
        let ExprKind::Apply(operation, operands) = &expr.kind else {
            let is_narrow = matches!(expr.literal(), Some(Value::Int(int)) if fits_32_bits(int));
            return Known { value: self.context.flow.outcome(self.index, expr).value(), is_narrow };
        };
        let known = operands.first().map(|first| self.visit(first)).unwrap_or_default();
        let truth = known.value.map(|value| value == Value::Bool(true));
        match (*operation, truth) {
            (Operation::Unary(operator), _) => Known {
                value: known.value.and_then(|value| operator.apply(value).ok()),
                is_narrow: matches!(operator, Unary::SignInt | Unary::SignFloat),
            },
            (Operation::Binary(operator), _) => {
                let right = self.visit(&operands[1]);
                self.binary(expr, operator, known, right)
            }
            (Operation::Choose, Some(truth)) => self.visit(&operands[if truth { 1 } else { 2 }]),
            (Operation::And, Some(false)) | (Operation::Or, Some(true)) => known,
            (Operation::And | Operation::Or, Some(_)) => self.visit(&operands[1]),
            _ => {
                operands.iter().skip(1).for_each(|operand| _ = self.visit(operand));
                if *operation == Operation::OneOf && known.is_nan() {
                    self.report(Cause::NotANumber, expr, message!("game-nan"));
                }
                Known::default()
            }
        }
    }

    #[expect(clippy::wildcard_enum_match_arm, reason = "a new operator is reported by its name")]
    fn binary(&mut self, expr: &Expr, operator: Binary, left: Known, right: Known) -> Known {
        use Binary as B;
        let result = left.value.zip(right.value).map(|(left, right)| operator.apply(left, right));
        let mut known = Known { value: result.and_then(Result::ok), is_narrow: false };
        let is_wide = |known: Known| known.int().is_some_and(|int| !fits_32_bits(int));
        match operator {
            B::AddInt | B::SubtractInt | B::MultiplyInt | B::RemainderInt => {
                let is_narrow = left.is_narrow && right.is_narrow;
                known.is_narrow = is_narrow && !is_wide(known);
                if matches!(result, Some(Err(Fault::Overflow { .. }))) {
                    self.report(Cause::Wraps, expr, message!("game-wraps-64"));
                } else if is_narrow && is_wide(known) {
                    self.report_with_value(Cause::Wraps, expr, known, message!("game-wraps-32"));
                }
            }
            B::MinInt | B::MaxInt if left.is_narrow && is_wide(right) => {
                self.report_with_value(Cause::Wraps, expr, known, message!("game-narrows"));
            }
            B::MinInt | B::MaxInt => known.is_narrow = left.is_narrow,
            B::BitAnd | B::BitOr | B::BitXor | B::ShiftLeft | B::ShiftRight => {
                let is_outside =
                    |side: Known| side.int().is_some_and(|it| u16::try_from(it).is_err());
                let shifts_far = matches!(operator, B::ShiftLeft | B::ShiftRight)
                    && (right.int().is_some_and(|count| count >= 32) || is_wide(known));
                let crashes = is_outside(left) || is_outside(right);
                known.is_narrow = !(crashes || shifts_far);
                if crashes {
                    self.report_with_value(Cause::Bits, expr, known, message!("game-bits"));
                } else if shifts_far {
                    self.report_with_value(Cause::Bits, expr, known, message!("game-shift"));
                }
            }
            _ if expr.ty == Type::Bool || matches!(operator, B::MinFloat | B::MaxFloat) => {
                let is_open_test = left.value.is_none() && asks_for_nan(expr, operator);
                if left.is_nan() || right.is_nan() || is_open_test {
                    self.report(Cause::NotANumber, expr, message!("game-nan"));
                }
            }
            _ => {}
        }
        known
    }

    fn report(&mut self, cause: Cause, expr: &Expr, message: Message) {
        self.reports.add(cause, expr.span, message);
    }

    /// Reports an expression, and offers its result in its place if it names no variable.
    fn report_with_value(&mut self, cause: Cause, expr: &Expr, known: Known, message: Message) {
        self.reports.add_with_spelling(cause, expr.span, message, || {
            let int = known.int().filter(|_| expr.nodes().all(|node| node.variable().is_none()))?;
            Some(if int < 0 { format!("(0-{})", int.checked_neg()?) } else { int.to_string() })
        });
    }
}

/// Whether the expression is `x!=x` or `x==x`.
fn asks_for_nan(expr: &Expr, operator: Binary) -> bool {
    matches!(operator, Binary::EqualFloat | Binary::NotEqualFloat)
        && matches!(expr.operands(), [a, b] if a.variable().is_some() && a.variable() == b.variable())
}
