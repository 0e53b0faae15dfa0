//! Types and values, and how a value lies in a 64-bit slot.

use std::fmt;

use msipl_diagnostics::float_mode::with_standard_floats;

use crate::{Fault, Unary};

/// The type of a variable or an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// A signed integer of 64 bits. Arithmetic that overflows it is an error.
    Int,
    /// An IEEE 754 number of 64 bits.
    Float,
    /// True or false.
    Bool,
    /// A reference to a part of the ship, which may be empty.
    Part,
    /// An array of these elements. Only a variable has this type, and it is only indexed, measured or passed to a
    /// function.
    Array(Element),
    /// A reference to a task with this result.
    Task(Gives),
}

/// The type of a task's result, which awaiting the task gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Gives {
    /// The task has no result.
    Nothing,
    /// The result is an int.
    Int,
    /// The result is a float.
    Float,
    /// The result is a bool.
    Bool,
    /// The result is a part.
    Part,
}

impl Gives {
    /// Every kind of result.
    pub const ALL: [Self; 5] = [Self::Nothing, Self::Int, Self::Float, Self::Bool, Self::Part];

    /// The result of type `ty`, or `None` for a type that no task can give.
    pub fn of(ty: Type) -> Option<Self> {
        Self::ALL.into_iter().find(|gives| gives.ty() == Some(ty))
    }

    /// The result's type, or `None` for [`Self::Nothing`].
    #[inline]
    pub fn ty(self) -> Option<Type> {
        Type::ALL.get((self as usize).checked_sub(1)?).copied()
    }
}

/// The type of an array's elements: any type but an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Element {
    /// Each element is an int.
    Int,
    /// Each element is a float.
    Float,
    /// Each element is a bool.
    Bool,
    /// Each element is a part.
    Part,
    /// Each element is a task with this result.
    Task(Gives),
}

impl Element {
    /// The type of one element.
    #[inline]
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
    /// Every type but the arrays and the tasks.
    pub const ALL: [Self; 4] = [Self::Int, Self::Float, Self::Bool, Self::Part];

    /// The type as IL and messages spell it.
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

    /// The type of an array of this type. An array type stays as it is.
    pub fn array(self) -> Self {
        Self::Array(self.as_element())
    }

    /// This type as an array's element. An array type gives its own element.
    #[inline]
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

    /// Whether it is a task, with any result.
    #[inline]
    pub fn is_task(self) -> bool {
        matches!(self, Self::Task(_))
    }

    /// Whether it is an array, of any element.
    #[inline]
    pub fn is_array(self) -> bool {
        matches!(self, Self::Array(_))
    }

    /// The type among [`Self::ALL`] that has this [name](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|ty| ty.name() == name)
    }
}

/// A reference to a part, which only the VM can make or follow. Zero is the empty part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PartRef(pub u64);

/// A value together with its type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    /// An int.
    Int(i64),
    /// A float.
    Float(f64),
    /// A bool.
    Bool(bool),
    /// A reference to a part.
    Part(PartRef),
    /// An array's element type, and a reference that only the VM can make or follow.
    Array(Element, u64),
    /// A task's result type, and a reference that only the VM can make or follow. Zero is a task that is done and
    /// gave zero.
    Task(Gives, u64),
}

impl Value {
    /// Reads a slot's bits as this type. No bits set is zero, false or the empty part, so a new slot needs no type
    /// to start right.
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

    /// The bits that a slot holds for this value.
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

    /// The value's type.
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

    /// Converts the value as a store does. Only the VM can turn a part into a number, so it does that first.
    #[inline]
    pub fn convert(self, to: Type) -> Result<Self, Fault> {
        match Unary::conversion(self.ty(), to) {
            Some(conversion) => conversion.apply(self),
            None if self.ty() == to => Ok(self),
            None => Err(Fault::NotAPart(self)),
        }
    }

    /// Writes the value as `console push` does. A part has no text until the VM has turned it into its id.
    pub fn print(self, out: &mut impl fmt::Write) -> fmt::Result {
        match self {
            Self::Int(int) => out.write_str(itoa::Buffer::new().format(int)),
            Self::Float(float) => crate::float_text::write_float(float, out),
            Self::Bool(flag) => out.write_str(if flag { "1" } else { "0" }),
            Self::Part(_) | Self::Array(..) | Self::Task(..) => out.write_str(self.ty().name()),
        }
    }

    /// The value for people to read: as it prints, except that a bool is a word and the empty part says so.
    pub fn spelling(self) -> String {
        match self {
            Self::Bool(flag) => flag.to_string(),
            Self::Part(PartRef(0)) => "empty".into(),
            Self::Int(_) | Self::Float(_) | Self::Part(_) | Self::Array(..) | Self::Task(..) => {
                self.to_string()
            }
        }
    }

    /// Whether [`OneOf`](crate::Operation::OneOf) finds the two equal. An int beside a float becomes a float.
    #[inline]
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

/// A Rust type that operators take or give, and how it lies in a slot.
pub trait Scalar: Copy + 'static {
    /// The type that it stands for.
    const TYPE: Type;
    /// Reads a slot's bits.
    fn from_bits(bits: u64) -> Self;
    /// The bits that a slot holds for it.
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
