//! Goes through many scripts and worlds, and prints what is found in each on stdout.

use std::collections::HashSet;
use std::io::{self, IsTerminal, Write};
use std::ops::Range;
use std::path::Path;

use msipl_diagnostics::message;
use msipl_ir::{Code, Compiled, Diagnostic, Options, Severity, Sources};
use msipl_sim::WorldScript;

use super::inputs::Input;
use crate::arguments::{MessageFormat, Reporting};
use crate::outcome::{Outcome, Problem};
use crate::render::Printer;
use crate::{files, worlds};

/// The most lints that are drawn for a file, since nobody reads more. The formats that programs read show every
/// one.
const LINTS_DRAWN: usize = 100;

pub(super) struct Report {
    pub(super) compiled: Compiled,
    pub(super) lints: Vec<Diagnostic>,
}

#[derive(Default)]
pub(super) struct Totals {
    worlds: usize,
    scripts: usize,
    pub(super) errors: usize,
    pub(super) warnings: usize,
    safe_fixes: usize,
    had_problem: bool,
}

impl Totals {
    pub(super) fn outcome(&self, has_findings: bool) -> Outcome {
        match (self.had_problem, has_findings) {
            (true, _) => Outcome::CannotProceed,
            (_, true) => Outcome::ScriptError,
            _ => Outcome::Success,
        }
    }

    fn print(&self) -> io::Result<()> {
        let &Self { worlds, scripts, errors, warnings, safe_fixes, .. } = self;
        let checked = message!(
            "checked",
            worlds = worlds,
            scripts = scripts,
            errors = errors,
            warnings = warnings
        );
        let lines = [
            (worlds + scripts, checked),
            (safe_fixes, message!("fixes-offered", count = safe_fixes)),
        ];
        lines
            .iter()
            .filter(|(count, _)| *count > 0)
            .try_for_each(|(_, line)| writeln!(io::stderr(), "{line}"))
    }
}

pub(super) fn check_all(
    inputs: Vec<Result<Input, Problem>>,
    reporting: &Reporting,
    is_selected: impl Fn(Code) -> bool,
    mut examine: impl FnMut(&Path, &Options) -> Result<Report, Problem>,
) -> Result<Totals, Problem> {
    let mut checker = Checker {
        printer: Printer::stdout(reporting),
        format: reporting.message_format,
        totals: Totals::default(),
        seen: HashSet::new(),
    };
    let lone = files::options().optimize(false);
    for input in inputs {
        match input {
            Ok(Input::World(diagnostics, mut lints, sources)) => {
                lints.retain(|lint| is_selected(lint.code()));
                checker.totals.worlds += 1;
                checker.totals.errors += diagnostics.error_count();
                checker.totals.warnings += diagnostics.warning_count() + lints.len();
                checker.printer.print(&diagnostics.to_vec(), &sources)?;
                checker.printer.print(&shown(lints, checker.format), &sources)?;
            }
            Ok(Input::Script(path, runs_in)) => {
                let hosts = runs_in.iter().map(|script| Some(&**script));
                for (number, host) in hosts.chain(runs_in.is_empty().then_some(None)).enumerate() {
                    match examine(&path, host.map_or(&lone, |host| &host.options)) {
                        Ok(report) => checker.add(report, host)?,
                        Err(problem) => {
                            checker.tell(&problem);
                            break;
                        }
                    }
                    checker.totals.scripts += usize::from(number == 0);
                }
            }
            Err(problem) => checker.tell(&problem),
        }
    }
    if io::stderr().is_terminal() && reporting.message_format != MessageFormat::Json {
        checker.totals.print()?;
    }
    Ok(checker.totals)
}

struct Checker {
    printer: Printer,
    format: MessageFormat,
    totals: Totals,
    /// The file, place and title of what has been found in worlds' scripts.
    seen: HashSet<(String, Range<usize>, String)>,
}

impl Checker {
    fn tell(&mut self, problem: &Problem) {
        self.totals.had_problem |= problem.report() != Outcome::Success;
    }

    fn add(&mut self, report: Report, host: Option<&WorldScript>) -> Result<(), Problem> {
        let Report { compiled: Compiled { diagnostics, sources, .. }, mut lints } = report;
        self.totals.errors += diagnostics.error_count();
        self.totals.warnings += diagnostics.warning_count() + lints.len();
        let mut found = host.map_or_else(
            || worlds::explain_alone(&diagnostics, &sources),
            |host| host.explain(&diagnostics),
        );
        if host.is_some() {
            self.drop_repeats(&mut found, &sources);
            self.drop_repeats(&mut lints, &sources);
        }
        self.totals.safe_fixes +=
            lints.iter().flat_map(Diagnostic::fixes).filter(|fix| fix.is_safe).count();
        self.printer.print(&found, &sources)?;
        self.printer.print(&shown(lints, self.format), &sources)
    }

    /// Drops what was reported already. A script is compiled for each way in which it is connected, and most
    /// mistakes show in all.
    fn drop_repeats(&mut self, found: &mut Vec<Diagnostic>, sources: &Sources) {
        found.retain(|diagnostic| {
            let file = sources.file(diagnostic.span());
            let key = (file.name().into(), file.range(diagnostic.span()), diagnostic.to_string());
            let is_new = self.seen.insert(key);
            match diagnostic.severity() {
                Severity::Error if !is_new => self.totals.errors -= 1,
                Severity::Warning if !is_new => self.totals.warnings -= 1,
                _ => {}
            }
            is_new
        });
    }
}

fn shown(mut lints: Vec<Diagnostic>, format: MessageFormat) -> Vec<Diagnostic> {
    if matches!(format, MessageFormat::Rich | MessageFormat::Rustc) && lints.len() > LINTS_DRAWN {
        let span = lints[LINTS_DRAWN].span();
        let note = message!("more-lints", count = lints.len() - LINTS_DRAWN);
        lints.truncate(LINTS_DRAWN);
        lints.push(Diagnostic::new(Severity::Note, Code::TooManyDiagnostics, span, note));
    }
    lints
}
