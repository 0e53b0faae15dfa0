//! The typed view of an expression.

use super::{Infix, Prefix};
use crate::tree::{Kind, Node};

/// An expression. The nodes in it are its operands and names.
#[derive(Clone, Copy, Debug)]
pub enum Expression<'a> {
    /// A number as it is written.
    Number(Node<'a>),
    /// `true` or `false`.
    Boolean(bool),
    /// A text in a classic line, without its quotes.
    Text(&'a str),
    /// A name in single quotes in a classic line, without its quotes.
    QuotedName(&'a str),
    /// A text in a structured statement, with its quotes and escapes.
    EscapedText(Node<'a>),
    /// A character such as `'a'`, with its quotes and escapes.
    Character(Node<'a>),
    /// A name, without any square brackets around it.
    Name(Node<'a>),
    /// The expression inside round brackets.
    Group(Node<'a>),
    /// An operator before its operand, such as `-x`.
    Prefix {
        /// Which operator it is.
        operator: Prefix,
        /// The expression after the operator.
        operand: Node<'a>,
    },
    /// The call after `spawn`.
    Spawn(Node<'a>),
    /// The task after `await`.
    Await(Node<'a>),
    /// An operator between two operands, such as `a + b`.
    Infix {
        /// The left operand.
        left: Node<'a>,
        /// Which operator it is.
        operator: Infix,
        /// The operator as it is written.
        token: Node<'a>,
        /// The right operand.
        right: Node<'a>,
    },
    /// A choice: `condition ? yes : no`.
    Choice {
        /// The expression before `?`.
        condition: Node<'a>,
        /// The value if the condition is true.
        yes: Node<'a>,
        /// The value if the condition is false.
        no: Node<'a>,
    },
    /// A call: `name(arguments)`.
    Call {
        /// The function's name.
        name: Node<'a>,
        /// The brackets and the arguments in them.
        arguments: Node<'a>,
    },
    /// A call after a dot: `owner.name(arguments)`.
    MethodCall {
        /// The expression before the dot.
        owner: Node<'a>,
        /// The name after the dot.
        name: Node<'a>,
        /// The brackets and the arguments in them.
        arguments: Node<'a>,
    },
    /// An element or an address: `owner[index]`.
    Index {
        /// The array or the cell.
        owner: Node<'a>,
        /// The expression in the square brackets.
        index: Node<'a>,
    },
    /// A member: `owner.name`.
    Member {
        /// The expression before the dot.
        owner: Node<'a>,
        /// The name after the dot.
        name: Node<'a>,
    },
}

impl<'a> Expression<'a> {
    /// The view of a node, if it is an expression.
    pub fn of(node: Node<'a>) -> Option<Self> {
        let mut parts = node.parts();
        let mut next = || parts.next();
        Some(match node.kind() {
            Kind::Number => Self::Number(node),
            Kind::Boolean => Self::Boolean(node.text().eq_ignore_ascii_case("true")),
            Kind::Text => Self::Text(unquoted(node)),
            Kind::QuotedName => Self::QuotedName(unquoted(node)),
            Kind::Name => Self::Name(node),
            Kind::BracketedName => Self::Name(next()?),
            Kind::Group => Self::Group(next()?),
            Kind::Prefix => match (next()?.text(), next()?) {
                ("spawn", call) => Self::Spawn(call),
                ("await", task) => Self::Await(task),
                (operator, operand) => Self::Prefix { operator: Prefix::of(operator)?, operand },
            },
            Kind::Infix => {
                let left = next()?;
                let token = next()?;
                let right = next()?;
                Self::Infix { left, operator: Infix::of(token.text())?, token, right }
            }
            Kind::Choice => Self::Choice { condition: next()?, yes: next()?, no: next()? },
            Kind::EscapedText => Self::EscapedText(node),
            Kind::Character => Self::Character(node),
            Kind::Index => Self::Index { owner: next()?, index: next()? },
            Kind::Call => match (next()?, next()?) {
                (name, arguments) if name.kind() == Kind::Name => Self::Call { name, arguments },
                (member, arguments) => {
                    let mut parts = member.parts();
                    Self::MethodCall { owner: parts.next()?, name: parts.next()?, arguments }
                }
            },
            Kind::Member => Self::Member { owner: next()?, name: next()? },
            _ => return None,
        })
    }
}

/// The text of a name, a quoted name or a text, without its quotes.
pub fn unquoted(node: Node<'_>) -> &str {
    let text = node.text();
    match node.kind() {
        Kind::Text | Kind::QuotedName | Kind::EscapedText | Kind::Character => {
            &text[1..text.len() - 1]
        }
        _ => text,
    }
}
