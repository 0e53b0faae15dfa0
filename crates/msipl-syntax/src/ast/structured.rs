//! The parts of structured statements. One that is missing has had its syntax error.

use super::Infix;
use crate::tree::{Kind, Node};

/// A declaration, or a function's parameter.
#[derive(Clone, Copy, Debug)]
pub struct Declaration<'a> {
    /// The whole declaration.
    pub node: Node<'a>,
    /// Whether the declaration starts with `const`.
    pub is_const: bool,
    /// The type of all the names that it declares.
    pub type_name: Node<'a>,
}

/// One name of a declaration, such as the `b = 2` of `int a, b = 2;`.
#[derive(Clone, Copy, Debug)]
pub struct Declarator<'a> {
    /// The whole declarator.
    pub node: Node<'a>,
    /// The name, without any square brackets around it.
    pub name: Node<'a>,
    /// The brackets that make the name an array.
    pub dimension: Option<Node<'a>>,
    /// The expression or the list after `=`.
    pub value: Option<Node<'a>>,
}

impl<'a> Declaration<'a> {
    /// The view of a declaration's or a parameter's node.
    pub fn of(node: Node<'a>) -> Option<Self> {
        Some(Self {
            node,
            is_const: node.parts().next()?.kind() == Kind::Keyword,
            type_name: node.child(Kind::TypeName)?,
        })
    }

    /// The names that the declaration declares, in order.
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

/// A statement that is run for its effect.
#[derive(Clone, Copy, Debug)]
pub enum Effect<'a> {
    /// An assignment, such as `x = 1` or `x += 1`.
    Assign {
        /// The place that is stored into.
        target: Node<'a>,
        /// The operator before `=`, if there is one.
        operator: Option<Infix>,
        /// The right side.
        value: Node<'a>,
    },
    /// An increment or a decrement, such as `x++` or `--x`.
    Step {
        /// The place that is stored into.
        target: Node<'a>,
        /// `Add` for `++`, and `Subtract` for `--`.
        operator: Infix,
        /// The `++` or `--` as it is written.
        sign: Node<'a>,
    },
    /// An expression alone. It must be a call to do anything.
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
                let is_prefix = first.kind() == Kind::Operator;
                let sign = if is_prefix { first } else { second };
                let target = if is_prefix { second } else { first };
                Self::Step { target, operator: Infix::of(&sign.text()[1..])?, sign }
            }
            (only, None, _) => Self::Bare(only),
        })
    }
}

/// A head and the statement that it governs.
#[derive(Clone, Copy, Debug, Default)]
pub struct Branch<'a> {
    /// The keyword and its brackets. An `else` has none.
    pub head: Option<Node<'a>>,
    /// The statement that the head governs.
    pub body: Option<Node<'a>>,
}

impl<'a> Branch<'a> {
    pub(super) fn only(node: Node<'a>) -> Self {
        Self {
            head: node.child(Kind::Head),
            body: node.parts().find(|part| part.kind().is_statement()),
        }
    }

    /// The branches of an `if`, its `else if`s and its `else`.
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

    /// The expression in the head's brackets.
    pub fn condition(self) -> Option<Node<'a>> {
        self.head?.child(Kind::Group)?.parts().next()
    }
}

/// A loop of the form `for (start; test; step) body`.
#[derive(Clone, Copy, Debug)]
pub struct ForLoop<'a> {
    /// The keyword and its brackets.
    pub head: Node<'a>,
    /// The node that holds the first statements. A broken head is its own start, since it may declare names.
    pub start: Option<Node<'a>>,
    /// The condition.
    pub test: Option<Node<'a>>,
    /// The node that holds the statements that end each round.
    pub step: Option<Node<'a>>,
    /// The statement that is repeated.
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

/// The definition of a function.
#[derive(Clone, Copy, Debug)]
pub struct Function<'a> {
    /// The result's type, or `void`.
    pub result: Node<'a>,
    /// The function's name.
    pub name: Node<'a>,
    /// The brackets and the parameters in them.
    pub parameters: Node<'a>,
    /// The function's block.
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

    /// The type and the name of each parameter.
    pub fn parameters(self) -> impl Iterator<Item = (Declaration<'a>, Declarator<'a>)> {
        let declarations = self.parameters.parts().filter_map(Declaration::of);
        declarations
            .filter_map(|declaration| Some((declaration, declaration.declarators().next()?)))
    }
}

/// What an `import` names.
#[derive(Clone, Copy, Debug)]
pub enum Import<'a> {
    /// A file. The node is its path, with the quotes.
    File(Node<'a>),
    /// A module of the catalogue. The node is the whole statement, whose names are the path.
    Module(Node<'a>),
}

impl<'a> Import<'a> {
    pub(super) fn of(node: Node<'a>) -> Option<Self> {
        let first = node.parts().nth(1)?;
        Some(if first.kind() == Kind::Name { Self::Module(node) } else { Self::File(first) })
    }
}
