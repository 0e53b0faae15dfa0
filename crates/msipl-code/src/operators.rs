//! The one definition of each operator and numeric built-in function.
//!
//! A line of the table gives a variant of [`Unary`] or [`Binary`], which the compiler handles as data, and a
//! type of the same name, over which the interpreter is generic. Both run the same body. A line reads:
//!
//! ```text
//! Variant "spelling in IL" (operands) -> result, total|partial Quick|Slow body;
//! ```
//!
//! No operator has an effect. A `total` one cannot fail, and the body of a `partial` one gives a `Result`.
//! `Quick` or `Slow` is its [`Speed`].
//!
//! To add a built-in function to MSIPL, add a line under `functions`. The compiler, the editor, IL and the
//! engines need nothing more, and the tests in `tests/end_to_end/built_ins.rs` name the wording and docs to write.

#[macro_use]
mod macros;

use crate::{Fault, Scalar, Type, Value};

operators! {
    unary {
        FloatToInt "int" (x: f64) -> i64, partial Quick float_to_int(x);
        BoolToInt "int" (x: bool) -> i64, total Quick x.into();
        IntToFloat "float" (x: i64) -> f64, total Quick x as f64;
        BoolToFloat "float" (x: bool) -> f64, total Quick x.into();
        IntToBool "bool" (x: i64) -> bool, total Quick x != 0;
        FloatToBool "bool" (x: f64) -> bool, total Quick x != 0.0;
        Not "!" (x: bool) -> bool, total Quick !x;
        BitNot "~" (x: i64) -> i64, total Quick !x;
        AbsInt "Abs" (x: i64) -> i64, partial Quick x.checked_abs().ok_or(Fault::AbsOverflow);
        AbsFloat "Abs" (x: f64) -> f64, total Quick x.abs();
        SignInt "Sign" (x: i64) -> i64, total Quick x.signum();
        SignFloat "Sign" (x: f64) -> i64, partial Quick x.partial_cmp(&0.0).map(|order| order as i64).ok_or(Fault::SignOfNan);
        Round "Round" (x: f64) -> f64, total Quick nearest_even(x);
    }

    binary {
        AddInt "+" (a: i64, b: i64) -> i64, partial Quick or_overflow(a.checked_add(b), a, "+", b);
        SubtractInt "-" (a: i64, b: i64) -> i64, partial Quick or_overflow(a.checked_sub(b), a, "-", b);
        MultiplyInt "*" (a: i64, b: i64) -> i64, partial Quick or_overflow(a.checked_mul(b), a, "*", b);
        RemainderInt "%" (a: i64, b: i64) -> i64, partial Quick divisor(a, b).map(|b| a.wrapping_rem(b));
        MinInt "Min" (a: i64, b: i64) -> i64, total Quick a.min(b);
        MaxInt "Max" (a: i64, b: i64) -> i64, total Quick a.max(b);
        BitAnd "&" (a: i64, b: i64) -> i64, total Quick a & b;
        BitOr "|" (a: i64, b: i64) -> i64, total Quick a | b;
        BitXor "^" (a: i64, b: i64) -> i64, total Quick a ^ b;
        ShiftLeft "<<" (a: i64, b: i64) -> i64, partial Quick shift_count(b).map(|count| a << count);
        ShiftRight ">>" (a: i64, b: i64) -> i64, partial Quick shift_count(b).map(|count| a >> count);
        AddFloat "+" (a: f64, b: f64) -> f64, total Quick a + b;
        SubtractFloat "-" (a: f64, b: f64) -> f64, total Quick a - b;
        MultiplyFloat "*" (a: f64, b: f64) -> f64, total Quick a * b;
        DivideFloat "/" (a: f64, b: f64) -> f64, total Quick a / b;
        RemainderFloat "%" (a: f64, b: f64) -> f64, total Slow a % b;
        MinFloat "Min" (a: f64, b: f64) -> f64, total Quick unless_nan(b, if b < a { b } else { a });
        MaxFloat "Max" (a: f64, b: f64) -> f64, total Quick unless_nan(b, if b > a { b } else { a });
        EqualInt "==" (a: i64, b: i64) -> bool, total Quick a == b;
        NotEqualInt "!=" (a: i64, b: i64) -> bool, total Quick a != b;
        LessInt "<" (a: i64, b: i64) -> bool, total Quick a < b;
        LessOrEqualInt "<=" (a: i64, b: i64) -> bool, total Quick a <= b;
        GreaterInt ">" (a: i64, b: i64) -> bool, total Quick a > b;
        GreaterOrEqualInt ">=" (a: i64, b: i64) -> bool, total Quick a >= b;
        EqualFloat "==" (a: f64, b: f64) -> bool, total Quick a == b;
        NotEqualFloat "!=" (a: f64, b: f64) -> bool, total Quick a != b;
        LessFloat "<" (a: f64, b: f64) -> bool, total Quick a < b;
        LessOrEqualFloat "<=" (a: f64, b: f64) -> bool, total Quick a <= b;
        GreaterFloat ">" (a: f64, b: f64) -> bool, total Quick a > b;
        GreaterOrEqualFloat ">=" (a: f64, b: f64) -> bool, total Quick a >= b;
    }

    // Each of these is also a built-in function of MSIPL, with this spelling and these parameters' names.
    functions {
        fn binary DivideInt "Div" (a: i64, b: i64) -> i64, partial Quick a.checked_div(divisor(a, b)?).ok_or(Fault::DivisionOverflow);
        fn unary Floor "Floor" (x: f64) -> f64, total Quick floor(x);
        fn unary Ceiling "Ceiling" (x: f64) -> f64, total Quick -floor(-x);
        fn unary Truncate "Truncate" (x: f64) -> f64, total Quick floor(x.abs()).copysign(x);
        fn binary RoundTo "Round" (x: f64, places: i64) -> f64, partial Slow round_to(x, places);
        fn binary IeeeRemainder "IEEERemainder" (x: f64, y: f64) -> f64, total Slow nearest_remainder(x, y);
        fn unary Sqrt "Sqrt" (x: f64) -> f64, total Quick x.sqrt();
        fn binary Power "Pow" (x: f64, y: f64) -> f64, total Slow if y == 2.0 { x * x } else { libm::pow(x, y) };
        fn unary Exp "Exp" (x: f64) -> f64, total Slow libm::exp(x);
        fn unary Ln "Ln" (x: f64) -> f64, total Slow libm::log(x);
        fn unary Log10 "Log10" (x: f64) -> f64, total Slow libm::log10(x);
        fn binary Log "Log" (x: f64, base: f64) -> f64, total Slow libm::log(x) / libm::log(base);
        fn unary Sin "Sin" (x: f64) -> f64, total Slow libm::sin(x);
        fn unary Cos "Cos" (x: f64) -> f64, total Slow libm::cos(x);
        fn unary Tan "Tan" (x: f64) -> f64, total Slow libm::tan(x);
        fn unary Asin "Asin" (x: f64) -> f64, total Slow libm::asin(x);
        fn unary Acos "Acos" (x: f64) -> f64, total Slow libm::acos(x);
        fn unary Atan "Atan" (x: f64) -> f64, total Slow libm::atan(x);
        fn binary Atan2 "Atan2" (y: f64, x: f64) -> f64, total Slow libm::atan2(y, x);
    }
}

