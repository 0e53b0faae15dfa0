//! Flies a world as a test, and checks the flight against its expectations.

use std::collections::{HashMap, HashSet};

use msipl_diagnostics::stack::with_deep_stack;
use msipl_diagnostics::{Code, Diagnostic, Sources, message};
use msipl_vm::{ChatMessage, Error, Failure};

use super::messages::ExpectedMessages;
use super::monitor::{FrameContext, Monitor};
use crate::world::model::{ExpectationKind, PartIndex, World};
use crate::{Cause, Flight, FlightOptions, LoadedWorld, Observer, PartName, advise_in_world};

/// How a world did as a test.
#[derive(Debug)]
pub struct TestResult<'a> {
    /// The number of frames that were flown.
    pub frames: u64,
    /// The processors' errors and then the unmet expectations, with the text that each lies in.
    pub failures: Vec<(Diagnostic, &'a Sources)>,
}

/// Flies `world`, which comes from `loaded`. The flight is given up once a processor runs more than
/// `max_instructions`.
pub fn run_as_test<'a>(
    loaded: &'a LoadedWorld,
    world: &World,
    max_instructions: u64,
) -> Result<TestResult<'a>, Error> {
    let Some(frames) = world.frames() else {
        let span = world.expectations.first().map(|first| first.span).unwrap_or_default();
        let error = Diagnostic::error(Code::BadWorld, span, message!("expect-needs-frames"));
        return Ok(TestResult { frames: 0, failures: vec![(error, &loaded.sources)] });
    };
    with_deep_stack(|| {
        let mut flight = Flight::new(world, &FlightOptions::new())?;
        let mut observer = TestObserver::new(loaded, world);
        let mut monitors: Vec<_> =
            (world.expectations.iter()).map(|it| Monitor::new(it, &flight)).collect();
        let mut is_given_up = false;
        while flight.frame() < frames && !is_given_up {
            flight.step(&mut observer);
            let source = loaded.sources.main();
            let is_last_frame = flight.frame() == frames;
            let context = FrameContext {
                world,
                source,
                flight: &flight,
                losses: &observer.losses,
                is_last_frame,
            };
            monitors.iter_mut().flatten().for_each(|monitor| monitor.after_frame(&context));
            is_given_up = observer.check_use(&flight, max_instructions);
        }
        let unmet =
            world.expectations.iter().zip(monitors).filter_map(|(it, monitor)| match monitor {
                Some(monitor) => monitor.result?.err(),
                None if is_given_up => None,
                None => observer.messages.failure(&it.text, it.span, frames, world),
            });
        let mut failures = std::mem::take(&mut observer.failures);
        failures.extend(unmet.map(|failure| (failure, &loaded.sources)));
        Ok(TestResult { frames: flight.frame(), failures })
    })
}

struct TestObserver<'a, 'w> {
    loaded: &'a LoadedWorld,
    messages: ExpectedMessages<'w>,
    losses: HashMap<PartIndex, u64>,
    /// The processors whose errors are not reported, because the test is about their failure or one is reported
    /// already.
    excused: HashSet<PartIndex>,
    failures: Vec<(Diagnostic, &'a Sources)>,
}

impl<'a, 'w> TestObserver<'a, 'w> {
    fn new(loaded: &'a LoadedWorld, world: &'w World) -> Self {
        let says = world.expectations.iter().filter(|it| it.kind == ExpectationKind::Says);
        let conditions = world.expectations.iter().filter_map(|it| it.condition.as_ref());
        let paths = conditions.flat_map(|it| &it.readings).map(|reading| &reading.path);
        Self {
            loaded,
            messages: ExpectedMessages::awaiting(says.map(|it| it.text.as_str())),
            losses: HashMap::new(),
            excused: paths.filter(|path| path.property == "failed").map(|path| path.part).collect(),
            failures: Vec::new(),
        }
    }

    fn fail(&mut self, processor: PartName, error: Diagnostic) {
        let script = self.loaded.script_of(processor.ship, processor.part);
        self.failures.push((error, script.map_or(&self.loaded.sources, |it| &it.sources)));
    }

    /// Returns whether a processor is past the limit.
    fn check_use(&mut self, flight: &Flight, limit: u64) -> bool {
        let machine = flight.machine();
        let mut processors = flight.processors();
        let Some((name, id)) = processors.find(|&(_, id)| machine.instructions_run(id) > limit)
        else {
            return false;
        };
        let part = name.to_string();
        let limit = limit.to_string();
        let frame = flight.frame();
        let message = message!("expect-too-many-instructions", part = part, limit = limit);
        let error =
            Diagnostic::error(Code::Limit, machine.next_span(id).unwrap_or_default(), message);
        let note = message!("test-failed-in", frame = frame.to_string());
        self.fail(name, error.at_frame(frame).with_note(note));
        true
    }
}

impl Observer for TestObserver<'_, '_> {
    fn message(&mut self, from: PartName, message: &ChatMessage) {
        self.messages.record(from.index, message.frame, message.text);
    }

    fn failure(&mut self, processor: PartName, failure: &Failure) {
        if self.excused.insert(processor.index) {
            let note = message!("expect-processor-failed", part = processor.to_string());
            self.fail(processor, advise_in_world(failure.diagnostic.clone()).with_note(note));
        }
    }

    fn destroyed(&mut self, frame: u64, part: PartName, _: Cause) {
        self.losses.insert(part.index, frame);
    }
}
