//! Values as a host sees them.

use msipl_code as code;
use msipl_code::Type;
use msipl_diagnostics::float_mode::with_standard_floats;

use crate::types::ids::PartId;

/// A value that passes between a host and a script.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// An `int`.
    Int(i64),
    /// A `float`.
    Float(f64),
    /// A `bool`.
    Bool(bool),
    /// A `part`, which may be empty.
    Part(Option<PartId>),
}

impl Value {
    /// The value as a float. A bool is 0 or 1, and a part is no number.
    pub fn as_float(self) -> Option<f64> {
        match self {
            Self::Int(int) => Some(with_standard_floats(|| int as f64)),
            Self::Float(float) => Some(float),
            Self::Bool(flag) => Some(flag.into()),
            Self::Part(_) => None,
        }
    }

    /// The value, if it is an int.
    pub fn as_int(self) -> Option<i64> {
        if let Self::Int(int) = self { Some(int) } else { None }
    }

    /// The value, if it is a bool.
    pub fn as_bool(self) -> Option<bool> {
        if let Self::Bool(flag) = self { Some(flag) } else { None }
    }

    /// The value, if it is a part that is not empty.
    pub fn as_part(self) -> Option<PartId> {
        if let Self::Part(part) = self { part } else { None }
    }

    pub(crate) fn ty(self) -> Type {
        match self {
            Self::Int(_) => Type::Int,
            Self::Float(_) => Type::Float,
            Self::Bool(_) => Type::Bool,
            Self::Part(_) => Type::Part,
        }
    }
}

/// Shows the value as a script prints it.
impl std::fmt::Display for Value {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {
            Self::Int(int) => code::Value::Int(int).fmt(f),
            Self::Float(float) => code::Value::Float(float).fmt(f),
            Self::Bool(flag) => code::Value::Bool(flag).fmt(f),
            Self::Part(part) => f.write_str(if part.is_some() { "part" } else { "empty" }),
        }
    }
}
