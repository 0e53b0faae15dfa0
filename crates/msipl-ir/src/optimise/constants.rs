//! Puts known values in place of variables, and works out what follows from them.

use msipl_code::fold::{can_fold, fold};
use msipl_code::{Action, Body, Expr, ExprKind, Operation, PartRef, Query, Type, Unary, Value};

use super::Target;
use super::expressions::{opposite, rewrite};
use crate::flow::{Flow, Outcome};

pub(super) fn propagate(body: &mut Body, target: Target) -> bool {
    let flow = Flow::of_private_variables(body, target.effort());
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
    let decided = |expr: &Expr| {
        let may_go =
            expr.ty == Type::Bool && expr.literal().is_none() && !target.must_evaluate(expr);
        may_go.then(|| flow.outcome(index, expr).value())?
    };
    let can_improve = |expr: &Expr| {
        expr.nodes().any(|node| can_fold(node) || simpler_node(flow, index, node).is_some())
            || decided(expr).is_some()
    };
    // An instruction that must fail keeps its variables, for the error to show.
    let fails = || matches!(flow.certain_failure(index), Outcome::Fails(..));
    if target.pins(instruction)
        || !(instruction.action.expressions().any(can_improve)
            || as_jump(&instruction.action, index).is_some())
        || (target == Target::Vm && fails())
    {
        return None;
    }
    let mut action = instruction.action.clone();
    for expr in action.expressions_mut() {
        rewrite(expr, &mut |node| {
            if let Some(simpler) = simpler_node(flow, index, node) {
                *node = simpler;
            }
        });
        *expr = fold(expr, &flow.body.variables);
        if let Some(value) = decided(expr) {
            *expr = Expr::literal_at(value, expr.span);
        }
    }
    Some(as_jump(&action, index).unwrap_or(action))
}

/// The jump that a `Switch` on a literal comes down to, where it stands at `place`.
fn as_jump(action: &Action, place: usize) -> Option<Action> {
    let Action::Switch { index, .. } = action else { return None };
    let target = action.chosen_target(index.literal()?).unwrap_or(place + 1);
    Some(Action::Jump { target, condition: Expr::literal_at(Value::Bool(true), index.span) })
}

/// What can replace one node of an instruction's expression: a known value, or a `!` worked into its operand.
fn simpler_node(flow: &Flow, index: usize, node: &Expr) -> Option<Expr> {
    if let ExprKind::Apply(Operation::Unary(Unary::Not), operands) = &node.kind {
        return opposite(&operands[0]);
    }
    if node.variable().is_none() && node.query_kind() != Some(Query::Length) {
        return None;
    }
    let value = flow.outcome(index, node).value()?;
    let Value::Part(PartRef(reference)) = value else {
        return Some(Expr::literal_at(value, node.span));
    };
    let connection = flow.body.connections.get(reference.checked_sub(1)? as usize)?;
    (node.variable() != Some(connection.variable))
        .then(|| Expr::read(connection.variable, Type::Part, node.span))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::{check, check_unchanged};

    #[test]
    fn a_switch_on_a_known_index_becomes_a_jump() {
        let with =
            |line| format!("{line}\nlabel @next\n+ write\nlabel @a\n+ read\nlabel @b\n+ stop");
        for (index, jump) in [("(+ 2 2)", "+ jump @b true"), ("5", "+ jump @next true")] {
            let before = with(format!("+ switch 3 @a @b {index}"));
            check(|body| propagate(body, Target::Vm), &before, &with(jump.into()));
        }
    }

    #[test]
    fn a_known_value_replaces_its_variable_and_is_folded() {
        check(
            |body| propagate(body, Target::Vm),
            "
            variable $n int
            + set $n 2
            + print (* $n 3)
            ",
            "
            variable $n int
            + set $n 2
            + print 6
            ",
        );
    }

    #[test]
    fn a_value_that_differs_between_paths_is_not_known() {
        check_unchanged(
            |body| propagate(body, Target::Vm),
            "
            variable $n int
            + set $n 1
            + jump @join (can-read)
            + set $n 2
            label @join
            + print $n
            ",
        );
    }

    #[test]
    fn an_instruction_that_must_fail_keeps_its_variables() {
        check_unchanged(
            |body| propagate(body, Target::Vm),
            "
            variable $n int
            + set $n 0
            + print (Div 1 $n)
            ",
        );
    }
}
