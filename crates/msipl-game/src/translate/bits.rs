//! `&`, `|` and `^`. The game's crash outside 0 to 65535, so wider ints are taken apart with `%`.

use msipl_code::{Binary, Expr, Type, Value};

use super::Translator;
use crate::ranges::Range;
use crate::term::Term;

/// How many bits the game's operators take.
const GAME_BITS: u32 = 16;
pub(super) const LARGEST_BIT_OPERAND: i64 = (1 << GAME_BITS) - 1;

/// An int that the game holds in 64 bits, or a literal.
#[derive(Clone)]
pub(super) struct Operand {
    pub(super) term: Term,
    pub(super) range: Range,
}

pub(super) fn power_of_two(exponent: u32) -> Term {
    Term::int(1 << exponent)
}

/// The bits that it takes to write a number that is not negative.
fn width(natural: i64) -> u32 {
    i64::BITS - natural.leading_zeros()
}

impl Operand {
    /// Its lowest `count` bits, up to 63, as a number that is not negative. Only 63 repeats the term.
    pub(super) fn low_bits(&self, count: u32) -> Term {
        let term = self.term.clone();
        if self.range.low >= 0 && width(self.range.high) <= count {
            return term;
        }
        if count == 63 {
            let without_sign = term.clone().plus(i64::MAX).plus(1);
            return term.clone().infix("<", Term::int(0)).choose(without_sign, term);
        }
        let rest = term.infix("%", power_of_two(count));
        if self.range.low >= 0 {
            return rest;
        }
        rest.plus(1 << count).infix("%", power_of_two(count))
    }

    /// Its bits from `first` up to `end`, where they stand.
    fn bit_run(&self, first: u32, end: u32) -> Term {
        match first {
            0 => self.low_bits(end),
            _ => self.low_bits(end).infix("-", self.low_bits(first)),
        }
    }

    /// The sixteen bits from `first` up, moved down. A float holds them exactly.
    fn word(&self, first: u32) -> Term {
        let end = first + GAME_BITS;
        match first {
            0 => self.low_bits(end),
            48 => {
                let top = self.term.clone().infix("-", self.low_bits(first));
                let signed = top.infix("/", power_of_two(first));
                signed.plus(1 << GAME_BITS).infix("%", power_of_two(GAME_BITS))
            }
            _ => self.low_bits(end).infix("/", power_of_two(first)).call("Floor", [], Type::Float),
        }
    }

    fn inverted(&self) -> Self {
        let term = match self.range.only_value() {
            Some(value) => Term::int(!value),
            None => Term::int(-1).infix("-", self.term.clone()),
        };
        Self { term, range: self.range.inverted() }
    }
}

