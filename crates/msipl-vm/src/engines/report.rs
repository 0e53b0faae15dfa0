//! Turns a fault into a diagnostic that shows the values and the calls involved.

use std::collections::HashMap;

use msipl_code::{Action, Expr, Fault, Instruction, MemberId, Role};
use msipl_diagnostics::message;
use msipl_ir::{Code, Component, Diagnostic, Message, Span};

use crate::engines::trap::{Cause, Trap};
use crate::engines::turn::Turn;

/// The most variables whose values a report shows. More would bury the line.
const VALUES_SHOWN: usize = 6;
const CALLS_SHOWN: usize = 10;

impl Turn<'_> {
    pub(crate) fn describe(&self, trap: &Trap) -> Diagnostic {
        let member = |id: &MemberId| &self.script.body().members[usize::from(id.0)];
        match &trap.cause {
            Cause::Fault(fault @ Fault::NotACell) => {
                let notes = self.method_like_a_cells(trap.span).into_iter();
                notes.fold(fault.diagnostic(trap.span), Diagnostic::with_note)
            }
            Cause::Fault(fault) => fault.diagnostic(trap.span),
            Cause::HostFault(id, reason) => {
                let message = message!(
                    "method-host-fault",
                    name = &*member(id).name,
                    reason = reason.clone()
                );
                Diagnostic::error(Code::BadArgument, trap.span, message)
            }
            Cause::NoComponent(id) => {
                let message = message!(
                    "no-component",
                    component = &*member(id).component,
                    name = &*member(id).name
                );
                Diagnostic::error(Code::NoComponent, trap.span, message)
            }
            Cause::Refused(id, reason) => {
                let message =
                    message!("method-refused", name = &*member(id).name, reason = reason.clone());
                Diagnostic::error(Code::BadArgument, trap.span, message)
            }
        }
    }

    /// `p.get(1)` is a cell's call where nothing is known of `p`, but the script may have meant the host's method.
    fn method_like_a_cells(&self, part: Span) -> Option<Message> {
        let file = self.script.program().sources().file(part);
        let after = file.text().get(file.range(part).end..)?.strip_prefix('.')?;
        let mut members = self.parts.registry.0.iter().flat_map(Component::members);
        let method = members
            .find(|it| after.strip_prefix(&*it.name).is_some_and(|rest| rest.starts_with('(')))?;
        Some(message!("name-the-component", component = &*method.component, name = &*method.name))
    }

    pub(crate) fn report(&self, trap: &Trap) -> Diagnostic {
        let body = self.script.body();
        let mut diagnostic = self.describe(trap);
        let Instruction { action, span, .. } = &body.instructions[self.state.next_instruction];
        let is_involved = |node: &&Expr| {
            let is_about_streams = matches!(trap.cause, Cause::Fault(Fault::OutputFull { .. }));
            let is_temporary =
                node.variable().is_some_and(|id| body.variable(id).role == Role::Temporary);
            trap.span.to(node.span) == trap.span
                && !is_about_streams
                && !is_temporary
                && !node.ty.is_array()
                && !node.ty.is_task()
        };
        let mut shown = Vec::new();
        for node in action.expressions().flat_map(Expr::nodes).filter(is_involved) {
            if let Some(id) =
                node.variable().filter(|id| shown.len() < VALUES_SHOWN && !shown.contains(id))
            {
                shown.push(id);
                let value = self.parts.quote(Some(self.variable(id, node.ty)));
                let message = message!("value-of", name = &*body.variable(id).name, value = value);
                diagnostic = diagnostic.with_related(node.span, message);
            }
        }
        let input = self.state.input.text();
        if matches!(action, Action::Pop { .. }) && !input.is_empty() {
            diagnostic = diagnostic.with_note(message!("input-holds", text = input));
        }
        if let Some(origin) = body.origins.as_ref().and_then(|origins| origins.of(*span)) {
            diagnostic = diagnostic.with_note(origin.note());
        }
        self.with_calls(diagnostic)
    }

    /// The calls in progress, from the innermost: each function's name, and where it was called.
    fn calls(&self) -> Vec<(&str, Span)> {
        let body = self.script.body();
        let memory = &self.state.memory.stack;
        let mut callers =
            memory.frames[..memory.depth].iter().rev().map(|frame| frame.call as usize);
        let mut calls = Vec::new();
        let mut current = self.state.next_instruction;
        loop {
            calls.extend(body.inlined_around(current).map(|call| (&*call.function, call.span)));
            let Some((function, caller)) = body.function_at(current).zip(callers.next()) else {
                return calls;
            };
            calls.push((&body.function(function).name, body.instructions[caller].span));
            current = caller;
        }
    }

    fn with_calls(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        let calls = self.calls();
        let mut counts: HashMap<Span, usize> = HashMap::new();
        calls.iter().for_each(|(_, span)| *counts.entry(*span).or_default() += 1);
        // Recursion repeats a few places a great many times.
        let places: Vec<_> = calls
            .iter()
            .filter_map(|&(name, span)| Some((name, span, counts.remove(&span)?)))
            .collect();
        for &(name, span, count) in places.iter().take(CALLS_SHOWN) {
            diagnostic =
                diagnostic.with_related(span, message!("called-here", name = name, count = count));
        }
        let names: Vec<_> = places.iter().map(|(name, ..)| *name).collect();
        if names.len() > 1 {
            diagnostic.with_note(message!("call-chain", calls = names.join(", ")))
        } else {
            diagnostic
        }
    }
}
