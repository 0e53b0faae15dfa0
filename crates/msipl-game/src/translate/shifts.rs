//! `<<` and `>>`. The game's take 0 to 65535 and give 32 bits, so wider ints are multiplied and divided.

use msipl_code::{Binary, Expr, Type};
use msipl_diagnostics::message;

use super::Translator;
use super::bits::{LARGEST_BIT_OPERAND, Operand, known_result, power_of_two};
use super::integers::EXACT_IN_FLOAT;
use crate::term::Term;

/// The number of low bits without which any int is exact as a float.
const BITS_PAST_FLOAT: u32 = 10;

impl Translator<'_> {
    /// Spells a shift, as an int or as a float that is whole.
    pub(super) fn shifted(&mut self, operator: Binary, left: &Expr, right: &Expr) -> Term {
        if right.literal().is_some_and(|count| count.to_bits() > 63) {
            self.warn(right.span, message!("emit-shift-count"));
            return self.with_game_operator(operator, left, right);
        }
        let range = self.facts.range(left);
        let counts = self.facts.range(right).as_shift_count();
        let result = range.binary(operator, counts);
        if range.is_within(0, LARGEST_BIT_OPERAND) && counts.high < 32 && result.fits_32_bits() {
            return self.with_game_operator(operator, left, right);
        }
        let value = self.operand(left);
        let count = self.term(right);
        let count = Operand { term: self.repeatable(count), range: counts };
        match (known_result(operator, &value, &count), operator) {
            (Some(known), _) => Term::literal(known),
            _ if counts.high == 0 => value.term,
            (_, Binary::ShiftLeft) => self.shifted_left(value, &count),
            _ => self.shifted_right(value, &count),
        }
    }

    fn shifted_right(&mut self, value: Operand, count: &Operand) -> Term {
        let floor = |exact: Term, least_count: u32| {
            let divisor = power(count, least_count, 63);
            exact.infix("/", divisor).call("Floor", [], Type::Float)
        };
        if value.range.is_within(-EXACT_IN_FLOAT, EXACT_IN_FLOAT) {
            return floor(value.term, 0);
        }
        let value = self.repeatable_operand(value);
        let low = value.low_bits(BITS_PAST_FLOAT);
        let high = floor(value.term.infix("-", low.clone()), BITS_PAST_FLOAT);
        if count.range.low >= BITS_PAST_FLOAT.into() {
            return high;
        }
        let high = self.spill_as(high, Type::Int);
        let scale = match count.range.only_value() {
            Some(count) => power_of_two(BITS_PAST_FLOAT - count as u32),
            None => power_of_two(BITS_PAST_FLOAT).infix(">>", count.term.clone()),
        };
        let whole = high.clone().infix("*", scale).infix("+", low.infix(">>", count.term.clone()));
        if count.range.high <= BITS_PAST_FLOAT.into() {
            return whole;
        }
        count.term.clone().infix("<", Term::int(BITS_PAST_FLOAT.into())).choose(whole, high)
    }

    /// Spells `<<` as a product. The bits that would leave are dropped first, so that the product cannot overflow.
    fn shifted_left(&mut self, value: Operand, count: &Operand) -> Term {
        let is = |number| count.term.clone().infix("==", Term::int(number));
        if count.range.high < 63 && value.range.shifted_left(count.range).is_some() {
            let scale = self.as_int(power(count, 0, 62));
            return if scale.is_narrow { value.term.widened() } else { value.term }
                .infix("*", scale);
        }
        if value.range.only_value() == Some(1) {
            let scale = self.as_int(power(count, 0, 62));
            return is(63).choose(Term::int(i64::MIN), scale);
        }
        let fixed = count.range.only_value().map(|count| count as u32);
        if let Some(count @ 3..=62) = fixed {
            let sign = 1 << (63 - count);
            let modulus = power_of_two(64 - count);
            let kept = value.term.infix("%", modulus.clone()).plus(3 * sign).infix("%", modulus);
            return kept.plus(-sign).infix("*", power_of_two(count));
        }
        let value = self.repeatable(value.term);
        if fixed == Some(1) {
            return doubled(value);
        }
        let sign = match fixed {
            Some(count) => power_of_two(63 - count).widened(),
            None => {
                let kept = Term::int(63).infix("-", count.term.clone());
                self.as_int(two_to(kept.call("Min", [Term::int(61)], Type::Int)))
            }
        };
        let half_scale = match fixed {
            Some(count) => power_of_two(count - 1),
            None => self.as_int(two_to(count.term.clone().plus(-1))),
        };
        let modulus = sign.clone().infix("*", Term::int(2));
        let wrapped =
            |term: Term, added: &Term| term.infix("%", modulus.clone()).infix("+", added.clone());
        let kept = wrapped(wrapped(value.clone(), &sign), &modulus).infix("%", modulus.clone());
        let product = kept.infix("-", sign).infix("*", half_scale).infix("*", Term::int(2));
        if count.range.low >= 2 {
            return product;
        }
        is(0).choose(value.clone(), is(1).choose(doubled(value), product))
    }
}

fn two_to(exponent: Term) -> Term {
    Term::int(2).call("Pow", [exponent], Type::Float)
}

/// Two to the power of `count`, which is first brought within `least` and `most`.
fn power(count: &Operand, least: u32, most: u32) -> Term {
    if let Some(count @ ..63) = count.range.only_value() {
        return power_of_two((count as u32).clamp(least, most));
    }
    let mut exponent = count.term.clone();
    if count.range.low < least.into() {
        exponent = exponent.call("Max", [Term::int(least.into())], Type::Int);
    }
    if count.range.high > most.into() {
        exponent = exponent.call("Min", [Term::int(most.into())], Type::Int);
    }
    if count.range.high < 31 { Term::int(1).infix("<<", exponent) } else { two_to(exponent) }
}

/// Spells `value << 1`. The modulus that other counts use would not fit an int.
fn doubled(value: Term) -> Term {
    const HALF: i64 = 1 << 62;
    let moved = |by: i64| value.clone().plus(by).plus(by);
    let is_low = value.clone().infix("<", Term::int(-HALF));
    let is_high = value.clone().infix(">=", Term::int(HALF));
    let kept = is_high.choose(moved(-HALF), is_low.choose(moved(HALF), value.clone().widened()));
    Term { is_narrow: false, ..kept.infix("*", Term::int(2)) }
}
