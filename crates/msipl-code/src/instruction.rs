use std::sync::Arc;

use msipl_diagnostics::Span;

use crate::{Expr, FunctionId, MemberId, Type, VariableId};

/// What costs one unit of a frame's budget. It happens whole or, when it fails, not at all.
#[derive(Clone, Debug, PartialEq)]
pub struct Instruction {
    pub action: Action,
    pub span: Span,
    pub form: Form,
    /// Its place among the body's inlined calls, if it came from one.
    pub inlined: Option<u32>,
}

impl Instruction {
    pub fn new(action: Action, span: Span, form: Form) -> Self {
        Self { action, span, form, inlined: None }
    }
}

/// What an instruction was in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A whole classic line. Scripts can count these, so the VM must run each exactly where it stands.
    Classic,
    /// What a structured statement is written to do.
    Structured,
    /// Added to make one work: a loop's jump back, a store into a temporary. No lint speaks of these.
    Glue,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// Stores the first time it is reached, and does nothing afterwards.
    Initialise {
        variable: VariableId,
        value: Expr,
    },
    Set {
        variable: VariableId,
        value: Expr,
    },
    /// `target` is an instruction's index, or their number for the end of the script.
    Jump {
        target: usize,
        condition: Expr,
    },
    Stop,
    Wait(Expr),
    /// Ends the frame.
    Yield,
    Push(Box<[Piece]>),
    /// Pushes, writes, and clears the output stream.
    Print(Box<[Piece]>),
    Write,
    Read,
    ClearInput,
    ClearOutput,
    /// What is popped is converted to the variable's type.
    Pop {
        what: Popped,
        variable: VariableId,
    },
    /// The cell, the address and the value.
    CellSet(Box<[Expr; 3]>),
    /// The cell and the address.
    CellClear(Box<[Expr; 2]>),
    /// The array, the index and the value.
    SetElement(Box<[Expr; 3]>),
    /// Zeroes an array that has a length of its own, for one more unit of budget for every 64 values.
    /// A function's array has no elements until this has run in the same call.
    ClearArray(VariableId),
    /// The arguments and the result have exactly the function's types.
    Call {
        function: FunctionId,
        arguments: Box<[Expr]>,
        result: Option<VariableId>,
    },
    /// A call whose result is the caller's, and which takes its place on the stack. Both have the same
    /// result type, and no argument is one of the caller's own arrays.
    TailCall {
        function: FunctionId,
        arguments: Box<[Expr]>,
    },
    Return(Option<Expr>),
    /// The part and the value.
    SetProperty {
        member: MemberId,
        operands: Box<[Expr; 2]>,
    },
    /// The part, and then the arguments. The result is converted to its variable's type.
    Invoke {
        member: MemberId,
        operands: Box<[Expr]>,
        result: Option<VariableId>,
    },
    /// With no names, it goes back to its default.
    Filter(Direction, Arc<crate::Names>),
    /// The result is a task that gives what the function does, or nothing if that is a task.
    Spawn {
        function: FunctionId,
        arguments: Box<[Expr]>,
        result: Option<VariableId>,
    },
    Await {
        task: Expr,
        result: Option<VariableId>,
    },
    Cancel(Expr),
}

/// Which of a processor's chat filters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    In,
    Out,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Text(Box<str>),
    /// An int, a float or a bool.
    Value(Expr),
    /// The character that has this int as its code.
    Character(Expr),
    /// A bool, the float to print if it is true, and the int to print if not. That is how an address of a
    /// cell is printed as it was stored. All three are evaluated.
    Either(Box<[Expr; 3]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Popped {
    Int,
    Float,
    Character,
}

impl Popped {
    /// The number that a variable of this type asks for.
    pub fn number_for(ty: Type) -> Self {
        if ty == Type::Float { Self::Float } else { Self::Int }
    }
}

/// One list of where expressions are, for both kinds of reference.
macro_rules! expression_lists {
    ($expressions:ident, $one:path, $iter:ident $(, $mutable:tt)?) => {
        impl Piece {
            pub fn $expressions(&$($mutable)? self) -> &$($mutable)? [Expr] {
                match self {
                    Self::Text(_) => Default::default(),
                    Self::Value(value) | Self::Character(value) => $one(value),
                    Self::Either(operands) => &$($mutable)? operands[..],
                }
            }
        }

        impl Action {
            /// Its expressions, in the order in which they are evaluated.
            pub fn $expressions(&$($mutable)? self) -> impl Iterator<Item = &$($mutable)? Expr> {
                let (operands, pieces): (&$($mutable)? [Expr], &$($mutable)? [Piece]) = match self {
                    Self::Initialise { value, .. }
                    | Self::Set { value, .. }
                    | Self::Jump { condition: value, .. }
                    | Self::Wait(value)
                    | Self::Await { task: value, .. }
                    | Self::Cancel(value)
                    | Self::Return(Some(value)) => ($one(value), Default::default()),
                    Self::CellSet(operands) | Self::SetElement(operands) => (&$($mutable)? operands[..], Default::default()),
                    Self::CellClear(operands) | Self::SetProperty { operands, .. } => (&$($mutable)? operands[..], Default::default()),
                    Self::Call { arguments, .. }
                    | Self::TailCall { arguments, .. }
                    | Self::Spawn { arguments, .. }
                    | Self::Invoke { operands: arguments, .. } => (arguments, Default::default()),
                    Self::Push(pieces) | Self::Print(pieces) => (Default::default(), pieces),
                    Self::Stop
                    | Self::Yield
                    | Self::Write
                    | Self::Read
                    | Self::ClearInput
                    | Self::ClearOutput
                    | Self::Pop { .. }
                    | Self::ClearArray(_)
                    | Self::Filter(..)
                    | Self::Return(None) => Default::default(),
                };
                operands.$iter().chain(pieces.$iter().flat_map(Piece::$expressions))
            }
        }
    };
}

expression_lists!(expressions, std::slice::from_ref, iter);
expression_lists!(expressions_mut, std::slice::from_mut, iter_mut, mut);
