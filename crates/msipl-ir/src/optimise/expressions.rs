//! Measuring and rewriting the expressions of an instruction.

use std::iter::repeat;

use msipl_code::{Action, Binary, Expr, ExprKind, Operation, Unary, VariableId};

/// The limits on an instruction that a pass builds. They suit both the VM's fast code and the game's parser.
const MOST_OPERATORS: usize = 200;
const MOST_SLOW_OPERATORS: usize = 25;

/// Whether one instruction may hold all of these expressions.
pub(super) fn fit_together<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> bool {
    let mut operators = 0;
    let mut slow = 0;
    let nodes =
        |expr: &'a Expr| expr.nodes().zip([expr.printing_weight()].into_iter().chain(repeat(0)));
    exprs.into_iter().flat_map(nodes).all(|(node, printing)| {
        operators += node.own_weight() + printing;
        if let ExprKind::Apply(operation, _) = &node.kind {
            slow += usize::from(matches!(
                operation,
                Operation::Or | Operation::Binary(Binary::BitOr | Binary::Power)
            ));
        }
        operators < MOST_OPERATORS && slow < MOST_SLOW_OPERATORS
    })
}

/// The variables that an expression reads, in order and with repeats.
pub(super) fn variables(expr: &Expr) -> impl Iterator<Item = VariableId> {
    expr.nodes().filter_map(Expr::variable)
}

pub(super) fn has_query(expr: &Expr) -> bool {
    expr.nodes().any(|node| node.query_kind().is_some())
}

/// Visits each node after its operands.
pub(super) fn rewrite(expr: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    if let ExprKind::Apply(_, operands) = &mut expr.kind {
        operands.iter_mut().for_each(|operand| rewrite(operand, visit));
    }
    visit(expr);
}

pub(super) fn rename_reads(action: &mut Action, rename: &mut impl FnMut(VariableId) -> VariableId) {
    for expr in action.expressions_mut() {
        rewrite(expr, &mut |node| {
            if let ExprKind::Variable(id) = &mut node.kind {
                *id = rename(*id);
            }
        });
    }
}

pub(super) fn rename_all(action: &mut Action, rename: &mut impl FnMut(VariableId) -> VariableId) {
    rename_reads(action, rename);
    if let Some(id) = action.named_variable_mut() {
        *id = rename(*id);
    }
}

pub(super) fn negated(condition: &Expr) -> Expr {
    opposite(condition)
        .unwrap_or_else(|| Expr::unary(Unary::Not, condition.clone(), condition.span))
}

/// The negation of a condition, if it can be had without another operator.
pub(super) fn opposite(condition: &Expr) -> Option<Expr> {
    let ExprKind::Apply(operation, operands) = &condition.kind else { return None };
    match operation {
        Operation::Unary(operator) => (*operator == Unary::Not).then(|| operands[0].clone()),
        Operation::Binary(operator) => Some(Expr::apply(
            Operation::Binary(operator.negated()?),
            operands.clone(),
            condition.span,
        )),
        Operation::And
        | Operation::Or
        | Operation::Choose
        | Operation::OneOf
        | Operation::Query(_) => None,
    }
}
