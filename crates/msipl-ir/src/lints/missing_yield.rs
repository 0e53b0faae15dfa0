//! A loop that adds up a frame's worth of something in each round, though it goes round many times in a frame.

use std::collections::{HashMap, HashSet};

use msipl_code::{Action, Expr, Query, Type};
use msipl_diagnostics::{Diagnostic, Span, message};
use msipl_syntax::ast::statements;
use msipl_syntax::tree::{Kind, Node};

use super::analysis::{Repetition, TimeSteps, addend, functions_with, loops_with};
use super::layout::{indentation, line_break};
use super::{Context, Findings};
use crate::flow::LoopId;

pub(super) fn check(context: &Context, findings: &mut Findings) {
    if !context.nodes().any(|(_, node)| node.query_kind() == Some(Query::DeltaTime)) {
        return;
    }
    let sums = sums_over_time(context);
    let pacing = Pacing::new(context, &sums);
    let mut bodies = None;
    let mut reported = HashSet::new();
    for &index in &sums {
        let Some(cycle) = pacing.unpaced_cycle(index).filter(|&it| reported.insert(it)) else {
            continue;
        };
        let span = context.body.instructions[index].span;
        let Cycle::Loop(id) = cycle else {
            findings.add(findings.warning(span, message!("missing-yield-at-end")));
            continue;
        };
        let warning = findings.warning(span, message!("missing-yield"));
        let bodies = bodies.get_or_insert_with(|| loop_bodies(context.script));
        findings.add(with_yield(context, warning, id, bodies));
    }
}

