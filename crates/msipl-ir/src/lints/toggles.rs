//! Toggles: constants that an author flips by hand, such as `const bool debug = false;`. The manual and the
//! messages call them switches, which in the code is the name of a statement.
//!
//! One `#! allow constant-condition`, above the test or the declaration, silences all that follows from the
//! toggle. For that, the lints about such things look at a body in which it could go either way.

use std::collections::HashSet;

use msipl_code::{Action, Body, Expr, Role, Type, VariableId};
use msipl_diagnostics::{Code, Span};
use msipl_syntax::tree::Kind;
use petgraph::visit::EdgeRef;

use super::Context;
use super::library::forget_value;
use crate::notes::Allow;

/// The lints that report what follows from a toggle.
pub(super) const SILENCED: [Code; 3] =
    [Code::ConstantCondition, Code::UnreachableCode, Code::EndlessLoop];

pub(super) struct Toggles {
    /// The body with the allowed toggles' values unknown, if there are any.
    pub(super) unset: Option<Body>,
    /// For each of the script's allows, whether it marks a toggle.
    pub(super) used_allows: Vec<bool>,
}

impl Toggles {
    pub(super) fn find(context: &Context) -> Self {
        let allows = &context.notes.allows;
        let mut used_allows = vec![false; allows.len()];
        if !allows.iter().any(may_mark_a_toggle) {
            return Self { unset: None, used_allows };
        }
        let mut declared: Vec<_> = context.variables().map(|(id, it)| (it.span, id)).collect();
        declared.sort_unstable();
        let decided = decided_jumps(context);
        let mut variables = Vec::new();
        let mut jumps = Vec::new();
        // Allows can cover each other, and each jump is to be looked at once.
        let mut covered_up_to = 0;
        for (allow, is_used) in allows.iter().zip(&mut used_allows) {
            if !may_mark_a_toggle(allow) {
                continue;
            }
            if allow.is_on_declaration {
                let named = within(&declared, allow.scope).iter().map(|&(_, id)| id);
                let before = variables.len();
                variables.extend(named.filter(|&id| is_toggle(context, id)));
                *is_used = variables.len() > before;
                continue;
            }
            let inside = within(&decided, allow.scope);
            let is_own_head = |(span, _): &&(Span, usize)| span.start() == allow.scope.start();
            let own = inside.iter().take_while(is_own_head);
            *is_used = own.clone().next().is_some();
            jumps.extend(own.map(|&(_, jump)| jump));
            if allow.lint == Code::ConstantCondition {
                *is_used |= !inside.is_empty();
                let new = &inside[inside.partition_point(|it| it.0.start() < covered_up_to)..];
                // A loop that never ends is another mistake, which a wide allow must not hide.
                let branches = new.iter().filter(|(_, jump)| !leaves_a_loop(context, *jump));
                jumps.extend(branches.map(|&(_, jump)| jump));
                covered_up_to = covered_up_to.max(allow.scope.end());
            }
        }
        add_derived_constants(context, &declared, &mut variables);
        let has_any = !variables.is_empty() || !jumps.is_empty();
        Self { unset: has_any.then(|| unset(context.body, &variables, &jumps)), used_allows }
    }
}

fn may_mark_a_toggle(allow: &Allow) -> bool {
    matches!(allow.lint, Code::ConstantCondition | Code::UnreachableCode)
}

fn within<T>(sorted: &[(Span, T)], scope: Span) -> &[(Span, T)] {
    let first_from = |offset| sorted.partition_point(|(span, _)| span.start() < offset);
    &sorted[first_from(scope.start())..first_from(scope.end())]
}

/// Adds the constants that depend on toggles. A `const` that is worked out from a toggle is one too. It has no
/// instruction, so only the text shows that.
fn add_derived_constants(
    context: &Context,
    declared: &[(Span, VariableId)],
    toggles: &mut Vec<VariableId>,
) {
    let mut names: HashSet<_> =
        toggles.iter().map(|&id| &*context.body.variable(id).name).collect();
    for declarator in context.script.descendants().filter(|node| node.kind() == Kind::Declarator) {
        let mut read = declarator.leaves().filter(|leaf| leaf.kind() == Kind::Name).skip(1);
        if let Some(&(_, id)) = within(declared, declarator.span()).first()
            && context.body.variable(id).role == Role::Constant
            && read.any(|name| names.contains(name.text()))
        {
            names.insert(&context.body.variable(id).name);
            toggles.push(id);
        }
    }
}

fn is_toggle(context: &Context, id: VariableId) -> bool {
    context.notes.used_variables.contains(&id) || context.is_for_importers(id)
}

/// The conditional jumps that never go one of their ways, in the order of the text.
fn decided_jumps(context: &Context) -> Vec<(Span, usize)> {
    let flow = &context.flow;
    let instructions = context.body.instructions.iter().enumerate();
    let decided = instructions.filter(|&(index, instruction)| {
        let ways = flow.graph.outgoing(flow.graph.block_of(index));
        !instruction.action.targets().is_empty()
            && instruction.action.goes_on()
            && ways.filter(|edge| flow.values.takes(edge.id())).count() < 2
    });
    let mut jumps: Vec<_> = decided.map(|(index, instruction)| (instruction.span, index)).collect();
    jumps.sort_unstable();
    jumps
}

fn leaves_a_loop(context: &Context, jump: usize) -> bool {
    let flow = &context.flow;
    let block = flow.graph.block_of(jump);
    flow.loops.around(block).next().is_some_and(|id| {
        flow.graph.outgoing(block).any(|edge| !flow.loops.contains(id, edge.target()))
    })
}

fn unset(body: &Body, variables: &[VariableId], jumps: &[usize]) -> Body {
    let mut body = body.clone();
    variables.iter().for_each(|id| forget_value(&mut body.variables[id.index()]));
    // A top-level variable that starts from a toggle is one too.
    for instruction in &body.instructions {
        if let Action::Initialise { variable, value } = &instruction.action {
            let mut read = value.nodes().filter_map(Expr::variable);
            if read.any(|id| body.variables[id.index()].is_handed_over) {
                forget_value(&mut body.variables[variable.index()]);
            }
        }
    }
    let [unknown_bool, unknown_int] = [Type::Bool, Type::Int].map(|ty| {
        let id = body.add_variable("toggle", ty, Role::Temporary, Span::default());
        forget_value(&mut body.variables[id.index()]);
        id
    });
    for &jump in jumps {
        for test in body.instructions[jump].action.expressions_mut() {
            let unknown = if test.ty == Type::Bool { unknown_bool } else { unknown_int };
            *test = Expr::read(unknown, test.ty, test.span);
        }
    }
    body
}
