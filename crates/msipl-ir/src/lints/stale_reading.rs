//! A declaration that runs once, and so keeps a reading that the script goes on to use as if it were fresh.

use std::collections::{HashMap, HashSet};

use msipl_code::{Action, Body, Expr, Form, Role, VariableId};
use msipl_diagnostics::{Diagnostic, message};

use super::analysis::{Reading, loops_with, readings_in, taken_by, unconverted};
use super::{Context, Findings};
use crate::flow::LoopId;

/// A declaration that depends on more readings than this is taken to know what it does.
const MOST_READINGS: usize = 16;

/// A variable whose only value is worked out from readings.
struct Kept {
    declaration: usize,
    readings: Vec<Reading>,
}

pub(super) fn check(context: &Context, findings: &mut Findings) {
    if context.notes.is_importable {
        return;
    }
    check_declarations(context, findings);
    check_stores_above_loops(context, findings);
}

fn check_declarations(context: &Context, findings: &mut Findings) {
    let kept = kept_readings(context);
    if kept.is_empty() {
        return;
    }
    let body = context.body;
    let runs_once = &context.repetition().runs_once;
    // A task or a long job that a declaration starts runs on like any other code.
    let is_job = |index: usize| {
        matches!(body.instructions[index].action, Action::Spawn { .. })
            || acts_in_time(context, index)
    };
    let running =
        with_callees(context, body.main().filter(|&index| !runs_once[index] || is_job(index)));
    let fresh = running.iter().flat_map(|&index| read_afresh(body, index));
    let fresh: HashSet<_> = fresh.chain(sampled_twice(context)).collect();
    let is_paced = running.iter().any(|&index| acts_in_time(context, index));
    let mut reported = HashSet::new();
    let for_ever: HashSet<_> = repeated(context, &running, |_| false).into_iter().collect();
    let lasts = loops_with(&context.flow, |index| acts_in_time(context, index));
    for index in repeated(context, &running, |id| lasts[id]) {
        let nodes = body.instructions[index].action.expressions().flat_map(Expr::nodes);
        for read in nodes {
            let Some((id, kept)) = read.variable().and_then(|id| kept.get_key_value(&id)) else {
                continue;
            };
            // A script that only prints a result once is not meant to come round.
            let matters = |it: &Reading| is_paced || matches!(it, Reading::Member(_));
            // What a loop is told by chat before it starts is a setting.
            let is_setting = kept.readings == [Reading::Chat] && !context.repetition().wraps;
            // So is what is worked out for a loop that ends, such as the length of a burn.
            let is_plan =
                !for_ever.contains(&index) && !stores_a_plain_reading(body, kept.declaration);
            if kept.readings.iter().any(matters)
                && !is_plan
                && !is_setting
                && !kept.readings.iter().any(|reading| fresh.contains(reading))
                && reported.insert(*id)
            {
                findings.add(warning(context, findings, *id, kept.declaration, read));
            }
        }
    }
}

/// Reports `h = this.altitude;` just above a main loop, which is the same mistake, in a function too.
fn check_stores_above_loops(context: &Context, findings: &mut Findings) {
    let Context { body, flow, .. } = context;
    let repetition = context.repetition();
    if !(0..flow.loops.count()).any(|id| repetition.is_endless(id)) {
        return;
    }
    let mut counts: HashMap<Reading, usize> = HashMap::new();
    for reading in flow.reachable().flat_map(|index| readings_in(body, index)) {
        *counts.entry(reading).or_default() += 1;
    }
    let outermost = |index| flow.loops.outermost(flow.graph.block_of(index));
    let mut reported = HashSet::new();
    let in_main_loops = context
        .nodes()
        .filter(|&(index, _)| outermost(index).is_some_and(|id| repetition.is_endless(id)));
    for (index, read) in in_main_loops {
        let definition = read.variable().and_then(|id| flow.ssa.read_by(index, id));
        let Some((store, value)) = definition.and_then(|it| context.counters.stored(context, it))
        else {
            continue;
        };
        let is_only_look =
            |reading| matches!(reading, Reading::Member(_)) && counts.get(&reading) == Some(&1);
        if !repetition.runs_once[store]
            && outermost(store).is_none()
            && stores_a_plain_reading(body, store)
            && readings_in(body, store).any(is_only_look)
            && reported.insert(store)
        {
            let message =
                message!("stale-reading-above-loop", name = context.sources.slice(read.span));
            let warning = findings.warning(value.span, message);
            findings.add(warning.with_related(read.span, message!("stale-reading-used")));
        }
    }
}

fn stores_a_plain_reading(body: &Body, index: usize) -> bool {
    body.instructions[index].action.expressions().all(|value| {
        let value = unconverted(value);
        value.query_kind().is_some() || value.operands().is_empty()
    })
}

/// The readings that declarations take both before and after a wait, to measure a change.
fn sampled_twice(context: &Context) -> Vec<Reading> {
    let mut before_wait = HashSet::new();
    let mut since_wait = Vec::new();
    let mut found = Vec::new();
    for index in context.body.main() {
        since_wait.extend(readings_in(context.body, index));
        found.extend(readings_in(context.body, index).filter(|it| before_wait.contains(it)));
        if context.repetition().may_wait(&context.body.instructions[index].action) {
            before_wait.extend(since_wait.drain(..));
        }
    }
    found
}

