//! The tables of a body: its variables, functions, connections, labels and inlined calls.

use msipl_diagnostics::{Span, message};

use super::{Checked, bad_il, ensure};
use crate::{Body, FunctionId, Provider, Role, Type, VariableId, limits};

/// Checks the tables, and gives whether each variable is a parameter.
pub(super) fn check(body: &Body) -> Checked<Vec<bool>> {
    variables(body)?;
    connections(body)?;
    for label in &body.labels {
        ensure(label.target <= body.instructions.len(), label.span)?;
    }
    for (index, call) in body.inlined_calls.iter().enumerate() {
        ensure(call.within.is_none_or(|outer| (outer as usize) < index), call.span)?;
    }
    let is_shared =
        |id: &VariableId| body.variables.get(id.index()).is_some_and(|it| it.owner.is_none());
    ensure(body.watched.iter().all(is_shared), Span::default())?;
    functions(body)
}

fn variables(body: &Body) -> Checked<()> {
    // The values in the arrays of each function, and last in the script's.
    let mut values = vec![0; body.functions.len() + 1];
    for variable in &body.variables {
        let span = variable.span;
        ensure(variable.owner.is_none_or(|owner| owner.index() < body.functions.len()), span)?;
        ensure(variable.constant.is_none_or(|value| value.ty() == variable.ty), span)?;
        let Some(length) = variable.length else { continue };
        ensure(variable.ty.is_array() && length > 0, span)?;
        let used = &mut values[variable.owner.map_or(body.functions.len(), FunctionId::index)];
        if length > limits::VALUES - *used {
            return Err(bad_il(span, message!("too-many-values", limit = limits::VALUES)));
        }
        *used += length;
    }
    Ok(())
}

/// Checks that each connected variable has its connection, in the same order.
fn connections(body: &Body) -> Checked<()> {
    let connected = body.variables.iter().enumerate().filter(|(_, it)| it.role == Role::Connection);
    let listed = body.connections.iter().map(|connection| connection.variable.index());
    ensure(connected.map(|(index, _)| index).eq(listed), Span::default())?;
    let mut addresses = 0;
    for connection in &body.connections {
        let variable = body.variable(connection.variable);
        ensure(variable.ty == Type::Part && variable.owner.is_none(), variable.span)?;
        if let Provider::Cell { size } = connection.provider {
            ensure((1..=limits::ADDRESSES - addresses).contains(&size), variable.span)?;
            addresses += size;
        }
    }
    let is_connected = |cell| body.connections.iter().any(|it| it.variable == cell);
    body.stack.map_or(Ok(()), |stack| ensure(is_connected(stack.cell), stack.span))
}

fn functions(body: &Body) -> Checked<Vec<bool>> {
    let mut is_parameter = vec![false; body.variables.len()];
    let mut start = 0;
    for (index, function) in body.functions.iter().enumerate() {
        let span = function.span;
        let code = body.instructions.get(function.code.clone());
        ensure(function.code.start == start && code.is_some(), span)?;
        ensure(!function.result.is_some_and(Type::is_array), span)?;
        start = function.code.end;
        if code.and_then(<[_]>::last).is_none_or(|last| last.action.goes_on()) {
            return Err(bad_il(span, message!("il-falls-off")));
        }
        for id in &function.parameters {
            let is_fit = body.variables.get(id.index()).is_some_and(|variable| {
                variable.owner == Some(FunctionId::new(index)) && variable.length.is_none()
            });
            ensure(is_fit && !std::mem::replace(&mut is_parameter[id.index()], true), span)?;
        }
    }
    Ok(is_parameter)
}
