//! Puts a function's body in place of a call of it. Callees come first, so each is finished when copied.

mod copy;
mod policy;

use std::collections::HashMap;

use msipl_code::{Body, CallGraph, FunctionId};

use self::copy::{Copier, Routine};
use self::policy::Policy;
use super::Target;
use super::edit::retarget;
use super::privacy::Privacy;

pub(super) fn inline(body: &mut Body, target: Target) {
    let calls = CallGraph::new(body);
    let mut policy = Policy::new(body, &calls, target);
    let privacy = Privacy::of(body);
    let mut routines = vec![Routine::default(); body.functions.len() + 1];
    // For each instruction, its place in its new routine.
    let mut places = vec![0; body.instructions.len()];
    for caller in calls.groups().iter().flatten().copied().map(Some).chain([None]) {
        let code = caller.map_or(body.main(), |id| body.function(id).code.clone());
        let first_call = body.inlined_calls.len();
        let mut new = Vec::new();
        let mut own = Vec::new();
        let mut locals = HashMap::new();
        for index in code.clone() {
            places[index] = new.len();
            let instruction = body.instructions[index].clone();
            match instruction.action.callee().map(|id| (id, &routines[id.index()])) {
                Some((id, callee)) if policy.accepts(body, caller, id, callee) => {
                    Copier { body, privacy: &privacy, caller, locals: &mut locals, code: &mut new }
                        .expand(&instruction, id, callee);
                }
                _ => {
                    own.push(new.len());
                    new.push(instruction);
                }
            }
        }
        let end = new.len();
        for index in own {
            retarget(&mut new[index], |to| if to == code.end { end } else { places[to] });
        }
        let slot = caller.map_or(body.functions.len(), FunctionId::index);
        routines[slot] = Routine::new(new, body.inlined_calls.len() - first_call);
    }
    assemble(body, routines, &places);
}

fn assemble(body: &mut Body, routines: Vec<Routine>, places: &[usize]) {
    let mut code = Vec::new();
    let mut ranges = Vec::new();
    for routine in routines {
        let start = code.len();
        code.extend(routine.code);
        code[start..].iter_mut().for_each(|instruction| retarget(instruction, |to| start + to));
        ranges.push(start..code.len());
    }
    let mut labels = std::mem::take(&mut body.labels);
    for label in &mut labels {
        let routine =
            body.function_at(label.target).map_or(body.functions.len(), FunctionId::index);
        label.target = places.get(label.target).map_or(code.len(), |at| ranges[routine].start + at);
    }
    body.functions.iter_mut().zip(ranges).for_each(|(function, range)| function.code = range);
    body.instructions = code;
    body.labels = labels;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::{check, check_unchanged};

    #[test]
    fn a_small_function_is_copied_into_its_caller() {
        check(
            |body| inline(body, Target::Vm),
            "
            function &twice int
            variable $n int in &twice
            variable $x int
            begin &twice $n
            + return (* $n 2)
            end
            + call $x &twice 21
            label @after
            + print $x
            ",
            "
            function &twice int
            variable $n int in &twice
            variable $x int
            variable $n.2 int
            inlined %twice
            begin &twice $n
            + return (* $n 2)
            end
            ~ set $n.2 21
            + %twice set $x (* $n.2 2)
            ~ %twice jump @after true
            label @after
            + print $x
            ",
        );
    }

    #[test]
    fn a_recursive_function_is_not_copied() {
        check_unchanged(
            |body| inline(body, Target::Game),
            "
            function &again void
            begin &again
            + call &again
            + return
            end
            + call &again
            ",
        );
    }
}