/// An operator's cost class, for a host that limits the operations in an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Speed {
    /// The operator takes a few cycles.
    Quick,
    /// The operator can take hundreds of nanoseconds.
    Slow,
}

/// An operator with either number of operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// An operator with one operand.
    Unary(Unary),
    /// An operator with two operands.
    Binary(Binary),
}

impl Operator {
    /// Its symbol or function name.
    pub fn spelling(self) -> &'static str {
        match self {
            Self::Unary(operator) => operator.spelling(),
            Self::Binary(operator) => operator.spelling(),
        }
    }
}

/// A built-in function of MSIPL that is exactly one operator.
#[derive(Clone, Copy, Debug)]
pub struct NumericFunction {
    /// Its name and parameters, as in `Log(x, base)`.
    pub usage: &'static str,
    /// The operator that a call applies.
    pub operator: Operator,
}

/// A variant of [`Unary`] as a type, so that generic code gets a copy for each operator.
pub trait UnaryOperator: 'static {
    /// The type of the operand.
    type Operand: Scalar;
    /// The type of the result.
    type Output: Scalar;
    /// Runs the operator.
    fn apply(operand: Self::Operand) -> Result<Self::Output, Fault>;
}

/// A variant of [`Binary`] as a type, so that generic code gets a copy for each operator.
pub trait BinaryOperator: 'static {
    /// The type of the first operand.
    type Left: Scalar;
    /// The type of the second operand.
    type Right: Scalar;
    /// The type of the result.
    type Output: Scalar;
    /// Runs the operator.
    fn apply(left: Self::Left, right: Self::Right) -> Result<Self::Output, Fault>;
}

/// Generic code that [`Unary::visit`] calls with a variant's type.
pub trait UnaryVisitor {
    /// What the visitor gives.
    type Output;
    /// Runs the generic code for the operator `O`.
    fn visit<O: UnaryOperator>(self) -> Self::Output;
}

/// Generic code that [`Binary::visit`] calls with a variant's type.
pub trait BinaryVisitor {
    /// What the visitor gives.
    type Output;
    /// Runs the generic code for the operator `O`.
    fn visit<O: BinaryOperator>(self) -> Self::Output;
}

