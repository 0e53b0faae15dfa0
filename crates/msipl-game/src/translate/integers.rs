//! Operators on ints, which the game lacks or narrows to 32 bits.

use msipl_code::{Binary, Expr, Type, Unary, Value};

use super::Translator;
use super::expressions::operand_of;
use crate::term::Term;

/// The largest int up to which a float holds every int.
pub(super) const EXACT_IN_FLOAT: i64 = 1 << 53;
/// A factor that outweighs the rounding in a division of two ints, so that the estimate is never too large.
const JUST_UNDER_ONE: f64 = 0.999_999_999_999_99;

impl Translator<'_> {
    /// Spells a comparison of ints, or their `+`, `-`, `*` or `%`. `whole` is the node that applies it.
    pub(super) fn int_infix(
        &mut self,
        operator: Binary,
        left: &Expr,
        right: &Expr,
        whole: &Expr,
    ) -> Term {
        let spelling = operator.spelling();
        let flags = [left, right].map(|side| operand_of(side, &[Unary::BoolToInt]));
        match (operator, flags) {
            (Binary::EqualInt | Binary::NotEqualInt, [Some(left), Some(right)]) => {
                let (left, right) = self.pair(left, right);
                left.infix(spelling, right)
            }
            (Binary::EqualInt | Binary::NotEqualInt, [Some(flag), None])
                if matches!(right.literal(), Some(Value::Int(0 | 1))) =>
            {
                self.term(flag).infix(spelling, Term::bool(right.literal() == Some(Value::Int(1))))
            }
            _ => {
                let (first, second) = self.pair(left, right);
                let decisive = if operator == Binary::RemainderInt { left } else { whole };
                let may_wrap = operator.result() == Type::Int
                    && first.is_narrow
                    && second.is_narrow
                    && !self.facts.range(decisive).fits_32_bits();
                if may_wrap { first.widened() } else { first }.infix(spelling, second)
            }
        }
    }

    /// Spells `Min` or `Max` of ints. The game converts to the first argument's width, so that one must be wide.
    pub(super) fn int_min_or_max(&mut self, name: &str, left: &Expr, right: &Expr) -> Term {
        let (mut first, mut second) = self.pair(left, right);
        if first.is_narrow && !self.facts.range(right).fits_32_bits() {
            if second.is_narrow {
                first = first.widened();
            } else {
                std::mem::swap(&mut first, &mut second);
            }
        }
        Term { is_narrow: first.is_narrow, ..first.call(name, [second], Type::Int) }
    }

    /// Spells two operands that are both evaluated, short enough to join.
    pub(super) fn pair(&mut self, left: &Expr, right: &Expr) -> (Term, Term) {
        let left = self.term(left);
        let right = self.term(right);
        self.fit_pair(left, right)
    }

    /// Spells `Div`, as an int or as a float that is whole. The game divides only floats, so a dividend that a
    /// float may not hold takes an estimate and then a correction.
    pub(super) fn quotient(&mut self, dividend: &Expr, divisor: &Expr) -> Term {
        let range = self.facts.range(dividend);
        let (a, b) = self.pair(dividend, divisor);
        let a = if range.fits_32_bits() { a } else { a.widened() };
        let a = self.repeatable(a);
        let b = self.repeatable(b);
        let multiple = a.clone().infix("-", a.clone().infix("%", b.clone()));
        if range.is_within(-EXACT_IN_FLOAT, EXACT_IN_FLOAT) {
            return multiple.infix("/", b);
        }
        let estimate = a.infix("/", b.clone()).infix("*", Term::float(JUST_UNDER_ONE));
        let estimate = self.spill_as(estimate.call("Truncate", [], Type::Float), Type::Int);
        let rest = multiple.infix("-", estimate.clone().infix("*", b.clone())).infix("/", b);
        estimate.infix("+", self.spill_as(rest, Type::Int))
    }
}
