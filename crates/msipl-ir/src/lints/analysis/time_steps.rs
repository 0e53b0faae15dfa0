//! Amounts that are meant for one frame, such as `speed * time.delta_time()`, and the sums of them.

use msipl_code::{Action, Expr, Query, Role, Type};

use super::{binary, is_same, unconverted};
use crate::lints::Context;

/// For each variable, whether it is given an amount that is meant for one frame.
pub(crate) struct TimeSteps(Vec<bool>);

impl TimeSteps {
    /// Finds the time steps in one sweep down the script and then its functions, so a copy of what is stored only later
    /// is missed.
    pub(crate) fn new(context: &Context) -> Self {
        let body = context.body;
        let mut steps = Self(vec![false; body.variables.len()]);
        for index in body.main().chain(0..body.main().start) {
            if let Action::Set { variable, value } | Action::Initialise { variable, value } =
                &body.instructions[index].action
                && value.ty == Type::Float
                && body.variable(*variable).role != Role::Temporary
                && steps.is_step(value)
            {
                steps.0[variable.index()] = true;
            }
        }
        steps
    }

    /// Whether an expression is the frame's length, or a multiple of it.
    pub(crate) fn is_step(&self, expr: &Expr) -> bool {
        if let Some(negated) = expr.negated_operand() {
            return self.is_step(negated);
        }
        match binary(expr).map(|(operator, sides)| (operator.spelling(), sides)) {
            Some(("*", sides)) => sides.iter().any(|side| self.is_step(side)),
            Some(("/", [dividend, _])) => self.is_step(dividend),
            _ => {
                expr.query_kind() == Some(Query::DeltaTime)
                    || expr.variable().is_some_and(|id| self.0[id.index()])
            }
        }
    }
}

/// What an action adds to, or takes from, the variable, element or property that it stores into.
pub(crate) fn addend(action: &Action) -> Option<&Expr> {
    let (place, value): (&[Expr], _) = match action {
        Action::Set { value, .. } => (&[], value),
        Action::SetElement(operands) => (&operands[..2], &operands[2]),
        Action::SetProperty { operands, .. } => (&operands[..1], &operands[1]),
        _ => return None,
    };
    let is_old_value = |side: &Expr| match (action, side.query_kind()) {
        (Action::Set { variable, .. }, _) => side.variable() == Some(*variable),
        (Action::SetProperty { member, .. }, Some(Query::Property(read, _))) if read != *member => {
            false
        }
        (_, Some(Query::Element(_) | Query::Property(..))) => {
            side.operands().len() == place.len()
                && side.operands().iter().zip(place).all(|(read, stored)| is_same(read, stored))
        }
        _ => false,
    };
    value.nodes().find_map(|node| match binary(node)? {
        (operator, _) if !matches!(operator.spelling(), "+" | "-") => None,
        (_, [old, amount] | [amount, old]) if is_old_value(old) => Some(unconverted(amount)),
        _ => None,
    })
}
