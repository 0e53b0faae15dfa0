//! What the lints need to know about a script's text, and its instructions do not say.

use std::collections::HashSet;

use msipl_code::VariableId;
use msipl_diagnostics::{Code, Span};

#[derive(Debug, Default)]
pub(crate) struct SourceNotes {
    pub(crate) allows: Vec<Allow>,
    /// The variables that are named anywhere but as the target of a store. `can_pop(n)` counts, though it reads
    /// nothing.
    pub(crate) used_variables: HashSet<VariableId>,
    /// The lines of the labels that nothing names, by the label's index.
    pub(crate) unused_labels: std::collections::BTreeMap<usize, Span>,
    pub(crate) unused_imports: Vec<UnusedImport>,
    /// Each variable of a block, with the variable of the same name that it hides.
    pub(crate) hiding: Vec<(VariableId, VariableId)>,
    /// Each `'c'` of a structured statement, with the int variable `c` that is in force there.
    pub(crate) shadowing_characters: Vec<(Span, VariableId)>,
    /// Whether the file only declares, so that another may import it.
    pub(crate) is_importable: bool,
    /// Whether the file is also more than a few `var` lines, which may be the start of a classic script.
    pub(crate) is_library: bool,
    pub(crate) top_level: HashSet<VariableId>,
    /// The structured statements that are one instruction and stand in a list of others.
    pub(crate) removable: HashSet<Span>,
    /// The statements that are all that an `if` or a loop governs.
    pub(crate) governed: HashSet<Span>,
    /// The steps of `for` loops, and the tests of `do` loops.
    pub(crate) loop_tails: HashSet<Span>,
}

/// One lint of an `#! allow` or `#! allow-file`.
#[derive(Debug)]
pub(crate) struct Allow {
    pub(crate) lint: Code,
    pub(crate) name: Span,
    pub(crate) directive: Span,
    /// The statement or the file that the allow covers.
    pub(crate) scope: Span,
    /// Whether that statement declares variables.
    pub(crate) is_on_declaration: bool,
}

/// An import from which the file takes no name.
#[derive(Debug)]
pub(crate) struct UnusedImport {
    pub(crate) statement: Span,
    /// The parts that the imported file connects, itself or through its own imports.
    pub(crate) parts: Vec<VariableId>,
}
