//! One report for each run of lines that nothing reaches.

use std::collections::HashMap;
use std::ops::Range;

use msipl_code::{Action, Form};
use msipl_diagnostics::{Diagnostic, Span, message};

use super::analysis::branch_condition;
use super::removal::is_removable;
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    // A jump that can run and whose target cannot is never taken.
    let jumps_by_target: HashMap<_, _> = (context.reachable())
        .flat_map(|(index, instruction)| {
            instruction.action.targets().iter().map(move |&target| (target, index))
        })
        .collect();
    let indices: Vec<_> = (0..context.body.instructions.len()).collect();
    let kind = |index| (context.flow.is_reachable(index), context.body.function_at(index));
    for run in indices
        .chunk_by(|&a, &b| kind(a) == kind(b))
        .filter(|run| !context.flow.is_reachable(run[0]))
    {
        let run = run[0]..run[0] + run.len();
        let mut written = context.body.instructions[run.clone()]
            .iter()
            .filter(|instruction| instruction.form != Form::Glue);
        // A loop that always breaks has a step or a test that never runs, and that is no dead code.
        let Some(first) =
            written.find(|instruction| !context.notes.loop_tails.contains(&instruction.span))
        else {
            continue;
        };
        let mut warning =
            findings.warning(first.span, message!("unreachable-code", count = 1 + written.count()));
        warning = with_cause(context, warning, run.start - 1, true);
        if let Some(&jump) = jumps_by_target.get(&run.start) {
            warning = with_cause(context, warning, jump, false);
        }
        warning = warning.with_dead_code(stretches(context, run.clone()));
        findings.add_needless(warning, needless(context, run));
    }
}

/// The text of a run, which is in several pieces where functions are defined among its lines.
fn stretches(context: &Context, run: Range<usize>) -> Vec<Span> {
    let written = context.body.instructions[run].iter().filter(|instruction| {
        instruction.form != Form::Glue
            && !context.notes.loop_tails.contains(&instruction.span)
            && context.sources.main().span().contains(instruction.span)
    });
    let mut spans: Vec<_> = written.map(|instruction| instruction.span).collect();
    spans.sort_unstable();
    let functions_above =
        |span: &Span| context.body.functions.partition_point(|function| function.span < *span);
    let pieces = spans.chunk_by(|first, next| functions_above(first) == functions_above(next));
    pieces.filter_map(|piece| piece.iter().copied().reduce(Span::to)).collect()
}

fn with_cause(context: &Context, warning: Diagnostic, index: usize, is_taken: bool) -> Diagnostic {
    let instruction = &context.body.instructions[index];
    let Some(condition) = branch_condition(&context.flow, index) else {
        let cause = if instruction.action == Action::Stop {
            message!("cut-off-by-stop")
        } else {
            message!("cut-off-by-return")
        };
        return warning.with_related(instruction.span, cause);
    };
    let cause = match (instruction.form, is_taken) {
        (Form::Classic, true) => message!("cut-off-by-jump"),
        (Form::Classic, false) => message!("only-jump-never-taken"),
        _ => message!("never-leads-there"),
    };
    context.with_constants(warning.with_related(instruction.span, cause), index, condition)
}

/// The instructions of a run that a fix may remove. Code that a constant switches off is kept, since its author may
/// switch it on again. So is a declaration, whose name the lines below may use.
fn needless(context: &Context, run: Range<usize>) -> Vec<usize> {
    let flow = &context.flow;
    let is_needless = |&index: &usize| {
        !context.is_declaration(index)
            && is_removable(context.body, context.notes, index)
            && !flow.dominators.has_path_to(flow.graph.block_of(index))
    };
    run.filter(is_needless).collect()
}
