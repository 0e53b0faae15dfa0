//! The concrete syntax tree. It is untyped and loses nothing: its leaves, in order, are the text.

use msipl_diagnostics::Span;

/// What a node of the tree is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    // Leaves that mean nothing.
    /// A run of spaces and tabs.
    Blank,
    /// A run of line breaks.
    LineBreak,
    /// A comment of any style.
    Comment,
    // Other leaves.
    /// A word such as `while` or `set`.
    Keyword,
    /// A type, such as `int`.
    TypeName,
    /// The name of a variable, label, function or member.
    Name,
    /// A number.
    Number,
    /// `true` or `false`.
    Boolean,
    /// A text in a classic line, which has no escapes.
    Text,
    /// A name in single quotes in a classic line.
    QuotedName,
    /// A text in a structured statement, where `\` escapes.
    EscapedText,
    /// A character in a structured statement, such as `'a'`.
    Character,
    /// An operator, such as `+`, `=` or `await`.
    Operator,
    /// A bracket or a separator.
    Punctuation,
    /// A token of a broken statement.
    Skipped,
    /// The name that a broken statement seems to declare.
    SkippedDeclaration,
    // Expressions.
    /// A name in square brackets.
    BracketedName,
    /// An expression in round brackets.
    Group,
    /// An operator and the operand after it.
    Prefix,
    /// Two operands and the operator between them.
    Infix,
    /// A choice: `a ? b : c`.
    Choice,
    /// A name or a member, and its arguments.
    Call,
    /// The brackets of a call, and the arguments in them.
    Arguments,
    /// A member: `a.b`.
    Member,
    /// An element or an address: `a[i]`.
    Index,
    // Parts of structured statements.
    /// A keyword and what it has in brackets, or else a broken node.
    Head,
    /// The first of the three parts of a `for`'s head.
    ForStart,
    /// The condition in a `for`'s head.
    ForTest,
    /// The last of the three parts of a `for`'s head.
    ForStep,
    /// One name of a declaration, with its dimension and its value.
    Declarator,
    /// The square brackets that declare an array.
    Dimension,
    /// An array's first values, in braces.
    List,
    /// The brackets of a function's head, and the parameters in them.
    Parameters,
    /// One parameter of a function.
    Parameter,
    /// The whole file, which is the root of the tree.
    Script,
    // Statements, from here to the end.
    /// A classic `var` line.
    VarLine,
    /// A classic `set` line.
    SetLine,
    /// A classic `jump` line.
    JumpLine,
    /// A classic `label` line.
    LabelLine,
    /// A classic `stop` line.
    StopLine,
    /// A classic `console`, `memory`, `time`, `prop` or `invoke` line.
    DeviceLine,
    /// A `;` alone.
    Empty,
    /// A list of statements in braces.
    Block,
    /// A declaration of variables, constants or arrays.
    Declaration,
    /// An assignment, a `++` or `--`, or a call.
    Effect,
    /// An `if` with all its `else`s.
    If,
    /// A `while` loop.
    While,
    /// A `do` loop.
    DoWhile,
    /// A `for` loop.
    For,
    /// A `switch` and its block.
    Switch,
    /// A `case` or `default` label.
    Case,
    /// A `break` statement.
    Break,
    /// A `continue` statement.
    Continue,
    /// A `return` statement.
    Return,
    /// A `yield` statement.
    Yield,
    /// A `cancel` statement.
    Cancel,
    /// The definition of a function.
    Function,
    /// An `import` statement.
    Import,
    /// A statement or a head with a syntax error.
    Broken,
}

impl Kind {
    /// Whether this is a kind of statement, classic or structured.
    pub fn is_statement(self) -> bool {
        self as u8 >= Self::VarLine as u8
    }

    /// Whether this is a kind of classic line.
    pub fn is_classic_line(self) -> bool {
        self.is_statement() && self as u8 <= Self::DeviceLine as u8
    }

    /// Whether this is a blank, a line break or a comment.
    pub fn is_trivia(self) -> bool {
        matches!(self, Self::Blank | Self::LineBreak | Self::Comment)
    }
}

/// One node as it is stored. Nodes lie in one array, each before its children. A node ends where the one after its last
/// descendant starts, so twelve bytes are enough.
#[derive(Clone, Copy, Debug)]
struct Entry {
    kind: Kind,
    start: u32,
    after: u32,
}

/// The syntax tree of one file.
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

    /// The node of the whole file.
    pub fn root(&'a self) -> Node<'a> {
        Node { tree: self, index: 0 }
    }
}

/// A reference to one node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a Tree<'a>,
    index: u32,
}

impl<'a> Node<'a> {
    /// Whether any child of this node, which is a whole script, is a structured statement.
    pub fn has_structured_statement(self) -> bool {
        self.children().any(|node| node.kind().is_statement() && !node.kind().is_classic_line())
    }

    /// The root of the tree that this node is in.
    pub fn root(self) -> Self {
        self.tree.root()
    }

    fn entry(self) -> Entry {
        self.tree.entries[self.index as usize]
    }

    /// What the node is.
    pub fn kind(self) -> Kind {
        self.entry().kind
    }

    /// Where the node is.
    pub fn span(self) -> Span {
        let Entry { start, after, .. } = self.entry();
        let next = self.tree.entries.get(after as usize);
        let end = next.map_or(self.tree.base + self.tree.text.len(), |next| next.start as usize);
        Span::new(start as usize, end)
    }

    /// The text that the node covers.
    pub fn text(self) -> &'a str {
        let span = self.span();
        &self.tree.text[span.start() - self.tree.base..span.end() - self.tree.base]
    }

    /// Whether the node is a token, which has no children.
    pub fn is_leaf(self) -> bool {
        self.entry().after == self.index + 1 && self.kind() != Kind::Script
    }

    /// The nodes directly below this one, in order.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let within = move |index| (index < self.entry().after).then_some(Self { index, ..self });
        std::iter::successors(within(self.index + 1), move |child| within(child.entry().after))
    }

    /// The first child of this kind.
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

    /// The leaves at or below this node, in order.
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

    /// Ends the node that was opened last. A node that got no leaf is left out.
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
