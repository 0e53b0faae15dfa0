//! Which values each int can have where. It decides the checks and warnings that can be left out.

#![warn(clippy::wildcard_enum_match_arm)]

mod facts;
mod range;

use std::collections::BTreeSet;

use msipl_code::{Action, Body};
use msipl_ir::flow::{Edge, FlowGraph};
use petgraph::visit::EdgeRef;

pub(super) use self::facts::Facts;
pub(super) use self::range::Range;

/// The most work that the analysis may take. Past it nothing is known, and every check stays.
const EFFORT: usize = 3_000_000;

/// The facts at the start of each block of a body.
pub(super) struct Ranges<'a> {
    body: &'a Body,
    graph: &'a FlowGraph,
    at_block: Vec<Option<Facts<'a>>>,
    /// Whether a call may store into each variable.
    calls_change: Vec<bool>,
}

impl<'a> Ranges<'a> {
    pub(super) fn new(body: &'a Body, graph: &'a FlowGraph) -> Self {
        let mut calls_change = vec![false; body.variables.len()];
        let in_functions = body.instructions[..body.main().start].iter();
        for stored in in_functions.filter_map(|it| it.action.stored_variable()) {
            calls_change[stored.index()] = body.variable(stored).owner.is_none();
        }
        let mut ranges =
            Self { body, graph, at_block: vec![None; graph.block_count()], calls_change };
        if !ranges.solve() {
            ranges.at_block.fill(None);
        }
        ranges
    }

    /// Passes the facts along the edges until nothing changes. It returns `false` if that takes too much work.
    fn solve(&mut self) -> bool {
        let body = self.body;
        let graph = self.graph;
        self.at_block[graph.launch().index()] = Some(Facts::at_launch(body));
        let mut pending = BTreeSet::from([graph.launch()]);
        let mut effort = 0;
        while let Some(block) = pending.pop_first() {
            let Some(mut facts) = self.at_block[block.index()].clone() else { continue };
            let code = &body.instructions[graph.instructions(block)];
            code.iter().for_each(|it| facts.step(&it.action, &self.calls_change));
            effort += 1 + facts.len() + 4 * code.len();
            if effort > EFFORT {
                return false;
            }
            for edge in graph.outgoing(block) {
                let is_entry = *edge.weight() == Edge::Entry;
                let mut passed = if is_entry { Facts::none(body) } else { facts.clone() };
                let known = &mut self.at_block[edge.target().index()];
                // Widening comes before the test, so that a loop which tests at its foot keeps its bound.
                if let Some(earlier) = known.as_ref().filter(|_| edge.target() <= block) {
                    passed.widen_from(earlier);
                }
                if let Some(Action::Jump { condition, .. }) = code.last().map(|it| &it.action) {
                    passed.assume(condition, *edge.weight() == Edge::Jump);
                    if let [.., before, _] = code {
                        passed.revisit(&before.action);
                    }
                }
                if known.as_mut().is_none_or(|earlier| earlier.join(&passed)) {
                    known.get_or_insert(passed);
                    pending.insert(edge.target());
                }
            }
        }
        true
    }

    /// Turns what held before the instruction above this one into what holds before this one.
    pub(super) fn advance(&self, facts: &mut Facts<'a>, instruction: usize) {
        let block = self.graph.block_of(instruction);
        if self.graph.instructions(block).start == instruction {
            *facts = self.at_block[block.index()].clone().unwrap_or_else(|| Facts::none(self.body));
        } else {
            facts.step(&self.body.instructions[instruction - 1].action, &self.calls_change);
        }
    }
}
