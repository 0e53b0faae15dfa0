//! Values: how they convert, and how they print.

use msipl_ir::Code;

use crate::model::Type;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Value {
    Int(i64),
    Float(f64),
    Bool(bool),
    /// Its id, unless it is empty.
    Part(Option<i64>),
}

impl Value {
    pub(crate) fn zero(ty: Type) -> Self {
        match ty {
            Type::Int => Self::Int(0),
            Type::Float => Self::Float(0.0),
            Type::Bool => Self::Bool(false),
            Type::Part => Self::Part(None),
        }
    }

    pub(crate) fn ty(self) -> Type {
        match self {
            Self::Int(_) => Type::Int,
            Self::Float(_) => Type::Float,
            Self::Bool(_) => Type::Bool,
            Self::Part(_) => Type::Part,
        }
    }

    pub(crate) fn int(self) -> Result<i64, Code> {
        match self {
            Self::Int(value) => Ok(value),
            Self::Float(value) if value.is_nan() => Err(Code::BadConversion),
            Self::Float(value) => {
                i64::try_from(value.round_ties_even() as i128).map_err(|_| Code::BadConversion)
            }
            Self::Bool(value) => Ok(value.into()),
            Self::Part(id) => id.ok_or(Code::NoPart),
        }
    }

    pub(crate) fn float(self) -> Result<f64, Code> {
        match self {
            Self::Float(value) => Ok(value),
            _ => Ok(self.int()? as f64),
        }
    }

    pub(crate) fn bool(self) -> Result<bool, Code> {
        Ok(self.float()? != 0.0)
    }

    pub(crate) fn to(self, ty: Type) -> Result<Self, Code> {
        match ty {
            Type::Int => self.int().map(Self::Int),
            Type::Float => self.float().map(Self::Float),
            Type::Bool => self.bool().map(Self::Bool),
            Type::Part if self.ty() == Type::Part => Ok(self),
            Type::Part => Err(Code::BadConversion),
        }
    }

    pub(crate) fn printed(self) -> Result<String, Code> {
        match self {
            Self::Float(value) => Ok(printed_float(value)),
            _ => Ok(self.int()?.to_string()),
        }
    }
}

fn printed_float(value: f64) -> String {
    if value.is_nan() {
        return "NaN".into();
    } else if value == 0.0 {
        return "0".into();
    } else if value < 0.0 {
        return format!("-{}", printed_float(-value));
    } else if value.is_infinite() {
        return "Infinity".into();
    }
    // No double has more digits than this, so nothing is rounded twice.
    let exact = format!("{value:.770e}");
    let sixteen_digits: u64 = exact[..17].replace('.', "").parse().unwrap();
    let rounded = ((sixteen_digits + 5) / 10).to_string();
    let carry = rounded.len() as i32 - 15;
    let exponent = exact.rsplit_once('e').unwrap().1.parse::<i32>().unwrap() + carry;
    let with_point_after = |digits: &str, count: usize| {
        let text = format!("{}.{}", &digits[..count], &digits[count..]);
        text.trim_end_matches('0').trim_end_matches('.').to_string()
    };
    match exponent {
        0..15 => with_point_after(&rounded, exponent as usize + 1),
        -4..0 => with_point_after(&("0".repeat(-exponent as usize) + &rounded), 1),
        _ => format!("{}E{exponent:+03}", with_point_after(&rounded, 1)),
    }
}
