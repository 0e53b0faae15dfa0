//! MSIPL's built-in functions by name.
//!
//! A function that is exactly one operator comes from the table in [`msipl_code::operators`], and needs no line
//! here. This file adds the functions that choose an operator by their arguments, or that are no operator.

use std::sync::LazyLock;

use msipl_code::operators::{FUNCTIONS, NumericFunction, Operator};
use msipl_code::{Binary, Type, Unary};

use self::BuiltinKind as K;

/// A built-in function.
#[derive(Clone, Copy, Debug)]
pub struct Builtin {
    /// Its name and parameters, as the manual spells them. A script may use any case.
    pub usage: &'static str,
    /// How a call of it is lowered.
    pub kind: BuiltinKind,
}

/// How a call of a built-in function is lowered.
#[derive(Clone, Copy, Debug)]
pub enum BuiltinKind {
    /// The call is this operator. The argument converts to the type that it takes.
    Unary(Unary),
    /// The call is this operator. The arguments convert to the types that it takes.
    Binary(Binary),
    /// The call is the first operator if the argument counts as an int, and else the second.
    NumericUnary(Unary, Unary),
    /// The call is the first operator if both arguments count as ints, and else the second.
    NumericBinary(Binary, Binary),
    /// The call converts its argument to this type.
    Convert(Type),
    /// `Round`, whose second argument may be left out.
    Round,
    /// `Clamp`, which is a `Max` inside a `Min`.
    Clamp,
    /// `if`, which evaluates only the chosen value.
    If,
    /// `ifs`, which is a chain of `if`s.
    Ifs,
    /// `in`, which compares its first argument with the others.
    In,
    /// `Exists`, which asks the VM about a part.
    Exists,
}

/// Every built-in function, in the order in which the editor lists them.
pub static BUILTINS: LazyLock<Vec<Builtin>> = LazyLock::new(|| {
    let operators = FUNCTIONS.iter().map(Builtin::of_operator);
    ON_INTS_OR_FLOATS.into_iter().chain(operators).chain(SPECIAL_FORMS).collect()
});

const ON_INTS_OR_FLOATS: [Builtin; 5] = [
    builtin("Abs(x)", K::NumericUnary(Unary::AbsInt, Unary::AbsFloat)),
    builtin("Sign(x)", K::NumericUnary(Unary::SignInt, Unary::SignFloat)),
    builtin("Min(a, b)", K::NumericBinary(Binary::MinInt, Binary::MinFloat)),
    builtin("Max(a, b)", K::NumericBinary(Binary::MaxInt, Binary::MaxFloat)),
    builtin("Clamp(x, low, high)", K::Clamp),
];

const SPECIAL_FORMS: [Builtin; 7] = [
    builtin("if(condition, a, b)", K::If),
    builtin("ifs(condition, value, …, otherwise)", K::Ifs),
    builtin("in(x, a, b, …)", K::In),
    builtin("int(x)", K::Convert(Type::Int)),
    builtin("float(x)", K::Convert(Type::Float)),
    builtin("bool(x)", K::Convert(Type::Bool)),
    builtin("Exists(part)", K::Exists),
];

const fn builtin(usage: &'static str, kind: BuiltinKind) -> Builtin {
    Builtin { usage, kind }
}

/// The names that other languages give to built-in functions, where they are too far from ours to pass for a
/// misspelling.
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
    fn of_operator(function: &NumericFunction) -> Self {
        let kind = match function.operator {
            Operator::Binary(Binary::RoundTo) => K::Round,
            Operator::Unary(operator) => K::Unary(operator),
            Operator::Binary(operator) => K::Binary(operator),
        };
        Self { usage: function.usage, kind }
    }

    /// The built-in function of this name, in any case.
    pub fn named(name: &str) -> Option<Self> {
        BUILTINS.iter().copied().find(|builtin| {
            let usage = builtin.usage.as_bytes();
            usage.get(name.len()) == Some(&b'(')
                && usage[..name.len()].eq_ignore_ascii_case(name.as_bytes())
        })
    }

    /// Our name for the function that another language calls `name`.
    pub fn called_elsewhere(name: &str) -> Option<&'static str> {
        let foreign = FOREIGN_NAMES.iter().find(|(foreign, _)| foreign.eq_ignore_ascii_case(name));
        foreign.map(|(_, ours)| *ours)
    }

    /// The name of the built-in function that an unknown `name` probably means.
    pub fn nearest(name: &str) -> Option<&'static str> {
        let misspelt = || {
            msipl_diagnostics::suggest::closest(name, BUILTINS.iter().map(|builtin| builtin.name()))
        };
        Self::called_elsewhere(name).or_else(misspelt)
    }

    /// Its name, as the manual spells it.
    pub fn name(self) -> &'static str {
        self.usage.split('(').next().unwrap_or(self.usage)
    }

    /// Whether a call may have this many arguments.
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
