//! A whole program, and the declarations of its variables, labels and connected parts.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use msipl_diagnostics::{Sources, Span};

use crate::symbols::Symbols;
use crate::{
    Action, Fitting, Function, FunctionId, InlinedCall, Instruction, Member, Origins, Type, Value,
};

/// A compiled script. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Program {
    body: Arc<Body>,
    sources: Sources,
    /// Whether the optimiser is still to run before the VM does.
    optimises: bool,
}

impl Program {
    /// The budget that the script asks for with `#! budget`. A host is free to give another.
    pub fn requested_budget(&self) -> Option<u32> {
        self.body.budget
    }

    /// The text that it was compiled from, in which the spans of its run-time errors lie.
    pub fn sources(&self) -> &Sources {
        &self.sources
    }
}

#[doc(hidden)]
impl Program {
    /// A program that runs as it is, with no optimising.
    pub fn new(body: Body, sources: Sources) -> Self {
        Self { body: Arc::new(body), sources, optimises: false }
    }

    /// The same program, which the optimiser is or is not to see before the VM does.
    pub fn optimising(self, optimises: bool) -> Self {
        Self { optimises, ..self }
    }

    /// Whether the optimiser is still to run.
    pub fn optimises(&self) -> bool {
        self.optimises
    }

    /// How many instructions it has, before any optimising.
    pub fn instruction_count(&self) -> usize {
        self.body.instructions.len()
    }

    /// Its instructions and declarations.
    #[inline]
    pub fn body(&self) -> &Body {
        &self.body
    }
}

/// A program's instructions and declarations. An id such as [`VariableId`] is an index into one of its tables.
#[derive(Clone, Debug, Default)]
pub struct Body {
    /// The code of each function in turn, and then the script's own. After the last instruction, the script starts
    /// again from its own first.
    pub instructions: Vec<Instruction>,
    /// The functions, by [`FunctionId`].
    pub functions: Vec<Function>,
    /// The calls that the optimiser has inlined.
    pub inlined_calls: Vec<InlinedCall>,
    /// The variables, by [`VariableId`]. Each starts as zero, unless it is a constant or a connection.
    pub variables: Vec<Variable>,
    /// The names that the author has given to places in the code.
    pub labels: Vec<Label>,
    /// The connected parts, in the order of their variables.
    pub connections: Vec<Connection>,
    /// The properties and methods that the script uses, by [`MemberId`](crate::MemberId).
    pub members: Vec<Member>,
    /// The variables that a host may look at between frames, so the optimiser keeps them up to date.
    pub watched: Vec<VariableId>,
    /// Whether a host gives its parts. Its fittings then say what it needs, and add nothing to them.
    pub is_hosted: bool,
    /// The instructions per frame that the script asks for, if it does.
    pub budget: Option<u32>,
    /// The memory cell that game text may use, if the script names one.
    pub stack: Option<Stack>,
    /// The source lines that the IL names. Only a body that was read from IL has them, since its spans lie in the
    /// IL.
    pub origins: Option<Origins>,
    /// What each name in the text means, if an editor has asked the front end for that.
    pub symbols: Option<Box<Symbols>>,
}

impl Body {
    /// The variable with this id.
    #[inline]
    pub fn variable(&self, id: VariableId) -> &Variable {
        &self.variables[id.index()]
    }

    /// The watched variables that the script's author has declared.
    pub fn top_level(&self) -> impl Iterator<Item = VariableId> {
        self.watched.iter().copied().filter(|&id| self.variable(id).role != Role::Temporary)
    }

    /// The variables whose declaration runs only once: at the top level, or by `var`. Each comes with the flag that
    /// guards its declaration, if that takes several instructions.
    pub fn lasting_variables(&self) -> Vec<(VariableId, Option<VariableId>)> {
        let ids = || (0..self.variables.len()).map(VariableId::new);
        let is_guard = |it: &Variable| it.role == Role::Temporary && *it.name == *Variable::GUARD;
        let guards: HashMap<_, _> = ids()
            .filter(|&id| is_guard(self.variable(id)))
            .map(|id| (self.variable(id).span, id))
            .collect();
        let declared = |it: &Instruction| {
            if let Action::Initialise { variable, .. } = it.action { Some(variable) } else { None }
        };
        let initialised: HashSet<_> = self.instructions.iter().filter_map(declared).collect();
        let guard = |id| guards.get(&self.variable(id).span).copied();
        let lasts = |id: &VariableId| {
            initialised.contains(id)
                || (self.variable(*id).fixed_length().is_some() && guard(*id).is_some())
        };
        ids().filter(lasts).map(|id| (id, guard(id))).collect()
    }

