//! `msipl test`.

use std::collections::HashMap;
use std::sync::mpsc;
use std::time::Instant;

use msipl_ir::message;
use rayon::prelude::*;

use crate::outcome::{Outcome, Problem};
use crate::rewrite::{check_writable, write_atomically};
use crate::testing::coverage::Coverage;
use crate::testing::discovery::{self, Found};
use crate::testing::results::Results;
use crate::testing::{Record, Test, junit};
use crate::{arguments, files, worlds};

pub(crate) fn test(arguments: &arguments::Test) -> Result<Outcome, Problem> {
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
    let Found { mut tests, scripts, passengers } = discovery::find(&arguments.paths)?;
    let mut results = Results::new(&arguments.reporting);
    passengers.iter().try_for_each(|script| results.passenger(script))?;
    let found = tests.len();
    tests.retain(|test| is_chosen(test, &arguments.filters));
    match (found, tests.len()) {
        (0, _) => return Err(message!("test-none-found").into()),
        (_, 0) => return Err(message!("test-none-match", count = found).into()),
        _ => {}
    }

    let mut coverage = Coverage::default();
    run_in_parallel(&tests, arguments, |mut record| {
        coverage.merge(std::mem::take(&mut record.coverage));
        results.add(record)
    })?;
    if arguments.coverage {
        results.line(format!("\n{}", coverage.report(&scripts).trim_end()))?;
    }
    results.summarise(found - tests.len())?;
    if let Some(path) = junit {
        write_atomically(path, &junit::document(&results.records, started.elapsed())?)?;
    }
    Ok(results.outcome())
}

fn is_chosen(test: &Test, filters: &[String]) -> bool {
    let plain = |text: &str| text.to_lowercase().replace('\\', "/");
    filters.is_empty() || filters.iter().any(|filter| plain(&test.name).contains(&plain(filter)))
}

/// Each record is handed over as soon as all those before it have been.
fn run_in_parallel(
    tests: &[Test],
    arguments: &arguments::Test,
    mut take: impl FnMut(Record) -> Result<(), Problem>,
) -> Result<(), Problem> {
    let (sender, finished) = mpsc::channel();
    std::thread::scope(|scope| {
        // The bridge starts the tests in order, so that few results have to wait.
        scope.spawn(move || {
            let tests = tests.iter().enumerate().par_bridge();
            tests.try_for_each(|(index, test)| sender.send((index, test.run(arguments))).ok())
        });
        let (mut early, mut next) = (HashMap::new(), 0);
        for (index, record) in finished {
            early.insert(index, record);
            while let Some(record) = early.remove(&next) {
                take(record)?;
                next += 1;
            }
        }
        Ok(())
    })
}
