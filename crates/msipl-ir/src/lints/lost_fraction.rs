//! A fraction that is stored in an int, which rounds it away.

use msipl_code::{Action, Expr, ExprKind, Operation, Role, Type, Unary, Variable};
use msipl_diagnostics::{Diagnostic, Span, message};

use super::analysis::{TimeSteps, addend};
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let steps = TimeSteps::new(context);
    let body = context.body;
    for (index, instruction) in context.reachable() {
        let action = &instruction.action;
        let stores: Vec<_> = match action {
            Action::Set { variable, value } | Action::Initialise { variable, value } => {
                vec![(*variable, value)]
            }
            Action::SetElement(operands) => {
                Vec::from_iter(operands[0].variable().map(|array| (array, &operands[2])))
            }
            _ => {
                let parameters = action.started_function().map(|id| &body.function(id).parameters);
                parameters.into_iter().flatten().copied().zip(action.expressions()).collect()
            }
        };
        for (variable, value) in stores {
            let variable = body.variable(variable);
            let Some(float) = value.implicit_operand(Unary::FloatToInt) else { continue };
            let is_lost =
                |amount: &Expr| steps.is_step(amount) || is_fraction(context, index, amount);
            let Some(amount) = addend(action).into_iter().chain([float]).find(|it| is_lost(it))
            else {
                continue;
            };
            if variable.role != Role::Temporary {
                let name = &*variable.name;
                let warning = findings.warning(amount.span, message!("lost-fraction", name = name));
                findings.add(with_float_declaration(context, warning, variable));
            }
        }
    }
}

/// Whether an amount is written as a number with a fraction, or is sure to be below 1 in size. Anything else
/// that is worked out may be meant to be rounded.
fn is_fraction(context: &Context, index: usize, amount: &Expr) -> bool {
    let unsigned = amount.negated_operand().unwrap_or(amount);
    let is_plain = unsigned.operands().is_empty();
    matches!(unsigned.kind, ExprKind::Apply(Operation::Unary(Unary::Sin | Unary::Cos), _))
        || context
            .number(index, unsigned)
            .is_some_and(|number| number.fract().abs() > 0.0 && (is_plain || number.abs() < 1.0))
}

fn with_float_declaration(
    context: &Context,
    warning: Diagnostic,
    variable: &Variable,
) -> Diagnostic {
    let declared = message!("declared-as", name = &*variable.name, found = variable.ty.name());
    let warning = warning.with_related(variable.span, declared);
    let source = context.sources.main();
    if !source.span().contains(variable.span) {
        return warning;
    }
    let before = source.slice(source.span().before().to(variable.span.before()));
    let before = before.trim_end_matches(|c: char| c.is_whitespace() || c == '{');
    match before.strip_suffix(Type::Int.name()) {
        Some(rest) => warning.with_fix(Span::new(rest.len(), before.len()), Type::Float.name()),
        None => warning,
    }
}
