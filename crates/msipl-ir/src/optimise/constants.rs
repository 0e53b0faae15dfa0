//! Puts known values in place of variables, and works out what follows from them.

use super::Target;
use super::expressions::{opposite, rewrite};
use crate::code::{Action, Body, Expr, ExprKind, Operation, PartRef, Query, Type, Unary, Value};
use crate::flow::{Flow, Outcome};
use crate::fold::fold;

pub(super) fn propagate(body: &mut Body, target: Target) -> bool {
    let flow = Flow::of_private_variables(body);
    let folded: Vec<_> = (0..body.instructions.len())
        .filter_map(|index| Some((index, folded_action(&flow, index, target)?)))
        .collect();
    let changed = !folded.is_empty();
    for (index, action) in folded {
        body.instructions[index].action = action;
    }
    changed
}

fn folded_action(flow: &Flow, index: usize, target: Target) -> Option<Action> {
    let instruction = &flow.body.instructions[index];
    // An instruction that must fail keeps its variables, for the error to show.
    let fails = || matches!(flow.certain_failure(index), Outcome::Fails(..));
    if target.pins(instruction) || (target == Target::Vm && fails()) {
        return None;
    }
    let (mut action, mut changed) = (instruction.action.clone(), false);
    for expr in action.expressions_mut() {
        rewrite(expr, &mut |node| {
            if let Some(simpler) = simpler_node(flow, index, node) {
                (*node, changed) = (simpler, true);
            }
        });
        let folded = fold(expr, &flow.body.variables);
        changed |= folded.nodes().count() < expr.nodes().count();
        *expr = folded;
        if !target.must_evaluate(expr)
            && expr.ty == Type::Bool
            && expr.literal().is_none()
            && let Some(value) = flow.outcome(index, expr).value()
        {
            (*expr, changed) = (Expr::literal_at(value, expr.span), true);
        }
    }
    changed.then_some(action)
}

fn simpler_node(flow: &Flow, index: usize, node: &Expr) -> Option<Expr> {
    match &node.kind {
        ExprKind::Variable(_) | ExprKind::Apply(Operation::Query(Query::Length), _) => {
            match flow.outcome(index, node).value()? {
                Value::Part(PartRef(reference)) => {
                    let connection =
                        flow.body.connections.get(reference.checked_sub(1)? as usize)?;
                    (node.variable() != Some(connection.variable))
                        .then(|| Expr::read(connection.variable, Type::Part, node.span))
                }
                value => Some(Expr::literal_at(value, node.span)),
            }
        }
        ExprKind::Apply(Operation::Unary(Unary::Not), operands) => opposite(&operands[0]),
        _ => None,
    }
}
