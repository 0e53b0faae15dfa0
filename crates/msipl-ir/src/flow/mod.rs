//! What can be known about a script without running it. The lints and the optimiser share all of it.
//!
//! Every analysis takes time about proportional to the script. Where one would not, it stops tracking
//! variables, and then only knows less.

// A new instruction or query must stop the build wherever something has to be said of it. Code that only looks
// for one shape of instruction uses `if let`, and must be right to leave any other alone.
#![warn(clippy::wildcard_enum_match_arm)]

mod dominators;
mod evaluate;
mod graph;
mod lists;
mod liveness;
mod loops;
mod ssa;
mod states;
mod values;

use msipl_code::fold::fold_with;
use msipl_code::{Action, Body, Expr, Value, VariableId};

pub use self::dominators::Dominators;
pub use self::evaluate::Outcome;
pub(crate) use self::evaluate::can_fail;
pub use self::graph::{BlockId, Edge, FlowGraph};
use self::liveness::Paths;
pub(crate) use self::loops::{LoopId, Loops};
pub use self::ssa::Effort;
pub(crate) use self::ssa::{DefinitionId, Input, Ssa};
pub(crate) use self::values::{Fact, Known, Values};

/// The results of all the data-flow analyses of one body.
pub struct Flow<'a> {
    pub(crate) body: &'a Body,
    /// Every edge that the text allows. `values` knows which of them constants rule out.
    pub(crate) graph: FlowGraph,
    pub(crate) dominators: Dominators,
    pub(crate) loops: Loops,
    pub(crate) ssa: Ssa,
    pub(crate) values: Values,
    live: Vec<bool>,
}

impl<'a> Flow<'a> {
    /// Analyses a body with full effort.
    pub(crate) fn new(body: &'a Body) -> Self {
        Self::with_effort(body, Effort::Full)
    }

    /// Analyses a body for the lints, which allow for its author flipping a toggle.
    pub(crate) fn with_effort(body: &'a Body, effort: Effort) -> Self {
        Self::with_sharing(body, ssa::Sharing::of(body), Paths::Toggleable, effort)
    }

    /// Analyses a body for the optimiser. Nothing is known of a variable that a function shares, even if it only reads
    /// it.
    pub fn of_private_variables(body: &'a Body, effort: Effort) -> Self {
        Self::with_sharing(
            body,
            ssa::Sharing::of(body).distrusting_reads().keeping(&body.watched),
            Paths::Written,
            effort,
        )
    }

    fn with_sharing(body: &'a Body, sharing: ssa::Sharing, paths: Paths, effort: Effort) -> Self {
        let graph = FlowGraph::new(body);
        let dominators = Dominators::new(&graph);
        let loops = Loops::new(&graph, &dominators);
        let ssa = Ssa::new(body, &graph, &dominators, sharing, effort);
        let values = Values::new(body, &graph, &ssa);
        let live = liveness::live_definitions(body, &ssa, &values, paths);
        Self { body, graph, dominators, loops, ssa, values, live }
    }

    /// Whether an instruction can run, given the known constants.
    pub fn is_reachable(&self, instruction: usize) -> bool {
        self.values.reaches(self.graph.block_of(instruction))
    }

    /// The indices of the instructions that can run.
    pub(crate) fn reachable(&self) -> impl Iterator<Item = usize> {
        (0..self.body.instructions.len()).filter(|&index| self.is_reachable(index))
    }

    /// Whether anything can read what an instruction leaves in its variable.
    pub fn is_store_live(&self, instruction: usize) -> bool {
        self.ssa.stored_by(instruction).is_none_or(|definition| self.live[definition.index()])
    }

    /// For each instruction, whether it stores a value that exactly one instruction reads, and that meets
    /// no other value of the variable on the way.
    pub(crate) fn stores_with_one_reader(&self) -> Vec<bool> {
        let instructions = 0..self.body.instructions.len();
        let mut readers = vec![0usize; self.ssa.count()];
        for index in instructions.clone() {
            self.ssa.reads(index).iter().for_each(|read| readers[read.index()] += 1);
        }
        let merged = self.ssa.inputs.iter().filter(|input| self.live[input.merge.index()]);
        let left_by_var = instructions
            .clone()
            .filter(|&index| {
                matches!(self.body.instructions[index].action, Action::Initialise { .. })
            })
            .filter_map(|index| self.ssa.replaced_by(index));
        for passed_on in merged.map(|input| input.value).chain(left_by_var) {
            readers[passed_on.index()] = usize::MAX;
        }
        let has_one_reader = |stored: ssa::DefinitionId| {
            readers[stored.index()] == 1
                && !self.ssa.is_read_by_functions[self.ssa.definition(stored).variable.index()]
        };
        instructions.map(|index| self.ssa.stored_by(index).is_some_and(has_one_reader)).collect()
    }

    /// What is known of a variable that an instruction reads, if it is tracked.
    pub(crate) fn fact(&self, instruction: usize, variable: VariableId) -> Option<Fact> {
        Some(self.values.fact(self.ssa.read_by(instruction, variable)?))
    }

    fn value(&self, instruction: usize, variable: VariableId) -> Option<Value> {
        self.values.read(self.body, &self.ssa, instruction, variable)
    }

    /// What one of an instruction's expressions gives every time it runs.
    pub fn outcome(&self, instruction: usize, expr: &Expr) -> Outcome {
        evaluate::Evaluator::new(self.body, &|variable| self.value(instruction, variable))
            .evaluate(expr)
    }

    /// How an instruction fails every time it runs, if it does.
    pub(crate) fn certain_failure(&self, instruction: usize) -> Outcome {
        let action = &self.body.instructions[instruction].action;
        evaluate::Evaluator::new(self.body, &|variable| self.value(instruction, variable))
            .action(action)
    }

    /// One of an instruction's expressions, with all that is known there worked out.
    pub(crate) fn folded(&self, instruction: usize, expr: &Expr) -> Expr {
        fold_with(expr, &|variable| {
            self.value(instruction, variable).filter(|value| !matches!(value, Value::Part(_)))
        })
    }

    /// Whether an expression of an instruction in a loop gives the same value all the way round.
    pub(crate) fn is_invariant(&self, instruction: usize, expr: &Expr, within: LoopId) -> bool {
        self.folded(instruction, expr).nodes().all(|node| match node.variable() {
            Some(variable) => (self.ssa.read_by(instruction, variable)).is_some_and(|definition| {
                !self.loops.contains(within, self.ssa.definition(definition).block)
            }),
            None => node.query_kind().is_none(),
        })
    }

    /// Whether a loop can come round at all.
    pub(crate) fn repeats(&self, id: LoopId) -> bool {
        self.loops.back_edges(id).iter().any(|&edge| self.values.takes(edge))
    }
}
