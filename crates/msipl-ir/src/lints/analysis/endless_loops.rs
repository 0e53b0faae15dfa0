//! Finds the loops whose ways out stay closed.

use msipl_code::Expr;
use petgraph::graph::EdgeIndex;
use petgraph::visit::EdgeRef;

use crate::flow::{Flow, LoopId};

/// An edge that leaves more loops at once than this ends the search, which would get slow.
const DEEPEST_EXIT: usize = 200;
/// The most back edges of one loop that are looked at, since more would get slow.
const MOST_BACK_EDGES: usize = 32;

pub(crate) struct EndlessLoop {
    /// The jumps that would leave the loop, in order.
    pub(crate) exits: Vec<usize>,
}

pub(crate) fn find_endless_loops(flow: &Flow) -> Vec<EndlessLoop> {
    let mut exits: Vec<Option<Vec<usize>>> =
        (0..flow.loops.count()).map(|id| flow.repeats(id).then(Vec::new)).collect();
    for edge in flow.graph.blocks.edge_references() {
        let left = flow
            .loops
            .around(edge.source())
            .take_while(|&id| !flow.loops.contains(id, edge.target()));
        for (depth, id) in left.enumerate() {
            if depth > DEEPEST_EXIT {
                return Vec::new();
            }
            let jump = flow.graph.last_instruction(edge.source());
            match (&mut exits[id], jump) {
                (Some(closed), Some(jump)) if stays_closed(flow, edge.id(), jump, id) => {
                    closed.push(jump)
                }
                (loop_exits, _) => *loop_exits = None,
            }
        }
    }
    exits
        .into_iter()
        .flatten()
        .filter(|exits| !exits.is_empty())
        .map(|exits| EndlessLoop { exits })
        .collect()
}

/// Whether an exit can never be taken. A test that never changes can still be a way out if only some rounds come to it.
fn stays_closed(flow: &Flow, exit: EdgeIndex, jump: usize, id: LoopId) -> bool {
    let back_edges = flow.loops.back_edges(id);
    let is_tested_every_round = || {
        let block = flow.graph.block_of(jump);
        back_edges.len() <= MOST_BACK_EDGES
            && back_edges
                .iter()
                .all(|&edge| flow.dominators.dominates(block, flow.graph.ends_of(edge).0))
    };
    !flow.values.takes(exit)
        || (is_tested_every_round()
            && branch_condition(flow, jump)
                .is_some_and(|condition| flow.is_invariant(jump, condition, id)))
}

/// The expression that chooses where an instruction goes, if it has targets.
pub(crate) fn branch_condition<'a>(flow: &Flow<'a>, index: usize) -> Option<&'a Expr> {
    let action = &flow.body.instructions[index].action;
    action.expressions().next().filter(|_| !action.targets().is_empty())
}
