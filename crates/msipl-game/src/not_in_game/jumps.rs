//! The jumps that stop the game.

#![warn(clippy::wildcard_enum_match_arm)]

use msipl_code::Action;
use msipl_diagnostics::message;
use msipl_ir::lints::Context;

use super::reports::{Cause, Reports};

/// An instruction that does nothing.
const NO_OP: &str = "time wait(0)";

pub(super) struct Jumps<'a> {
    context: &'a Context<'a>,
    line_end: &'static str,
    /// Whether each instruction is the last of a loop of jumps alone.
    closes_loop: Vec<bool>,
}

impl<'a> Jumps<'a> {
    pub(super) fn new(context: &'a Context<'a>, line_end: &'static str) -> Self {
        Self { context, line_end, closes_loop: loops_of_jumps(context) }
    }

    pub(super) fn check(&self, index: usize, reports: &mut Reports) {
        let instructions = &self.context.body.instructions;
        let span = instructions[index].span;
        if self.closes_loop[index] {
            reports.add(Cause::LoopOfJumps, span, message!("game-loop-of-jumps"));
        }
        if taken(self.context, index).is_some_and(|jump| jump.target == instructions.len()) {
            let source = self.context.sources.main();
            let end = self.line_end;
            let start = if source.text().ends_with(['\r', '\n']) { "" } else { end };
            let edit = (source.span().after(), format!("{start}{NO_OP}{end}"));
            let message = message!("game-jump-to-end");
            reports.add_with_edits(Cause::JumpToEnd, span, message, || vec![edit]);
        }
    }
}

struct Taken {
    target: usize,
    is_sure: bool,
}

/// The jump at `index`, or `None` if the instruction is no jump or is never taken.
fn taken(context: &Context, index: usize) -> Option<Taken> {
    let Action::Jump { target, condition } = &context.body.instructions.get(index)?.action else {
        return None;
    };
    let truth = context.flow.outcome(index, condition).truth();
    (context.flow.is_reachable(index) && truth != Some(false))
        .then_some(Taken { target: *target, is_sure: truth.is_some() })
}

/// Whether each instruction is the last of a loop of jumps alone. Jumps change nothing, so such a loop that goes
/// round once goes round for ever. One with two open tests is left alone, since they may exclude each other.
fn loops_of_jumps(context: &Context) -> Vec<bool> {
    let count = context.body.instructions.len();
    let mut closes_loop = vec![false; count];
    let mut is_visited = vec![false; count + 1];
    for start in 0..count {
        let mut path = Vec::new();
        let mut at = start;
        while !std::mem::replace(&mut is_visited[at], true)
            && let Some(jump) = taken(context, at)
        {
            path.push((at, jump.is_sure));
            at = jump.target;
        }
        let cycle = path.iter().skip_while(|(index, _)| *index != at);
        if cycle.clone().filter(|(_, is_sure)| !is_sure).count() <= 1
            && let Some(&(last, _)) = cycle.max()
        {
            closes_loop[last] = true;
        }
    }
    closes_loop
}
