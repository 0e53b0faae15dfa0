//! The one definition of each operator and numeric built-in.
//!
//! Each line below gives a variant of [`Unary`] or [`Binary`], which the compiler handles as data,
//! and a type of the same name, over which the interpreter is generic. Both run the same body.
//!
//! No operator has an effect. A `partial` one can fail and a `total` one cannot, and then comes its [`Speed`].

use crate::{Fault, Scalar, Type, Value};

/// An operator's cost class, for a host that limits the operations in an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Speed {
    /// It takes a few cycles.
    Quick,
    /// It can take hundreds of nanoseconds.
    Slow,
}

pub trait UnaryOperator: 'static {
    type Operand: Scalar;
    type Output: Scalar;
    fn apply(operand: Self::Operand) -> Result<Self::Output, Fault>;
}

pub trait BinaryOperator: 'static {
    type Left: Scalar;
    type Right: Scalar;
    type Output: Scalar;
    fn apply(left: Self::Left, right: Self::Right) -> Result<Self::Output, Fault>;
}

/// Lets a caller go from a variant to its type.
pub trait UnaryVisitor {
    type Output;
    fn visit<O: UnaryOperator>(self) -> Self::Output;
}

pub trait BinaryVisitor {
    type Output;
    fn visit<O: BinaryOperator>(self) -> Self::Output;
}

macro_rules! outcome {
    (total $body:expr) => {
        Ok($body)
    };
    (partial $body:expr) => {
        $body
    };
}

macro_rules! operators {
    (
        $table:ident, $operator:ident, $visitor:ident, ($($value:ident),*);
        $($name:ident $spelling:literal ($($arg:ident: $role:ident = $ty:ty),*) -> $output:ty, $kind:ident $speed:ident $body:expr;)*
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $table {
            $($name,)*
        }

        $(
            pub struct $name;

            impl $operator for $name {
                $(type $role = $ty;)*
                type Output = $output;

                #[inline]
                fn apply($($arg: $ty),*) -> Result<$output, Fault> {
                    outcome!($kind $body)
                }
            }
        )*

        impl $table {
            pub const ALL: &[Self] = &[$(Self::$name,)*];

            /// The symbol or function name, which operators on other types may share.
            pub fn spelling(self) -> &'static str {
                match self {
                    $(Self::$name => $spelling,)*
                }
            }

            pub fn operands(self) -> &'static [Type] {
                match self {
                    $(Self::$name => &[$(<$ty>::TYPE),*],)*
                }
            }

            pub fn result(self) -> Type {
                match self {
                    $(Self::$name => <$output>::TYPE,)*
                }
            }

            pub fn can_fail(self) -> bool {
                match self {
                    $(Self::$name => stringify!($kind) == "partial",)*
                }
            }

            /// How long it takes.
            pub fn speed(self) -> Speed {
                match self {
                    $(Self::$name => Speed::$speed,)*
                }
            }

            /// The operands must have the types that [`Self::operands`] gives.
            #[inline]
            pub fn apply(self, $($value: Value),*) -> Result<Value, Fault> {
                let bits = [$($value.to_bits()),*];
                match self {
                    $(Self::$name => {
                        let [$($arg),*] = bits;
                        let output = $name::apply($(<$ty as Scalar>::from_bits($arg)),*)?;
                        Ok(Value::from_bits(<$output>::TYPE, Scalar::to_bits(output)))
                    })*
                }
            }

            pub fn visit<V: $visitor>(self, visitor: V) -> V::Output {
                match self {
                    $(Self::$name => visitor.visit::<$name>(),)*
                }
            }
        }
    };
}

macro_rules! unary {
    ($($name:ident $spelling:literal ($x:ident: $ty:ty) -> $output:ty, $kind:ident $speed:ident $body:expr;)*) => {
        operators! {
            Unary, UnaryOperator, UnaryVisitor, (operand);
            $($name $spelling ($x: Operand = $ty) -> $output, $kind $speed $body;)*
        }
    };
}

macro_rules! binary {
    ($($name:ident $spelling:literal ($a:ident: $left:ty, $b:ident: $right:ty) -> $output:ty, $kind:ident $speed:ident $body:expr;)*) => {
        operators! {
            Binary, BinaryOperator, BinaryVisitor, (left, right);
            $($name $spelling ($a: Left = $left, $b: Right = $right) -> $output, $kind $speed $body;)*
        }
    };
}

