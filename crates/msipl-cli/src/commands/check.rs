//! `msipl check`.

use std::io::{self, IsTerminal, Write};

use msipl_ir::message;

use crate::arguments::{Check, MessageFormat};
use crate::files;
use crate::outcome::{Outcome, Problem};
use crate::render::Printer;

pub(crate) fn check(arguments: &Check) -> Result<Outcome, Problem> {
    let mut printer = Printer::stdout(&arguments.reporting);
    let mut outcome = Outcome::Fine;
    let (mut scripts, mut errors, mut warnings) = (0, 0, 0);
    for path in files::scripts(&arguments.paths) {
        match path.and_then(|path| files::compile(&path)) {
            Ok(compiled) => {
                printer.print(&compiled.diagnostics.to_vec(), &compiled.sources)?;
                scripts += 1;
                errors += compiled.diagnostics.error_count();
                warnings += compiled.diagnostics.warning_count();
            }
            Err(problem) => outcome = problem.report(),
        }
    }
    if scripts > 0
        && io::stderr().is_terminal()
        && arguments.reporting.message_format != MessageFormat::Json
    {
        writeln!(
            io::stderr(),
            "{}",
            message!("checked", scripts = scripts, errors = errors, warnings = warnings)
        )?;
    }
    Ok(outcome.max(if errors > 0 { Outcome::ScriptError } else { Outcome::Fine }))
}
