use msipl_syntax::Span;

use super::{Expr, Type, VariableId};

/// What costs one unit of a frame's budget. It happens whole or, when it fails, not at all.
#[derive(Clone, Debug, PartialEq)]
pub struct Instruction {
    pub action: Action,
    pub span: Span,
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
    /// `target` is an instruction's index, or their number for the end.
    Jump {
        target: usize,
        condition: Expr,
    },
    Stop,
    Wait(Expr),
    Push(Box<[Piece]>),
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
}

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Text(Box<str>),
    /// Anything but a part.
    Value(Expr),
    /// The character that has this int as its code.
    Character(Expr),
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

impl Action {
    /// Its expressions, in the order in which they are evaluated.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        let (operands, pieces): (&[Expr], &[Piece]) = match self {
            Self::Initialise { value, .. }
            | Self::Set { value, .. }
            | Self::Jump { condition: value, .. }
            | Self::Wait(value) => (std::slice::from_ref(value), &[]),
            Self::CellSet(operands) => (&operands[..], &[]),
            Self::CellClear(operands) => (&operands[..], &[]),
            Self::Push(pieces) => (&[], pieces),
            Self::Stop
            | Self::Write
            | Self::Read
            | Self::ClearInput
            | Self::ClearOutput
            | Self::Pop { .. } => (&[], &[]),
        };
        operands.iter().chain(pieces.iter().filter_map(|piece| match piece {
            Piece::Text(_) => None,
            Piece::Value(value) | Piece::Character(value) => Some(value),
        }))
    }

    /// The variable that it stores into.
    pub fn stored_variable(&self) -> Option<VariableId> {
        match self {
            Self::Initialise { variable, .. }
            | Self::Set { variable, .. }
            | Self::Pop { variable, .. } => Some(*variable),
            _ => None,
        }
    }
}