impl Unary {
    /// The operator that converts between two different types among int, float and bool.
    #[inline]
    pub fn conversion(from: Type, to: Type) -> Option<Self> {
        match (from, to) {
            (Type::Float, Type::Int) => Some(Self::FloatToInt),
            (Type::Bool, Type::Int) => Some(Self::BoolToInt),
            (Type::Int, Type::Float) => Some(Self::IntToFloat),
            (Type::Bool, Type::Float) => Some(Self::BoolToFloat),
            (Type::Int, Type::Bool) => Some(Self::IntToBool),
            (Type::Float, Type::Bool) => Some(Self::FloatToBool),
            _ => None,
        }
    }
}

impl Binary {
    /// The operator that gives the same result with the operands swapped.
    pub fn mirrored(self) -> Option<Self> {
        use Binary as B;
        const PAIRS: [[Binary; 2]; 4] = [
            [B::LessInt, B::GreaterInt],
            [B::LessOrEqualInt, B::GreaterOrEqualInt],
            [B::LessFloat, B::GreaterFloat],
            [B::LessOrEqualFloat, B::GreaterOrEqualFloat],
        ];
        const COMMUTATIVE: [Binary; 13] = [
            B::AddInt,
            B::MultiplyInt,
            B::MinInt,
            B::MaxInt,
            B::BitAnd,
            B::BitOr,
            B::BitXor,
            B::AddFloat,
            B::MultiplyFloat,
            B::EqualInt,
            B::NotEqualInt,
            B::EqualFloat,
            B::NotEqualFloat,
        ];
        if COMMUTATIVE.contains(&self) { Some(self) } else { self.partner_in(&PAIRS) }
    }

    /// The comparison that always gives the other answer. With NaN, the order of floats has none.
    pub fn negated(self) -> Option<Self> {
        use Binary as B;
        self.partner_in(&[
            [B::EqualInt, B::NotEqualInt],
            [B::EqualFloat, B::NotEqualFloat],
            [B::LessInt, B::GreaterOrEqualInt],
            [B::GreaterInt, B::LessOrEqualInt],
        ])
    }

    /// The other operator of the pair that holds this one.
    fn partner_in(self, pairs: &[[Self; 2]]) -> Option<Self> {
        pairs.iter().find(|pair| pair.contains(&self)).map(|&[a, b]| if a == self { b } else { a })
    }
}

/// The result of checked arithmetic, or the fault that shows its operands.
#[inline]
fn or_overflow(
    result: Option<i64>,
    left: i64,
    symbol: &'static str,
    right: i64,
) -> Result<i64, Fault> {
    result.ok_or(Fault::Overflow { left, symbol, right })
}

#[inline]
fn divisor(dividend: i64, divisor: i64) -> Result<i64, Fault> {
    if divisor == 0 { Err(Fault::DivisionByZero { dividend: Some(dividend) }) } else { Ok(divisor) }
}

#[inline]
fn shift_count(count: i64) -> Result<i64, Fault> {
    if (0..64).contains(&count) { Ok(count) } else { Err(Fault::ShiftCount(count)) }
}

/// Gives `operand` if it is NaN, and else `result`. A branch keeps the rare NaN off the path that the next
/// operation waits for.
#[inline]
fn unless_nan(operand: f64, result: f64) -> f64 {
    if operand.is_nan() {
        std::hint::cold_path();
        return operand;
    }
    result
}

/// The IEEE remainder. `libm` takes a step for each bit between the two exponents, so `%` first takes out an even
/// multiple, which is exact and quick and changes nothing.
fn nearest_remainder(x: f64, y: f64) -> f64 {
    libm::remainder(x % (2.0 * y), y)
}

/// The number from which every double is whole. Adding it rounds a smaller one, with ties to even. That is exact on
/// every machine, and needs no call where the processor has no rounding instruction.
const WHOLE: f64 = (1u64 << 52) as f64;

#[inline]
fn nearest_even(x: f64) -> f64 {
    if x.abs() < WHOLE { (x.abs() + WHOLE - WHOLE).copysign(x) } else { x }
}

#[inline]
fn floor(x: f64) -> f64 {
    let nearest = nearest_even(x);
    nearest - if nearest > x { 1.0 } else { 0.0 }
}

#[inline]
fn float_to_int(x: f64) -> Result<i64, Fault> {
    const END: f64 = (1u64 << 63) as f64;
    if x.abs() < WHOLE / 2.0 {
        // In this sum the low bits are the rounded number itself.
        const OFFSET: f64 = 1.5 * WHOLE;
        return Ok((x + OFFSET).to_bits() as i64 - OFFSET.to_bits() as i64);
    }
    if (-END..END).contains(&x) { Ok(nearest_even(x) as i64) } else { Err(Fault::NotAnInt(x)) }
}

#[inline]
fn round_to(x: f64, places: i64) -> Result<f64, Fault> {
    let scale = match places {
        0..=15 => 10u64.pow(places as u32) as f64,
        _ => return Err(Fault::RoundPlaces(places)),
    };
    Ok(if x.abs() < 1e16 { nearest_even(x * scale) / scale } else { x })
}
