//! What is left to a call and what is done in line, as far as the plan has to agree with the code.
#![warn(clippy::wildcard_enum_match_arm)]

use msipl_code::operators::Speed;
use msipl_code::{
    Action, Binary, Body, Expr, ExprKind, Operation, Query, Role, Type, Unary, Value,
};

use crate::analysis::base_case::BaseCase;
use crate::analysis::layout::Layout;

/// The base case that machine code answers at a call, if any. Only a function that saves its slots leaves no trace
/// in them.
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

/// Whether an instruction's code is likely to make a call each time that it runs. The answer only guides the
/// choice of registers.
pub(super) fn calls_out(body: &Body, action: &Action) -> bool {
    let always_calls = match action {
        Action::Push(_) | Action::Pop { .. } | Action::Read => true,
        Action::Initialise { .. }
        | Action::Set { .. }
        | Action::Jump { .. }
        | Action::Switch { .. }
        | Action::Stop
        | Action::Wait(_)
        | Action::Yield
        | Action::Print(_)
        | Action::Write
        | Action::ClearInput
        | Action::ClearOutput
        | Action::CellSet(_)
        | Action::CellClear(_)
        | Action::SetElement(_)
        | Action::ClearArray(_)
        | Action::Call { .. }
        | Action::TailCall { .. }
        | Action::Return(_)
        | Action::SetProperty { .. }
        | Action::Invoke { .. }
        | Action::Filter(..)
        | Action::Spawn { .. }
        | Action::Await { .. }
        | Action::Cancel(_) => false,
    };
    always_calls || action.expressions().flat_map(Expr::nodes).any(|node| is_call(body, node))
}

fn is_call(body: &Body, node: &Expr) -> bool {
    let ExprKind::Apply(operation, operands) = &node.kind else { return false };
    match *operation {
        Operation::Unary(operator) => is_library_unary(operator),
        Operation::Binary(Binary::Power) => !is_square(&operands[1]),
        Operation::Binary(operator) => is_library_binary(operator),
        Operation::And | Operation::Or | Operation::Choose | Operation::OneOf => false,
        Operation::Query(query) => match query {
            Query::Property(..) => !is_connection(body, &operands[0]),
            Query::CellGet(_) | Query::Element(_) | Query::Length => false,
            Query::FrameNumber
            | Query::Seconds
            | Query::DeltaTime
            | Query::CanRead
            | Query::CanPop(_)
            | Query::PartId
            | Query::Exists
            | Query::CellSize
            | Query::SamePart
            | Query::CellType
            | Query::TaskDone
            | Query::PlainTask => true,
        },
    }
}

/// Whether the operator is a function like `Sin`: slow, on floats alone, and unable to fail. Machine code calls
/// such a function directly.
pub(super) fn is_library_unary(operator: Unary) -> bool {
    operator.speed() == Speed::Slow
        && !operator.can_fail()
        && is_on_floats(operator.operands(), operator.result())
}

/// The same test as [`is_library_unary`], for an operator with two operands.
pub(super) fn is_library_binary(operator: Binary) -> bool {
    operator.speed() == Speed::Slow
        && !operator.can_fail()
        && is_on_floats(operator.operands(), operator.result())
}

fn is_on_floats(operands: &[Type], result: Type) -> bool {
    result == Type::Float && operands.iter().all(|&ty| ty == Type::Float)
}

pub(super) fn is_square(exponent: &Expr) -> bool {
    exponent.literal() == Some(Value::Float(2.0))
}
