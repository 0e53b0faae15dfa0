//! The instruction set that every front end compiles to, and that the VM runs. It knows no syntax.
//!
//! A [`Body`] holds a program's declarations and its [`Instruction`]s. Each instruction has an [`Action`], whose
//! operands are typed [`Expr`] trees. A front end makes a body with the [`Builder`], whose example is the place to
//! start, and [`il`] prints and reads one as text.
//!
//! This crate is internal, and its items change freely. `msipl-ir` re-exports those that games may rely on.

// A new instruction or operation must stop the build wherever something has to be said of it.
#![warn(clippy::wildcard_enum_match_arm)]

mod builder;
mod components;
mod constants;
mod effects;
mod expr;
mod fault;
mod filter_names;
mod float_text;
mod function;
mod instruction;
mod member;
mod origin;
mod program;
mod signatures;
mod value;
mod verify;

pub mod fold;
pub mod il;
pub mod limits;
pub mod operators;
pub mod symbols;

pub use builder::{Builder, Target};
pub use components::{Component, HostPart, ValueType};
pub use expr::{Expr, ExprKind, Operation, Query};
pub use fault::Fault;
pub use filter_names::Names;
pub use function::{CallGraph, Function, FunctionId, InlinedCall};
pub use instruction::{Action, Direction, Form, Instruction, Piece, Popped};
pub use member::{Fitting, Member, MemberId, MemberKind};
pub use operators::{Binary, Unary};
pub use origin::{Origin, Origins};
pub use program::{Body, Connection, Label, Program, Provider, Role, Stack, Variable, VariableId};
pub use value::{Element, Gives, PartRef, Scalar, Type, Value};
pub use verify::verify;
