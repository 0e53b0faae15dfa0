//! A variable that nothing reads.

use msipl_syntax::message;

use super::context::opts_out;
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (id, variable) in context.variables() {
        if context.notes.used_variables.contains(&id) || opts_out(&variable.name) {
            continue;
        }
        let warning =
            findings.warning(variable.span, message!("unused-variable", name = &*variable.name));
        let stores = context.stores(id);
        match stores.iter().all(|&store| context.is_quiet(store)) {
            true => findings.add_needless(warning, stores.iter().copied()),
            false => findings.add(warning),
        }
    }
}
