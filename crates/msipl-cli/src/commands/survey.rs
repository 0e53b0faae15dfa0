//! Goes through many scripts, and prints what is found in each on stdout.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use msipl_ir::{Code, Compiled, Diagnostic, Severity, message};

use crate::arguments::{MessageFormat, Reporting};
use crate::files;
use crate::outcome::{Outcome, Problem};
use crate::render::Printer;

/// Nobody reads more drawn reports than this. The formats that programs read show every one.
const LINTS_DRAWN: usize = 100;

pub(super) struct Report {
    pub(super) compiled: Compiled,
    pub(super) lints: Vec<Diagnostic>,
    pub(super) fixes_made: usize,
}

#[derive(Default)]
pub(super) struct Totals {
    scripts: usize,
    pub(super) errors: usize,
    pub(super) warnings: usize,
    fixes_made: usize,
    safe_fixes: usize,
    had_problem: bool,
}

impl Totals {
    pub(super) fn outcome(&self, has_findings: bool) -> Outcome {
        match (self.had_problem, has_findings) {
            (true, _) => Outcome::CannotProceed,
            (_, true) => Outcome::ScriptError,
            _ => Outcome::Fine,
        }
    }

    fn print(&self) -> io::Result<()> {
        let &Self { scripts, errors, warnings, fixes_made, safe_fixes, .. } = self;
        let lines = [
            (scripts, message!("checked", scripts = scripts, errors = errors, warnings = warnings)),
            (fixes_made, message!("fixes-made", count = fixes_made)),
            (safe_fixes, message!("fixes-offered", count = safe_fixes)),
        ];
        lines
            .iter()
            .filter(|(count, _)| *count > 0)
            .try_for_each(|(_, line)| writeln!(io::stderr(), "{line}"))
    }
}

pub(super) fn survey(
    paths: &[PathBuf],
    reporting: &Reporting,
    mut examine: impl FnMut(&Path) -> Result<Report, Problem>,
) -> Result<Totals, Problem> {
    let mut printer = Printer::stdout(reporting);
    let mut totals = Totals::default();
    for path in files::scripts(paths) {
        let Report { compiled, lints, fixes_made } = match path.and_then(|path| examine(&path)) {
            Ok(report) => report,
            Err(problem) => {
                totals.had_problem |= problem.report() != Outcome::Fine;
                continue;
            }
        };
        totals.scripts += 1;
        totals.errors += compiled.diagnostics.error_count();
        totals.warnings += compiled.diagnostics.warning_count() + lints.len();
        totals.fixes_made += fixes_made;
        totals.safe_fixes +=
            lints.iter().flat_map(Diagnostic::fixes).filter(|fix| fix.is_safe).count();
        printer.print(&compiled.diagnostics.to_vec(), &compiled.sources)?;
        printer.print(&shown(lints, reporting.message_format), &compiled.sources)?;
    }
    if io::stderr().is_terminal() && reporting.message_format != MessageFormat::Json {
        totals.print()?;
    }
    Ok(totals)
}

fn shown(mut lints: Vec<Diagnostic>, format: MessageFormat) -> Vec<Diagnostic> {
    if matches!(format, MessageFormat::Rich | MessageFormat::Rustc) && lints.len() > LINTS_DRAWN {
        let (span, note) =
            (lints[LINTS_DRAWN].span(), message!("more-lints", count = lints.len() - LINTS_DRAWN));
        lints.truncate(LINTS_DRAWN);
        lints.push(Diagnostic::new(Severity::Note, Code::TooManyDiagnostics, span, note));
    }
    lints
}
