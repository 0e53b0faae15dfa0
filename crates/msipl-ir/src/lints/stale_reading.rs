//! A declaration that runs once, and so keeps a reading that the script goes on to use as if it were fresh.

use std::collections::{HashMap, HashSet};

use msipl_syntax::{Diagnostic, message};

use super::analysis::loops_with;
use super::{Context, Findings};
use crate::code::{Action, Body, Expr, Form, MemberId, MemberKind, Query, Role, VariableId};

/// The read-only properties that stay as the ship was built, besides those that start with `max_`.
const FIXED: [&str; 6] = ["id", "mass", "budget", "size", "capacity", "fuel_rate"];
/// A declaration that depends on more readings than this is taken to know what it does.
const MOST_READINGS: usize = 16;
/// How many instructions of the functions that a declaration calls are searched for readings.
const MOST_SEARCHED: usize = 300;

/// Something that changes while a script runs. A member is the same reading on any part, since a script may
/// well compare one part's value with another's.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reading {
    Member(MemberId),
    Exists,
    Clock,
    CanRead,
    Chat,
    /// A top-level variable that the lines above store into on every pass.
    Variable(VariableId),
}

/// A variable whose only value is worked out from readings.
struct Kept {
    declaration: usize,
    readings: Vec<Reading>,
}

pub(super) fn check(context: &Context, findings: &mut Findings) {
    if context.notes.is_importable {
        return;
    }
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
    let fresh: HashSet<_> = running.iter().flat_map(|&index| read_afresh(body, index)).collect();
    let is_paced = running.iter().any(|&index| acts_in_time(context, index));
    let mut reported = HashSet::new();
    for index in repeated(context, &running) {
        let nodes = body.instructions[index].action.expressions().flat_map(Expr::nodes);
        for read in nodes {
            let Some((id, kept)) = read.variable().and_then(|id| kept.get_key_value(&id)) else {
                continue;
            };
            // A script that only prints a result once is not meant to come round.
            let matters = |it: &Reading| is_paced || matches!(it, Reading::Member(_));
            // What a loop is told by chat before it starts is a setting.
            let is_setting = kept.readings == [Reading::Chat] && !context.repetition().wraps;
            if kept.readings.iter().any(matters)
                && !is_setting
                && !kept.readings.iter().any(|reading| fresh.contains(reading))
                && reported.insert(*id)
            {
                findings.add(warning(context, findings, *id, kept.declaration, read));
            }
        }
    }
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
    if context.repetition().wraps && is_plain && is_alone {
        return warning.with_fix(variable.span, format!("{name}; {name}"));
    }
    warning
}

/// In running order, so that a variable that starts from an earlier one gets its readings too.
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
        for id in action.expressions().flat_map(Expr::nodes).filter_map(Expr::variable) {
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

/// The readings of an instruction and of the functions that it calls.
fn taken_by(body: &Body, index: usize) -> Vec<Reading> {
    let mut searched = vec![index];
    let mut entered = HashSet::new();
    let mut next = 0;
    while let Some(&index) = searched.get(next).filter(|_| searched.len() <= MOST_SEARCHED) {
        let callee = body.instructions[index].action.callee();
        if let Some(function) = callee.filter(|&function| entered.insert(function)) {
            searched.extend(body.function(function).code.clone().take(MOST_SEARCHED));
        }
        next += 1;
    }
    // A call that waits or acts does a job, and what it gives is a result.
    let acts = |&index: &usize| {
        let action = &body.instructions[index].action;
        matches!(action, Action::Yield | Action::Wait(_) | Action::SetProperty { .. })
    };
    if searched.len() > MOST_SEARCHED || searched.iter().any(acts) {
        return Vec::new();
    }
    searched.into_iter().flat_map(|index| readings_in(body, index)).collect()
}

fn readings_in(body: &Body, index: usize) -> impl Iterator<Item = Reading> {
    let action = &body.instructions[index].action;
    let own = match *action {
        Action::Invoke { member, result: Some(_), .. } => Some(Reading::Member(member)),
        Action::Pop { .. } => Some(Reading::Chat),
        _ => None,
    };
    let queries = action.expressions().flat_map(Expr::nodes).filter_map(Expr::query_kind);
    let queried = queries.filter_map(|query| match query {
        Query::Property(member, _) => changes(body, member).then_some(Reading::Member(member)),
        Query::Exists => Some(Reading::Exists),
        Query::FrameNumber | Query::Seconds => Some(Reading::Clock),
        Query::CanRead => Some(Reading::CanRead),
        _ => None,
    });
    own.into_iter().chain(queried)
}

/// A control is left out: a script keeps its value in order to set it back.
fn changes(body: &Body, member: MemberId) -> bool {
    let member = &body.members[usize::from(member.0)];
    matches!(member.kind, MemberKind::Property { is_writable: false, .. })
        && !FIXED.contains(&&*member.name)
        && !member.name.starts_with("max_")
}

fn read_afresh(body: &Body, index: usize) -> impl Iterator<Item = Reading> {
    let nodes = body.instructions[index].action.expressions().flat_map(Expr::nodes);
    readings_in(body, index).chain(nodes.filter_map(Expr::variable).map(Reading::Variable))
}

fn acts_in_time(context: &Context, index: usize) -> bool {
    let action = &context.body.instructions[index].action;
    matches!(action, Action::SetProperty { .. }) || context.repetition().may_wait(action)
}

/// Those of the `running` instructions that run again in later frames.
fn repeated(context: &Context, running: &[usize]) -> Vec<usize> {
    let flow = &context.flow;
    let repetition = context.repetition();
    let lasts = loops_with(flow, |index| acts_in_time(context, index));
    let repeats = |&index: &usize| {
        let outermost = flow.loops.outermost(flow.graph.block_of(index));
        let is_on_each_pass = repetition.wraps && context.body.main().contains(&index);
        !repetition.runs_once[index]
            && (is_on_each_pass
                || outermost.is_some_and(|id| lasts[id] || repetition.is_endless(id)))
    };
    with_callees(context, running.iter().copied().filter(repeats))
}

/// These instructions, and those of the functions that they start, less the declarations that run once.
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
