//! Constant folding, with the operators that the VM uses.

use crate::{Expr, ExprKind, Operation, Value, Variable, VariableId};

/// The same expression with its constant parts worked out. A part that is sure to fail stays as it is,
/// to fail only if it is reached.
pub fn fold(expr: &Expr, variables: &[Variable]) -> Expr {
    fold_with(expr, &|id| variables[id.index()].constant)
}

/// Folds as [`fold`] does, for a caller that knows the values of more variables than the constants.
pub fn fold_with(expr: &Expr, known: &impl Fn(VariableId) -> Option<Value>) -> Expr {
    let literal = |value| Expr::literal_at(value, expr.span);
    match &expr.kind {
        ExprKind::Literal(value) => literal(*value),
        ExprKind::Variable(id) => known(*id).map_or_else(|| expr.clone(), literal),
        ExprKind::Apply(operation, operands) => {
            let mut operands: Vec<_> =
                operands.iter().map(|operand| fold_with(operand, known)).collect();
            if let Some(value) = constant_result(*operation, &operands) {
                return literal(value);
            }
            match deciding_operand(*operation, &operands) {
                Some(index) => operands.swap_remove(index),
                None => Expr { kind: ExprKind::Apply(*operation, operands.into()), ..*expr },
            }
        }
    }
}

/// Whether folding would replace this node, given its operands as they stand.
pub fn can_fold(node: &Expr) -> bool {
    matches!(&node.kind, ExprKind::Apply(operation, operands)
        if constant_result(*operation, operands).is_some()
            || deciding_operand(*operation, operands).is_some())
}

/// The value of an operation whose operands are literals, unless it fails.
fn constant_result(operation: Operation, operands: &[Expr]) -> Option<Value> {
    match (operation, operands) {
        (Operation::Unary(operator), [operand]) => operator.apply(operand.literal()?).ok(),
        (Operation::Binary(operator), [left, right]) => {
            operator.apply(left.literal()?, right.literal()?).ok()
        }
        (Operation::OneOf, [subject, candidates @ ..]) => {
            let subject = subject.literal()?;
            for candidate in candidates {
                if subject.is_same_number(candidate.literal()?) {
                    return Some(Value::Bool(true));
                }
            }
            Some(Value::Bool(false))
        }
        _ => None,
    }
}

/// The operand that a lazy operation comes down to, once a constant has decided it.
fn deciding_operand(operation: Operation, operands: &[Expr]) -> Option<usize> {
    let truth = |index: usize| Some(operands.get(index)?.literal()? == Value::Bool(true));
    match (operation, truth(0), truth(1)) {
        (Operation::Choose, Some(first), _) => Some(if first { 1 } else { 2 }),
        (Operation::And, Some(first), _) => Some(usize::from(first)),
        (Operation::Or, Some(first), _) => Some(usize::from(!first)),
        (Operation::And, _, Some(true)) | (Operation::Or, _, Some(false)) => Some(0),
        _ => None,
    }
}
