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

    /// Says whether the optimiser is to run before the VM does.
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
    pub fn body(&self) -> &Body {
        &self.body
    }
}

#[derive(Clone, Debug, Default)]
pub struct Body {
    /// Each function's in turn, and then the script's own.
    pub instructions: Vec<Instruction>,
    pub functions: Vec<Function>,
    pub inlined_calls: Vec<InlinedCall>,
    pub variables: Vec<Variable>,
    pub labels: Vec<Label>,
    pub connections: Vec<Connection>,
    /// Those that the script uses.
    pub members: Vec<Member>,
    /// The variables that a host may look at between frames, so the optimiser keeps them up to date.
    pub watched: Vec<VariableId>,
    /// Whether a host gives its parts. Its fittings then say what it needs, and add nothing to them.
    pub is_hosted: bool,
    pub budget: Option<u32>,
    pub stack: Option<Stack>,
    /// Only for a body that was read from IL, whose spans lie in that text.
    pub origins: Option<Origins>,
    /// What each name in the text means, if an editor has asked the front end for that.
    pub symbols: Option<Box<Symbols>>,
}

impl Body {
    pub fn variable(&self, id: VariableId) -> &Variable {
        &self.variables[id.index()]
    }

    /// The watched variables that the script's author has declared.
    pub fn top_level(&self) -> impl Iterator<Item = VariableId> {
        self.watched.iter().copied().filter(|&id| self.variable(id).role != Role::Temporary)
    }

    /// Those whose declaration runs only once: at the top level, or by `var`. Where that takes several
    /// instructions, a flag guards them.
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariableId(u32);

impl VariableId {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Box<str>,
    pub ty: Type,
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
    /// For an array that is no parameter.
    pub length: Option<usize>,
    /// Whether the optimiser has removed a store into it, so that it is right only where it will be read.
    pub has_lost_store: bool,
    /// Whether it may start with a value from another script.
    pub is_handed_over: bool,
    /// For an array: whether it is `const`. IL does not say.
    pub is_const_array: bool,
    /// For an array that can grow when its script is replaced: how many values its declaration lists.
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

    /// Only for an array that is no function's, and so stays in one place.
    pub fn fixed_length(&self) -> Option<usize> {
        self.length.filter(|_| self.owner.is_none())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Writable,
    /// Only its `var` stores into it.
    ReadOnly,
    /// Holds a connected part from the start.
    Connection,
    /// Stands for a label that is read as a number.
    LabelIndex,
    /// A `const` that has its value from the start. No instruction stores into it.
    Constant,
    /// Made by the compiler.
    Temporary,
}

/// Where game text keeps arrays and the call stack.
#[derive(Clone, Copy, Debug)]
pub struct Stack {
    pub cell: VariableId,
    pub first: usize,
    /// The directive.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Label {
    pub name: Box<str>,
    pub span: Span,
    /// The index of the instruction that it names.
    pub target: usize,
}

#[derive(Clone, Debug)]
pub struct Connection {
    pub variable: VariableId,
    pub provider: Provider,
    pub fittings: Vec<Fitting>,
}

/// Where the part behind a connected name comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Provider {
    /// `this`.
    Processor,
    /// A cell that is made for a lone script.
    Cell {
        size: usize,
    },
    /// Likewise, a part that is no cell.
    Part,
    Host,
}
