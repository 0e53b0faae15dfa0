//! A branch that is never taken, because the tests before it have ruled its condition out.

use msipl_code::{Action, Expr, ExprKind, Form, Operation};
use msipl_diagnostics::{Span, message};
use petgraph::visit::EdgeRef;

use super::analysis::{Test, unconverted};
use super::context::as_written;
use super::{Context, Findings};
use crate::flow::Edge;

/// How many of the tests before a branch are looked at.
const MOST_EARLIER: usize = 12;

/// A test on the way to a branch, and the answer that it gave.
struct Passed<'t, 'a> {
    test: &'t Test<'a>,
    truth: bool,
    span: Span,
}

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let mut jumps: Vec<Option<Jump>> = Vec::new();
    jumps.resize_with(context.body.instructions.len(), || None);
    let sole_jumps = context.reachable().filter(|&(index, _)| step_back(context, index).is_some());
    for (index, _) in sole_jumps {
        let earlier =
            std::iter::successors(step_back(context, index), |&(jump, _)| step_back(context, jump));
        let earlier: Vec<_> = earlier.take(MOST_EARLIER).collect();
        for jump in earlier.iter().map(|&(jump, _)| jump).chain([index]) {
            if jumps[jump].is_none() {
                jumps[jump] = Jump::at(context, jump);
            }
        }
        let passed = earlier.iter().filter_map(|&(jump, is_taken)| {
            let Jump { test, span, jumps_if } = jumps[jump].as_ref()?;
            Some(Passed { test, truth: is_taken == *jumps_if, span: *span })
        });
        if let Some(Jump { test, span, .. }) = &jumps[index] {
            report(findings, test, *span, &passed.collect::<Vec<_>>());
        }
    }
    for (index, node) in context.nodes() {
        check_choices(context, findings, index, node);
    }
}

/// A conditional jump that the script's author wrote.
struct Jump<'a> {
    test: Test<'a>,
    span: Span,
    jumps_if: bool,
}

impl<'a> Jump<'a> {
    fn at(context: &Context<'a>, index: usize) -> Option<Self> {
        let instruction = &context.body.instructions[index];
        let Action::Jump { condition, .. } = &instruction.action else { return None };
        let written = as_written(condition);
        (instruction.form != Form::Glue).then(|| Self {
            test: Test::of(context, index, written),
            span: written.span,
            jumps_if: std::ptr::eq(written, condition),
        })
    }
}

/// Returns the jump before this one and whether it was taken, if only that jump leads here and nothing is between them.
fn step_back(context: &Context, index: usize) -> Option<(usize, bool)> {
    let graph = &context.flow.graph;
    let is_jump =
        |index: usize| matches!(context.body.instructions[index].action, Action::Jump { .. });
    let block = graph.block_of(index);
    let mut ways_in = graph.incoming(block);
    let edge = ways_in.next().filter(|_| ways_in.next().is_none())?;
    let earlier = graph.last_instruction(edge.source()).filter(|&last| is_jump(last))?;
    // A loop's body may test again what its head has, to be safe.
    let loop_of = |block| context.flow.loops.around(block).next();
    let is_loop_head = graph
        .outgoing(edge.source())
        .any(|way| loop_of(way.target()) != loop_of(edge.source()))
        && loop_of(edge.source()).is_some_and(|id| context.flow.loops.header(id) == edge.source());
    (is_jump(index) && graph.instructions(block).len() == 1 && !is_loop_head)
        .then_some((earlier, *edge.weight() == Edge::Jump))
}

/// Checks each later condition of `a ? x : b ? y : z` against the first.
fn check_choices(context: &Context, findings: &mut Findings, index: usize, node: &Expr) {
    let choices =
        std::iter::successors(Some(node), |choice| choice.operands().get(2).map(unconverted));
    let mut conditions = choices.map_while(|choice| match &choice.kind {
        ExprKind::Apply(Operation::Choose, operands) => Some(&operands[0]),
        _ => None,
    });
    let Some(first) = conditions.next() else { return };
    let test = Test::of(context, index, first);
    let passed = [Passed { test: &test, truth: false, span: first.span }];
    for later in conditions.take(MOST_EARLIER) {
        if report(findings, &Test::of(context, index, later), later.span, &passed) {
            return;
        }
    }
}

/// Reports the branch if it is covered, and returns whether it is.
fn report(findings: &mut Findings, test: &Test, span: Span, passed: &[Passed]) -> bool {
    let given: Vec<_> = passed.iter().map(|it| (it.test, it.truth)).collect();
    // One that can never be true by itself is `pointless-test`'s.
    if test.can_be(true, &given) || !test.can_be(true, &[]) {
        return false;
    }
    let enough = (1..=given.len()).find(|&count| !test.can_be(true, &given[..count]));
    let cause = enough.map_or(span, |count| passed[count - 1].span);
    let warning = findings.warning(span, message!("covered-branch"));
    findings.add(warning.with_related(cause, message!("covered-by-this")));
    true
}