unary! {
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
    Sin "Sin" (x: f64) -> f64, total Slow libm::sin(x);
    Cos "Cos" (x: f64) -> f64, total Slow libm::cos(x);
    Tan "Tan" (x: f64) -> f64, total Slow libm::tan(x);
    Asin "Asin" (x: f64) -> f64, total Slow libm::asin(x);
    Acos "Acos" (x: f64) -> f64, total Slow libm::acos(x);
    Atan "Atan" (x: f64) -> f64, total Slow libm::atan(x);
    Exp "Exp" (x: f64) -> f64, total Slow libm::exp(x);
    Ln "Ln" (x: f64) -> f64, total Slow libm::log(x);
    Log10 "Log10" (x: f64) -> f64, total Slow libm::log10(x);
    Sqrt "Sqrt" (x: f64) -> f64, total Quick x.sqrt();
    Floor "Floor" (x: f64) -> f64, total Quick floor(x);
    Ceiling "Ceiling" (x: f64) -> f64, total Quick -floor(-x);
    Truncate "Truncate" (x: f64) -> f64, total Quick floor(x.abs()).copysign(x);
    Round "Round" (x: f64) -> f64, total Quick nearest_even(x);
}

binary! {
    AddInt "+" (a: i64, b: i64) -> i64, partial Quick fitting(a.checked_add(b), a, "+", b);
    SubtractInt "-" (a: i64, b: i64) -> i64, partial Quick fitting(a.checked_sub(b), a, "-", b);
    MultiplyInt "*" (a: i64, b: i64) -> i64, partial Quick fitting(a.checked_mul(b), a, "*", b);
    RemainderInt "%" (a: i64, b: i64) -> i64, partial Quick divisor(a, b).map(|b| a.wrapping_rem(b));
    DivideInt "Div" (a: i64, b: i64) -> i64, partial Quick a.checked_div(divisor(a, b)?).ok_or(Fault::DivisionOverflow);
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
    Power "Pow" (a: f64, b: f64) -> f64, total Slow if b == 2.0 { a * a } else { libm::pow(a, b) };
    Atan2 "Atan2" (y: f64, x: f64) -> f64, total Slow libm::atan2(y, x);
    Log "Log" (x: f64, base: f64) -> f64, total Slow libm::log(x) / libm::log(base);
    IeeeRemainder "IEEERemainder" (x: f64, y: f64) -> f64, total Slow nearest_remainder(x, y);
    RoundTo "Round" (x: f64, places: i64) -> f64, partial Slow round_to(x, places);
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

impl Unary {
    /// The operator between two different types, neither of them a part.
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
        match self {
            B::AddInt
            | B::MultiplyInt
            | B::MinInt
            | B::MaxInt
            | B::BitAnd
            | B::BitOr
            | B::BitXor => Some(self),
            B::AddFloat | B::MultiplyFloat => Some(self),
            B::EqualInt | B::NotEqualInt | B::EqualFloat | B::NotEqualFloat => Some(self),
            _ => self.partner_in(&PAIRS),
        }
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

    fn partner_in(self, pairs: &[[Self; 2]]) -> Option<Self> {
        pairs.iter().find(|pair| pair.contains(&self)).map(|&[a, b]| if a == self { b } else { a })
    }
}

#[inline]
fn fitting(result: Option<i64>, left: i64, symbol: &'static str, right: i64) -> Result<i64, Fault> {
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

/// A branch keeps the rare NaN off the path that the next operation waits for.
#[inline]
fn unless_nan(operand: f64, result: f64) -> f64 {
    if operand.is_nan() {
        std::hint::cold_path();
        return operand;
    }
    result
}

/// `libm` takes a step for each bit between the two exponents. `%` is exact and quick, and taking out an even
/// multiple changes nothing.
fn nearest_remainder(x: f64, y: f64) -> f64 {
    libm::remainder(x % (2.0 * y), y)
}

/// From here up every double is whole, so adding it rounds a smaller one, with ties to even. That is
/// exact on every machine, and needs no call where the processor has no rounding instruction.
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
