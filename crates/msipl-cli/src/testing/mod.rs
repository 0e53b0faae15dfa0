//! The parts of `msipl test`: finding tests, running them and reporting on them.

mod annotations;
pub(crate) mod coverage;
pub(crate) mod discovery;
pub(crate) mod junit;
pub(crate) mod results;
mod script;
mod script_run;
mod world;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use msipl_diagnostics::message;
use msipl_ir::{Code, Diagnostic, Severity, Sources};

use self::coverage::Coverage;
use crate::arguments;
use crate::outcome::Problem;

pub(crate) struct Test {
    pub(crate) name: String,
    /// The file, or why it cannot be read.
    file: Result<PathBuf, String>,
}

/// How one test went.
#[derive(Default)]
pub(crate) struct Record {
    name: String,
    frames: u64,
    duration: Duration,
    /// Why it failed, with the text that each reason lies in.
    failures: Vec<(Diagnostic, Arc<Sources>)>,
    /// What kept it from running at all.
    problem: Option<String>,
    pub(crate) coverage: Coverage,
}

impl Record {
    /// The record of a test that a signal has stopped, or kept from starting.
    pub(crate) fn unfinished(name: String) -> Self {
        Self { name, problem: Some(message!("test-unfinished").to_string()), ..Self::default() }
    }

    fn has_passed(&self) -> bool {
        self.failures.is_empty() && self.problem.is_none()
    }
}

impl Test {
    pub(crate) fn run(&self, options: &arguments::Test) -> Record {
        let started = Instant::now();
        let record = match &self.file {
            Ok(path) if crate::worlds::is_toml(path) => world::run(path, options),
            Ok(path) => script::run(path, options),
            Err(reason) => Err(Problem::Message(reason.clone())),
        };
        let record = record.unwrap_or_else(|problem| Record {
            problem: Some(problem.into_text()),
            ..Record::default()
        });
        Record { name: self.name.clone(), duration: started.elapsed(), ..record }
    }
}

/// The compiler's diagnostics that fail a test.
fn failing(found: Vec<Diagnostic>, options: &arguments::Test) -> impl Iterator<Item = Diagnostic> {
    found.into_iter().filter_map(|diagnostic| match diagnostic.severity() {
        Severity::Error => Some(diagnostic),
        Severity::Warning if options.deny_warnings => {
            Some(diagnostic.with_note(message!("test-warning-denied")))
        }
        _ => None,
    })
}

/// Whether a failure is a limit. A run for coverage is much slower, so one that is known not to end is not made.
fn is_limit(failure: &Diagnostic) -> bool {
    failure.code() == Code::Limit
}
