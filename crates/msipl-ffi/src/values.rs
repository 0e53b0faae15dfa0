//! Values and their types.

use msipl_ir::ValueType;
use msipl_vm::{PartId, Value};

use crate::MsiplPart;
use crate::status::{Outcome, Refusal};

/// One of `MSIPL_TYPE_VOID` to `MSIPL_TYPE_PART`.
pub type MsiplType = u32;
/// No value, as the result of a method.
pub const MSIPL_TYPE_VOID: MsiplType = 0;
/// `int`
pub const MSIPL_TYPE_INT: MsiplType = 1;
/// `float`
pub const MSIPL_TYPE_FLOAT: MsiplType = 2;
/// `bool`
pub const MSIPL_TYPE_BOOL: MsiplType = 3;
/// `part`
pub const MSIPL_TYPE_PART: MsiplType = 4;

/// A value of any type. Only the field that `kind` names counts. A value is converted as a script's store converts
/// it.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct MsiplValue {
    /// The value's type.
    pub kind: MsiplType,
    /// An int, or 0 or 1 for a bool.
    pub integer: i64,
    /// A float.
    pub real: f64,
    /// A part, or 0 for an empty one.
    pub part: MsiplPart,
}

pub(crate) fn value_type(kind: MsiplType) -> Outcome<ValueType> {
    Ok(match kind {
        MSIPL_TYPE_INT => ValueType::Int,
        MSIPL_TYPE_FLOAT => ValueType::Float,
        MSIPL_TYPE_BOOL => ValueType::Bool,
        MSIPL_TYPE_PART => ValueType::Part,
        _ => return Err(Refusal::bad_argument("type")),
    })
}

impl MsiplValue {
    pub(crate) fn to_value(self) -> Option<Value> {
        Some(match self.kind {
            MSIPL_TYPE_INT => Value::Int(self.integer),
            MSIPL_TYPE_FLOAT => Value::Float(self.real),
            MSIPL_TYPE_BOOL => Value::Bool(self.integer != 0),
            MSIPL_TYPE_PART => Value::Part((self.part != 0).then(|| PartId::from_bits(self.part))),
            _ => return None,
        })
    }

    pub(crate) fn of(value: Value) -> Self {
        let blank = Self::default();
        match value {
            Value::Int(integer) => Self { kind: MSIPL_TYPE_INT, integer, ..blank },
            Value::Float(real) => Self { kind: MSIPL_TYPE_FLOAT, real, ..blank },
            Value::Bool(flag) => Self { kind: MSIPL_TYPE_BOOL, integer: flag.into(), ..blank },
            Value::Part(part) => {
                Self { kind: MSIPL_TYPE_PART, part: part.map_or(0, PartId::to_bits), ..blank }
            }
            _ => blank,
        }
    }
}
