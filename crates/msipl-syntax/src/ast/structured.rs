//! The parts of structured statements. One that is missing has had its syntax error.

use super::Infix;
use crate::tree::{Kind, Node};

/// A declaration, or a function's parameter.
#[derive(Clone, Copy, Debug)]
pub struct Declaration<'a> {
    pub node: Node<'a>,
    pub is_const: bool,
    pub type_name: Node<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Declarator<'a> {
    pub node: Node<'a>,
    /// Without square brackets.
    pub name: Node<'a>,
    /// The brackets that make it an array.
    pub dimension: Option<Node<'a>>,
    /// An expression or a list.
    pub value: Option<Node<'a>>,
}

impl<'a> Declaration<'a> {
    pub fn of(node: Node<'a>) -> Option<Self> {
        Some(Self {
            node,
            is_const: node.parts().next()?.kind() == Kind::Keyword,
            type_name: node.child(Kind::TypeName)?,
        })
    }

    pub fn declarators(self) -> impl Iterator<Item = Declarator<'a>> {
        let own = (self.node.kind() == Kind::Parameter).then_some(self.node);
        let listed = self.node.parts().filter(|part| part.kind() == Kind::Declarator);
        own.into_iter().chain(listed).filter_map(|node| {
            let mut parts = node
                .parts()
                .skip_while(|part| matches!(part.kind(), Kind::Keyword | Kind::TypeName));
            let name = parts.next()?;
            let name = name.child(Kind::Name).unwrap_or(name);
            let value = parts.skip_while(|part| part.kind() != Kind::Operator).nth(1);
            Some(Declarator { node, name, dimension: node.child(Kind::Dimension), value })
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Effect<'a> {
    /// With an operator it is `+=` or the like.
    Assign {
        target: Node<'a>,
        operator: Option<Infix>,
        value: Node<'a>,
    },
    Step {
        target: Node<'a>,
        operator: Infix,
        sign: Node<'a>,
    },
    /// A call, if the statement is to do anything.
    Bare(Node<'a>),
}

impl<'a> Effect<'a> {
    pub(super) fn of(node: Node<'a>) -> Option<Self> {
        let mut parts = node.parts();
        Some(match (parts.next()?, parts.next(), parts.next()) {
            (target, Some(sign), Some(value)) => {
                Self::Assign { target, operator: Infix::of(sign.text().strip_suffix('=')?), value }
            }
            (first, Some(second), None) => {
                let (sign, target) =
                    if first.kind() == Kind::Operator { (first, second) } else { (second, first) };
                Self::Step { target, operator: Infix::of(&sign.text()[1..])?, sign }
            }
            (only, None, _) => Self::Bare(only),
        })
    }
}

/// A head and the statement that it governs.
#[derive(Clone, Copy, Debug, Default)]
pub struct Branch<'a> {
    /// An `else` has none.
    pub head: Option<Node<'a>>,
    pub body: Option<Node<'a>>,
}

impl<'a> Branch<'a> {
    pub(super) fn only(node: Node<'a>) -> Self {
        Self {
            head: node.child(Kind::Head),
            body: node.parts().find(|part| part.kind().is_statement()),
        }
    }

    /// Those of an `if`, its `else if`s and its `else`.
    pub fn all(node: Node<'a>) -> Vec<Self> {
        let mut branches = Vec::new();
        let mut current = Self::default();
        for part in node.parts() {
            match part.kind() {
                Kind::Keyword => branches.push(std::mem::take(&mut current)),
                Kind::Head => current.head = Some(part),
                _ => current.body = Some(part),
            }
        }
        branches.push(current);
        branches
    }

    /// What stands in the head's brackets.
    pub fn condition(self) -> Option<Node<'a>> {
        self.head?.child(Kind::Group)?.parts().next()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ForLoop<'a> {
    pub head: Node<'a>,
    /// It holds statements. A broken head is its own start, since it may declare names.
    pub start: Option<Node<'a>>,
    pub test: Option<Node<'a>>,
    /// It holds statements.
    pub step: Option<Node<'a>>,
    pub body: Option<Node<'a>>,
}

impl<'a> ForLoop<'a> {
    pub(super) fn of(node: Node<'a>) -> Option<Self> {
        let Branch { head, body } = Branch::only(node);
        let head = head?;
        Some(Self {
            head,
            start: head.child(Kind::ForStart).or(head.child(Kind::Broken).and(Some(head))),
            test: head.child(Kind::ForTest).and_then(|test| test.parts().next()),
            step: head.child(Kind::ForStep),
            body,
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Function<'a> {
    /// A type, or `void`.
    pub result: Node<'a>,
    pub name: Node<'a>,
    pub parameters: Node<'a>,
    pub body: Option<Node<'a>>,
}

impl<'a> Function<'a> {
    pub(super) fn of(node: Node<'a>) -> Option<Self> {
        let mut parts = node.parts();
        Some(Self {
            result: parts.next()?,
            name: parts.next()?,
            parameters: parts.next()?,
            body: parts.next(),
        })
    }

    pub fn parameters(self) -> impl Iterator<Item = (Declaration<'a>, Declarator<'a>)> {
        let declarations = self.parameters.parts().filter_map(Declaration::of);
        declarations
            .filter_map(|declaration| Some((declaration, declaration.declarators().next()?)))
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Import<'a> {
    /// The text, with its quotes.
    File(Node<'a>),
    /// The statement, whose names are the path.
    Module(Node<'a>),
}

impl<'a> Import<'a> {
    pub(super) fn of(node: Node<'a>) -> Option<Self> {
        let first = node.parts().nth(1)?;
        Some(if first.kind() == Kind::Name { Self::Module(node) } else { Self::File(first) })
    }
}
