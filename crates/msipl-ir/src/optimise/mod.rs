//! Makes a body run in fewer instructions. Each pass is one file, and says whether it changed anything.

mod constants;
mod copies;
mod dead_stores;
mod edit;
mod expressions;
mod forwarding;
mod growing_arrays;
mod inlining;
mod jump_pairs;
mod privacy;
mod pushes;
mod rotation;
mod tail_calls;
mod threading;
mod unreachable;
mod unused;

pub(crate) use self::growing_arrays::let_arrays_grow;
pub(crate) use self::tail_calls::mark_tail_calls;
use crate::Program;
use crate::code::{Body, Expr, Form, Instruction, Query};
use crate::flow::{Effort, can_fail};
use crate::limits::with_deep_stack;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    /// Messages, effects and errors stay the same, and each classic line runs as often as it did.
    Vm,
    /// The run is taken to have no error, and classic lines are like any others.
    Game,
}

impl Target {
    fn effort(self) -> Effort {
        if self == Self::Vm { Effort::Repeated } else { Effort::Full }
    }

    fn pins(self, instruction: &Instruction) -> bool {
        self == Self::Vm && instruction.form == Form::Classic
    }

    /// Whether it can be told if, and when, an expression is evaluated. Asking for chat may prompt for it.
    fn must_evaluate(self, expr: &Expr) -> bool {
        (self == Self::Vm && can_fail(expr))
            || (self == Self::Game && crate::game::reads_element(expr))
            || expr.nodes().any(|node| node.query_kind() == Some(Query::CanRead))
    }

    fn pins_all(self, body: &Body) -> bool {
        body.instructions.iter().all(|instruction| self.pins(instruction))
    }
}

const ROUND: [fn(&mut Body, Target) -> bool; 9] = [
    rotation::rotate,
    constants::propagate,
    copies::propagate,
    threading::thread,
    unreachable::remove,
    dead_stores::remove,
    forwarding::forward,
    jump_pairs::merge,
    pushes::merge,
];

const MOST_ROUNDS: usize = 10;
/// Instructions times rounds. A long script gets fewer rounds, so that it still starts quickly.
const EFFORT: usize = 100_000;

/// Functions, variables and instructions are all numbered afresh.
pub(crate) fn optimise(body: &mut Body, target: Target) {
    if target.pins_all(body) {
        return;
    }
    unused::remove_functions(body);
    if !body.functions.is_empty() {
        // Functions are judged by the size that they come down to.
        simplify(body, target, 0);
        unused::remove_functions(body);
        tail_calls::make_loops(body, target);
        inlining::inline(body, target);
        unused::remove_functions(body);
    }
    simplify(body, target, 1);
    unused::remove_functions(body);
    unused::remove_variables(body, target);
    unused::remove_inlined_calls(body);
}

fn simplify(body: &mut Body, target: Target, least_rounds: usize) {
    let rounds = (EFFORT / body.instructions.len().max(1)).clamp(least_rounds, MOST_ROUNDS);
    for _ in 0..rounds {
        if ROUND.iter().filter(|pass| pass(body, target)).count() == 0 {
            return;
        }
    }
}

impl Program {
    /// What the VM runs. A compiled program's own body stays as it was written, so that lints and graphs
    /// cannot be handed optimised code by mistake.
    #[doc(hidden)]
    pub fn for_running(&self) -> Self {
        self.optimised(Target::Vm)
    }

    /// The optimiser's share of game text, as a program that tests can run.
    #[doc(hidden)]
    pub fn for_game(&self) -> Self {
        self.optimised(Target::Game)
    }

    fn optimised(&self, target: Target) -> Self {
        if !self.optimises || target.pins_all(self.body()) {
            return self.clone();
        }
        with_deep_stack(|| {
            let mut body = self.body().clone();
            optimise(&mut body, target);
            Self::new(body, self.sources().clone())
        })
    }
}
