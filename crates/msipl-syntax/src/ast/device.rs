use crate::tree::{Kind, Node};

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
