//! A read that can come before its `var` has run, and so gets zero in place of the `var`'s value.

use std::collections::HashSet;

use msipl_syntax::message;
use petgraph::visit::EdgeRef;

use super::{Context, Findings};
use crate::code::{Expr, Value, VariableId};
use crate::flow::{BlockId, Flow};

/// How many of the tests around a read are looked at. Under more, it is taken to be guarded.
const TESTS_TRIED: usize = 8;

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let flow = &context.flow;
    let guards = Guards::new(flow);
    let mut reported = HashSet::new();
    for (index, instruction) in context.reachable() {
        for read in instruction.action.expressions().flat_map(Expr::nodes) {
            let Some(id) = read.variable().filter(|id| !reported.contains(id)) else { continue };
            let is_early = flow.fact(index, id).is_some_and(|fact| fact.untouched);
            let Some((var, value)) = context.initialiser(id).filter(|_| is_early) else { continue };
            if !guards.may_protect(context, index, var) {
                reported.insert(id);
                let zero = Value::from_bits(read.ty, 0);
                if flow.outcome(var, value).value() != Some(zero) {
                    let name = &*context.body.variable(id).name;
                    let warning = findings.warning(
                        read.span,
                        message!("skipped-var", name = name, zero = zero.spelling()),
                    );
                    findings.add(warning.with_related(
                        context.body.instructions[var].span,
                        message!("can-be-jumped-over"),
                    ));
                }
            }
        }
    }
}

/// For each block, the nearest block above it whose test decides whether it runs.
struct Guards(Vec<Option<BlockId>>);

impl Guards {
    fn new(flow: &Flow) -> Self {
        let mut guards = vec![None; flow.graph.block_count()];
        for &block in flow.dominators.order() {
            let Some(parent) = flow.dominators.parent(block) else { continue };
            let entries = flow
                .graph
                .incoming(block)
                .filter(|edge| !flow.dominators.dominates(block, edge.source()));
            let is_one_side = entries.count() == 1 && flow.graph.outgoing(parent).count() == 2;
            guards[block.index()] = if is_one_side { Some(parent) } else { guards[parent.index()] };
        }
        Self(guards)
    }

    fn above(&self, block: BlockId) -> impl Iterator<Item = BlockId> {
        std::iter::successors(self.0[block.index()], |guard| self.0[guard.index()])
    }

    /// The graph has paths that no run takes. A read is probably safe if it stands under a test of the
    /// same variable as the `var` does, or of a flag that is set beside the `var`.
    fn may_protect(&self, context: &Context, read: usize, var: usize) -> bool {
        let graph = &context.flow.graph;
        let home = graph.block_of(var);
        let tested = |block: BlockId| -> Vec<VariableId> {
            let test =
                graph.last_instruction(block).map(|last| &context.body.instructions[last].action);
            test.into_iter()
                .flat_map(|jump| jump.expressions())
                .flat_map(Expr::nodes)
                .filter_map(Expr::variable)
                .collect()
        };
        let decide_var: HashSet<_> = self.above(home).take(TESTS_TRIED).flat_map(tested).collect();
        let is_set_beside = |variable: VariableId| {
            let stores = context.stores(variable);
            let next =
                stores.get(stores.partition_point(|&store| store < graph.instructions(home).start));
            next.is_some_and(|&store| {
                context.flow.dominators.dominates(home, graph.block_of(store))
            })
        };
        let later_tests = self
            .above(graph.block_of(read))
            .take_while(|&guard| !context.flow.dominators.dominates(guard, home));
        later_tests.enumerate().any(|(tried, guard)| {
            tried >= TESTS_TRIED
                || tested(guard)
                    .into_iter()
                    .any(|variable| decide_var.contains(&variable) || is_set_beside(variable))
        })
    }
}
