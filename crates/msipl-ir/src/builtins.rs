//! The built-in functions by name. What they compute is in `code::operators`.

use msipl_code::{Binary, Type, Unary};

#[derive(Clone, Copy, Debug)]
pub struct Builtin {
    /// As the manual spells it, with its parameters. A script may use any case.
    pub usage: &'static str,
    pub kind: BuiltinKind,
}

#[derive(Clone, Copy, Debug)]
pub enum BuiltinKind {
    /// Arguments convert to what the operator takes.
    Unary(Unary),
    Binary(Binary),
    /// The first operator if every argument counts as an int, else the second.
    NumericUnary(Unary, Unary),
    NumericBinary(Binary, Binary),
    Convert(Type),
    Round,
    Clamp,
    If,
    Ifs,
    In,
    Exists,
}

use BuiltinKind as K;

const fn builtin(usage: &'static str, kind: BuiltinKind) -> Builtin {
    Builtin { usage, kind }
}

pub const BUILTINS: &[Builtin] = &[
    builtin("Abs(x)", K::NumericUnary(Unary::AbsInt, Unary::AbsFloat)),
    builtin("Sign(x)", K::NumericUnary(Unary::SignInt, Unary::SignFloat)),
    builtin("Min(a, b)", K::NumericBinary(Binary::MinInt, Binary::MinFloat)),
    builtin("Max(a, b)", K::NumericBinary(Binary::MaxInt, Binary::MaxFloat)),
    builtin("Clamp(x, low, high)", K::Clamp),
    builtin("Div(a, b)", K::Binary(Binary::DivideInt)),
    builtin("Floor(x)", K::Unary(Unary::Floor)),
    builtin("Ceiling(x)", K::Unary(Unary::Ceiling)),
    builtin("Truncate(x)", K::Unary(Unary::Truncate)),
    builtin("Round(x, places)", K::Round),
    builtin("IEEERemainder(x, y)", K::Binary(Binary::IeeeRemainder)),
    builtin("Sqrt(x)", K::Unary(Unary::Sqrt)),
    builtin("Pow(x, y)", K::Binary(Binary::Power)),
    builtin("Exp(x)", K::Unary(Unary::Exp)),
    builtin("Ln(x)", K::Unary(Unary::Ln)),
    builtin("Log10(x)", K::Unary(Unary::Log10)),
    builtin("Log(x, base)", K::Binary(Binary::Log)),
    builtin("Sin(x)", K::Unary(Unary::Sin)),
    builtin("Cos(x)", K::Unary(Unary::Cos)),
    builtin("Tan(x)", K::Unary(Unary::Tan)),
    builtin("Asin(x)", K::Unary(Unary::Asin)),
    builtin("Acos(x)", K::Unary(Unary::Acos)),
    builtin("Atan(x)", K::Unary(Unary::Atan)),
    builtin("Atan2(y, x)", K::Binary(Binary::Atan2)),
    builtin("if(condition, a, b)", K::If),
    builtin("ifs(condition, value, …, otherwise)", K::Ifs),
    builtin("in(x, a, b, …)", K::In),
    builtin("int(x)", K::Convert(Type::Int)),
    builtin("float(x)", K::Convert(Type::Float)),
    builtin("bool(x)", K::Convert(Type::Bool)),
    builtin("Exists(part)", K::Exists),
];

/// What other languages call a built-in, where that is too far from its name to pass for a slip.
const FOREIGN_NAMES: [(&str, &str); 15] = [
    ("fabs", "Abs"),
    ("fmin", "Min"),
    ("fmax", "Max"),
    ("constrain", "Clamp"),
    ("sgn", "Sign"),
    ("signum", "Sign"),
    ("arctan", "Atan"),
    ("ceil", "Ceiling"),
    ("trunc", "Truncate"),
    ("power", "Pow"),
    ("arcsin", "Asin"),
    ("arccos", "Acos"),
    ("arctg", "Atan"),
    ("tg", "Tan"),
    ("lg", "Log10"),
];

impl Builtin {
    pub fn named(name: &str) -> Option<Self> {
        BUILTINS.iter().copied().find(|builtin| {
            let usage = builtin.usage.as_bytes();
            usage.get(name.len()) == Some(&b'(')
                && usage[..name.len()].eq_ignore_ascii_case(name.as_bytes())
        })
    }

    pub fn called_elsewhere(name: &str) -> Option<&'static str> {
        let foreign = FOREIGN_NAMES.iter().find(|(foreign, _)| foreign.eq_ignore_ascii_case(name));
        foreign.map(|(_, ours)| *ours)
    }

    pub fn nearest(name: &str) -> Option<&'static str> {
        let slip = || {
            msipl_diagnostics::suggest::closest(name, BUILTINS.iter().map(|builtin| builtin.name()))
        };
        Self::called_elsewhere(name).or_else(slip)
    }

    pub fn name(self) -> &'static str {
        self.usage.split('(').next().unwrap_or(self.usage)
    }

    pub fn takes(self, count: usize) -> bool {
        match self.kind {
            K::Unary(_) | K::NumericUnary(..) | K::Convert(_) | K::Exists => count == 1,
            K::Binary(_) | K::NumericBinary(..) => count == 2,
            K::Round => count == 1 || count == 2,
            K::Clamp | K::If => count == 3,
            K::Ifs => count >= 3 && count % 2 == 1,
            K::In => count >= 2,
        }
    }
}

impl BuiltinKind {
    /// The type that an argument converts to, where that does not depend on the others.
    pub fn parameter(self, index: usize) -> Option<Type> {
        match self {
            K::Unary(operator) => operator.operands().get(index).copied(),
            K::Binary(operator) => operator.operands().get(index).copied(),
            K::Round => Binary::RoundTo.operands().get(index).copied(),
            K::Convert(ty) => Some(ty),
            K::Exists => Some(Type::Part),
            K::NumericUnary(..) | K::NumericBinary(..) | K::Clamp | K::If | K::Ifs | K::In => None,
        }
    }
}
