//! Loop counters: variables that move by a fixed step in each round, and decide when their loop ends.

use std::collections::HashMap;

use msipl_code::{Action, Expr, ExprKind, Operation, Query, Unary, VariableId};

use super::{Comparison, Relation, Repetition, binary};
use crate::flow::{DefinitionId, Input, LoopId};
use crate::lints::Context;

pub(crate) struct Counter<'a> {
    pub(crate) variable: VariableId,
    pub(crate) within: LoopId,
    /// The counter's value at the start of a round.
    pub(crate) current: DefinitionId,
    /// The counter's value after the step.
    pub(crate) stepped: DefinitionId,
    pub(crate) step: f64,
    /// The instruction that makes the step.
    pub(crate) step_at: usize,
    /// The instruction that gives the counter its first value, and that value.
    pub(crate) start: Option<(usize, &'a Expr)>,
    /// The jump that leaves the loop.
    pub(crate) test_at: usize,
    /// The comparison of the counter with its limit, in that jump.
    pub(crate) test: &'a Expr,
    /// The loop goes on while the counter stands in this relation to the limit.
    pub(crate) relation: Relation,
    pub(crate) limit: &'a Expr,
    /// Whether the test comes after the step, as in a `do` loop.
    pub(crate) tests_stepped: bool,
    /// Whether nothing but this test can end the loop.
    pub(crate) is_only_way_out: bool,
}

#[derive(Default)]
pub(crate) struct Counters<'a> {
    pub(crate) all: Vec<Counter<'a>>,
    /// The counter of which each definition is a value.
    by_definition: HashMap<DefinitionId, usize>,
    /// The instruction that makes each definition.
    stores: Vec<Option<usize>>,
}

impl<'a> Counters<'a> {
    pub(crate) fn new(context: &Context<'a>) -> Self {
        let flow = &context.flow;
        let mut stores = vec![None; flow.ssa.count()];
        for index in 0..context.body.instructions.len() {
            if let Some(definition) = flow.ssa.stored_by(index) {
                stores[definition.index()] = Some(index);
            }
        }
        let mut inputs = flow.ssa.inputs.clone();
        inputs.sort_by_key(|input| input.merge.index());
        let mut counters = Self { all: Vec::new(), by_definition: HashMap::new(), stores };
        for (id, exits) in context.repetition().exits.iter().enumerate() {
            let is_own = |jump| flow.loops.around(flow.graph.block_of(jump)).next() == Some(id);
            for &jump in exits.iter().filter(|&&jump| flow.is_reachable(jump) && is_own(jump)) {
                if Repetition::runs_every_round(flow, jump, id) {
                    counters.add_tested_by(context, &inputs, jump, id);
                }
            }
        }
        counters
    }

