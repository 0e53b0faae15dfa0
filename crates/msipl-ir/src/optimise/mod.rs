//! Makes a body run in fewer instructions. Each pass is one file, and says whether it changed anything.

// A new instruction or query must stop the build wherever something has to be said of it. Code that only looks
// for one shape of instruction uses `if let`, and must be right to leave any other alone.
#![warn(clippy::wildcard_enum_match_arm)]

mod constants;
mod copies;
mod dead_stores;
mod edit;
mod expressions;
mod forwarding;
mod growing_arrays;
mod index_checks;
mod inlining;
mod jump_pairs;
mod jump_threading;
mod loop_rotation;
mod privacy;
mod pushes;
mod resuming;
mod switches;
mod tail_calls;
#[cfg(test)]
mod testing;
mod unreachable;
mod unused;

use msipl_code::{Body, Expr, Form, Instruction, Program, Query, verify};
use msipl_diagnostics::stack::with_deep_stack;

pub use self::index_checks::{is_surely_inside, reads_element};
pub use self::resuming::resumable;
pub use self::switches::expand_switches;
pub(crate) use self::tail_calls::mark_tail_calls;
use crate::flow::{Effort, can_fail};

/// What the optimised code is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// The VM. Messages, effects and errors stay the same, and each classic line runs as often as it did.
    Vm,
    /// Game text. The run is taken to have no error, and classic lines are like any others.
    Game,
}

impl Target {
    fn effort(self) -> Effort {
        if self == Self::Vm { Effort::Repeated } else { Effort::Full }
    }

    /// Whether an instruction must stay as it is, and run as often as it does.
    fn pins(self, instruction: &Instruction) -> bool {
        self == Self::Vm && instruction.form == Form::Classic
    }

    /// Whether a script can tell if, and when, an expression is evaluated.
    fn must_evaluate(self, expr: &Expr) -> bool {
        (self == Self::Vm && can_fail(expr))
            || (self == Self::Game && reads_element(expr))
            || expr.nodes().any(|node| node.query_kind().is_some_and(has_side_effect))
    }

    fn pins_all(self, body: &Body) -> bool {
        body.instructions.iter().all(|instruction| self.pins(instruction))
    }
}

/// Whether the host can notice a query being asked. Asking for chat may prompt for it.
fn has_side_effect(query: Query) -> bool {
    match query {
        Query::CanRead => true,
        Query::FrameNumber
        | Query::Seconds
        | Query::DeltaTime
        | Query::CanPop(_)
        | Query::PartId
        | Query::Exists
        | Query::CellSize
        | Query::SamePart
        | Query::CellGet(_)
        | Query::CellType
        | Query::Length
        | Query::Element(_)
        | Query::Property(..)
        | Query::TaskDone
        | Query::PlainTask => false,
    }
}

/// The passes that are repeated until none changes anything.
const ROUND: [fn(&mut Body, Target) -> bool; 9] = [
    loop_rotation::rotate,
    constants::propagate,
    copies::propagate,
    jump_threading::thread,
    unreachable::remove,
    dead_stores::remove,
    forwarding::forward,
    jump_pairs::merge,
    pushes::merge,
];

const MOST_ROUNDS: usize = 10;
/// The limit on instructions times rounds. A long script gets fewer rounds, so that it still starts quickly.
const EFFORT: usize = 100_000;

/// Runs all the passes on a body. Functions, variables and instructions are all numbered afresh.
pub fn optimise(body: &mut Body, target: Target) {
    if target.pins_all(body) {
        return;
    }
    run(body, unused::remove_functions);
    if !body.functions.is_empty() {
        // Functions are judged by the size that they come down to.
        simplify(body, target, 0);
        run(body, unused::remove_functions);
        run(body, |body| tail_calls::make_loops(body, target));
        run(body, |body| inlining::inline(body, target));
        run(body, unused::remove_functions);
    }
    simplify(body, target, 1);
    run(body, unused::remove_functions);
    run(body, |body| unused::remove_variables(body, target));
    run(body, unused::remove_inlined_calls);
    debug_assert_eq!(verify(body), Ok(()));
}

/// Runs one pass. In this crate's tests, the verifier checks what it leaves.
fn run<T>(body: &mut Body, pass: impl FnOnce(&mut Body) -> T) -> T {
    let result = pass(body);
    if cfg!(test)
        && let Err(error) = verify(body)
    {
        panic!("a pass has broken the code: {error}");
    }
    result
}

fn simplify(body: &mut Body, target: Target, least_rounds: usize) {
    let rounds = (EFFORT / body.instructions.len().max(1)).clamp(least_rounds, MOST_ROUNDS);
    for _ in 0..rounds {
        if ROUND.iter().filter(|pass| run(body, |body| pass(body, target))).count() == 0 {
            return;
        }
    }
}

/// The program that the VM runs. A compiled program's own body stays as it was written, so that lints and graphs cannot
/// be handed optimised code by mistake.
pub fn for_running(program: &Program) -> Program {
    optimised(program, Target::Vm)
}

/// The optimiser's share of game text, as a program that tests can run.
pub fn for_game(program: &Program) -> Program {
    optimised(program, Target::Game)
}

fn optimised(program: &Program, target: Target) -> Program {
    if !program.optimises() || target.pins_all(program.body()) {
        return program.clone();
    }
    with_deep_stack(|| {
        let mut body = program.body().clone();
        optimise(&mut body, target);
        Program::new(body, program.sources().clone())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Options, catalogue, compile};

    /// The check is in [`run`].
    #[test]
    fn every_pass_leaves_valid_code_for_the_examples_of_the_catalogue() {
        for function in catalogue::functions() {
            let script = catalogue::import_line(function.module) + "\n" + &function.docs.example;
            let program = compile(function.name, &script, &Options::lone()).program.unwrap();
            for_running(&program);
            for_game(&program);
        }
    }

    #[test]
    #[should_panic = "a pass has broken the code"]
    fn a_pass_that_breaks_the_code_is_caught() {
        testing::check_unchanged(|body| body.variables.clear(), "variable $n int\n+ print $n");
    }
}
