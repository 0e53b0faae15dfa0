//! `msipl test`.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Arc, mpsc};
use std::time::Instant;

use msipl_diagnostics::message;
use rayon::prelude::*;

use crate::interrupt::{self, Grace};
use crate::outcome::{Outcome, Problem};
use crate::rewrite::{check_writable, write_atomically};
use crate::testing::coverage::Coverage;
use crate::testing::discovery::{self, Found};
use crate::testing::results::Results;
use crate::testing::{Record, Test, junit};
use crate::{arguments, files, project, worlds};

pub(crate) fn test(arguments: arguments::Test) -> Result<Outcome, Problem> {
    let arguments = Arc::new(arguments);
    // `msipl test --junit a.msipl b.msipl` is an easy slip.
    let junit = arguments.junit.as_deref();
    if let Some(path) = junit.filter(|path| files::is_script(path) || worlds::is_toml(path)) {
        return Err(Problem::about(path, &message!("test-junit-is-input")));
    }
    if junit.is_some_and(files::is_stdin) {
        return Err(message!("test-junit-to-stdout").into());
    }
    junit.map(check_writable).transpose()?;
    let started = Instant::now();
    let Found { mut tests, scripts, world_scripts } = find(&arguments.paths)?;
    let mut results = Results::new(&arguments.reporting);
    world_scripts.iter().try_for_each(|script| results.skipped_script(script))?;
    let found = tests.len();
    tests.retain(|test| is_chosen(test, &arguments.filters));
    match (found, tests.len()) {
        (0, _) => return Err(message!("test-none-found").into()),
        (_, 0) => return Err(message!("test-none-match", count = found).into()),
        _ => {}
    }

    let filtered = found - tests.len();
    let work = || {
        let mut coverage = Coverage::default();
        let unfinished = run_in_parallel(tests, arguments.clone(), |mut record| {
            coverage.merge(std::mem::take(&mut record.coverage));
            results.add(record)
        })?;
        if arguments.coverage && unfinished.is_empty() {
            results.line(format!("\n{}", coverage.report(&scripts).trim_end()))?;
        }
        results.summarise(filtered, unfinished.len())?;
        let outcome = if unfinished.is_empty() { results.outcome() } else { Outcome::Interrupted };
        if let Some(path) = junit {
            results.records.extend(unfinished.into_iter().map(Record::unfinished));
            write_atomically(path, &junit::document(&results.records, started.elapsed())?)?;
        }
        Ok(outcome)
    };
    interrupt::supervise(Grace::Brief, || {}, work)
}

/// Finds the tests. With no path, it takes the current folder, or else the ship's folder around it.
fn find(paths: &[PathBuf]) -> Result<Found, Problem> {
    if !paths.is_empty() {
        return discovery::find(paths);
    }
    let here = discovery::find(&[".".into()])?;
    match project::world_above(".".as_ref()).filter(|_| here.tests.is_empty()) {
        Some(world) => discovery::find(&[world.with_file_name("")]),
        None => Ok(here),
    }
}

fn is_chosen(test: &Test, filters: &[String]) -> bool {
    let plain = |text: &str| text.to_lowercase().replace('\\', "/");
    filters.is_empty() || filters.iter().any(|filter| plain(&test.name).contains(&plain(filter)))
}

/// Runs the tests. Each record is handed over as soon as all those before it have been. Gives the names of the
/// tests that a signal has left unfinished, which run on until the process ends.
fn run_in_parallel(
    tests: Vec<Test>,
    arguments: Arc<arguments::Test>,
    mut take: impl FnMut(Record) -> Result<(), Problem>,
) -> Result<Vec<String>, Problem> {
    let mut unfinished: BTreeMap<_, _> =
        tests.iter().map(|test| test.name.clone()).enumerate().collect();
    let (sender, finished) = mpsc::channel();
    // The bridge starts the tests in order, so that few results have to wait.
    let runner = std::thread::spawn(move || {
        let tests = tests.iter().enumerate().take_while(|_| !interrupt::is_requested());
        let tests = tests.par_bridge();
        tests.try_for_each(|(index, test)| sender.send((index, test.run(&arguments))).ok())
    });
    let mut early = BTreeMap::new();
    let mut next = 0;
    while let Some((index, record)) = interrupt::receive(&finished) {
        unfinished.remove(&index);
        early.insert(index, record);
        while let Some(record) = early.remove(&next) {
            take(record)?;
            next += 1;
        }
    }
    if !interrupt::is_requested()
        && let Err(panic) = runner.join()
    {
        std::panic::resume_unwind(panic);
    }
    early.into_values().try_for_each(take)?;
    Ok(unfinished.into_values().collect())
}
