//! Which variables are constant where, and so which edges can be taken.
//!
//! This is sparse conditional constant propagation, run once for the first pass through the script and
//! once for all later ones. They differ a great deal, since a `var` runs only once.

use msipl_code::{Action, Body, Role, Value, VariableId};
use petgraph::graph::EdgeIndex;
use petgraph::visit::EdgeRef;

use super::evaluate::{Evaluator, connected_part};
use super::graph::{BlockId, Edge, FlowGraph};
use super::lists::Lists;
use super::ssa::{DefinitionId, Input, Ssa};

/// What is known about a value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Known {
    /// No path gives a value.
    #[default]
    Never,
    Bits(u64),
    Anything,
}

impl Known {
    fn join(self, other: Self) -> Self {
        match (self, other) {
            (Self::Never, known) | (known, Self::Never) => known,
            _ if self == other => self,
            _ => Self::Anything,
        }
    }

    fn only_if(self, possible: bool) -> Self {
        if possible { self } else { Self::Never }
    }
}

/// What a variable may hold, before and after its `var` has run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Fact {
    /// Whether the variable may still be the zero that it starts as.
    pub(crate) untouched: bool,
    /// The variable's value if it has been stored into, though its `var` has not run.
    before_var: Known,
    /// The variable's value once its `var` has run.
    pub(crate) after_var: Known,
}

impl Fact {
    fn join(self, other: Self) -> Self {
        Self {
            untouched: self.untouched || other.untouched,
            before_var: self.before_var.join(other.before_var),
            after_var: self.after_var.join(other.after_var),
        }
    }

    /// Whether the variable's `var` may not have run yet.
    pub(crate) fn var_may_be_due(self) -> bool {
        self.untouched || self.before_var != Known::Never
    }

    pub(crate) fn var_may_have_run(self) -> bool {
        self.after_var != Known::Never
    }

    fn value(self) -> Known {
        Known::Bits(0).only_if(self.untouched).join(self.before_var).join(self.after_var)
    }
}

/// What can happen in one kind of pass.
#[derive(Clone)]
pub(super) struct Pass {
    blocks: Vec<bool>,
    pub(super) edges: Vec<bool>,
}

/// The result of constant propagation.
pub(crate) struct Values {
    facts: Vec<Fact>,
    /// The first pass, and the later ones.
    pub(super) passes: [Pass; 2],
}

impl Values {
    pub(crate) fn new(body: &Body, graph: &FlowGraph, ssa: &Ssa) -> Self {
        let links = Links::new(body, graph, ssa);
        let mut first = Solver::new(body, graph, ssa, &links, None);
        graph.outgoing(graph.launch()).for_each(|edge| first.take(edge.id()));
        first.pass.blocks[graph.launch().index()] = true;
        first.solve();
        let mut later = Solver::new(body, graph, ssa, &links, Some(&first.facts));
        if first.pass.blocks[graph.end().index()] {
            graph.outgoing(graph.end()).for_each(|edge| later.take(edge.id()));
            later.solve();
        }
        let facts = later
            .facts
            .into_iter()
            .zip(&first.facts)
            .map(|(later, &first)| later.join(first))
            .collect();
        let later = later.pass;
        Self { facts, passes: [first.pass, later] }
    }

    /// Whether a block can run.
    pub(crate) fn reaches(&self, block: BlockId) -> bool {
        self.passes.iter().any(|pass| pass.blocks[block.index()])
    }

    /// Whether an edge can be taken.
    pub(crate) fn takes(&self, edge: EdgeIndex) -> bool {
        self.passes.iter().any(|pass| pass.edges[edge.index()])
    }

    pub(crate) fn fact(&self, definition: DefinitionId) -> Fact {
        self.facts[definition.index()]
    }

    pub(super) fn read(
        &self,
        body: &Body,
        ssa: &Ssa,
        instruction: usize,
        variable: VariableId,
    ) -> Option<Value> {
        read(body, ssa, &self.facts, instruction, variable)
    }
}

