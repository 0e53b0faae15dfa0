use super::{Infix, Prefix};
use crate::tree::{Kind, Node};

#[derive(Clone, Copy, Debug)]
pub enum Expression<'a> {
    Number(Node<'a>),
    Boolean(bool),
    /// What stands between the quotes.
    Text(&'a str),
    QuotedName(&'a str),
    /// As it is written, with its quotes and escapes.
    EscapedText(Node<'a>),
    Character(Node<'a>),
    /// The name itself, without square brackets.
    Name(Node<'a>),
    Group(Node<'a>),
    Prefix {
        operator: Prefix,
        operand: Node<'a>,
    },
    Spawn(Node<'a>),
    Await(Node<'a>),
    Infix {
        left: Node<'a>,
        operator: Infix,
        token: Node<'a>,
        right: Node<'a>,
    },
    Choice {
        condition: Node<'a>,
        yes: Node<'a>,
        no: Node<'a>,
    },
    Call {
        name: Node<'a>,
        arguments: Node<'a>,
    },
    MethodCall {
        owner: Node<'a>,
        name: Node<'a>,
        arguments: Node<'a>,
    },
    Index {
        owner: Node<'a>,
        index: Node<'a>,
    },
    Member {
        owner: Node<'a>,
        name: Node<'a>,
    },
}

impl<'a> Expression<'a> {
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
