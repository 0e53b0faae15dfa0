//! What IL leaves out of a program, for a snapshot to keep beside it: where each part of it was written.

use msipl_diagnostics::stack::with_deep_stack;
use msipl_diagnostics::{Sources, Span};

use crate::{Body, Expr, ExprKind, Origins, Program, Role};

/// The facts about a program that its IL does not hold.
pub struct Original {
    /// The text that the program was compiled from.
    pub sources: Sources,
    /// The spans in that text, as [`spans`] gives them.
    pub spans: Vec<Span>,
    /// The facts about each variable, by its index.
    pub variables: Vec<OriginalVariable>,
    /// Whether the sources are IL themselves.
    pub was_il: bool,
}

/// The facts about a variable that IL does not hold.
pub struct OriginalVariable {
    /// Its whole name, which IL may have shortened.
    pub name: String,
    /// Its [`declared_in`](crate::Variable::declared_in).
    pub declared_in: Option<String>,
    /// Whether it is the constant that the IL implies, or a `const` array.
    pub is_constant: bool,
    /// Its [`has_lost_store`](crate::Variable::has_lost_store).
    pub has_lost_store: bool,
}

/// Every span of a body. Saves have them in this order, so it cannot change.
pub fn spans(body: &Body) -> Vec<Span> {
    let declarations =
        body.variables.iter().map(|it| it.span).chain(body.functions.iter().map(|it| it.span));
    let code = body.instructions.iter().flat_map(|it| {
        [it.span]
            .into_iter()
            .chain(it.action.expressions().flat_map(Expr::nodes).map(|node| node.span))
    });
    declarations.chain(body.inlined_calls.iter().map(|it| it.span)).chain(code).collect()
}

/// Puts the facts back into a program that was read from IL. It gives `None` if they do not belong together.
pub fn restore(read: &Program, original: Original) -> Option<Program> {
    let mut body = with_deep_stack(|| read.body().clone());
    if original.spans.len() != spans(&body).len()
        || original.variables.len() != body.variables.len()
    {
        return None;
    }
    let mut spans = original.spans.into_iter();
    let mut origins = Origins::default();
    let mut next = || spans.next().unwrap_or_default();
    for (variable, OriginalVariable { name, declared_in, is_constant, has_lost_store }) in
        body.variables.iter_mut().zip(original.variables)
    {
        let is_stored = matches!(variable.role, Role::Writable | Role::ReadOnly | Role::Temporary);
        variable.span = next();
        variable.name = name.into();
        variable.has_lost_store = has_lost_store;
        variable.declared_in = declared_in.map(Into::into);
        variable.is_const_array = is_constant && variable.ty.is_array();
        variable.constant = variable.constant.filter(|_| is_constant || !is_stored);
    }
    body.functions.iter_mut().for_each(|function| function.span = next());
    body.inlined_calls.iter_mut().for_each(|call| call.span = next());
    for instruction in &mut body.instructions {
        let origin = body.origins.as_ref().and_then(|origins| origins.of(instruction.span));
        instruction.span = next();
        origin.into_iter().for_each(|origin| origins.push(instruction.span, origin.clone()));
        for expr in instruction.action.expressions_mut() {
            let mut pending = vec![expr];
            while let Some(node) = pending.pop() {
                node.span = next();
                if let ExprKind::Apply(_, operands) = &mut node.kind {
                    pending.extend(operands.iter_mut().rev());
                }
            }
        }
    }
    body.origins = original.was_il.then_some(origins);
    Some(Program::new(body, original.sources))
}
