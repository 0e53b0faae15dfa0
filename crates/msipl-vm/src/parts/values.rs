//! Converts values between a host and a script. That takes the table of parts, since a part may be gone.

use msipl_code as code;
use msipl_code::{PartRef, Type};

use super::table::Parts;
use crate::types::ids::PartId;
use crate::types::value::Value;

impl Value {
    /// A script's value as a host sees it, or `None` for an array or a task.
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

    /// The value for a script, converted to `ty` as a store would convert it.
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
