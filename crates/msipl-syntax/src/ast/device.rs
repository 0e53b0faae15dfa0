//! The typed view of a classic line that calls a device.

use crate::tree::{Kind, Node};

/// A classic line of the form `keyword owner.method(arguments) result`. The owner and the result are optional.
#[derive(Clone, Copy, Debug)]
pub struct DeviceLine<'a> {
    /// The whole line.
    pub node: Node<'a>,
    /// The first word, such as `console`.
    pub keyword: Node<'a>,
    /// The last name before the brackets.
    pub method: Node<'a>,
    /// The brackets and the arguments in them.
    pub arguments: Node<'a>,
    /// The name after the brackets, which gets the result.
    pub result: Option<Node<'a>>,
}

impl<'a> DeviceLine<'a> {
    pub(super) fn of(node: Node<'a>) -> Option<Self> {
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
