//! What is left to a call and what is done in line, as far as the plan has to agree with the code.

use msipl_code::{Action, Binary, Body, Expr, ExprKind, Operation, Query, Role, Unary, Value};

use crate::analysis::base_case::BaseCase;
use crate::analysis::layout::Layout;

/// Only a function that saves its slots leaves no trace in them.
pub(super) fn base_case<'a>(
    body: &'a Body,
    layout: &Layout,
    action: &Action,
) -> Option<BaseCase<'a>> {
    let Action::Call { function, .. } = *action else { return None };
    BaseCase::of(body, function).filter(|_| !layout.function(function).saved.is_empty())
}

pub(super) fn is_connection(body: &Body, part: &Expr) -> bool {
    part.variable().is_some_and(|id| body.variable(id).role == Role::Connection)
}

/// Whether an instruction's code is likely to make a call each time that it runs. It only guides the
/// choice of registers.
pub(super) fn calls_out(body: &Body, action: &Action) -> bool {
    let is_call = |node: &Expr| match &node.kind {
        ExprKind::Apply(Operation::Unary(operator), _) => is_library_unary(*operator),
        ExprKind::Apply(Operation::Binary(Binary::Power), operands) => !is_square(&operands[1]),
        ExprKind::Apply(Operation::Binary(operator), _) => is_library_binary(*operator),
        ExprKind::Apply(Operation::Query(Query::Property(..)), owner) => {
            !is_connection(body, &owner[0])
        }
        ExprKind::Apply(Operation::Query(query), _) => {
            !matches!(query, Query::CellGet(_) | Query::Element(_) | Query::Length)
        }
        _ => false,
    };
    matches!(action, Action::Push(_) | Action::Pop { .. } | Action::Read)
        || action.expressions().flat_map(Expr::nodes).any(is_call)
}

pub(super) fn is_library_unary(operator: Unary) -> bool {
    use Unary::*;
    matches!(operator, Sin | Cos | Tan | Asin | Acos | Atan | Exp | Ln | Log10)
}

pub(super) fn is_library_binary(operator: Binary) -> bool {
    use Binary::*;
    matches!(operator, RemainderFloat | Power | Atan2 | Log | IeeeRemainder)
}

pub(super) fn is_square(exponent: &Expr) -> bool {
    exponent.literal() == Some(Value::Float(2.0))
}
