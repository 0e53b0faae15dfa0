//! A variable that nothing reads.

use std::collections::HashSet;

use msipl_code::VariableId;
use msipl_diagnostics::{Code, message};

use super::context::opts_out;
use super::feeders::Feeders;
use super::{Context, Findings, hidden_variable};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let feeders = Feeders::new(context);
    let mut said_already = HashSet::new();
    if context.selection.has(Code::HiddenVariable) {
        said_already.extend(hidden_variable::mistakes(context).iter().map(|it| it.inner));
    }
    for (id, variable) in context.variables() {
        if context.notes.used_variables.contains(&id)
            || opts_out(&variable.name)
            || (context.notes.is_library && context.is_for_importers(id))
            || holds_a_started_task(context, id)
            || said_already.contains(&id)
        {
            continue;
        }
        let warning =
            findings.warning(variable.span, message!("unused-variable", name = &*variable.name));
        let stores = context.stores(id);
        let is_declared_by_store = stores.iter().any(|&store| context.is_declaration(store));
        match is_declared_by_store
            && !context.is_for_importers(id)
            && stores.iter().all(|&store| context.is_quiet(store))
        {
            true => findings.add_needless(warning, feeders.stores_with(id)),
            false => findings.add(warning),
        }
    }
}

/// Whether a variable is declared as `task t = spawn f();`. That starts a task only once, so `t` need not be read.
fn holds_a_started_task(context: &Context, id: VariableId) -> bool {
    let starts_one = |&store: &usize| {
        let action = &context.body.instructions[store].action;
        action.started_function().is_some() || action.expressions().any(|it| it.literal().is_none())
    };
    context.body.variable(id).ty.is_task() && context.stores(id).iter().any(starts_one)
}