    /// The counter that an instruction's read of a variable sees, inside that counter's loop.
    pub(crate) fn read_by(
        &self,
        context: &Context,
        index: usize,
        read: &Expr,
    ) -> Option<&Counter<'a>> {
        let flow = &context.flow;
        let definition = flow.ssa.read_by(index, read.variable()?)?;
        let counter = &self.all[*self.by_definition.get(&definition)?];
        flow.loops.contains(counter.within, flow.graph.block_of(index)).then_some(counter)
    }

    /// The instruction that makes a definition, and the value that it stores.
    pub(crate) fn stored(
        &self,
        context: &Context<'a>,
        definition: DefinitionId,
    ) -> Option<(usize, &'a Expr)> {
        let index = self.stores[definition.index()]?;
        match &context.body.instructions[index].action {
            Action::Set { value, .. } | Action::Initialise { value, .. } => Some((index, value)),
            _ => None,
        }
    }

    fn add_tested_by(&mut self, context: &Context<'a>, inputs: &[Input], jump: usize, id: LoopId) {
        let flow = &context.flow;
        let Action::Jump { target, condition } = &context.body.instructions[jump].action else {
            return;
        };
        let stays_if = flow.loops.contains(id, flow.graph.block_of(*target));
        let mut needed = Vec::new();
        conjuncts(condition, stays_if, &mut needed);
        let is_only_way_out = needed.len() == 1 && context.repetition().exits[id].len() == 1;
        for (test, truth) in needed {
            for Comparison { left, relation, right } in
                Comparison::of(test).into_iter().flat_map(Comparison::both_ways)
            {
                let Some(cycle) = self.cycle(context, inputs, jump, left, id) else { continue };
                if !is_steady(context, jump, right, id) {
                    continue;
                }
                let Cycle { variable, current, stepped, step, step_at, start, tests_stepped } =
                    cycle;
                for definition in [current, stepped] {
                    self.by_definition.entry(definition).or_insert(self.all.len());
                }
                self.all.push(Counter {
                    variable,
                    within: id,
                    current,
                    stepped,
                    step,
                    step_at,
                    start,
                    test_at: jump,
                    test,
                    relation: if truth { relation } else { relation.negated() },
                    limit: right,
                    tests_stepped,
                    is_only_way_out,
                });
            }
        }
    }

    /// How a variable that a jump reads goes round a loop, if one step is all that changes it there.
    fn cycle(
        &self,
        context: &Context<'a>,
        inputs: &[Input],
        jump: usize,
        read: &Expr,
        id: LoopId,
    ) -> Option<Cycle<'a>> {
        let flow = &context.flow;
        let variable = read.variable()?;
        let tested = flow.ssa.read_by(jump, variable)?;
        let current = self.step(context, tested).map_or(tested, |step| step.from);
        if flow.ssa.definition(current).block != flow.loops.header(id) {
            return None;
        }
        let first = inputs.partition_point(|input| input.merge.index() < current.index());
        let own = inputs[first..].iter().take_while(|input| input.merge == current);
        let comes_round =
            |input: &&Input| flow.loops.contains(id, flow.graph.ends_of(input.edge).0);
        let (round, entries): (Vec<&Input>, Vec<&Input>) = own.partition(comes_round);
        let stepped = only_value(&round)?;
        let step = self.step(context, stepped).filter(|step| step.from == current)?;
        [current, stepped].contains(&tested).then(|| Cycle {
            variable,
            current,
            stepped,
            step: step.size,
            step_at: step.at,
            start: only_value(&entries).and_then(|start| self.stored(context, start)),
            tests_stepped: tested == stepped,
        })
    }

    /// The step, if a definition is `variable ± constant`.
    fn step(&self, context: &Context<'a>, definition: DefinitionId) -> Option<Step> {
        let variable = context.flow.ssa.definition(definition).variable;
        let (at, value) = self.stored(context, definition)?;
        let (operator, [left, right]) = binary(value)?;
        let is_own = |side: &Expr| side.variable() == Some(variable);
        let size = match operator.spelling() {
            "+" if is_own(left) => context.number(at, right)?,
            "+" if is_own(right) => context.number(at, left)?,
            "-" if is_own(left) => -context.number(at, right)?,
            _ => return None,
        };
        let from = context.flow.ssa.read_by(at, variable)?;
        (size != 0.0 && size.is_finite()).then_some(Step { at, from, size })
    }
}

struct Step {
    at: usize,
    from: DefinitionId,
    size: f64,
}

/// The half of a [`Counter`] that does not depend on its test.
struct Cycle<'a> {
    variable: VariableId,
    current: DefinitionId,
    stepped: DefinitionId,
    step: f64,
    step_at: usize,
    start: Option<(usize, &'a Expr)>,
    tests_stepped: bool,
}

fn only_value(inputs: &[&Input]) -> Option<DefinitionId> {
    let first = inputs.first()?.value;
    inputs.iter().all(|input| input.value == first).then_some(first)
}

/// Lists the parts of a condition, each with the truth that it must have for the whole to be `truth`.
fn conjuncts<'a>(condition: &'a Expr, truth: bool, found: &mut Vec<(&'a Expr, bool)>) {
    match (&condition.kind, truth) {
        (ExprKind::Apply(Operation::Unary(Unary::Not), operands), _) => {
            conjuncts(&operands[0], !truth, found);
        }
        (ExprKind::Apply(Operation::And, operands), true)
        | (ExprKind::Apply(Operation::Or, operands), false) => {
            operands.iter().for_each(|operand| conjuncts(operand, truth, found));
        }
        _ => found.push((condition, truth)),
    }
}

/// Whether a limit is the same in every round. Arrays and cells keep their sizes.
fn is_steady(context: &Context, jump: usize, limit: &Expr, id: LoopId) -> bool {
    match &limit.kind {
        ExprKind::Apply(Operation::Query(query), _) => {
            matches!(query, Query::Length | Query::CellSize)
        }
        ExprKind::Apply(_, operands) => operands.iter().all(|it| is_steady(context, jump, it, id)),
        _ => context.flow.is_invariant(jump, limit, id),
    }
}
