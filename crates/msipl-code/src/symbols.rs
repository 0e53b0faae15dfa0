//! What each name in a text means. A front end records it, so a language server needs no rules for names.

use msipl_diagnostics::Span;

use crate::{Type, Value};

/// All the names of a script and of its imports.
#[derive(Clone, Debug, Default)]
pub struct Symbols {
    /// The things that have names.
    pub definitions: Vec<Definition>,
    /// Every use of a name, in the order of the text. Declarations are included.
    pub mentions: Vec<Mention>,
    /// The indices of the definitions that the statement at the cursor can name.
    pub visible: Vec<usize>,
}

/// One place where a name is written.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    /// The name in the text.
    pub span: Span,
    /// The index of its definition in [`Symbols::definitions`].
    pub definition: usize,
}

/// A thing that has a name.
#[derive(Clone, Debug)]
pub struct Definition {
    /// Its name.
    pub name: Box<str>,
    /// Its name where it is declared. A part that the script is given has none.
    pub span: Option<Span>,
    /// What it is.
    pub kind: DefinitionKind,
}

/// What a name stands for.
#[derive(Clone, Debug)]
pub enum DefinitionKind {
    /// A variable, a constant or a parameter.
    Variable(VariableFacts),
    /// A connected part.
    Connection {
        /// The names of the components that it is known to have.
        components: Vec<String>,
        /// Whether that list is complete.
        has_no_others: bool,
        /// The number of its addresses, if it is a memory cell of known size.
        cell_size: Option<usize>,
    },
    /// A place to jump to.
    Label,
    /// A function.
    Function {
        /// The name and the facts of each parameter.
        parameters: Vec<(Box<str>, VariableFacts)>,
        /// The type of its result, if it has one.
        result: Option<Type>,
    },
    /// A name whose declaration has a syntax error.
    Unfinished,
}

/// What an editor shows about a variable.
#[derive(Clone, Copy, Debug)]
pub struct VariableFacts {
    /// Its type.
    pub ty: Type,
    /// Where it is declared.
    pub home: Home,
    /// Whether no statement may store into it after its declaration.
    pub is_read_only: bool,
    /// Its value, if it is a constant.
    pub value: Option<Value>,
    /// The number of its elements, if it is an array of known length.
    pub length: Option<usize>,
}

/// Where a variable is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    /// Outside every block and function.
    TopLevel,
    /// Inside a block or a function's body.
    Block,
    /// Among a function's parameters.
    Parameter,
}