    /// Declares a variable. Set its owner, length or constant value in [`Self::variables`] afterwards.
    pub fn add_variable(&mut self, name: &str, ty: Type, role: Role, span: Span) -> VariableId {
        self.variables.push(Variable {
            name: name.into(),
            ty,
            role,
            span,
            scope: None,
            constant: None,
            owner: None,
            declared_in: None,
            length: None,
            has_lost_store: false,
            is_handed_over: false,
            is_const_array: false,
            listed: 0,
        });
        VariableId::new(self.variables.len() - 1)
    }
}

/// An index into [`Body::variables`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariableId(u32);

impl VariableId {
    /// The id of the variable at this index.
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The variable's index.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A named slot that holds one value, or an array.
#[derive(Clone, Debug)]
pub struct Variable {
    /// Its name, for people. Several variables may share one.
    pub name: Box<str>,
    /// The type of its value.
    pub ty: Type,
    /// What it is for, which decides who may store into it.
    pub role: Role,
    /// Its name where it is declared. It is empty for a name that the script is given.
    pub span: Span,
    /// The block that it is declared in, for a debugger. A variable at the top level has none.
    pub scope: Option<Span>,
    /// The value that every read gives, if that is known.
    pub constant: Option<Value>,
    /// The function of which each call has its own copy. Only that function names it, and stores into it
    /// before it reads it. A `var` inside a function has no owner, since it keeps its value.
    pub owner: Option<FunctionId>,
    /// The name of the function, for a `var` inside one.
    pub declared_in: Option<Box<str>>,
    /// The number of elements, for an array that is no parameter.
    pub length: Option<usize>,
    /// Whether the optimiser has removed a store into it, so that it is right only where it will be read.
    pub has_lost_store: bool,
    /// Whether it may start with a value from another script.
    pub is_handed_over: bool,
    /// Whether it is a `const` array. IL does not say.
    pub is_const_array: bool,
    /// The number of values that its declaration lists, for an array that can grow when its script is replaced.
    pub listed: usize,
}

impl Variable {
    /// The name of the flag that lets a declaration of several instructions run only once. It has the
    /// span of the declared name. Saved programs have it, so it cannot change.
    pub const GUARD: &str = "done";

    /// The name of the count of an array's elements that came from another script, and that its declaration
    /// leaves alone. It has the span of the array's name. Saved programs have it, so it cannot change.
    pub const KEPT: &str = "kept";

    /// Whether no script can change it after its declaration.
    pub fn is_read_only(&self) -> bool {
        self.role != Role::Writable || self.is_const_array
    }

    /// The length of an array that no function owns, and that therefore stays in one place.
    #[inline]
    pub fn fixed_length(&self) -> Option<usize> {
        self.length.filter(|_| self.owner.is_none())
    }
}

/// What a variable is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Any instruction may store into the variable.
    Writable,
    /// Only an [`Action::Initialise`] stores into the variable.
    ReadOnly,
    /// The variable holds a connected part from the start, and has a [`Connection`].
    Connection,
    /// The variable stands for a label that is read as a number.
    LabelIndex,
    /// The variable has its [value](Variable::constant) from the start, and no instruction stores into it.
    Constant,
    /// The compiler made the variable, so debuggers and errors do not show it.
    Temporary,
}

/// The addresses where game text keeps arrays and the call stack. The VM does not use them.
#[derive(Clone, Copy, Debug)]
pub struct Stack {
    /// The variable of the connected memory cell.
    pub cell: VariableId,
    /// The first address that game text may use.
    pub first: usize,
    /// The directive that names the cell.
    pub span: Span,
}

/// A name for a place in the code, which IL, graphs and game text show.
#[derive(Clone, Debug)]
pub struct Label {
    /// The name as the author wrote it.
    pub name: Box<str>,
    /// Its name where it is declared.
    pub span: Span,
    /// The index of the instruction that it names.
    pub target: usize,
}

/// A part that the script knows by name from the start.
#[derive(Clone, Debug)]
pub struct Connection {
    /// The variable that holds the part, and has its name.
    pub variable: VariableId,
    /// Where the part comes from.
    pub provider: Provider,
    /// The components that the part has.
    pub fittings: Vec<Fitting>,
}

/// Where the part behind a connected name comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Provider {
    /// The part is the processor itself, which scripts call `this`.
    Processor,
    /// The part is a memory cell that is made for a script that runs with no host.
    Cell {
        /// The number of its addresses.
        size: usize,
    },
    /// The part is no memory cell, and is made for a script that runs with no host.
    Part,
    /// The host gives the part.
    Host,
}
