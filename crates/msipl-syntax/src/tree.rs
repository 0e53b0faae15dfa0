//! The concrete syntax tree. It is untyped and loses nothing: its leaves, in order, are the text.

use msipl_diagnostics::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    // Leaves that mean nothing.
    Blank,
    LineBreak,
    Comment,
    // Other leaves.
    Keyword,
    TypeName,
    Name,
    Number,
    Boolean,
    Text,
    QuotedName,
    /// Text and a character in a structured statement, where `\` escapes.
    EscapedText,
    Character,
    Operator,
    Punctuation,
    /// A token of a broken statement.
    Skipped,
    /// The name that a broken statement seems to declare.
    SkippedDeclaration,
    // Expressions.
    BracketedName,
    Group,
    Prefix,
    Infix,
    Choice,
    Call,
    Arguments,
    Member,
    Index,
    // Parts of structured statements.
    /// A keyword and what it has in brackets, or else a broken node.
    Head,
    ForStart,
    ForTest,
    ForStep,
    Declarator,
    Dimension,
    List,
    Parameters,
    Parameter,
    Script,
    // Statements, from here to the end.
    VarLine,
    SetLine,
    JumpLine,
    LabelLine,
    StopLine,
    DeviceLine,
    Empty,
    Block,
    Declaration,
    Effect,
    If,
    While,
    DoWhile,
    For,
    Switch,
    Case,
    Break,
    Continue,
    Return,
    Yield,
    Cancel,
    Function,
    Import,
    Broken,
}

impl Kind {
    pub fn is_statement(self) -> bool {
        self as u8 >= Self::VarLine as u8
    }

    pub fn is_classic_line(self) -> bool {
        self.is_statement() && self as u8 <= Self::DeviceLine as u8
    }

    pub fn is_trivia(self) -> bool {
        matches!(self, Self::Blank | Self::LineBreak | Self::Comment)
    }
}

/// Nodes lie in one array, each before its children. A node ends where the one after its last
/// descendant starts, so twelve bytes are enough.
#[derive(Clone, Copy, Debug)]
struct Entry {
    kind: Kind,
    start: u32,
    after: u32,
}

#[derive(Debug)]
pub struct Tree<'a> {
    text: &'a str,
    base: usize,
    entries: Vec<Entry>,
    is_cut_short: bool,
}

impl<'a> Tree<'a> {
    /// Whether a limit kept part of the text from being read, so that any name may be declared there.
    pub fn is_cut_short(&self) -> bool {
        self.is_cut_short
    }

    pub fn root(&'a self) -> Node<'a> {
        Node { tree: self, index: 0 }
    }
}

#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a Tree<'a>,
    index: u32,
}

impl<'a> Node<'a> {
    /// Of a whole script.
    pub fn has_structured_statement(self) -> bool {
        self.children().any(|node| node.kind().is_statement() && !node.kind().is_classic_line())
    }

    /// The whole script that it is in.
    pub fn root(self) -> Self {
        self.tree.root()
    }

    fn entry(self) -> Entry {
        self.tree.entries[self.index as usize]
    }

    pub fn kind(self) -> Kind {
        self.entry().kind
    }

    pub fn span(self) -> Span {
        let Entry { start, after, .. } = self.entry();
        let next = self.tree.entries.get(after as usize);
        let end = next.map_or(self.tree.base + self.tree.text.len(), |next| next.start as usize);
        Span::new(start as usize, end)
    }

    pub fn text(self) -> &'a str {
        let span = self.span();
        &self.tree.text[span.start() - self.tree.base..span.end() - self.tree.base]
    }

    pub fn is_leaf(self) -> bool {
        self.entry().after == self.index + 1 && self.kind() != Kind::Script
    }

    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let within = move |index| (index < self.entry().after).then_some(Self { index, ..self });
        std::iter::successors(within(self.index + 1), move |child| within(child.entry().after))
    }

    pub fn child(self, kind: Kind) -> Option<Self> {
        self.children().find(|child| child.kind() == kind)
    }

    /// The children, without blanks, comments and punctuation.
    pub fn parts(self) -> impl Iterator<Item = Self> + Clone {
        self.children()
            .filter(|child| !child.kind().is_trivia() && child.kind() != Kind::Punctuation)
    }

    /// This node and all below it, in the order of the text.
    pub fn descendants(self) -> impl Iterator<Item = Self> + Clone {
        (self.index..self.entry().after).map(move |index| Self { index, ..self })
    }

    pub fn leaves(self) -> impl Iterator<Item = Self> + Clone {
        self.descendants().filter(|node| node.is_leaf())
    }
}

impl std::fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:?} {:?}", self.kind(), self.text())
    }
}

/// Builds a tree from left to right. It fills the gaps between leaves with blanks and comments.
pub(crate) struct Builder<'a> {
    tree: Tree<'a>,
    offset: usize,
    /// Nodes that have been opened and have no leaf yet, so that it is not known where they start.
    waiting: Vec<Kind>,
    open: Vec<usize>,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(text: &'a str, base: usize) -> Self {
        let root = Entry { kind: Kind::Script, start: base as u32, after: 1 };
        let tree = Tree { text, base, entries: vec![root], is_cut_short: false };
        Self { tree, offset: base, waiting: Vec::new(), open: vec![0] }
    }

    pub(crate) fn open(&mut self, kind: Kind) {
        self.waiting.push(kind);
    }

    /// A node that got no leaf is left out.
    pub(crate) fn close(&mut self) {
        if self.waiting.pop().is_none()
            && let Some(node) = self.open.pop()
        {
            self.tree.entries[node].after = self.tree.entries.len() as u32;
        }
    }

    pub(crate) fn leaf(&mut self, kind: Kind, span: Span) {
        self.skip_to(span.start());
        for index in 0..self.waiting.len() {
            self.open.push(self.tree.entries.len());
            self.push(self.waiting[index], span.start());
        }
        self.waiting.clear();
        self.push(kind, span.start());
        self.offset = span.end();
    }

    pub(crate) fn end_of_last_leaf(&self) -> Span {
        Span::new(self.offset, self.offset)
    }

    pub(crate) fn finish(mut self, is_cut_short: bool) -> Tree<'a> {
        self.tree.is_cut_short = is_cut_short;
        self.skip_to(self.tree.base + self.tree.text.len());
        self.close();
        self.tree
    }

    fn push(&mut self, kind: Kind, start: usize) {
        let after = self.tree.entries.len() as u32 + 1;
        self.tree.entries.push(Entry { kind, start: start as u32, after });
    }

    fn skip_to(&mut self, end: usize) {
        use crate::scan::{Scanner, TokenKind};
        let gap = &self.tree.text[self.offset - self.tree.base..end - self.tree.base];
        for token in Scanner::new(gap, self.offset) {
            let kind = match token.kind {
                TokenKind::Blank => Kind::Blank,
                TokenKind::LineBreak => Kind::LineBreak,
                TokenKind::Comment | TokenKind::UnclosedComment => Kind::Comment,
                _ => Kind::Skipped,
            };
            // A run of line breaks is one leaf, or a file of them would take twelve times its size.
            if kind != Kind::LineBreak
                || self.tree.entries.last().is_none_or(|last| last.kind != kind)
            {
                self.push(kind, token.span.start());
            }
        }
        self.offset = end;
    }
}