impl Translator<'_> {
    /// Spells `&`, `|` or `^` for ints of any size.
    pub(super) fn bitwise(&mut self, operator: Binary, left: &Expr, right: &Expr) -> Term {
        let ranges = [left, right].map(|side| self.facts.range(side));
        if ranges.iter().all(|range| range.is_within(0, LARGEST_BIT_OPERAND)) {
            return self.with_game_operator(operator, left, right);
        }
        let mut wide = self.operand(left);
        let mut mask = self.operand(right);
        if let Some(value) = known_result(operator, &wide, &mask) {
            return Term::literal(value);
        }
        if masking_cost(wide.range) < masking_cost(mask.range) {
            std::mem::swap(&mut wide, &mut mask);
        }
        if operator == Binary::BitAnd {
            return self.common_bits(wide, mask);
        }
        let wide = self.repeatable_operand(wide);
        let mask = self.repeatable_operand(mask);
        let common = self.common_bits(wide.clone(), mask.clone());
        // Each step of these gives some of the operands' own bits, so none overflows.
        if operator == Binary::BitOr {
            return wide.term.infix("+", mask.term.infix("-", common));
        }
        if mask.range.is_within(0, LARGEST_BIT_OPERAND) {
            return wide.term.infix("+", mask.term.infix("-", common.infix("*", Term::int(2))));
        }
        let common = self.repeatable(common);
        wide.term.infix("-", common.clone()).infix("+", mask.term.infix("-", common))
    }

    /// Spells a bit operator as the game's own. That rounds its operands, so they need no conversion.
    pub(super) fn with_game_operator(
        &mut self,
        operator: Binary,
        left: &Expr,
        right: &Expr,
    ) -> Term {
        let left = self.unconverted(left);
        let right = self.unconverted(right);
        let (left, right) = self.fit_pair(left, right);
        left.infix(operator.spelling(), right)
    }

    pub(super) fn operand(&mut self, expr: &Expr) -> Operand {
        let range = self.facts.range(expr);
        let term = self.term(expr);
        let term = match range.only_value() {
            Some(value) => Term::int(value),
            None => term.widened(),
        };
        Operand { term: self.spill_if_needed(term.clone(), &[&term, &term]), range }
    }

    pub(super) fn repeatable_operand(&mut self, operand: Operand) -> Operand {
        Operand { term: self.repeatable(operand.term), ..operand }
    }

    /// Spells `wide & mask`, where more is known of the mask.
    fn common_bits(&mut self, wide: Operand, mask: Operand) -> Term {
        if mask.range.high < 0 {
            let wide = self.repeatable_operand(wide);
            return wide.term.clone().infix("-", self.common_bits(wide, mask.inverted()));
        }
        if let Some(constant) = mask.range.only_value() {
            return self.masked(wide, constant);
        }
        let bits = if mask.range.low >= 0 { width(mask.range.high) } else { i64::BITS };
        if bits <= GAME_BITS {
            return wide.low_bits(bits).infix("&", mask.term);
        }
        let wide = self.repeatable_operand(wide);
        let mask = self.repeatable_operand(mask);
        let words = (0..bits).step_by(GAME_BITS as usize).map(|first| {
            let common = wide.word(first).infix("&", mask.word(first));
            match first {
                0 => common,
                16 => common.widened().infix("*", power_of_two(first)),
                32 => common.infix("*", power_of_two(first)),
                _ => {
                    let sign = 1 << (GAME_BITS - 1);
                    let signed = common.infix("^", Term::int(sign)).plus(-sign);
                    signed.infix("*", power_of_two(first))
                }
            }
        });
        sum(words)
    }

    /// Spells `wide & mask` for a constant mask that is not negative, as the sum of its runs of ones.
    fn masked(&mut self, wide: Operand, mask: i64) -> Term {
        let small = mask & LARGEST_BIT_OPERAND;
        let starts_with_one_run = small & (small + 1) == 0;
        let runs = runs_of_ones(if starts_with_one_run { mask } else { mask - small });
        let uses_once = match runs[..] {
            [] => true,
            [(first, end)] => first == 0 && end < 63,
            _ => false,
        };
        let wide = if uses_once { wide } else { self.repeatable_operand(wide) };
        let scattered = (!starts_with_one_run)
            .then(|| wide.low_bits(width(small)).infix("&", Term::int(small)));
        sum(scattered.into_iter().chain(runs.iter().map(|&(first, end)| wide.bit_run(first, end))))
    }
}

/// The operator's result, if each operand can have only one value.
pub(super) fn known_result(operator: Binary, left: &Operand, right: &Operand) -> Option<Value> {
    let left = Value::Int(left.range.only_value()?);
    operator.apply(left, Value::Int(right.range.only_value()?)).ok()
}

/// A cost that is lower for the operand that makes the shorter text as a mask.
fn masking_cost(range: Range) -> u32 {
    match range {
        _ if range.only_value().is_some() => 0,
        _ if range.low >= 0 => width(range.high),
        _ if range.high < 0 => width(!range.low),
        _ => i64::BITS,
    }
}

/// The runs of ones in a number, each as its first bit and the one after its last.
fn runs_of_ones(mut natural: i64) -> Vec<(u32, u32)> {
    let mut runs = Vec::new();
    while natural != 0 {
        let first = natural.trailing_zeros();
        let end = first + (natural >> first).trailing_ones();
        runs.push((first, end));
        natural &= -1 << end;
    }
    runs
}

fn sum(terms: impl Iterator<Item = Term>) -> Term {
    terms.reduce(|sum, term| sum.infix("+", term)).unwrap_or_else(|| Term::int(0))
}
