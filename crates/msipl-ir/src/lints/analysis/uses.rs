//! Where variables are read and functions called, to follow a number back to where it is written.

use msipl_code::{Action, Body, Expr, ExprKind, Operation};

use super::unconverted;
use crate::lints::Context;

/// How many choices, variables and calls a number is followed back through.
const MOST_STEPS: usize = 6;
/// How many stores into a variable, or calls of a function, are looked at.
const MOST_SOURCES: usize = 16;
/// How many expressions are looked at in all, for one use.
const MOST_VISITS: usize = 64;

pub(crate) struct Uses {
    /// For each variable, how often it is read other than to be printed.
    pub(crate) reads: Vec<usize>,
    /// For each function, the instructions that call or spawn it.
    calls: Vec<Vec<usize>>,
}

impl Uses {
    pub(crate) fn new(body: &Body) -> Self {
        let mut reads = vec![0; body.variables.len()];
        let mut calls = vec![Vec::new(); body.functions.len()];
        for (index, instruction) in body.instructions.iter().enumerate() {
            let action = &instruction.action;
            if let Some(function) = action.started_function() {
                calls[function.index()].push(index);
            }
            if !prints(action) {
                let read = action.read_variables();
                read.for_each(|variable| reads[variable.index()] += 1);
            }
        }
        Self { reads, calls }
    }
}

fn prints(action: &Action) -> bool {
    matches!(action, Action::Print(_) | Action::Push(_))
}

/// The known numbers that an expression can give, each with the expression that it is written as.
///
/// A variable is followed only if nothing else reads it, since a test could keep one of its values away.
pub(crate) fn written_numbers<'a>(
    context: &Context<'a>,
    index: usize,
    expr: &'a Expr,
) -> Vec<(f64, &'a Expr)> {
    let mut found = Vec::new();
    let mut pending = vec![(index, expr, MOST_STEPS)];
    for _ in 0..MOST_VISITS {
        let Some((index, expr, steps_left)) = pending.pop() else { break };
        let expr = unconverted(expr);
        if let Some(number) = context.number(index, expr) {
            found.push((number, expr));
        } else if steps_left > 0 {
            let sources = sources(context, index, expr).into_iter().rev();
            pending.extend(sources.map(|(index, expr)| (index, expr, steps_left - 1)));
        }
    }
    found
}

/// The expressions whose value this one passes on, each with its instruction.
fn sources<'a>(context: &Context<'a>, index: usize, expr: &'a Expr) -> Vec<(usize, &'a Expr)> {
    let body = context.body;
    let id = match &expr.kind {
        ExprKind::Apply(Operation::Choose, operands) => {
            return operands[1..].iter().map(|side| (index, side)).collect();
        }
        ExprKind::Variable(id) => *id,
        _ => return Vec::new(),
    };
    let own_reads = usize::from(!prints(&body.instructions[index].action));
    if context.uses().reads[id.index()] > own_reads {
        return Vec::new();
    }
    let stores = context.stores(id).iter().take(MOST_SOURCES);
    let stored = stores.filter_map(|&store| match &body.instructions[store].action {
        Action::Set { value, .. } | Action::Initialise { value, .. } => {
            context.flow.is_store_live(store).then_some((store, value))
        }
        _ => None,
    });
    let mut found: Vec<_> = stored.collect();
    if let Some(function) = body.variable(id).owner.filter(|_| context.stores(id).is_empty())
        && let Some(place) = body.function(function).parameters.iter().position(|&it| it == id)
    {
        let calls = context.uses().calls[function.index()].iter().take(MOST_SOURCES);
        found.extend(calls.filter_map(|&call| {
            Some((call, body.instructions[call].action.expressions().nth(place)?))
        }));
    }
    found.retain(|&(index, _)| context.flow.is_reachable(index));
    found
}
