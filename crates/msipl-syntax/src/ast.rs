//! Typed views of the tree's nodes. Each is made on demand and holds only nodes.

use crate::tree::{Kind, Node};

#[derive(Clone, Copy, Debug)]
pub enum Statement<'a> {
    Var {
        type_name: Node<'a>,
        name: Node<'a>,
        read_only: bool,
        value: Node<'a>,
    },
    Set {
        name: Node<'a>,
        value: Node<'a>,
    },
    Jump {
        label: Node<'a>,
        condition: Node<'a>,
    },
    Label {
        name: Node<'a>,
    },
    Stop,
    Device(DeviceLine<'a>),
    /// It has a syntax error, which the parser has reported.
    Broken(Node<'a>),
}

impl<'a> Statement<'a> {
    pub fn of(node: Node<'a>) -> Option<Self> {
        let mut parts = node.parts().skip(1);
        let mut next = || parts.next();
        Some(match node.kind() {
            Kind::VarLine => Self::Var {
                type_name: next()?,
                name: next()?,
                read_only: node.children().any(|child| child.kind() == Kind::Punctuation),
                value: next()?,
            },
            Kind::SetLine => Self::Set { name: next()?, value: next()? },
            Kind::JumpLine => Self::Jump { label: next()?, condition: next()? },
            Kind::LabelLine => Self::Label { name: next()? },
            Kind::StopLine => Self::Stop,
            Kind::DeviceLine => Self::Device(DeviceLine::of(node)?),
            Kind::Broken => Self::Broken(node),
            _ => return None,
        })
    }

    /// The names that the statement declares, or seems to.
    pub fn declared_names(self) -> impl Iterator<Item = Node<'a>> {
        let (name, broken) = match self {
            Self::Var { name, .. } | Self::Label { name } => (Some(name), None),
            Self::Broken(node) => (None, Some(node)),
            _ => (None, None),
        };
        let skipped = broken.into_iter().flat_map(Node::children);
        name.into_iter().chain(skipped.filter(|child| child.kind() == Kind::SkippedDeclaration))
    }
}

/// The statements directly inside `parent`, each with its node.
pub fn statements(parent: Node<'_>) -> impl Iterator<Item = (Node<'_>, Statement<'_>)> {
    parent.parts().filter_map(|node| Some((node, Statement::of(node)?)))
}

/// `keyword owner.method(arguments) result`, where only the method and its brackets are a must.
#[derive(Clone, Copy, Debug)]
pub struct DeviceLine<'a> {
    pub node: Node<'a>,
    pub keyword: Node<'a>,
    pub method: Node<'a>,
    pub arguments: Node<'a>,
    pub result: Option<Node<'a>>,
}

impl<'a> DeviceLine<'a> {
    fn of(node: Node<'a>) -> Option<Self> {
        let mut parts = node.parts();
        let keyword = parts.next()?;
        let method = parts.clone().take_while(|part| part.kind() == Kind::Name).last()?;
        let arguments = parts.find(|part| part.kind() == Kind::Arguments)?;
        Some(Self { node, keyword, method, arguments, result: parts.next() })
    }

    /// The names before the method's.
    pub fn owners(self) -> impl Iterator<Item = Node<'a>> {
        self.node.parts().skip(1).take_while(move |part| part.span() != self.method.span())
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Expression<'a> {
    Number(Node<'a>),
    Boolean(bool),
    /// What stands between the quotes.
    Text(&'a str),
    QuotedName(&'a str),
    /// The name itself, without square brackets.
    Name(Node<'a>),
    Group(Node<'a>),
    Prefix {
        operator: Prefix,
        operand: Node<'a>,
    },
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
            Kind::Prefix => {
                Self::Prefix { operator: Prefix::of(next()?.text())?, operand: next()? }
            }
            Kind::Infix => {
                let (left, token, right) = (next()?, next()?, next()?);
                Self::Infix { left, operator: Infix::of(token.text())?, token, right }
            }
            Kind::Choice => Self::Choice { condition: next()?, yes: next()?, no: next()? },
            Kind::Call => Self::Call { name: next()?, arguments: next()? },
            Kind::Member => Self::Member { owner: next()?, name: next()? },
            _ => return None,
        })
    }
}

/// The text of a name, a quoted name or a text, without its quotes.
pub fn unquoted(node: Node<'_>) -> &str {
    let text = node.text();
    match node.kind() {
        Kind::Text | Kind::QuotedName => &text[1..text.len() - 1],
        _ => text,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Minus,
    Plus,
    Not,
    BitNot,
}

impl Prefix {
    /// Tighter than every infix operator but `**`.
    pub const PRECEDENCE: u8 = 12;

    pub fn of(text: &str) -> Option<Self> {
        Some(match text {
            "-" => Self::Minus,
            "+" => Self::Plus,
            "!" => Self::Not,
            "~" => Self::BitNot,
            _ if text.eq_ignore_ascii_case("not") => Self::Not,
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Infix {
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    ShiftLeft,
    ShiftRight,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

/// The precedence of `?:`, which is the loosest.
pub const CHOICE_PRECEDENCE: u8 = 1;

impl Infix {
    pub fn of(text: &str) -> Option<Self> {
        Some(match text {
            "||" => Self::Or,
            "&&" => Self::And,
            "|" => Self::BitOr,
            "^" => Self::BitXor,
            "&" => Self::BitAnd,
            "==" | "=" => Self::Equal,
            "!=" | "<>" => Self::NotEqual,
            "<" => Self::Less,
            "<=" => Self::LessOrEqual,
            ">" => Self::Greater,
            ">=" => Self::GreaterOrEqual,
            "<<" => Self::ShiftLeft,
            ">>" => Self::ShiftRight,
            "+" => Self::Add,
            "-" => Self::Subtract,
            "*" => Self::Multiply,
            "/" => Self::Divide,
            "%" => Self::Remainder,
            "**" => Self::Power,
            _ if text.eq_ignore_ascii_case("or") => Self::Or,
            _ if text.eq_ignore_ascii_case("and") => Self::And,
            _ => return None,
        })
    }

    /// A higher number binds tighter.
    pub fn precedence(self) -> u8 {
        match self {
            Self::Or => 2,
            Self::And => 3,
            Self::BitOr => 4,
            Self::BitXor => 5,
            Self::BitAnd => 6,
            Self::Equal | Self::NotEqual => 7,
            Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual => 8,
            Self::ShiftLeft | Self::ShiftRight => 9,
            Self::Add | Self::Subtract => 10,
            Self::Multiply | Self::Divide | Self::Remainder => 11,
            Self::Power => 13,
        }
    }
}
