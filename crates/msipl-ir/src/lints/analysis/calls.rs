//! What a call may come to do, through the calls that it makes in turn.

use msipl_code::{Action, Body, FunctionId};

/// For each function, whether it or one that it calls has an instruction for which `holds`.
pub(crate) fn functions_with(body: &Body, holds: impl Fn(usize) -> bool) -> Vec<bool> {
    let mut callers = vec![Vec::new(); body.functions.len()];
    let mut pending = Vec::new();
    for (caller, function) in body.functions.iter().enumerate() {
        let code = &body.instructions[function.code.clone()];
        for callee in code.iter().filter_map(|instruction| instruction.action.callee()) {
            callers[callee.index()].push(caller);
        }
        if function.code.clone().any(&holds) {
            pending.push(caller);
        }
    }
    let mut found = vec![false; body.functions.len()];
    while let Some(function) = pending.pop() {
        if !std::mem::replace(&mut found[function], true) {
            pending.append(&mut callers[function]);
        }
    }
    found
}

/// A walk from the start of the script and of each function, which passes a call only if it can come back.
pub(crate) struct Walk {
    /// For each function, whether the walk got out of it.
    pub(crate) finishes: Vec<bool>,
    /// For each instruction, and for the script's end, whether the walk came to it.
    pub(crate) reached: Vec<bool>,
}

impl Walk {
    /// Walks a body. An instruction that `escapes` counts as a `return`. Only a call that `waits_for_callee` can end
    /// the walk.
    pub(crate) fn new(
        body: &Body,
        escapes: impl Fn(usize) -> bool,
        waits_for_callee: impl Fn(usize, FunctionId) -> bool,
    ) -> Self {
        let mut finishes = vec![false; body.functions.len()];
        let mut reached = vec![false; body.instructions.len() + 1];
        let mut waiting = vec![Vec::new(); body.functions.len()];
        let starts = body.functions.iter().map(|function| function.code.start);
        let mut pending: Vec<_> = starts.chain([body.main().start]).collect();
        let mut passed = vec![false; body.instructions.len()];
        while let Some(index) = pending.pop() {
            reached[index] = true;
            let Some(instruction) = body.instructions.get(index).filter(|_| !passed[index]) else {
                continue;
            };
            let action = &instruction.action;
            let blocks = |&id: &FunctionId| !finishes[id.index()] && waits_for_callee(index, id);
            let blocker = action.callee().filter(blocks);
            let returns = matches!(action, Action::Return(_) | Action::TailCall { .. });
            if (escapes(index) || (returns && blocker.is_none()))
                && let Some(function) = body.function_at(index)
            {
                finishes[function.index()] = true;
                pending.append(&mut waiting[function.index()]);
            }
            match blocker {
                Some(callee) => waiting[callee.index()].push(index),
                None => {
                    passed[index] = true;
                    pending.extend(action.successors(index));
                }
            }
        }
        Self { finishes, reached }
    }
}
