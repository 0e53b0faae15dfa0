use super::DeviceLine;
use super::structured::{Branch, Declaration, Effect, ForLoop, Function, Import};
use crate::tree::{Kind, Node};

#[derive(Clone, Copy, Debug)]
pub enum Statement<'a> {
    // Classic lines.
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
    // Structured statements.
    Empty,
    Block,
    Declaration(Declaration<'a>),
    Effect(Effect<'a>),
    /// [`Branch::all`] gives its branches.
    If,
    While(Branch<'a>),
    DoWhile(Branch<'a>),
    For(ForLoop<'a>),
    Switch(Branch<'a>),
    /// With no value it is `default:`.
    Case(Option<Node<'a>>),
    Break,
    Continue,
    Return(Option<Node<'a>>),
    Yield,
    Cancel(Node<'a>),
    Function(Function<'a>),
    Import(Import<'a>),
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
        let (name, declaration, broken) = match self {
            Self::Var { name, .. } | Self::Label { name } => (Some(name), None, None),
            Self::Declaration(declaration) => (None, Some(declaration), None),
            Self::Broken(node) => (None, None, Some(node)),
            _ => (None, None, None),
        };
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
