//! Instructions, and the operands of each.

use std::sync::Arc;

use msipl_diagnostics::Span;

use crate::{Expr, FunctionId, MemberId, Type, VariableId};

/// One step of a program, which [costs](Action::cost) one unit of a frame's budget. It happens whole or, when it
/// fails, not at all.
#[derive(Clone, Debug, PartialEq)]
pub struct Instruction {
    /// What it does.
    pub action: Action,
    /// The statement that it came from.
    pub span: Span,
    /// What it was in the text, which decides what the optimiser and the lints may do with it.
    pub form: Form,
    /// An index into [`Body::inlined_calls`](crate::Body::inlined_calls), if the instruction came from such a call.
    pub inlined: Option<u32>,
}

impl Instruction {
    /// An instruction that came from no inlined call.
    pub fn new(action: Action, span: Span, form: Form) -> Self {
        Self { action, span, form, inlined: None }
    }
}

/// What an instruction was in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A whole classic line. Scripts can count these, so the VM must run each exactly where it stands.
    Classic,
    /// The instruction does what a structured statement is written to do.
    Structured,
    /// The compiler added the instruction to make a statement work: a loop's jump back, or a store into a
    /// temporary. No lint reports these.
    Glue,
}

/// What an instruction does.
///
/// Nothing converts unless a variant says so: each operand must have exactly the type that is named, and a value
/// exactly the type of its variable. [`verify`](crate::verify()) checks that.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// Stores a value, unless an `Initialise` of this variable has run before.
    Initialise {
        /// The variable to store into. It has no [owner](crate::Variable::owner), and may be read-only.
        variable: VariableId,
        /// The value to store.
        value: Expr,
    },
    /// Stores a value.
    Set {
        /// The variable to store into, which is writable or a temporary, and no array.
        variable: VariableId,
        /// The value to store.
        value: Expr,
    },
    /// Goes to `target` if the condition is true, and else to the next instruction.
    Jump {
        /// The index of an instruction of the same function, or the number of instructions for the end of the
        /// script. Until the builder has finished, it is a [`Target::number`](crate::Target::number).
        target: usize,
        /// A bool. A jump that is always taken has the literal `true`.
        condition: Expr,
    },
    /// Goes to `targets[index - first]`, or to the next instruction if there is no such target.
    Switch {
        /// An int.
        index: Expr,
        /// The value of `index` that chooses the first target. That of the last must be an int too.
        first: i64,
        /// At least one target, each as for a [`Jump`](Self::Jump).
        targets: Box<[usize]>,
    },
    /// Stops the processor, with all its tasks.
    Stop,
    /// Pauses the current task for the rest of the frame, and for as many more frames as the operand, an int, says.
    /// With 0 or less it does nothing.
    Wait(Expr),
    /// Pauses the current task until the next frame.
    Yield,
    /// Adds the pieces to the end of the output stream.
    Push(Box<[Piece]>),
    /// Does a `Push` of the pieces, a `Write` and a `ClearOutput`.
    Print(Box<[Piece]>),
    /// Sends the output stream as a message, and leaves the stream as it is.
    Write,
    /// Moves the oldest message of the inbox to the end of the input stream. It fails if there is none.
    Read,
    /// Empties the input stream.
    ClearInput,
    /// Empties the output stream.
    ClearOutput,
    /// Takes a number or a character from the input stream, and stores it. It fails if there is none.
    Pop {
        /// What to take.
        what: Popped,
        /// The variable to store into: a float for a float, and else an int. An int may also go to a bool, and is
        /// then converted.
        variable: VariableId,
    },
    /// Stores into a memory cell. The operands are the cell, which is a part, an int address, and the value: an
    /// int, a float, a bool or a part.
    CellSet(Box<[Expr; 3]>),
    /// Empties an address of a memory cell. The operands are the cell, which is a part, and an int address.
    CellClear(Box<[Expr; 2]>),
    /// Stores into an array. The operands are the array, an int index counted from 0, and the value.
    SetElement(Box<[Expr; 3]>),
    /// Zeroes an array that has a length of its own, for one more unit of budget for every 64 values.
    /// A function's array has no elements until this has run in the same call.
    ClearArray(VariableId),
    /// Calls a function, and goes on when it returns.
    Call {
        /// The function to call.
        function: FunctionId,
        /// A value for each parameter. An array is passed by reference.
        arguments: Box<[Expr]>,
        /// The variable that gets the function's result, or `None` to drop it.
        result: Option<VariableId>,
    },
    /// Calls a function that takes the caller's place on the stack, and whose result is the caller's.
    TailCall {
        /// The function to call, which has the caller's result type.
        function: FunctionId,
        /// A value for each parameter. None of them is one of the caller's own arrays.
        arguments: Box<[Expr]>,
    },
    /// Leaves the current function. The operand is its result, if it has one.
    Return(Option<Expr>),
    /// Writes a property of a part.
    SetProperty {
        /// The property, which must be writable.
        member: MemberId,
        /// The part and the value.
        operands: Box<[Expr; 2]>,
    },
    /// Calls a method of a part.
    Invoke {
        /// The method.
        member: MemberId,
        /// The part, and then a value for each parameter.
        operands: Box<[Expr]>,
        /// The variable that gets the method's result, converted to its type, or `None` to drop it.
        result: Option<VariableId>,
    },
    /// Sets one of the chat filters to these names. With no names, the filter goes back to its default.
    Filter(Direction, Arc<crate::Names>),
    /// Starts a task that runs a function.
    Spawn {
        /// The function that the task runs.
        function: FunctionId,
        /// A value for each parameter. Passing a function's own array is a run-time error.
        arguments: Box<[Expr]>,
        /// The variable that gets the task, or `None` to drop it. The task gives the function's result, or nothing
        /// if that is itself a task.
        result: Option<VariableId>,
    },
    /// Waits until a task has ended.
    Await {
        /// The task to wait for.
        task: Expr,
        /// The variable that gets the task's result, or `None` to drop it.
        result: Option<VariableId>,
    },
    /// Ends the task in the operand, with the result zero. A task that has already ended does not change.
    Cancel(Expr),
}

/// One of a processor's two chat filters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The filter that says whose messages the processor gets.
    In,
    /// The filter that says who gets the processor's messages.
    Out,
}

/// One item that [`Action::Push`] or [`Action::Print`] adds to the output stream.
#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    /// This text, as it is.
    Text(Box<str>),
    /// An int, a float or a bool, as [`Value::print`](crate::Value::print) writes it.
    Value(Expr),
    /// The character whose code is the operand, an int.
    Character(Expr),
    /// A bool, the float to print if it is true, and the int to print if not. That is how an address of a
    /// cell is printed as it was stored. All three are evaluated.
    Either(Box<[Expr; 3]>),
}

/// What [`Action::Pop`] takes from the input stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Popped {
    /// The first run of digits. All before it is dropped, a sign included.
    Int,
    /// The first run of digits, with a dot and more digits if they follow. All before it is dropped.
    Float,
    /// The first character, as its code.
    Character,
}

impl Popped {
    /// The kind of number that a variable of this type asks for.
    #[inline]
    pub fn number_for(ty: Type) -> Self {
        if ty == Type::Float { Self::Float } else { Self::Int }
    }
}

/// Defines `expressions` and `expressions_mut` from one list of where the expressions are.
macro_rules! expression_lists {
    ($expressions:ident, $one:path, $iter:ident $(, $mutable:tt)?) => {
        impl Piece {
            /// Its expressions, in the order in which they are evaluated.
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
                    | Self::Switch { index: value, .. }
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
