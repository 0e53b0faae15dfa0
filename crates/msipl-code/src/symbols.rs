//! What each name in a text means. A front end records it, so a language server needs no rules for names.

use msipl_diagnostics::Span;

use crate::{Type, Value};

#[derive(Clone, Debug, Default)]
pub struct Symbols {
    pub definitions: Vec<Definition>,
    /// In the order of the text, declarations included.
    pub mentions: Vec<Mention>,
    /// The definitions that the statement at the cursor can name.
    pub visible: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub span: Span,
    pub definition: usize,
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Box<str>,
    /// Its name where it is declared. A part that the script is given has none.
    pub span: Option<Span>,
    pub kind: DefinitionKind,
}

#[derive(Clone, Debug)]
pub enum DefinitionKind {
    Variable(VariableFacts),
    Connection {
        components: Vec<String>,
        /// Otherwise the part may turn out to have more.
        has_no_others: bool,
        cell_size: Option<usize>,
    },
    Label,
    Function {
        parameters: Vec<(Box<str>, VariableFacts)>,
        result: Option<Type>,
    },
    /// Its declaration has a syntax error.
    Unfinished,
}

#[derive(Clone, Copy, Debug)]
pub struct VariableFacts {
    pub ty: Type,
    pub home: Home,
    pub is_read_only: bool,
    pub value: Option<Value>,
    pub length: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    TopLevel,
    Block,
    Parameter,
}
