//! A read that can come before its `var` has run, and so gets zero in place of the `var`'s value.

use std::collections::HashSet;

use msipl_code::{Action, Expr, Value, VariableId};
use msipl_diagnostics::{Diagnostic, message};
use petgraph::visit::EdgeRef;

use super::{Context, Findings};
use crate::flow::{BlockId, Flow};

/// How many of the tests around a read are looked at. Under more, it is taken to be guarded.
const TESTS_TRIED: usize = 8;

pub(super) fn check(context: &Context, findings: &mut Findings) {
    check_jumps(context, findings);
    check_calls(context, findings);
}

fn warning(context: &Context, findings: &Findings, read: &Expr) -> Option<Diagnostic> {
    let id = read.variable()?;
    let (var, value) = context.initialiser(id)?;
    let zero = Value::from_bits(read.ty, 0);
    let message =
        message!("skipped-var", name = &*context.body.variable(id).name, zero = zero.spelling());
    (context.flow.outcome(var, value).value() != Some(zero))
        .then(|| findings.warning(read.span, message))
}

/// Checks the reads inside functions. A function is visible above its line, so it can be called before the variables
/// that it reads are set.
fn check_calls(context: &Context, findings: &mut Findings) {
    let body = context.body;
    let flow = &context.flow;
    let mut is_seen = vec![false; body.functions.len()];
    let mut reported = HashSet::new();
    for call in body.main().filter(|&index| flow.is_reachable(index)) {
        let mut pending = Vec::from_iter(body.instructions[call].action.callee());
        while let Some(function) = pending.pop() {
            if std::mem::replace(&mut is_seen[function.index()], true) {
                continue;
            }
            let actions =
                body.instructions[body.function(function).code.clone()].iter().map(|it| &it.action);
            pending.extend(actions.clone().filter_map(Action::callee));
            for read in actions.flat_map(Action::expressions).flat_map(Expr::nodes) {
                let Some(id) = read
                    .variable()
                    .filter(|&id| context.stores(id).first().is_some_and(|&first| first > call))
                else {
                    continue;
                };
                let is_sure = |&(var, _): &(usize, _)| {
                    flow.dominators.dominates(flow.graph.block_of(call), flow.graph.block_of(var))
                };
                if context.initialiser(id).filter(is_sure).is_some()
                    && reported.insert(id)
                    && let Some(warning) = warning(context, findings, read)
                {
                    findings.add(
                        warning.with_related(
                            body.instructions[call].span,
                            message!("called-too-early"),
                        ),
                    );
                }
            }
        }
    }
}

fn check_jumps(context: &Context, findings: &mut Findings) {
    let flow = &context.flow;
    let guards = Guards::new(flow);
    let mut reported = HashSet::new();
    for (index, instruction) in context.reachable() {
        for read in instruction.action.expressions().flat_map(Expr::nodes) {
            let Some(id) = read.variable().filter(|id| !reported.contains(id)) else { continue };
            let is_early = flow.fact(index, id).is_some_and(|fact| fact.untouched);
            let Some((var, _)) = context.initialiser(id).filter(|_| is_early) else { continue };
            if !guards.may_protect(context, index, var) {
                reported.insert(id);
                if let Some(warning) = warning(context, findings, read) {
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
            let is_one_side = entries.count() == 1 && flow.graph.outgoing(parent).nth(1).is_some();
            guards[block.index()] = if is_one_side { Some(parent) } else { guards[parent.index()] };
        }
        Self(guards)
    }

    fn above(&self, block: BlockId) -> impl Iterator<Item = BlockId> {
        std::iter::successors(self.0[block.index()], |guard| self.0[guard.index()])
    }

    /// Whether a test may keep a read from running before its `var`. The graph has paths that no run takes. A read is
    /// probably safe if it stands under a test of the same variable as the `var` does, or of a flag that is set beside
    /// the `var`.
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
