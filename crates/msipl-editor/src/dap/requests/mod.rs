//! Dispatches each request to its handler.

mod breakpoints;
mod console;
mod execution;
mod stack;
mod variables;

use msipl_diagnostics::message;
use serde_json::{Value as Json, json};

use super::client::{Answer, Arguments, Request, as_index};
use super::session::Session;
use super::stepping::StepKind;

impl Session<'_, '_> {
    pub(super) fn answer(&mut self, Request { command, arguments, .. }: &Request) -> Answer {
        match &**command {
            "setBreakpoints" => self.set_breakpoints(arguments),
            "setExceptionBreakpoints" => self.set_exception_breakpoints(arguments),
            "dataBreakpointInfo" => self.data_breakpoint_info(arguments),
            "setDataBreakpoints" => self.set_data_breakpoints(arguments),
            "configurationDone" => self.start(),
            "continue" => self.resume(),
            "next" => self.step(arguments, StepKind::Over),
            "stepIn" => self.step(arguments, StepKind::In),
            "stepOut" => self.step(arguments, StepKind::Out),
            "nextFrame" => self.next_frame(arguments),
            "stepBack" => self.step_back(arguments),
            "reverseContinue" => self.reverse_continue(),
            "threads" => Ok(self.list_threads()),
            "stackTrace" => self.stack_trace(arguments),
            "source" => self.source(arguments),
            "exceptionInfo" => self.exception_info(arguments),
            "scopes" => self.scopes(arguments),
            "variables" => self.variables(arguments),
            "setVariable" => self.set_variable(arguments),
            "setExpression" => self.set_expression(arguments),
            "evaluate" => self.evaluate(arguments),
            "pause" | "terminate" | "disconnect" => Ok(json!({})),
            "initialize" | "launch" | "attach" => Err(message!("debug-already-launched").into()),
            _ => Err(message!("debug-unknown-request", name = command.as_str()).into()),
        }
    }
}

/// The item that the client names by a number that we gave it.
fn numbered<'a, T>(items: &'a [T], arguments: &Arguments, name: &str) -> Answer<&'a T> {
    let number = arguments.required(name, as_index)?;
    number
        .checked_sub(1)
        .and_then(|index| items.get(index))
        .ok_or_else(|| message!("debug-stale-number", name = name).into())
}

/// Removes the fields that are null, since the protocol wants them left out.
fn without_nulls(mut object: Json) -> Json {
    object
        .as_object_mut()
        .into_iter()
        .for_each(|fields| fields.retain(|_, value| !value.is_null()));
    object
}
