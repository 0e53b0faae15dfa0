//! Prints the results.

use std::fmt::Display;
use std::io::Write;
use std::path::Path;

use clap::builder::styling::{AnsiColor, Style};
use msipl_diagnostics::message;

use super::Record;
use super::discovery::test_name;
use crate::arguments::{MessageFormat, Reporting};
use crate::escape::for_quoting;
use crate::outcome::{Outcome, Problem};
use crate::render::Printer;

const PASSED: Style = AnsiColor::Green.on_default().bold();
const FAILED: Style = AnsiColor::Red.on_default().bold();

pub(crate) struct Results {
    printer: Printer,
    /// The stream for all that is not a diagnostic.
    out: Box<dyn Write>,
    pub(crate) records: Vec<Record>,
}

impl Results {
    pub(crate) fn new(reporting: &Reporting) -> Self {
        // A program that reads JSON gets nothing else on stdout.
        let out: Box<dyn Write> = match reporting.message_format {
            MessageFormat::Json => Box::new(anstream::stderr()),
            _ => Box::new(anstream::stdout()),
        };
        Self { printer: Printer::stdout(reporting), out, records: Vec::new() }
    }

    /// Prints a line. A closed pipe is no problem here: the exit code should still tell how the tests went.
    pub(crate) fn line(&mut self, text: impl Display) -> Result<(), Problem> {
        match writeln!(self.out, "{text}").map_err(Problem::from) {
            Err(Problem::ClosedPipe) => Ok(()),
            other => other,
        }
    }

    pub(crate) fn add(&mut self, record: Record) -> Result<(), Problem> {
        let passed = message!("test-passed").to_string();
        let failed = message!("test-failed").to_string();
        let width = passed.chars().count().max(failed.chars().count());
        let (style, word) = if record.has_passed() { (PASSED, passed) } else { (FAILED, failed) };
        let length = match record.frames {
            0 => String::new(),
            frames => format!(" ({})", message!("test-frames", frames = frames as usize)),
        };
        self.line(format!("{style}{word:width$}{style:#} {}{length}", for_quoting(&record.name)))?;
        for (failure, sources) in &record.failures {
            self.printer.print(std::slice::from_ref(failure), sources)?;
        }
        if let Some(problem) = &record.problem {
            Problem::Message(problem.clone()).report();
        }
        self.records.push(record);
        Ok(())
    }

    pub(crate) fn skipped_script(&mut self, script: &Path) -> Result<(), Problem> {
        let note = message!("severity-note");
        let name = test_name(script);
        self.line(format!("{note}: {}: {}", for_quoting(&name), message!("test-not-alone")))
    }

    pub(crate) fn summarise(&mut self, filtered: usize, unfinished: usize) -> Result<(), Problem> {
        let failed = self.records.iter().filter(|record| !record.has_passed());
        let names: Vec<_> = failed.map(|it| format!("  {}\n", for_quoting(&it.name))).collect();
        let tests = self.records.len();
        let failed = names.len();
        // Among many results, the few failures have scrolled away.
        let list = match failed > 0 && tests > 1 {
            true => format!("{}\n{}", message!("test-failed-list"), names.concat()),
            false => String::new(),
        };
        let summary = message!(
            "test-summary",
            tests = tests + unfinished,
            passed = tests - failed,
            failed = failed,
            unfinished = unfinished,
            filtered = filtered
        );
        let style = if failed + unfinished > 0 { FAILED } else { PASSED };
        self.line(format!("\n{list}{style}{summary}{style:#}"))
    }

    pub(crate) fn outcome(&self) -> Outcome {
        let outcomes = self.records.iter().map(|record| match record.problem {
            Some(_) => Outcome::CannotProceed,
            None if record.has_passed() => Outcome::Success,
            None => Outcome::ScriptError,
        });
        outcomes.max().unwrap_or(Outcome::Success)
    }
}
