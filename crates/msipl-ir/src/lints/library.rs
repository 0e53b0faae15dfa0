//! What the lints may not assume of a file that others can import.

use std::borrow::Cow;

use msipl_code::{Body, Provider, Role, Variable};

use crate::notes::SourceNotes;

/// Returns the body with nothing assumed of what an importer controls. An importer can change any top-level variable
/// between calls, and can connect a `mem` of any size.
pub(super) fn as_importers_may_use_it<'a>(body: &'a Body, notes: &SourceNotes) -> Cow<'a, Body> {
    if !notes.is_importable {
        return Cow::Borrowed(body);
    }
    let mut body = body.clone();
    for id in &notes.top_level {
        let variable = &mut body.variables[id.index()];
        if variable.role == Role::Writable {
            forget_value(variable);
        }
    }
    for connection in &mut body.connections {
        let is_given = body.variables[connection.variable.index()].span.range().is_empty();
        if is_given && matches!(connection.provider, Provider::Cell { .. }) {
            connection.provider = Provider::Host;
        }
    }
    Cow::Owned(body)
}

/// Makes the analyses assume nothing of what a variable holds, nor of who reads it.
pub(super) fn forget_value(variable: &mut Variable) {
    variable.constant = None;
    variable.is_handed_over = true;
}
