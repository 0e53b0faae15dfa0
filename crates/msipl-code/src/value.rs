use std::fmt;

use msipl_diagnostics::float_mode::with_standard_floats;

use crate::{Fault, Unary};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Int,
    Float,
    Bool,
    Part,
    /// Only a variable has this type, and it is only indexed, measured or passed to a function.
    Array(Element),
    Task(Gives),
}

/// What awaiting a task gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Gives {
    Nothing,
    Int,
    Float,
    Bool,
    Part,
}

impl Gives {
    pub const ALL: [Self; 5] = [Self::Nothing, Self::Int, Self::Float, Self::Bool, Self::Part];

    pub fn of(ty: Type) -> Option<Self> {
        Self::ALL.into_iter().find(|gives| gives.ty() == Some(ty))
    }

    pub fn ty(self) -> Option<Type> {
        Type::ALL.get((self as usize).checked_sub(1)?).copied()
    }
}

/// What an array holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Element {
    Int,
    Float,
    Bool,
    Part,
    Task(Gives),
}

impl Element {
    pub fn ty(self) -> Type {
        match self {
            Self::Int => Type::Int,
            Self::Float => Type::Float,
            Self::Bool => Type::Bool,
            Self::Part => Type::Part,
            Self::Task(gives) => Type::Task(gives),
        }
    }
}

impl Type {
    /// All but the arrays and the tasks.
    pub const ALL: [Self; 4] = [Self::Int, Self::Float, Self::Bool, Self::Part];

    pub fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Float => "float",
            Self::Bool => "bool",
            Self::Part => "part",
            Self::Array(Element::Int) => "int[]",
            Self::Array(Element::Float) => "float[]",
            Self::Array(Element::Bool) => "bool[]",
            Self::Array(Element::Part) => "part[]",
            Self::Task(gives) => {
                ["task", "task<int>", "task<float>", "task<bool>", "task<part>"][gives as usize]
            }
            Self::Array(Element::Task(gives)) => {
                ["task[]", "task<int>[]", "task<float>[]", "task<bool>[]", "task<part>[]"]
                    [gives as usize]
            }
        }
    }

    /// An array of this type.
    pub fn array(self) -> Self {
        Self::Array(self.as_element())
    }

    pub fn as_element(self) -> Element {
        match self {
            Self::Int => Element::Int,
            Self::Float => Element::Float,
            Self::Bool => Element::Bool,
            Self::Part => Element::Part,
            Self::Task(gives) => Element::Task(gives),
            Self::Array(element) => element,
        }
    }

    pub fn is_task(self) -> bool {
        matches!(self, Self::Task(_))
    }

    pub fn is_array(self) -> bool {
        matches!(self, Self::Array(_))
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|ty| ty.name() == name)
    }
}

/// A reference that only the VM can make or follow. Zero refers to nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PartRef(pub u64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Int(i64),
    Float(f64),
    Bool(bool),
    Part(PartRef),
    /// Bits that only the VM can make or follow.
    Array(Element, u64),
    /// Zero is a task that is done and gave zero.
    Task(Gives, u64),
}

impl Value {
    /// No bits set is zero, false or the empty part, so a new register needs no type to start right.
    #[inline]
    pub fn from_bits(ty: Type, bits: u64) -> Self {
        match ty {
            Type::Int => Self::Int(bits as i64),
            Type::Float => Self::Float(f64::from_bits(bits)),
            Type::Bool => Self::Bool(bits != 0),
            Type::Part => Self::Part(PartRef(bits)),
            Type::Array(element) => Self::Array(element, bits),
            Type::Task(gives) => Self::Task(gives, bits),
        }
    }

    #[inline]
    pub fn to_bits(self) -> u64 {
        match self {
            Self::Int(int) => int as u64,
            Self::Float(float) => float.to_bits(),
            Self::Bool(flag) => flag.into(),
            Self::Part(part) => part.0,
            Self::Array(_, bits) | Self::Task(_, bits) => bits,
        }
    }

    #[inline]
    pub fn ty(self) -> Type {
        match self {
            Self::Int(_) => Type::Int,
            Self::Float(_) => Type::Float,
            Self::Bool(_) => Type::Bool,
            Self::Part(_) => Type::Part,
            Self::Array(element, _) => Type::Array(element),
            Self::Task(gives, _) => Type::Task(gives),
        }
    }

    /// As a store converts it. Only the VM can turn a part into a number, so it does that first.
    #[inline]
    pub fn convert(self, to: Type) -> Result<Self, Fault> {
        match Unary::conversion(self.ty(), to) {
            Some(conversion) => conversion.apply(self),
            None if self.ty() == to => Ok(self),
            None => Err(Fault::NotAPart(self)),
        }
    }

    /// As `console push` does. A part has no text until the VM has turned it into its id.
    pub fn print(self, out: &mut impl fmt::Write) -> fmt::Result {
        match self {
            Self::Int(int) => out.write_str(itoa::Buffer::new().format(int)),
            Self::Float(float) => super::number::write_float(float, out),
            Self::Bool(flag) => out.write_str(if flag { "1" } else { "0" }),
            Self::Part(_) | Self::Array(..) | Self::Task(..) => out.write_str(self.ty().name()),
        }
    }

    /// For people: as it prints, except that a bool is a word and the empty part says so.
    pub fn spelling(self) -> String {
        match self {
            Self::Bool(flag) => flag.to_string(),
            Self::Part(PartRef(0)) => "empty".into(),
            Self::Int(_) | Self::Float(_) | Self::Part(_) | Self::Array(..) | Self::Task(..) => {
                self.to_string()
            }
        }
    }

    /// How `in` compares: an int beside a float becomes a float.
    pub fn is_same_number(self, candidate: Self) -> bool {
        match (self, candidate) {
            (Self::Int(int), Self::Float(float)) => int as f64 == float,
            _ => self == candidate,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        with_standard_floats(|| self.print(f))
    }
}

/// A Rust type that operators take or give, and how it lies in a register.
pub trait Scalar: Copy + 'static {
    const TYPE: Type;
    fn from_bits(bits: u64) -> Self;
    fn to_bits(self) -> u64;
}

impl Scalar for i64 {
    const TYPE: Type = Type::Int;
    #[inline]
    fn from_bits(bits: u64) -> Self {
        bits as Self
    }
    #[inline]
    fn to_bits(self) -> u64 {
        self as u64
    }
}

impl Scalar for f64 {
    const TYPE: Type = Type::Float;
    #[inline]
    fn from_bits(bits: u64) -> Self {
        Self::from_bits(bits)
    }
    #[inline]
    fn to_bits(self) -> u64 {
        self.to_bits()
    }
}

impl Scalar for bool {
    const TYPE: Type = Type::Bool;
    #[inline]
    fn from_bits(bits: u64) -> Self {
        bits != 0
    }
    #[inline]
    fn to_bits(self) -> u64 {
        self.into()
    }
}
