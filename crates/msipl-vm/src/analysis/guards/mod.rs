//! Finds the instructions that must run in the same frame as an `Exists` before them.
//!
//! Parts are destroyed between frames, so a frame that ended between `if (Exists(e))` and `e.throttle = 1` would
//! make the test useless. When the budget runs out before such a *guarded* instruction, the turn goes on and the
//! next frames pay. The answer depends on the instructions alone, so IL and saves hold nothing for it.

mod summary;

use std::collections::BTreeMap;

use msipl_code::{
    Action, Body, ExprKind, Form, FunctionId, Operation, Query, Type, Unary, VariableId,
};

use self::summary::{LONGEST_GUARD, Summaries, successors};

/// The most that guards can make a processor owe. One guard may begin inside another.
pub(crate) const MOST_OVERRUN: u64 = 2 * LONGEST_GUARD;
/// The most instructions that are looked at after one test, on all its paths. This keeps the time linear.
const MOST_VISITED: usize = 4 * LONGEST_GUARD as usize;

/// Says of each instruction whether it is guarded. The list is empty if none is.
#[derive(Default)]
pub(crate) struct Guards(Box<[Guarded]>);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Guarded {
    No,
    /// The instruction is a test in a long stretch that another guards. Such guards can overlap without end, and
    /// this is the safest place to break the chain.
    IfItsOwnGuardFits,
    Yes,
}

impl Guards {
    pub(crate) fn of(body: &Body) -> Self {
        let Some(summaries) = Summaries::of(body) else { return Self::default() };
        let mut finder = Finder::new(body, &summaries);
        for test in (0..body.instructions.len()).filter(|&it| summaries.at(it).is_test) {
            finder.guard_after(test);
        }
        finder.finish()
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether an instruction runs though the budget is spent, in a processor that already owes `debt`.
    #[inline]
    pub(crate) fn must_run(&self, instruction: usize, debt: u64) -> bool {
        match self.0.get(instruction) {
            None | Some(Guarded::No) => false,
            Some(Guarded::IfItsOwnGuardFits) => debt + LONGEST_GUARD < MOST_OVERRUN,
            Some(Guarded::Yes) => debt < MOST_OVERRUN,
        }
    }
}

struct Finder<'a> {
    body: &'a Body,
    summaries: &'a Summaries,
    /// For each instruction, how many ways lead to it from instructions that are no tests.
    untested_ways: Vec<u32>,
    /// For each instruction, how many ways lead to it from tests.
    tested_ways: Vec<u32>,
    guarded: Vec<Guarded>,
    /// The functions that a guard calls. They are short, and are guarded whoever calls them.
    callees: Vec<FunctionId>,
}

/// How a walk from a test has come to an instruction.
#[derive(Clone, Copy, Default)]
struct Arrival {
    /// The ways into it from instructions that only the test leads to.
    ways: u32,
    /// The budget spent on the longest way to the instruction.
    spent: u64,
}

/// The instructions that a walk has passed, in order.
struct Walk {
    visited: Vec<usize>,
    is_short: bool,
}

impl<'a> Finder<'a> {
    fn new(body: &'a Body, summaries: &'a Summaries) -> Self {
        let count = body.instructions.len();
        let mut untested_ways = vec![0; count];
        let mut tested_ways = vec![0; count];
        for index in 0..count {
            let ways =
                if summaries.at(index).is_test { &mut tested_ways } else { &mut untested_ways };
            successors(body, index).for_each(|next| ways[next] += 1);
        }
        let guarded = vec![Guarded::No; count];
        Self { body, summaries, untested_ways, tested_ways, guarded, callees: Vec::new() }
    }

    /// A short branch of the test is guarded whole. Whatever its length, so are the ways to the early uses of the part.
    fn guard_after(&mut self, test: usize) {
        let action = &self.body.instructions[test].action;
        let is_jump = !action.targets().is_empty();
        let keeps_answer = action
            .stored_variable()
            .is_some_and(|id| matches!(self.body.variable(id).ty, Type::Bool | Type::Part));
        for start in successors(self.body, test).filter(|_| is_jump || keeps_answer) {
            if is_jump {
                self.guard_branch(start);
            }
            self.guard_uses(test, start);
        }
        // A function such as `alive(e)` has to return in the frame of its own test.
        if self.summaries.at(test).cost.is_some() {
            self.callees.extend(action.callee());
        }
    }

    fn guard_branch(&mut self, start: usize) {
        let walk = self.walk(start, |_, is_in_branch| is_in_branch);
        if walk.is_short {
            let does_work = |index: usize| {
                let is_jump = !self.body.instructions[index].action.targets().is_empty();
                !is_jump && self.summaries.at(index).cost.is_some()
            };
            let ends = Vec::from_iter(walk.visited.iter().copied().filter(|&it| does_work(it)));
            self.guard_ways(start, &walk, &ends, Guarded::Yes, None);
        }
    }

