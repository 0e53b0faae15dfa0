//! A declaration in a block that was meant as a store into the outer variable of that name.

use std::collections::HashMap;

use msipl_code::{Action, Role, Type, VariableId};
use msipl_diagnostics::{Span, message};
use msipl_syntax::ast::{Declaration, Statement, statements};
use msipl_syntax::tree::{Kind, Node};

use super::{Context, Findings};

pub(super) struct Mistake {
    pub(super) inner: VariableId,
    outer: VariableId,
    /// The type's name, if taking it out leaves a store.
    type_name: Option<Span>,
}

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for Mistake { inner, outer, type_name } in mistakes(context) {
        let variable = context.body.variable(inner);
        let name = &*variable.name;
        let warning =
            findings.warning(variable.span, message!("hidden-variable", name = name)).with_related(
                context.body.variable(outer).span,
                message!("keeps-its-value", name = name),
            );
        findings.add(match type_name {
            Some(type_name) => warning.with_fix(type_name, ""),
            None => warning,
        });
    }
}

pub(super) fn mistakes(context: &Context) -> Vec<Mistake> {
    let suspects =
        context.notes.hiding.iter().filter(|&&(inner, outer)| is_suspect(context, inner, outer));
    let suspects: HashMap<_, _> = suspects
        .map(|&(inner, outer)| (context.body.variable(inner).span, (inner, outer)))
        .collect();
    if suspects.is_empty() {
        return Vec::new();
    }
    let mut found = Vec::new();
    for declaration in context.script.descendants().flat_map(governed_declarations) {
        let is_alone = declaration.declarators().nth(1).is_none();
        for declarator in declaration.declarators().filter(|it| it.value.is_some()) {
            if let Some(&(inner, outer)) = suspects.get(&declarator.name.span()) {
                let type_name =
                    declaration.node.span().before().to(declarator.node.span().before());
                found.push(Mistake { inner, outer, type_name: is_alone.then_some(type_name) });
            }
        }
    }
    found
}

/// The declarations in the body of an `if`, a loop, a `switch` or a function. A block that stands alone is there to
/// hide names.
fn governed_declarations(node: Node<'_>) -> impl Iterator<Item = Declaration<'_>> {
    let governs = matches!(
        node.kind(),
        Kind::If | Kind::While | Kind::DoWhile | Kind::For | Kind::Switch | Kind::Function
    );
    let bodies = governs.then(|| statements(node)).into_iter().flatten();
    let listed = bodies.flat_map(|(body, statement)| {
        let inside = (body.kind() == Kind::Block).then(|| statements(body));
        inside.into_iter().flatten().map(|(_, statement)| statement).chain([statement])
    });
    listed.filter_map(|statement| match statement {
        Statement::Declaration(declaration) if !declaration.is_const => Some(declaration),
        _ => None,
    })
}

/// Whether a declaration looks like a mistake. Hiding is allowed, so it takes a sign that the value was wanted outside.
fn is_suspect(context: &Context, inner_id: VariableId, outer_id: VariableId) -> bool {
    let inner = context.body.variable(inner_id);
    let outer = context.body.variable(outer_id);
    let is_number = |ty| matches!(ty, Type::Int | Type::Float);
    let is_alike = inner.ty == outer.ty || (is_number(inner.ty) && is_number(outer.ty));
    let &[store] = context.stores(inner_id) else { return false };
    let is_wanted = context.notes.used_variables.contains(&outer_id);
    if !is_alike || inner.ty.is_array() || outer.role != Role::Writable || !is_wanted {
        return false;
    }
    let action = |index: usize| &context.body.instructions[index].action;
    let is_unread = !context.notes.used_variables.contains(&inner_id);
    let is_only_printed = context.uses().reads[inner_id.index()] == 0;
    let is_from_chat = matches!(action(store), Action::Pop { .. });
    // Such a variable is a setting that nothing sets.
    let outer_is_fixed = matches!(*context.stores(outer_id), [only] if action(only)
        .expressions()
        .any(|value| context.flow.outcome(only, value).value().is_some()));
    // A function's author may not have the top-level names in mind at all.
    let is_near = inner.owner == outer.owner;
    let gives_nothing = inner.owner.is_none_or(|id| context.body.function(id).result.is_none());
    is_unread
        || (is_only_printed && is_from_chat)
        || (outer_is_fixed && (is_near || (is_only_printed && gives_nothing)))
}
