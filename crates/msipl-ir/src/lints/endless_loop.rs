//! A loop that has a way out, which nothing in the loop can open.

use msipl_code::{Action, Expr};
use msipl_diagnostics::message;
use petgraph::graph::EdgeIndex;
use petgraph::visit::EdgeRef;

use super::{Context, Findings};
use crate::flow::{Flow, LoopId};

/// An edge that leaves more loops at once than this ends the search, which would get slow.
const DEEPEST_EXIT: usize = 200;
/// The most back edges of one loop that are looked at, since more would get slow.
const MOST_BACK_EDGES: usize = 32;

pub(super) struct EndlessLoop {
    /// The jumps that would leave the loop, in order.
    pub(super) exits: Vec<usize>,
}

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let mut reported = std::collections::HashSet::new();
    for endless in context.endless_loops() {
        let Some(&exit) = endless.exits.iter().find(|&&exit| context.flow.is_reachable(exit))
        else {
            continue;
        };
        let Some(condition) = condition(&context.flow, exit).filter(|_| reported.insert(exit))
        else {
            continue;
        };
        let warning = findings.warning(condition.span, message!("endless-loop"));
        let first_read =
            condition.nodes().find_map(Expr::variable).map(|id| context.body.variable(id));
        findings.add(
            match first_read.filter(|_| context.flow.outcome(exit, condition).value().is_none()) {
                Some(variable) => warning.with_related(
                    variable.span,
                    message!("unchanged-in-loop", name = &*variable.name),
                ),
                None => context.with_constants(warning, exit, condition),
            },
        );
    }
}

pub(super) fn find_endless_loops(flow: &Flow) -> Vec<EndlessLoop> {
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
            && condition(flow, jump)
                .is_some_and(|condition| flow.is_invariant(jump, condition, id)))
}

fn condition<'a>(flow: &Flow<'a>, jump: usize) -> Option<&'a Expr> {
    match &flow.body.instructions[jump].action {
        Action::Jump { condition, .. } => Some(condition),
        _ => None,
    }
}