    fn guard_uses(&mut self, test: usize, start: usize) {
        let tested = &self.summaries.at(test).tested;
        // A test that comes after the branch starts afresh.
        let walk = self
            .walk(start, |index, is_in_branch| is_in_branch || !self.summaries.at(index).is_test);
        let mut copies: Vec<VariableId> = Vec::new();
        let mut uses = Vec::new();
        for &index in walk.visited.iter().filter(|&&index| index != test) {
            let is_used = |id: &VariableId| self.summaries.at(index).used.binary_search(id).is_ok();
            if tested.iter().chain(&copies).any(is_used) {
                uses.push(index);
                let stored = self.body.instructions[index].action.stored_variable();
                copies.extend(stored.filter(|&id| self.body.variable(id).ty == Type::Part));
            }
        }
        let only_part = if let [only] = tested[..] { Some(only) } else { None };
        self.guard_ways(start, &walk, &uses, Guarded::IfItsOwnGuardFits, only_part);
    }

    /// Goes forwards from `start`, up to any wait or loop, for as much budget as a guard may take. `enters` is told
    /// of each instruction whether it is in the test's branch, which ends where a way from elsewhere joins it.
    fn walk(&self, start: usize, enters: impl Fn(usize, bool) -> bool) -> Walk {
        let mut walk = Walk { visited: Vec::new(), is_short: true };
        // A rotated loop has two copies of its test, and both lead to the body.
        let first = Arrival { ways: self.tested_ways[start], spent: 0 };
        let mut pending = BTreeMap::from([(start, first)]);
        while let Some((index, arrival)) = pending.pop_first() {
            let is_in_branch = arrival.ways == self.untested_ways[index] + self.tested_ways[index];
            if !enters(index, is_in_branch) {
                continue;
            }
            let spent = arrival.spent + self.summaries.at(index).cost.unwrap_or(1);
            if spent > LONGEST_GUARD || walk.visited.len() == MOST_VISITED {
                walk.is_short = false;
                continue;
            }
            walk.visited.push(index);
            for next in self.onward(start, index) {
                let arrival = pending.entry(next).or_default();
                arrival.ways += u32::from(is_in_branch);
                arrival.spent = arrival.spent.max(spent);
            }
        }
        walk
    }

    /// Where a walk from `start` goes after an instruction.
    fn onward(&self, start: usize, index: usize) -> impl Iterator<Item = usize> {
        let targets = self.body.instructions[index].action.possible_targets();
        let closes_loop = targets.iter().any(|target| (start..=index).contains(target));
        let goes_on = !closes_loop && self.summaries.at(index).cost.is_some();
        successors(self.body, index).filter(move |&next| goes_on && next > index)
    }

    /// Guards `ends`, which are in order, and all of the walk that leads to them. Where `part` is tested again, only
    /// the way on which it is missing counts, since the other has a guard of its own.
    fn guard_ways(
        &mut self,
        start: usize,
        walk: &Walk,
        ends: &[usize],
        of_tests: Guarded,
        part: Option<VariableId>,
    ) {
        let mut guarded = Vec::new();
        for &index in walk.visited.iter().rev() {
            let only_way = part.and_then(|part| way_if_missing(self.body, index, part));
            let mut ways =
                self.onward(start, index).filter(|&next| only_way.is_none_or(|only| only == next));
            let leads_on = ways.any(|next| guarded.contains(&next));
            if leads_on || ends.binary_search(&index).is_ok() {
                guarded.push(index);
            }
        }
        for index in guarded {
            let level = if self.summaries.at(index).is_test { of_tests } else { Guarded::Yes };
            self.guarded[index] = self.guarded[index].max(level);
            if self.summaries.at(index).cost.is_some() {
                self.callees.extend(self.body.instructions[index].action.callee());
            }
        }
    }

    fn finish(mut self) -> Guards {
        let mut is_done = vec![false; self.body.functions.len()];
        while let Some(callee) = self.callees.pop() {
            if !std::mem::replace(&mut is_done[callee.index()], true) {
                let code = self.body.function(callee).code.clone();
                self.guarded[code.clone()].fill(Guarded::Yes);
                self.callees.extend(
                    self.body.instructions[code].iter().filter_map(|it| it.action.callee()),
                );
            }
        }
        let has_any = self.guarded.iter().any(|&it| it != Guarded::No);
        if has_any { Guards(self.guarded.into()) } else { Guards::default() }
    }
}

/// Where an instruction goes if `part` is missing, if it is a structured jump on just that.
fn way_if_missing(body: &Body, index: usize, part: VariableId) -> Option<usize> {
    let instruction = Some(&body.instructions[index]).filter(|it| it.form != Form::Classic)?;
    let Action::Jump { target, condition } = &instruction.action else { return None };
    let mut test = condition;
    let mut jumps = false;
    while let ExprKind::Apply(Operation::Unary(Unary::Not), operands) = &test.kind {
        test = &operands[0];
        jumps = !jumps;
    }
    let is_of_part =
        test.query_kind() == Some(Query::Exists) && test.operands()[0].variable() == Some(part);
    is_of_part.then_some(if jumps { *target } else { index + 1 })
}