fn read(
    body: &Body,
    ssa: &Ssa,
    facts: &[Fact],
    instruction: usize,
    id: VariableId,
) -> Option<Value> {
    let variable = body.variable(id);
    variable.constant.or_else(|| match facts[ssa.read_by(instruction, id)?.index()].value() {
        Known::Bits(bits) => Some(Value::from_bits(variable.ty, bits)),
        Known::Never | Known::Anything => None,
    })
}

/// What to look at again when a fact changes or an edge opens.
struct Links {
    instructions_by_value: Lists<u32>,
    inputs_by_value: Lists<u32>,
    inputs_by_edge: Lists<u32>,
}

impl Links {
    fn new(body: &Body, graph: &FlowGraph, ssa: &Ssa) -> Self {
        let uses = (0..body.instructions.len()).flat_map(|index| {
            let used = ssa.reads(index).iter().copied().chain(ssa.replaced_by(index));
            used.map(move |definition| (definition.index() as u32, index as u32))
        });
        let inputs = |keys, key: fn(&Input) -> usize| {
            Lists::new(keys, ssa.inputs.iter().map(|input| key(input) as u32).zip(0..).collect())
        };
        Self {
            instructions_by_value: Lists::new(ssa.count(), uses.collect()),
            inputs_by_value: inputs(ssa.count(), |input| input.value.index()),
            inputs_by_edge: inputs(graph.blocks.edge_count(), |input| input.edge.index()),
        }
    }
}

struct Solver<'a> {
    body: &'a Body,
    graph: &'a FlowGraph,
    ssa: &'a Ssa,
    links: &'a Links,
    /// The facts that the first pass leaves, when this solver is for the later passes.
    first_pass: Option<&'a [Fact]>,
    facts: Vec<Fact>,
    pass: Pass,
    opened: Vec<EdgeIndex>,
    changed: Vec<DefinitionId>,
    /// The instructions to look at again. One that reads many variables is looked at once for all that have changed.
    stale: Vec<usize>,
    is_stale: Vec<bool>,
}

impl<'a> Solver<'a> {
    fn new(
        body: &'a Body,
        graph: &'a FlowGraph,
        ssa: &'a Ssa,
        links: &'a Links,
        first_pass: Option<&'a [Fact]>,
    ) -> Self {
        let mut facts = vec![Fact::default(); ssa.count()];
        for (fact, variable) in facts.iter_mut().zip(&body.variables) {
            if variable.owner.is_some() || variable.ty.is_array() {
                fact.before_var = Known::Anything;
            } else {
                fact.untouched =
                    matches!(variable.role, Role::Writable | Role::ReadOnly | Role::Temporary);
            }
        }
        for (index, connection) in body.connections.iter().enumerate() {
            facts[connection.variable.index()].after_var =
                Known::Bits(connected_part(index).to_bits());
        }
        let pass = Pass {
            blocks: vec![false; graph.block_count()],
            edges: vec![false; graph.blocks.edge_count()],
        };
        Self {
            body,
            graph,
            ssa,
            links,
            first_pass,
            facts,
            pass,
            opened: Vec::new(),
            changed: Vec::new(),
            stale: Vec::new(),
            is_stale: vec![false; body.instructions.len()],
        }
    }

    fn solve(&mut self) {
        loop {
            if let Some(definition) = self.changed.pop() {
                self.spread(definition);
            } else if let Some(edge) = self.opened.pop() {
                self.enter(edge);
            } else if let Some(instruction) = self.stale.pop() {
                self.is_stale[instruction] = false;
                self.visit(instruction);
            } else {
                return;
            }
        }
    }

    fn take(&mut self, edge: EdgeIndex) {
        if !std::mem::replace(&mut self.pass.edges[edge.index()], true) {
            self.opened.push(edge);
        }
    }

