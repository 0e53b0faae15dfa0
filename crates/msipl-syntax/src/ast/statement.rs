//! The typed view of a statement.

use super::DeviceLine;
use super::structured::{Branch, Declaration, Effect, ForLoop, Function, Import};
use crate::tree::{Kind, Node};

/// A classic line or a structured statement.
#[derive(Clone, Copy, Debug)]
pub enum Statement<'a> {
    // Classic lines.
    /// The line `var type name value`.
    Var {
        /// The variable's type.
        type_name: Node<'a>,
        /// The variable's name.
        name: Node<'a>,
        /// Whether the name is in braces, so that nothing else can store into it.
        read_only: bool,
        /// The first value.
        value: Node<'a>,
    },
    /// The line `set name value`.
    Set {
        /// The variable's name.
        name: Node<'a>,
        /// The value to store.
        value: Node<'a>,
    },
    /// The line `jump label condition`.
    Jump {
        /// The name of the label to go to.
        label: Node<'a>,
        /// The condition for jumping.
        condition: Node<'a>,
    },
    /// The line `label name`.
    Label {
        /// The label's name.
        name: Node<'a>,
    },
    /// The line `stop`.
    Stop,
    /// A `console`, `memory`, `time`, `prop` or `invoke` line.
    Device(DeviceLine<'a>),
    // Structured statements.
    /// A `;` alone.
    Empty,
    /// A list of statements in braces.
    Block,
    /// A declaration of variables, constants or arrays.
    Declaration(Declaration<'a>),
    /// An assignment, a `++` or `--`, or a call.
    Effect(Effect<'a>),
    /// An `if` with all its `else`s. [`Branch::all`] gives its branches.
    If,
    /// A `while` loop.
    While(Branch<'a>),
    /// A `do` loop.
    DoWhile(Branch<'a>),
    /// A `for` loop.
    For(ForLoop<'a>),
    /// A `switch`, whose body holds its cases.
    Switch(Branch<'a>),
    /// A `case` with its value. With no value it is `default:`.
    Case(Option<Node<'a>>),
    /// `break;`
    Break,
    /// `continue;`
    Continue,
    /// A `return`, with its value if it has one.
    Return(Option<Node<'a>>),
    /// `yield;`
    Yield,
    /// A `cancel`, with its task.
    Cancel(Node<'a>),
    /// The definition of a function.
    Function(Function<'a>),
    /// An `import`.
    Import(Import<'a>),
    /// A statement with a syntax error, which the parser has reported.
    Broken(Node<'a>),
}

impl<'a> Statement<'a> {
    /// The view of a node, if it is a statement.
    pub fn of(node: Node<'a>) -> Option<Self> {
        let mut parts = node.parts().skip(1);
        let mut next = || parts.next();
        Some(match node.kind() {
            Kind::VarLine => Self::Var {
                type_name: next()?,
                name: next()?,
                read_only: node.child(Kind::Punctuation).is_some(),
                value: next()?,
            },
            Kind::SetLine => Self::Set { name: next()?, value: next()? },
            Kind::JumpLine => Self::Jump { label: next()?, condition: next()? },
            Kind::LabelLine => Self::Label { name: next()? },
            Kind::StopLine => Self::Stop,
            Kind::DeviceLine => Self::Device(DeviceLine::of(node)?),
            Kind::Empty => Self::Empty,
            Kind::Block => Self::Block,
            Kind::Declaration => Self::Declaration(Declaration::of(node)?),
            Kind::Effect => Self::Effect(Effect::of(node)?),
            Kind::If => Self::If,
            Kind::While => Self::While(Branch::only(node)),
            Kind::DoWhile => Self::DoWhile(Branch::only(node)),
            Kind::For => Self::For(ForLoop::of(node)?),
            Kind::Switch => Self::Switch(Branch::only(node)),
            Kind::Case => Self::Case(next()),
            Kind::Break => Self::Break,
            Kind::Continue => Self::Continue,
            Kind::Return => Self::Return(next()),
            Kind::Cancel => Self::Cancel(next()?),
            Kind::Yield => Self::Yield,
            Kind::Function => Self::Function(Function::of(node)?),
            Kind::Import => Self::Import(Import::of(node)?),
            Kind::Broken => Self::Broken(node),
            _ => return None,
        })
    }

    /// The variables and labels that the statement declares, or seems to.
    pub fn declared_names(self) -> impl Iterator<Item = Node<'a>> {
        let mut name = None;
        let mut declaration = None;
        let mut broken = None;
        match self {
            Self::Var { name: node, .. } | Self::Label { name: node } => name = Some(node),
            Self::Declaration(own) => declaration = Some(own),
            Self::Broken(node) => broken = Some(node),
            _ => {}
        }
        let declared = declaration
            .into_iter()
            .flat_map(Declaration::declarators)
            .map(|declarator| declarator.name);
        let skipped = broken.into_iter().flat_map(Node::children);
        name.into_iter()
            .chain(declared)
            .chain(skipped.filter(|child| child.kind() == Kind::SkippedDeclaration))
    }
}

/// The statements directly inside `parent`, each with its node.
pub fn statements(parent: Node<'_>) -> impl Iterator<Item = (Node<'_>, Statement<'_>)> {
    parent.parts().filter_map(|node| Some((node, Statement::of(node)?)))
}
