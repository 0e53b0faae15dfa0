//! Typed views of the tree's nodes. Each is made on demand and holds only nodes.

mod device;
mod expression;
mod operators;
mod statement;
mod structured;
mod text;

pub use device::DeviceLine;
pub use expression::{Expression, unquoted};
pub use operators::{CHOICE_PRECEDENCE, Infix, Prefix};
pub use statement::{Statement, statements};
pub use structured::{Branch, Declaration, Declarator, Effect, ForLoop, Function, Import};
pub use text::unescape;
