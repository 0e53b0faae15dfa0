//! Runs a world as a test.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::Arc;

use msipl_ir::{Sources, Span};
use msipl_sim::{Flight, FlightOptions, Observer, PartName, run_as_test};
use msipl_vm::{ProcessorId, Trace};

use super::Record;
use super::coverage::Coverage;
use crate::outcome::Problem;
use crate::{arguments, worlds};

pub(super) fn run(path: &Path, options: &arguments::Test) -> Result<Record, Problem> {
    let loaded = worlds::load(path, true)?;
    let mut record = Record::default();
    let mut failures = Vec::new();
    for (found, sources) in loaded.all_diagnostics() {
        failures.extend(super::failing(found, options).map(|failure| (failure, sources)));
    }
    if let Some(world) = &loaded.world {
        let result = run_as_test(&loaded, world, options.max_instructions)?;
        record.frames = result.frames;
        failures.extend(result.failures);
        if options.coverage && !failures.iter().any(|(failure, _)| super::is_limit(failure)) {
            record.coverage = cover(path, record.frames)?;
        }
    }
    // The record outlives the world, so it takes a copy of each text that it quotes.
    let mut copies = HashMap::new();
    for (failure, sources) in failures {
        let copy = copies.entry(std::ptr::from_ref(sources));
        let copy = copy.or_insert_with(|| Arc::new(Sources::clone(sources)));
        record.failures.push((failure, copy.clone()));
    }
    Ok(record)
}

/// Flies the world again with its scripts as they are written. It is traced, since a profile is lost
/// with its processor.
fn cover(path: &Path, frames: u64) -> Result<Coverage, Problem> {
    let loaded = worlds::load(path, false)?;
    let mut coverage = Coverage::default();
    let Some(world) = &loaded.world else { return Ok(coverage) };
    let mut flight = Flight::new(world, &FlightOptions::new().trace(true))?;
    let mut spans_run = SpansRun::default();
    (0..frames).for_each(|_| flight.step(&mut spans_run));
    for (name, id) in flight.processors() {
        if let Some(script) = loaded.script_of(name.ship, name.part) {
            coverage.add(script, &spans_run.0.remove(&id).unwrap_or_default());
        }
    }
    Ok(coverage)
}

#[derive(Default)]
struct SpansRun(HashMap<ProcessorId, HashSet<Span>>);

impl Observer for SpansRun {
    fn trace(&mut self, _: PartName, step: &Trace) {
        self.0.entry(step.processor).or_default().insert(step.span);
    }
}
