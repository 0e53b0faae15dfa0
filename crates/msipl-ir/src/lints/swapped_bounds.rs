//! A `Clamp`, or a `Min` of a `Max`, whose value makes no difference to its result.

use msipl_code::Expr;
use msipl_diagnostics::{Diagnostic, message};

use super::analysis::{binary, is_same, unconverted};
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (index, node) in context.nodes() {
        let Some((outer, sides)) = binary(node) else { continue };
        let opposite = match outer.spelling() {
            "Min" => "Max",
            "Max" => "Min",
            _ => continue,
        };
        for [inner, last] in [sides, [sides[1], sides[0]]] {
            let Some((_, pair)) = binary(inner).filter(|(it, _)| it.spelling() == opposite) else {
                continue;
            };
            // Both halves of a `Clamp` have its span.
            let warning = match inner.span == node.span {
                true => check_clamp(context, findings, index, node, [pair[0], pair[1], last]),
                false => check_nested(context, findings, index, node, pair, last),
            };
            if let Some(warning) = warning {
                findings.add(warning);
                break;
            }
        }
    }
}

fn check_clamp(
    context: &Context,
    findings: &Findings,
    index: usize,
    node: &Expr,
    arguments: [&Expr; 3],
) -> Option<Diagnostic> {
    let [_, low, high] = arguments;
    let is_own_opposite = high.negated_operand().is_some_and(|it| is_same(unconverted(it), low));
    let (message, order) = match arguments.map(|argument| context.number(index, argument)) {
        [_, Some(low), Some(high)] if low > high => (message!("swapped-bounds"), [0, 2, 1]),
        [_, None, None] if is_own_opposite => (message!("swapped-bounds"), [0, 2, 1]),
        [Some(low), Some(high), None] if low < high => (message!("clamp-value-last"), [2, 0, 1]),
        _ => return None,
    };
    let text = order.map(|place| context.sources.slice(arguments[place].span)).join(", ");
    Some(findings.warning(node.span, message).with_fix(node.span, format!("Clamp({text})")))
}

fn check_nested(
    context: &Context,
    findings: &Findings,
    index: usize,
    node: &Expr,
    pair: [&Expr; 2],
    last: &Expr,
) -> Option<Diagnostic> {
    let outer_bound = context.number(index, last)?;
    let inner_bound = match pair.map(|side| context.number(index, side)) {
        [Some(bound), None] | [None, Some(bound)] => bound,
        _ => return None,
    };
    let is_min = binary(node)?.0.spelling() == "Min";
    let hides_value = if is_min { inner_bound > outer_bound } else { inner_bound < outer_bound };
    let message = message!("swapped-min-and-max", value = outer_bound.to_string());
    hides_value.then(|| findings.warning(node.span, message))
}