fn warning(
    context: &Context,
    findings: &Findings,
    id: VariableId,
    declaration: usize,
    read: &Expr,
) -> Diagnostic {
    let variable = context.body.variable(id);
    let name = &*variable.name;
    let warning = findings
        .warning(variable.span, message!("stale-reading", name = name))
        .with_related(read.span, message!("stale-reading-used"));
    let statement = &context.body.instructions[declaration];
    let text = context.sources.slice(statement.span);
    // A store in the declaration's place helps only where the whole script is what repeats.
    let is_plain = statement.form != Form::Classic && text.starts_with(variable.ty.name());
    let is_alone = statement.span.contains(variable.span) && text.ends_with(';');
    // What it starts from may be stale too.
    let mut read = statement.action.read_variables();
    let is_from_earlier = read.any(|id| {
        context.initialiser(id).is_some() && context.body.variable(id).constant.is_none()
    });
    if context.repetition().wraps && is_plain && is_alone && !is_from_earlier {
        return warning.with_fix(variable.span, format!("{name}; {name}"));
    }
    warning
}

/// The variables that keep readings. They are found in running order, so that a variable that starts from an earlier
/// one gets its readings too.
fn kept_readings(context: &Context) -> HashMap<VariableId, Kept> {
    let Context { body, flow, .. } = context;
    let runs_once = &context.repetition().runs_once;
    let mut kept: HashMap<VariableId, Kept> = HashMap::new();
    let mut readings = Vec::new();
    for index in body.main().chain(0..body.main().start) {
        if !runs_once[index] || !flow.is_reachable(index) {
            readings.clear();
            continue;
        }
        let action = &body.instructions[index].action;
        readings.extend(taken_by(body, index));
        for id in action.read_variables() {
            match kept.get(&id) {
                Some(earlier) => readings.extend(&earlier.readings),
                None if changes_above(context, id, index) => readings.push(Reading::Variable(id)),
                None => {}
            }
        }
        // The instructions before a declaration's last store into temporaries.
        let Action::Initialise { variable, .. } = *action else { continue };
        let mut readings = std::mem::take(&mut readings);
        readings.dedup();
        // A `const` says that the first value is meant, and `var-in-loop` speaks of a `var` in a loop.
        if body.variable(variable).role == Role::Writable
            && context.stores(variable).len() == 1
            && flow.loops.outermost(flow.graph.block_of(index)).is_none()
            && (1..=MOST_READINGS).contains(&readings.len())
        {
            kept.insert(variable, Kept { declaration: index, readings });
        }
    }
    kept
}

/// Whether the script stores a reading into a variable on every pass, before it comes to a declaration.
fn changes_above(context: &Context, id: VariableId, declaration: usize) -> bool {
    let body = context.body;
    let stores = context.stores(id);
    let last = stores[..stores.partition_point(|&store| store < declaration)].last();
    context.repetition().wraps
        && body.variable(id).role == Role::Writable
        && last.is_some_and(|&store| {
            body.main().contains(&store)
                && !context.repetition().runs_once[store]
                && readings_in(body, store).next().is_some()
        })
}

fn read_afresh(body: &Body, index: usize) -> impl Iterator<Item = Reading> {
    let nodes = body.instructions[index].action.expressions().flat_map(Expr::nodes);
    readings_in(body, index).chain(nodes.filter_map(Expr::variable).map(Reading::Variable))
}

fn acts_in_time(context: &Context, index: usize) -> bool {
    let action = &context.body.instructions[index].action;
    matches!(action, Action::SetProperty { .. }) || context.repetition().may_wait(action)
}

/// The `running` instructions that run again without end, or in a loop that `lasts`.
fn repeated(context: &Context, running: &[usize], lasts: impl Fn(LoopId) -> bool) -> Vec<usize> {
    let flow = &context.flow;
    let repetition = context.repetition();
    let repeats = |&index: &usize| {
        let outermost = flow.loops.outermost(flow.graph.block_of(index));
        let is_on_each_pass = repetition.wraps && context.body.main().contains(&index);
        !repetition.runs_once[index]
            && (is_on_each_pass
                || outermost.is_some_and(|id| lasts(id) || repetition.is_endless(id)))
    };
    with_callees(context, running.iter().copied().filter(repeats))
}

/// The `first` instructions, and those of the functions that they start, less the declarations that run once.
fn with_callees(context: &Context, first: impl Iterator<Item = usize>) -> Vec<usize> {
    let body = context.body;
    let runs_once = &context.repetition().runs_once;
    let mut found: Vec<_> = first.collect();
    let mut pending = found.clone();
    let mut is_entered = vec![false; body.functions.len()];
    while let Some(index) = pending.pop() {
        if let Some(function) = body.instructions[index].action.started_function()
            && !std::mem::replace(&mut is_entered[function.index()], true)
        {
            let code = body.function(function).code.clone().filter(|&index| !runs_once[index]);
            found.extend(code.clone());
            pending.extend(code);
        }
    }
    found.retain(|&index| context.flow.is_reachable(index));
    found.sort_unstable();
    found.dedup();
    found
}
