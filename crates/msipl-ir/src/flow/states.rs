//! Follows a thing with a few states, such as a stream, along every path and through calls.

use std::collections::{HashMap, HashSet};

use msipl_code::{Action, FunctionId};
use petgraph::visit::EdgeRef;

use super::Flow;

/// A function is followed once for each state in which it is entered, so that callers do not mix.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Visit {
    Script { pass: usize },
    Function { id: FunctionId, entered_in: u8 },
}

struct Follower<'a, F> {
    flow: &'a Flow<'a>,
    next: F,
    before: Vec<u8>,
    seen: HashSet<(usize, Visit, u8)>,
    /// The instructions still to visit, each with a state before it.
    pending: Vec<(usize, Visit, u8)>,
    /// The states in which a visit returns, and the calls that wait for them.
    returns: HashMap<Visit, (u8, Vec<(usize, Visit)>)>,
    /// The calls that have returned, each with a state after it.
    returned: Vec<(usize, Visit, u8)>,
}

fn each(states: u8) -> impl Iterator<Item = u8> {
    (0..u8::BITS).map(move |bit| states & 1 << bit).filter(|&state| state != 0)
}

impl Flow<'_> {
    /// For each instruction, the states that the thing may be in before it, as bits. `next` takes one
    /// state, a single bit, to the states after an action. A function that nothing calls has none.
    pub(crate) fn follow(&self, at_launch: u8, next: impl Fn(u8, &Action) -> u8) -> Vec<u8> {
        let before = vec![0; self.body.instructions.len()];
        // Tasks share the streams, and another may run between any two instructions.
        if self.body.has_tasks() {
            return before;
        }
        let mut follower = Follower {
            flow: self,
            next,
            before,
            seen: HashSet::new(),
            pending: vec![(self.body.main().start, Visit::Script { pass: 0 }, at_launch)],
            returns: HashMap::new(),
            returned: Vec::new(),
        };
        loop {
            if let Some((call, visit, state)) = follower.returned.pop() {
                follower.go_on(call, visit, state);
            } else if let Some((index, visit, state)) = follower.pending.pop() {
                follower.step(index, visit, state);
            } else {
                return follower.before;
            }
        }
    }
}

impl<F: Fn(u8, &Action) -> u8> Follower<'_, F> {
    fn step(&mut self, index: usize, visit: Visit, state: u8) {
        if !self.seen.insert((index, visit, state)) {
            return;
        }
        let body = self.flow.body;
        let Some(instruction) = body.instructions.get(index) else {
            return self.pending.push((body.main().start, Visit::Script { pass: 1 }, state));
        };
        self.before[index] |= state;
        for state in each((self.next)(state, &instruction.action)) {
            let Some(id) = instruction.action.callee() else {
                self.go_on(index, visit, state);
                continue;
            };
            let callee = Visit::Function { id, entered_in: state };
            let (known, callers) = self.returns.entry(callee).or_default();
            callers.push((index, visit));
            self.returned.extend(each(*known).map(|state| (index, visit, state)));
            self.pending.push((body.function(id).code.start, callee, state));
        }
    }

    /// Moves on to whatever follows an instruction that has run.
    fn go_on(&mut self, index: usize, visit: Visit, state: u8) {
        let Flow { body, graph, values, .. } = self.flow;
        let block = graph.block_of(index);
        if matches!(body.instructions[index].action, Action::Return(_) | Action::TailCall { .. }) {
            let (known, callers) = self.returns.entry(visit).or_default();
            if std::mem::replace(known, *known | state) & state == 0 {
                self.returned.extend(callers.iter().map(|&(call, caller)| (call, caller, state)));
            }
        } else if graph.last_instruction(block) == Some(index) {
            let pass = if let Visit::Script { pass } = visit { pass } else { 0 };
            let open =
                graph.outgoing(block).filter(|edge| values.passes[pass].edges[edge.id().index()]);
            self.pending
                .extend(open.map(|edge| (graph.instructions(edge.target()).start, visit, state)));
        } else {
            self.pending.push((index + 1, visit, state));
        }
    }
}
