//! Follows a thing with a few states, such as a stream, along every path.

use petgraph::visit::EdgeRef;

use super::{Edge, Flow};
use crate::code::Action;

impl Flow<'_> {
    /// For each instruction, the states that the thing may be in before it, as bits. `next` takes one
    /// state, a single bit, to the states after an action.
    pub(crate) fn follow(&self, at_launch: u8, next: impl Fn(u8, &Action) -> u8) -> Vec<u8> {
        let mut before = vec![0; self.body.instructions.len()];
        let mut seen = vec![[0; 2]; self.graph.block_count()];
        let mut pending = vec![(self.graph.launch(), 0, at_launch)];
        while let Some((block, pass, arriving)) = pending.pop() {
            let mut states = arriving & !seen[block.index()][pass];
            if states == 0 {
                continue;
            }
            seen[block.index()][pass] |= states;
            for index in self.graph.instructions(block) {
                before[index] |= states;
                let each = (0..u8::BITS).map(|bit| states & 1 << bit).filter(|&state| state != 0);
                states = each
                    .fold(0, |all, state| all | next(state, &self.body.instructions[index].action));
            }
            for edge in self.graph.outgoing(block) {
                let pass = if *edge.weight() == Edge::Wrap { 1 } else { pass };
                if self.values.passes[pass].edges[edge.id().index()] {
                    pending.push((edge.target(), pass, states));
                }
            }
        }
        before
    }
}