    fn enter(&mut self, edge: EdgeIndex) {
        for &input in self.links.inputs_by_edge.get(edge.index()) {
            self.merge(self.ssa.inputs[input as usize]);
        }
        let block = self.graph.ends_of(edge).1;
        if !std::mem::replace(&mut self.pass.blocks[block.index()], true) {
            self.graph.instructions(block).for_each(|instruction| self.visit(instruction));
        }
    }

    fn merge(&mut self, input: Input) {
        self.widen(input.merge, self.facts[input.value.index()]);
        if let Some(first_pass) =
            self.first_pass.filter(|_| self.graph.blocks[input.edge] == Edge::Wrap)
        {
            self.widen(input.merge, first_pass[input.value.index()]);
        }
    }

    fn widen(&mut self, definition: DefinitionId, more: Fact) {
        let fact = &mut self.facts[definition.index()];
        if std::mem::replace(fact, fact.join(more)) != *fact {
            self.changed.push(definition);
        }
    }

    fn spread(&mut self, definition: DefinitionId) {
        for &input in self.links.inputs_by_value.get(definition.index()) {
            let input = self.ssa.inputs[input as usize];
            if self.pass.edges[input.edge.index()] {
                self.merge(input);
            }
        }
        for &instruction in self.links.instructions_by_value.get(definition.index()) {
            let instruction = instruction as usize;
            let matters = self.ssa.stored_by(instruction).is_some() || self.ends_block(instruction);
            if matters
                && self.pass.blocks[self.graph.block_of(instruction).index()]
                && !std::mem::replace(&mut self.is_stale[instruction], true)
            {
                self.stale.push(instruction);
            }
        }
    }

    fn ends_block(&self, instruction: usize) -> bool {
        self.graph.last_instruction(self.graph.block_of(instruction)) == Some(instruction)
    }

    fn visit(&mut self, instruction: usize) {
        let action = &self.body.instructions[instruction].action;
        let value = match action {
            Action::Initialise { value, .. }
            | Action::Set { value, .. }
            | Action::Jump { condition: value, .. }
            | Action::Switch { index: value, .. } => {
                let variables = |id| read(self.body, self.ssa, &self.facts, instruction, id);
                Evaluator::new(self.body, &variables).evaluate(value).value()
            }
            Action::Stop
            | Action::Wait(_)
            | Action::Yield
            | Action::Push(_)
            | Action::Print(_)
            | Action::Write
            | Action::Read
            | Action::ClearInput
            | Action::ClearOutput
            | Action::Pop { .. }
            | Action::CellSet(_)
            | Action::CellClear(_)
            | Action::SetElement(_)
            | Action::ClearArray(_)
            | Action::Call { .. }
            | Action::TailCall { .. }
            | Action::Return(_)
            | Action::SetProperty { .. }
            | Action::Invoke { .. }
            | Action::Filter(..)
            | Action::Spawn { .. }
            | Action::Await { .. }
            | Action::Cancel(_) => None,
        };
        if let Some((stored, previous)) =
            self.ssa.stored_by(instruction).zip(self.ssa.replaced_by(instruction))
        {
            let old = self.facts[previous.index()];
            let new = value.map_or(Known::Anything, |value| Known::Bits(value.to_bits()));
            let first_store = new.only_if(old.var_may_be_due());
            let fact = if matches!(action, Action::Initialise { .. }) {
                Fact {
                    untouched: false,
                    before_var: Known::Never,
                    after_var: old.after_var.join(first_store),
                }
            } else {
                Fact {
                    untouched: false,
                    before_var: first_store,
                    after_var: new.only_if(old.var_may_have_run()),
                }
            };
            self.widen(stored, fact);
        }
        if self.ends_block(instruction) {
            let chosen = value.filter(|_| !action.targets().is_empty());
            let chosen = chosen.map(|value| action.chosen_target(value));
            for edge in self.graph.outgoing(self.graph.block_of(instruction)) {
                let target = self.graph.instructions(edge.target()).start;
                if chosen.is_none_or(|it| it == (*edge.weight() == Edge::Jump).then_some(target)) {
                    self.take(edge.id());
                }
            }
        }
    }
}
