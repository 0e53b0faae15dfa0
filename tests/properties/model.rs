//! The tests' own idea of a classic script. It shares nothing with the compiler's.

/// The cell that every generated script connects, besides the `mem` that it gets for free.
pub(crate) const BANK: &str = "bank";
pub(crate) const BANK_SIZE: i64 = 8;
pub(crate) const MEM_SIZE: i64 = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Int,
    Float,
    Bool,
    Part,
}

impl Type {
    pub(crate) const ALL: [Self; 4] = [Self::Int, Self::Float, Self::Bool, Self::Part];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Float => "float",
            Self::Bool => "bool",
            Self::Part => "part",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Line {
    Var { ty: Type, name: String, read_only: bool, value: Expr },
    Set { name: String, value: Expr },
    Label(String),
    Jump { label: String, condition: Expr },
    Stop,
    Device(Device),
}

/// `keyword cell.method(arguments) result`
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Device {
    pub(crate) keyword: String,
    pub(crate) cell: Option<String>,
    pub(crate) method: String,
    pub(crate) arguments: Vec<Expr>,
    pub(crate) result: Option<Expr>,
}

/// As in the text, a number is finite and has no sign. An operator is its first spelling, and a
/// function's name is in lower case.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    Int(i64),
    Float(f64),
    Bool(bool),
    Name(String),
    Text(String),
    QuotedName(String),
    Member(Box<Expr>, String),
    Prefix(&'static str, Box<Expr>),
    Infix(Box<Expr>, &'static str, Box<Expr>),
    Choice(Box<Expr>, Box<Expr>, Box<Expr>),
    Call(String, Vec<Expr>),
}

/// Operators that can be written in more than one way.
pub(crate) const SPELLINGS: &[[&str; 2]] =
    &[["||", "or"], ["&&", "and"], ["!", "not"], ["==", "="], ["!=", "<>"]];

pub(crate) const PREFIXES: &[&str] = &["-", "+", "!", "~"];

/// From loosest to tightest.
pub(crate) const INFIXES: &[&[&str]] = &[
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
    &["**"],
];

pub(crate) fn name(name: &str) -> Expr {
    Expr::Name(name.into())
}

pub(crate) fn prefix(operator: &'static str, operand: Expr) -> Expr {
    Expr::Prefix(operator, operand.into())
}

pub(crate) fn infix(left: Expr, operator: &'static str, right: Expr) -> Expr {
    Expr::Infix(left.into(), operator, right.into())
}

pub(crate) fn call(function: &str, arguments: impl Into<Vec<Expr>>) -> Expr {
    Expr::Call(function.into(), arguments.into())
}

/// An expression for any int, even those that no literal can give.
pub(crate) fn int(value: i64) -> Expr {
    match value {
        i64::MIN => infix(int(-i64::MAX), "-", Expr::Int(1)),
        _ if value < 0 => prefix("-", Expr::Int(-value)),
        _ => Expr::Int(value),
    }
}

/// An expression for any float, even those that no literal can give.
pub(crate) fn float(value: f64) -> Expr {
    if value.is_nan() {
        infix(Expr::Int(0), "/", Expr::Int(0))
    } else if value == 0.0 && value.is_sign_negative() {
        infix(Expr::Float(0.0), "*", int(-1))
    } else if value < 0.0 {
        prefix("-", float(-value))
    } else if value.is_infinite() {
        infix(Expr::Int(1), "/", Expr::Int(0))
    } else {
        Expr::Float(value)
    }
}

/// The last bits of a float, which the 15 digits that are printed would hide.
pub(crate) fn low_bits(variable: &str) -> Expr {
    let exponent = call("floor", [call("log", [call("abs", [name(variable)]), int(2)])]);
    infix(name(variable), "%", infix(int(2), "**", infix(exponent, "-", int(20))))
}

pub(crate) fn var(ty: Type, name: &str, value: Expr) -> Line {
    Line::Var { ty, name: name.into(), read_only: false, value }
}

pub(crate) fn constant(ty: Type, name: &str, value: Expr) -> Line {
    Line::Var { ty, name: name.into(), read_only: true, value }
}

pub(crate) fn set(name: &str, value: Expr) -> Line {
    Line::Set { name: name.into(), value }
}

pub(crate) fn jump(label: &str, condition: Expr) -> Line {
    Line::Jump { label: label.into(), condition }
}

/// `path` is a method, or `cell.method`.
pub(crate) fn device(
    keyword: &str,
    path: &str,
    arguments: impl Into<Vec<Expr>>,
    result: Option<Expr>,
) -> Line {
    let (cell, method) = match path.split_once('.') {
        Some((cell, method)) => (Some(cell.into()), method.into()),
        None => (None, path.into()),
    };
    let keyword = keyword.into();
    let arguments = arguments.into();
    Line::Device(Device { keyword, cell, method, arguments, result })
}

/// The lines that send `values` as one message.
pub(crate) fn say(values: impl IntoIterator<Item = Expr>) -> [Line; 3] {
    let spaced = values.into_iter().flat_map(|value| [value, Expr::Text(" ".into())]);
    [
        device("console", "push", Vec::from_iter(spaced), None),
        device("console", "write", [], None),
        device("console", "clear_out", [], None),
    ]
}
