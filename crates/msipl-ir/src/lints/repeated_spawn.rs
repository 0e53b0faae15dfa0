//! A `spawn` that runs again and again, of a function that never ends.

use msipl_code::{Action, Instruction};
use msipl_diagnostics::{Diagnostic, message};

use super::analysis::{Repetition, functions_with};
use super::layout::indentation;
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let body = context.body;
    let has = |is_it: fn(&Action) -> bool| body.instructions.iter().any(|it| is_it(&it.action));
    // A script may end by switching its own processor off.
    if !body.has_tasks() || body.members.iter().any(|member| &*member.name == "enabled") {
        return;
    }
    // A task that is kept may be ended, or waited for, before the next is started.
    let may_be_managed = has(|action| matches!(action, Action::Cancel(_) | Action::Await { .. }));
    // A function that only stops the processor never returns either.
    let flow = &context.flow;
    let loops = functions_with(body, |it| flow.loops.outermost(flow.graph.block_of(it)).is_some());
    for index in running_without_end(context) {
        let instruction = &body.instructions[index];
        if let Action::Spawn { function, result, .. } = instruction.action
            && !context.repetition().can_return[function.index()]
            && loops[function.index()]
            && !(may_be_managed && result.is_some())
        {
            let function = body.function(function);
            let message = message!("repeated-spawn", name = &*function.name);
            let warning = findings
                .warning(instruction.span, message)
                .with_related(function.span, message!("never-returns"));
            let is_top_level = body.main().contains(&index)
                && flow.loops.outermost(flow.graph.block_of(index)).is_none();
            findings.add(match is_top_level && result.is_none() {
                true => as_declaration(context, warning, instruction, &function.name),
                false => warning,
            });
        }
    }
}

/// The instructions that run on every pass of a script that wraps, or in every round of an endless loop.
fn running_without_end(context: &Context) -> Vec<usize> {
    let Context { body, flow, .. } = context;
    let repetition = context.repetition();
    let always_runs = |&index: &usize| {
        let block = flow.graph.block_of(index);
        match flow.loops.around(block).next() {
            Some(id) => repetition.is_endless(id) && Repetition::runs_every_round(flow, index, id),
            None => repetition.wraps && flow.dominators.dominates(block, flow.graph.end()),
        }
    };
    let mut found: Vec<_> = flow.reachable().filter(always_runs).collect();
    let mut is_entered = vec![false; body.functions.len()];
    let mut next = 0;
    while let Some(&index) = found.get(next) {
        if let Some(callee) = body.instructions[index].action.callee()
            && !repetition.runs_once[index]
            && !std::mem::replace(&mut is_entered[callee.index()], true)
        {
            let first_block = flow.graph.block_of(body.function(callee).code.start);
            found.extend(flow.graph.instructions(first_block));
        }
        next += 1;
    }
    found.retain(|&index| !repetition.runs_once[index]);
    found.sort_unstable();
    found.dedup();
    found
}

fn as_declaration(
    context: &Context,
    warning: Diagnostic,
    spawn: &Instruction,
    function: &str,
) -> Diagnostic {
    let source = context.sources.main();
    let name = format!("{function}_task");
    // One that is indented may stand in a block, where a declaration runs each time too.
    let is_outermost =
        source.span().contains(spawn.span) && indentation(source, spawn.span) == Some("");
    match is_outermost && context.variables().all(|(_, variable)| *variable.name != name) {
        true => warning.with_fix(spawn.span.before(), format!("task {name} = ")),
        false => warning,
    }
}
