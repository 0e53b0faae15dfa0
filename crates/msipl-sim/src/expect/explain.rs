//! Shows the values that made a condition what it is.

use msipl_code::{Expr, ExprKind, Operation, Type, Value};
use msipl_diagnostics::{Diagnostic, Source, message};

use super::evaluate::Evaluator;

/// The most values that a failure shows. More values or comparisons would bury the line.
const VALUES_SHOWN: usize = 6;
const COMPARISONS_SHOWN: usize = 8;

/// The two sides of a comparison of numbers.
pub(super) fn sides(node: &Expr) -> Option<&[Expr]> {
    let is_binary = matches!(node.kind, ExprKind::Apply(Operation::Binary(_), _));
    (is_binary && node.ty == Type::Bool).then(|| node.operands())
}

pub(super) fn show(value: Value) -> String {
    match value {
        Value::Bool(flag) => flag.to_string(),
        _ => value.to_string(),
    }
}

/// Labels each property that was read, and notes both sides of each comparison that was made.
pub(super) fn with_values(
    mut diagnostic: Diagnostic,
    expr: &Expr,
    evaluator: Evaluator,
    source: &Source,
) -> Diagnostic {
    let mut properties = Vec::<(&Expr, Value)>::new();
    let mut comparisons = Vec::new();
    // After a fault, the values up to it are those that matter.
    let _ = evaluator.visit(expr, &mut |node, value| {
        if let Some(sides) = sides(node) {
            comparisons.push((node, value, sides));
        } else if node.variable().is_some() && node.ty != Type::Part {
            properties.push((node, value));
        }
    });
    // The values that were evaluated last are the ones that decided.
    let mut shown = Vec::new();
    for (node, value) in properties.into_iter().rev() {
        let name = source.slice(node.span);
        if shown.len() < VALUES_SHOWN && !shown.contains(&name) {
            shown.push(name);
            let label = message!("value-of", name = name, value = show(value));
            diagnostic = diagnostic.with_related(node.span, label);
        }
    }
    for (node, value, sides) in &comparisons[comparisons.len().saturating_sub(COMPARISONS_SHOWN)..]
    {
        if let (Ok(left), Ok(right)) = (evaluator.value(&sides[0]), evaluator.value(&sides[1])) {
            diagnostic = diagnostic.with_note(message!(
                "expect-sides",
                text = source.slice(node.span),
                value = show(*value),
                left = show(left),
                right = show(right),
            ));
        }
    }
    diagnostic
}
