//! The lines of `msipl run --trace`.

use std::io::{self, Write};

use msipl_diagnostics::message;
use msipl_ir::Sources;
use msipl_vm::Trace;

use crate::escape::for_quoting;
use crate::messages;

/// Prints the line for one instruction. `prefix` tells one processor's lines from another's.
pub(crate) fn print(prefix: &str, step: &Trace, sources: &Sources) {
    let line = sources.position(step.span).line;
    let place = message!("trace-place", frame = step.frame.to_string(), line = line);
    let prefix = for_quoting(prefix);
    let text = for_quoting(sources.slice(step.span));
    let stored = step.stored.as_ref().map_or_else(String::new, |stored| match stored.address {
        Some(address) => format!("  -> {}[{address}] = {}", stored.name, stored.value),
        None => format!("  -> {} = {}", stored.name, stored.value),
    });
    messages::flush();
    let line = format!("{prefix}{place} {text}{stored}\n");
    messages::or_exit(io::stderr().write_all(line.as_bytes()));
}
