use msipl_code as code;
use msipl_code::{PartRef, Type};
use msipl_diagnostics::float_mode::with_standard_floats;

use crate::PartId;
use crate::parts::Parts;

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
    /// As a float. A bool is 0 or 1, and a part is no number.
    pub fn as_float(self) -> Option<f64> {
        match self {
            Self::Int(int) => Some(with_standard_floats(|| int as f64)),
            Self::Float(float) => Some(float),
            Self::Bool(flag) => Some(flag.into()),
            Self::Part(_) => None,
        }
    }

    /// Only for an int.
    pub fn as_int(self) -> Option<i64> {
        if let Self::Int(int) = self { Some(int) } else { None }
    }

    /// Only for a bool.
    pub fn as_bool(self) -> Option<bool> {
        if let Self::Bool(flag) = self { Some(flag) } else { None }
    }

    /// Only for a part that is not empty.
    pub fn as_part(self) -> Option<PartId> {
        if let Self::Part(part) = self { part } else { None }
    }

    /// Nothing for an array or a task.
    pub(crate) fn from_script(value: code::Value, parts: &Parts) -> Option<Self> {
        Some(match value {
            code::Value::Int(int) => Self::Int(int),
            // No script can tell one NaN from another, so the engines are free to differ in its bits.
            code::Value::Float(float) if float.is_nan() => Self::Float(f64::NAN),
            code::Value::Float(float) => Self::Float(float),
            code::Value::Bool(flag) => Self::Bool(flag),
            code::Value::Part(part) => Self::Part(parts.id(part).and(Some(PartId(part)))),
            code::Value::Array(..) | code::Value::Task(..) => return None,
        })
    }

    pub(crate) fn ty(self) -> Type {
        match self {
            Self::Int(_) => Type::Int,
            Self::Float(_) => Type::Float,
            Self::Bool(_) => Type::Bool,
            Self::Part(_) => Type::Part,
        }
    }

    /// Converted as a store would convert it.
    pub(crate) fn for_script(self, ty: Type, parts: &Parts) -> Option<code::Value> {
        let value = match self {
            Self::Int(int) => code::Value::Int(int),
            Self::Float(float) => code::Value::Float(float),
            Self::Bool(flag) => code::Value::Bool(flag),
            // A part of another machine must not come to mean one of this.
            Self::Part(part) => code::Value::Part(
                part.map(|part| part.0)
                    .filter(|&part| parts.id(part).is_some())
                    .unwrap_or(PartRef(0)),
            ),
        };
        parts.convert(value, ty).ok()
    }
}

/// As a script prints it.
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
