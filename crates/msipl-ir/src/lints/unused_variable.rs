//! A variable that nothing reads.

use msipl_syntax::message;

use super::context::opts_out;
use super::feeders::Feeders;
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let feeders = Feeders::new(context);
    for (id, variable) in context.variables() {
        if context.notes.used_variables.contains(&id)
            || opts_out(&variable.name)
            || context.is_for_importers(id)
        {
            continue;
        }
        let warning =
            findings.warning(variable.span, message!("unused-variable", name = &*variable.name));
        let stores = context.stores(id);
        let is_declared_by_store = stores.iter().any(|&store| context.is_declaration(store));
        match is_declared_by_store && stores.iter().all(|&store| context.is_quiet(store)) {
            true => findings.add_needless(warning, feeders.stores_with(id)),
            false => findings.add(warning),
        }
    }
}