/// The instructions that add a time step to something, or call a function that may.
fn sums_over_time(context: &Context) -> Vec<usize> {
    let body = context.body;
    let steps = TimeSteps::new(context);
    let is_sum = |index: usize| {
        let action = &body.instructions[index].action;
        match action.callee() {
            Some(_) => action.expressions().any(|argument| steps.is_step(argument)),
            None => addend(action).is_some_and(|amount| steps.is_step(amount)),
        }
    };
    // A function's own variables start afresh in each call.
    let outlasts_call = |index: usize| {
        let action = &body.instructions[index].action;
        action.callee().is_some()
            || action.stored_variable().is_none_or(|id| body.variable(id).owner.is_none())
    };
    let functions = functions_with(body, |index| is_sum(index) && outlasts_call(index));
    let calls_one = |index: usize| {
        body.instructions[index].action.callee().is_some_and(|callee| functions[callee.index()])
    };
    let runs_once = &context.repetition().runs_once;
    let running = context.flow.reachable().filter(|&index| !runs_once[index]);
    running.filter(|&index| is_sum(index) || calls_one(index)).collect()
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cycle {
    Loop(LoopId),
    /// The whole script, which starts again at its end.
    Script,
}

/// What keeps each loop in step with the frames, and what shows that it should be.
struct Pacing<'c, 'a> {
    context: &'c Context<'a>,
    waits: Vec<bool>,
    /// For each loop, whether it looks at the clock or the inbox, as a loop that idles does.
    watches: Vec<bool>,
    has_idling_loop: Vec<bool>,
    steers: Vec<bool>,
    counts: Vec<bool>,
    sum_counts: Vec<usize>,
    is_script_unpaced: bool,
}

impl<'c, 'a> Pacing<'c, 'a> {
    fn new(context: &'c Context<'a>, sums: &[usize]) -> Self {
        let Context { body, flow, .. } = context;
        let action = |index: usize| &body.instructions[index].action;
        let calls = |functions: &[bool], index| {
            action(index).callee().is_some_and(|callee| functions[callee.index()])
        };
        let watches = |index| {
            has_query(action(index), |it| {
                matches!(it, Query::FrameNumber | Query::Seconds | Query::CanRead)
            })
        };
        let watching_functions = functions_with(body, watches);
        let waits = |index| {
            context.repetition().may_wait(action(index)) || calls(&watching_functions, index)
        };
        let sets = |index| matches!(action(index), Action::SetProperty { .. });
        let steering_functions = functions_with(body, sets);
        let steers = |index| sets(index) || calls(&steering_functions, index);

        let watching_loops = loops_with(flow, watches);
        let mut has_idling_loop = vec![false; flow.loops.count()];
        for id in (0..flow.loops.count()).filter(|&id| watching_loops[id]) {
            flow.loops.parent(id).into_iter().for_each(|parent| has_idling_loop[parent] = true);
        }
        let mut counts = vec![false; flow.loops.count()];
        for counter in &context.counters.all {
            counts[counter.within] |= body.variable(counter.variable).ty == Type::Int;
        }
        let mut sum_counts = vec![0; flow.loops.count()];
        for id in sums.iter().filter_map(|&sum| flow.loops.around(flow.graph.block_of(sum)).next())
        {
            sum_counts[id] += 1;
        }

        Self {
            context,
            waits: loops_with(flow, waits),
            watches: watching_loops,
            has_idling_loop,
            steers: loops_with(flow, steers),
            counts,
            sum_counts,
            is_script_unpaced: context.repetition().wraps
                && !body.main().any(|index| waits(index) || watches(index)),
        }
    }

    fn unpaced_cycle(&self, sum: usize) -> Option<Cycle> {
        let Context { body, flow, .. } = self.context;
        let stored = match body.instructions[sum].action {
            Action::Set { variable, .. } => Some(variable),
            _ => None,
        };
        let first_store = stored.map(|id| self.context.stores(id)[0]).filter(|&first| first != sum);
        for id in flow.loops.around(flow.graph.block_of(sum)) {
            let starts_afresh = first_store.is_some_and(|first| {
                !self.context.repetition().runs_once[first]
                    && flow.loops.contains(id, flow.graph.block_of(first))
            });
            let is_watched = self.watches[id] && !Repetition::runs_every_round(flow, sum, id);
            if starts_afresh || self.waits[id] || self.has_idling_loop[id] || is_watched {
                return None;
            }
            if self.runs_in_real_time(id, sum) {
                return Some(Cycle::Loop(id));
            }
        }
        let is_kept = stored.is_none_or(|id| self.context.notes.top_level.contains(&id));
        let is_direct =
            flow.loops.outermost(flow.graph.block_of(sum)).is_none() || stored.is_none();
        (self.is_script_unpaced && body.main().contains(&sum) && is_kept && is_direct)
            .then_some(Cycle::Script)
    }

    /// Whether a loop is meant to keep pace with the frames. A loop that counts, or that only works on numbers, may be
    /// looking ahead on purpose.
    fn runs_in_real_time(&self, id: LoopId, sum: usize) -> bool {
        let repetition = self.context.repetition();
        let instructions = &self.context.body.instructions;
        let mut tests = repetition.exits[id].iter().map(|&exit| &instructions[exit].action);
        let is_timer = |test: &Action| {
            let sum = &instructions[sum].action;
            let mut read = test.read_variables();
            let counts_time = addend(sum).is_some_and(|amount| amount.operands().is_empty())
                && read.any(|id| sum.stored_variable() == Some(id));
            let is_bare_call = sum.callee().is_some() && sum.expressions().next().is_none();
            self.sum_counts[id] == 1 && (counts_time || is_bare_call)
        };
        repetition.is_endless(id)
            || (!self.counts[id]
                && (self.steers[id] || tests.any(|test| reads_a_part(test) || is_timer(test))))
    }
}

fn has_query(action: &Action, is_it: impl Fn(Query) -> bool) -> bool {
    action.expressions().flat_map(Expr::nodes).filter_map(Expr::query_kind).any(is_it)
}

fn reads_a_part(action: &Action) -> bool {
    has_query(action, |query| matches!(query, Query::Property(..) | Query::Exists))
}

/// The block of each `while` and `for`, by the span of its head.
fn loop_bodies(script: Node<'_>) -> HashMap<Span, Node<'_>> {
    let loops = script.descendants().filter(|node| matches!(node.kind(), Kind::While | Kind::For));
    loops
        .filter_map(|node| Some((node.child(Kind::Head)?.span(), node.child(Kind::Block)?)))
        .collect()
}

fn with_yield(
    context: &Context,
    warning: Diagnostic,
    id: LoopId,
    bodies: &HashMap<Span, Node>,
) -> Diagnostic {
    let Context { flow, .. } = context;
    let source = context.sources.main();
    // The jump back has the span of its loop's head.
    let jumps_back = flow.loops.back_edges(id).iter().map(|&edge| flow.graph.ends_of(edge).0);
    let mut heads = jumps_back.filter_map(|block| flow.graph.last_instruction(block));
    let block = heads.find_map(|jump| bodies.get(&context.body.instructions[jump].span));
    let Some((last, _)) = block.and_then(|&block| statements(block).last()) else { return warning };
    let line = source.line_span(source.position(last.span().end()).line).unwrap_or_default();
    let ends_line = block.is_some_and(|block| block.span().end() > line.end());
    match indentation(source, last.span()).filter(|_| ends_line) {
        Some(indent) => {
            warning.with_fix(line.after(), format!("{}{indent}yield;", line_break(source)))
        }
        None if last.kind().is_classic_line() => warning.with_fix(last.span().after(), "; yield;"),
        None => warning.with_fix(last.span().after(), " yield;"),
    }
}
