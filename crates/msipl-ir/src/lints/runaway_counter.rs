//! A loop whose counter moves away from its limit, or steps over it.

use msipl_code::{Expr, Type};
use msipl_diagnostics::{Diagnostic, message};

use super::analysis::{Comparison, Counter, Relation};
use super::{Context, Findings};

/// How many steps of a float are tried, to see whether it ever equals its limit.
const MOST_STEPS: usize = 1_000;
/// How many of a loop's ways out are searched for another test of its counter.
const MOST_EXITS: usize = 16;

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for counter in &context.counters.all {
        let step = context.body.instructions[counter.step_at].span;
        // Another way out may be the one that is meant, unless the counter is a `for` loop's own.
        let is_own = context.notes.loop_tails.contains(&step) && !has_other_limit(context, counter);
        // `constant-condition` speaks of a loop that never starts.
        if !(counter.is_only_way_out || is_own) || !context.flow.repeats(counter.within) {
            continue;
        }
        let name = &*context.body.variable(counter.variable).name;
        let warning = if moves_away(context, counter) {
            let warning =
                findings.warning(counter.test.span, message!("runaway-counter", name = name));
            with_reversed_step(context, warning, counter)
        } else if steps_over(context, counter) == Some(true) {
            let message = message!("counter-steps-over", name = name);
            with_order_for_equality(context, findings.warning(counter.test.span, message), counter)
        } else {
            continue;
        };
        findings.add(warning.with_related(step, message!("counter-moves-here", name = name)));
    }
}

fn has_other_limit(context: &Context, counter: &Counter) -> bool {
    let exits = context.repetition().exits[counter.within].iter().take(MOST_EXITS);
    let tests = exits.flat_map(|&exit| context.body.instructions[exit].action.expressions());
    let others = tests.flat_map(Expr::nodes).filter(|&node| !std::ptr::eq(node, counter.test));
    let mut sides = others.filter_map(Comparison::of).flat_map(Comparison::both_ways);
    sides.any(|comparison| comparison.left.variable() == Some(counter.variable))
}

fn moves_away(context: &Context, counter: &Counter) -> bool {
    let Relation { less, greater, .. } = counter.relation;
    let rises = counter.step > 0.0;
    if !counter.relation.is_equality() {
        // `for (i = 0; i >= 0 && more; i++)` only guards against what cannot happen.
        let is_guard = !counter.is_only_way_out
            && ends(context, counter).is_some_and(|(start, limit)| start == limit);
        return !is_guard && if rises { greater } else { less };
    }
    less && ends(context, counter)
        .is_some_and(|(start, limit)| start != limit && rises == (start > limit))
}

/// The first value and the limit, where both are known.
fn ends(context: &Context, counter: &Counter) -> Option<(f64, f64)> {
    let (index, start) = counter.start?;
    Some((context.number(index, start)?, context.number(counter.test_at, counter.limit)?))
}

/// Whether a counter that is tested with `!=` passes its limit without equalling it.
fn steps_over(context: &Context, counter: &Counter) -> Option<bool> {
    let (start, limit) =
        ends(context, counter).filter(|_| counter.relation == Relation::EQUAL.negated())?;
    if context.body.variable(counter.variable).ty == Type::Int {
        return Some((limit - start) % counter.step != 0.0);
    }
    let values = std::iter::successors(Some(start), |value| Some(value + counter.step));
    let has_arrived = |value: &f64| (value - limit) * counter.step >= 0.0;
    Some(values.take(MOST_STEPS).find(has_arrived)? != limit)
}

fn with_reversed_step(context: &Context, warning: Diagnostic, counter: &Counter) -> Diagnostic {
    let step = context.body.instructions[counter.step_at].span;
    let text = context.sources.slice(step);
    let signs = [("++", "--"), ("--", "++"), ("+=", "-="), ("-=", "+=")];
    match signs.iter().find(|(sign, _)| text.contains(sign)) {
        Some((sign, opposite)) => warning.with_fix(step, text.replacen(sign, opposite, 1)),
        None => warning,
    }
}

fn with_order_for_equality(
    context: &Context,
    warning: Diagnostic,
    counter: &Counter,
) -> Diagnostic {
    match context.infix(counter.test) {
        Some([_, operator, limit])
            if context.sources.slice(operator) != "==" && limit.contains(counter.limit.span) =>
        {
            warning.with_fix(operator, if counter.step > 0.0 { "<" } else { ">" })
        }
        _ => warning,
    }
}
