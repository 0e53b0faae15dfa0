//! What runs once, what runs again and again, and where frames can end.

use msipl_code::{Action, Body, Role, Value, Variable};
use petgraph::visit::EdgeRef;

use super::{Walk, functions_with};
use crate::flow::{Flow, LoopId};
use crate::lints::Context;

/// The most loops that one jump is followed out of. No real script has more, and following it would get slow.
const DEEPEST_EXIT: usize = 200;
/// The most back edges of one loop that are looked at, since more would get slow.
const MOST_BACK_EDGES: usize = 32;

pub(crate) struct Repetition {
    /// Whether the script can come to its end, and so start again. A library never does.
    pub(crate) wraps: bool,
    /// For each instruction, whether it is part of a declaration that runs only once.
    pub(crate) runs_once: Vec<bool>,
    /// For each function, whether a call of it can come back.
    pub(crate) can_return: Vec<bool>,
    /// For each loop, the jumps that can leave it.
    pub(crate) exits: Vec<Vec<usize>>,
    /// For each function, whether it can give up the rest of a frame.
    function_waits: Vec<bool>,
}

impl Repetition {
    pub(crate) fn new(context: &Context) -> Self {
        let Context { body, flow, .. } = context;
        let walk = Walk::new(body, |_| false, |_, _| true);
        Self {
            wraps: !context.notes.is_importable
                && walk.reached[body.instructions.len()]
                && flow.values.reaches(flow.graph.end()),
            runs_once: once_only(body),
            can_return: walk.finishes,
            exits: exits(flow),
            function_waits: functions_with(body, |index| waits(&body.instructions[index].action)),
        }
    }

    /// Whether an action can give up the rest of a frame, itself or in a call.
    pub(crate) fn may_wait(&self, action: &Action) -> bool {
        waits(action) || action.callee().is_some_and(|callee| self.function_waits[callee.index()])
    }

    /// Whether a loop has no way out at all, as a script's main loop.
    pub(crate) fn is_endless(&self, id: LoopId) -> bool {
        self.exits[id].is_empty()
    }

    /// Whether a loop cannot come round without running an instruction.
    pub(crate) fn runs_every_round(flow: &Flow, index: usize, id: LoopId) -> bool {
        let back_edges = flow.loops.back_edges(id);
        let block = flow.graph.block_of(index);
        back_edges.len() <= MOST_BACK_EDGES
            && back_edges
                .iter()
                .all(|&edge| flow.dominators.dominates(block, flow.graph.ends_of(edge).0))
    }
}

/// For each loop, whether it has an instruction for which `holds`, in an inner loop too.
pub(crate) fn loops_with(flow: &Flow, holds: impl Fn(usize) -> bool) -> Vec<bool> {
    let mut found = vec![false; flow.loops.count()];
    for index in 0..flow.body.instructions.len() {
        if let Some(id) = flow.loops.around(flow.graph.block_of(index)).next() {
            found[id] = found[id] || holds(index);
        }
    }
    for id in 0..found.len() {
        if let Some(parent) = flow.loops.parent(id) {
            found[parent] |= found[id];
        }
    }
    found
}

fn waits(action: &Action) -> bool {
    match action {
        Action::Wait(frames) => frames.literal() != Some(Value::Int(0)),
        other => matches!(other, Action::Yield | Action::Await { .. }),
    }
}

fn once_only(body: &Body) -> Vec<bool> {
    let is_guard = |it: &Variable| it.role == Role::Temporary && *it.name == *Variable::GUARD;
    let mut runs_once = vec![false; body.instructions.len()];
    for (index, instruction) in body.instructions.iter().enumerate() {
        match &instruction.action {
            Action::Initialise { .. } => runs_once[index] = true,
            Action::Jump { target, condition }
                if condition.variable().is_some_and(|id| is_guard(body.variable(id))) =>
            {
                runs_once[index..*target].fill(true);
            }
            _ => {}
        }
    }
    runs_once
}

fn exits(flow: &Flow) -> Vec<Vec<usize>> {
    let mut exits = vec![Vec::new(); flow.loops.count()];
    for edge in flow.graph.blocks.edge_references() {
        let left = flow.loops.around(edge.source());
        let left = left.take_while(|&id| !flow.loops.contains(id, edge.target()));
        for id in left.take(DEEPEST_EXIT) {
            exits[id].extend(flow.graph.last_instruction(edge.source()));
        }
    }
    exits
}
