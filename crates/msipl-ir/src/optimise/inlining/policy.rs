//! Which calls are inlined.

use msipl_code::{Body, CallGraph, FunctionId, Type, limits};

use super::copy::Routine;
use crate::optimise::Target;

/// The most instructions in a small function. A call costs the game several, and passing it an array or a part costs
/// more still.
const SMALL_IN_VM: usize = 16;
const SMALL_IN_GAME: usize = 32;
const SMALL_WITH_REFERENCES: usize = 200;

/// All the copies together weigh no more than this, plus `GROWTH` times the script.
const BASE_ALLOWANCE: usize = 50_000;
const GROWTH: usize = 2;

pub(super) struct Policy {
    target: Target,
    allowance: usize,
    call_sites: Vec<usize>,
    /// For each function, whether it is not recursive and has no arrays of its own.
    can_be_copied: Vec<bool>,
    /// For each function, whether the stack can fill up in what it calls, or by the time that it is called. One call
    /// fewer would move that error.
    leads_to_recursion: Vec<bool>,
    follows_recursion: Vec<bool>,
}

impl Policy {
    pub(super) fn new(body: &Body, calls: &CallGraph, target: Target) -> Self {
        let count = body.functions.len();
        let callees = |id: &FunctionId| {
            let code = &body.instructions[body.function(*id).code.clone()];
            code.iter().filter_map(|instruction| instruction.action.callee())
        };
        let is_deep = |id: &FunctionId| calls.is_reentrant(*id) || count >= limits::CALL_DEPTH;
        let mut policy = Self {
            target,
            allowance: BASE_ALLOWANCE + GROWTH * Routine::weigh(&body.instructions),
            call_sites: vec![0; count],
            can_be_copied: vec![false; count],
            leads_to_recursion: vec![false; count],
            follows_recursion: vec![false; count],
        };
        for callee in body.instructions.iter().filter_map(|it| it.action.started_function()) {
            policy.call_sites[callee.index()] += 1;
        }
        for group in calls.groups() {
            let called = || group.iter().flat_map(callees);
            let is_cycle = called().any(|callee| calls.same_group(callee, group[0]));
            let leads =
                is_deep(&group[0]) || called().any(|id| policy.leads_to_recursion[id.index()]);
            for id in group {
                policy.can_be_copied[id.index()] = !is_cycle;
                policy.leads_to_recursion[id.index()] = leads;
            }
        }
        for group in calls.groups().iter().rev() {
            if group.iter().any(|id| is_deep(id) || policy.follows_recursion[id.index()]) {
                for id in group.iter().flat_map(callees).chain(group.iter().copied()) {
                    policy.follows_recursion[id.index()] = true;
                }
            }
        }
        for owner in body.variables.iter().filter_map(|it| it.length.and(it.owner)) {
            policy.can_be_copied[owner.index()] = false;
        }
        policy
    }

    /// Whether to inline a call. An accepted call is charged to the allowance.
    pub(super) fn accepts(
        &mut self,
        body: &Body,
        caller: Option<FunctionId>,
        callee: FunctionId,
        routine: &Routine,
    ) -> bool {
        let moves_overflow = self.leads_to_recursion[callee.index()]
            || caller.is_some_and(|caller| self.follows_recursion[caller.index()]);
        let is_small = routine.code.len() <= self.small_size(body, callee);
        let accepted = self.can_be_copied[callee.index()]
            && !(self.target == Target::Vm && moves_overflow)
            && (self.call_sites[callee.index()] == 1 || (is_small && !routine.has_var))
            && routine.weight <= self.allowance;
        if accepted {
            self.allowance -= routine.weight;
        }
        accepted
    }

    fn small_size(&self, body: &Body, callee: FunctionId) -> usize {
        let mut types = body.function(callee).parameters.iter().map(|&id| body.variable(id).ty);
        match self.target {
            Target::Vm => SMALL_IN_VM,
            Target::Game if types.any(|ty| ty.is_array() || ty == Type::Part) => {
                SMALL_WITH_REFERENCES
            }
            Target::Game => SMALL_IN_GAME,
        }
    }
}
