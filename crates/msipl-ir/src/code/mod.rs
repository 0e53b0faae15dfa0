//! What a compiled script is made of. Nothing here knows the syntax.

mod expr;
mod fault;
mod function;
mod instruction;
mod member;
mod names;
mod number;
pub mod operators;
mod origin;
mod program;
mod value;

pub use expr::{Expr, ExprKind, Operation, Query};
pub use fault::Fault;
pub use function::{CallGraph, Function, FunctionId, InlinedCall};
pub use instruction::{Action, Direction, Form, Instruction, Piece, Popped};
pub use member::{Fitting, Member, MemberId, MemberKind};
pub use names::Names;
pub use operators::{Binary, Unary};
pub use origin::{Origin, Origins};
pub use program::{Body, Connection, Label, Program, Provider, Role, Stack, Variable, VariableId};
pub use value::{Element, Gives, PartRef, Scalar, Type, Value};
