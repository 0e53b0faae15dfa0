//! The checks that need the whole body: arguments, jumps, and stores before reads.

use std::collections::{BTreeMap, HashSet};

use msipl_syntax::{Span, message};

use super::expressions::require;
use super::{Checked, bad};
use crate::code::{Action, Body, Expr, Function, Instruction, VariableId};

/// For each instruction of a function, how far the search for a missing store may go.
const SEARCH_STEPS: usize = 256;

pub(super) fn check(body: &Body) -> Checked<()> {
    for (index, instruction) in body.instructions.iter().enumerate() {
        check_arguments(body, instruction)?;
        if let Action::Jump { target, .. } = instruction.action
            && body.function_at(target) != body.function_at(index)
        {
            return Err(bad(instruction.span, message!("il-jump-leaves")));
        }
    }
    body.functions.iter().try_for_each(|function| check_stores(body, function))
}

fn check_arguments(body: &Body, instruction: &Instruction) -> Checked<()> {
    let Some(callee) = instruction.action.started_function() else { return Ok(()) };
    let parameters = &body.function(callee).parameters;
    let (wanted, found) = (parameters.len(), instruction.action.expressions().count());
    if wanted != found {
        let message = message!("il-argument-count", wanted = wanted, found = found);
        return Err(bad(instruction.span, message));
    }
    let mut pairs = parameters.iter().zip(instruction.action.expressions());
    pairs.try_for_each(|(&id, argument)| require(body.variable(id).ty, argument.ty, argument.span))
}

/// Searches back from each read of the function's own variables for a path from its start with no store.
///
/// A full search is quadratic, so it gives up after a linear number of steps. A read that it misses does
/// no harm: it gives what an earlier call left in the same variable.
fn check_stores(body: &Body, function: &Function) -> Checked<()> {
    let code = &body.instructions[function.code.clone()];
    let mut sources = vec![Vec::new(); code.len()];
    let mut reads = BTreeMap::<VariableId, Vec<(usize, Span)>>::new();
    let parameters: HashSet<_> = function.parameters.iter().collect();
    for (index, Instruction { action, .. }) in code.iter().enumerate() {
        let target = action.jump_target().map(|target| target - function.code.start);
        for next in target.into_iter().chain(action.goes_on().then_some(index + 1)) {
            sources[next].push(index);
        }
        for node in action.expressions().flat_map(Expr::nodes).filter(|it| !it.ty.is_array()) {
            let is_local = |id: &_| body.variable(*id).owner.is_some() && !parameters.contains(id);
            if let Some(id) = node.variable().filter(is_local) {
                reads.entry(id).or_default().push((index, node.span));
            }
        }
    }
    let (mut steps, mut searched_for) = (0, vec![None; code.len()]);
    for (id, mut pending) in reads {
        while let Some((index, read)) = pending.pop() {
            if index == 0 {
                let message = message!("il-read-before-store", name = &*body.variable(id).name);
                return Err(bad(read, message));
            }
            if searched_for[index].replace(id) != Some(id) {
                steps += sources[index].len();
                let passes_on =
                    |source: &&usize| code[**source].action.stored_variable() != Some(id);
                pending
                    .extend(sources[index].iter().filter(passes_on).map(|&source| (source, read)));
            }
        }
        if steps > SEARCH_STEPS * code.len() {
            break;
        }
    }
    Ok(())
}
