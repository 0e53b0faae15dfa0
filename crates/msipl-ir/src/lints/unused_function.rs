//! A function that the script never comes to call.

use msipl_diagnostics::message;

use super::context::opts_out;
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (function, is_used) in context.body.functions.iter().zip(context.body.functions_in_use()) {
        // A library's functions are for others to call, but a `main` there is a habit from C.
        let is_main = &*function.name == "main";
        if !is_used && !opts_out(&function.name) && (is_main || !context.notes.is_library) {
            let warning = findings
                .warning(function.span, message!("unused-function", name = &*function.name));
            findings.add(if is_main {
                warning.with_help(message!("main-is-not-special"))
            } else {
                warning
            });
        }
    }
}
