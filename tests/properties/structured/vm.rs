//! Runs compiled text on the real VM.

use msipl_code::Value;
use msipl_ir::{Compiled, Sources};
use msipl_vm::{ChatMessage, Failure, Host, Machine, Script, Setup, Status};
use proptest::prelude::*;

use super::model::Outcome;
use crate::engines::Engines;
use crate::scenario::float_bits;

/// Far more than any generated program takes, so that a miscompiled loop fails and does not hang.
const MOST_INSTRUCTIONS: u64 = 2_000_000;
const FRAMES_FOR_WAITING: u64 = 10_000;

#[derive(Clone, Copy, Debug)]
pub(super) struct Drive {
    pub(super) budget: u32,
    pub(super) is_traced: bool,
    /// Wraps until it has sent this many messages. With `None` it makes one pass.
    pub(super) wraps_for: Option<usize>,
}

/// Runs a pass on three machines side by side, and compares them after every frame. The first interprets,
/// the second runs machine code, and the third changes engine.
pub(super) fn race(
    compiled: &Compiled,
    script: &Script,
    chat: &[&str],
    budget: u32,
    changing: Engines,
) -> Result<Outcome, TestCaseError> {
    let mut runs = [Engines::INTERPRETER, Engines::JIT, changing].map(|engines| {
        let mut machine = Machine::new();
        let id =
            machine.add_processor(script, &Setup::new().budget(budget).one_pass(true)).unwrap();
        chat.iter().for_each(|&text| machine.send(id, text).unwrap());
        let recorder = Recorder {
            sources: &compiled.sources,
            most_messages: usize::MAX,
            outcome: Outcome::default(),
        };
        (machine, id, engines, recorder)
    });
    while runs[0].0.status(runs[0].1) == Some(Status::On) {
        prop_assert!(runs[0].0.frame() < MOST_INSTRUCTIONS + FRAMES_FOR_WAITING, "it does not end");
        let [first, others @ ..] = runs.each_mut().map(|(machine, id, engines, recorder)| {
            engines.choose(machine);
            machine.step(recorder);
            let bits = |(_, value): (_, Value)| match value {
                Value::Float(float) => float_bits(float),
                other => other.to_bits(),
            };
            let variables = machine.variables(*id).into_iter().map(bits);
            let place =
                (machine.status(*id), machine.next_span(*id), machine.instructions_run(*id));
            (place, Vec::from_iter(variables), &recorder.outcome)
        });
        for other in &others {
            prop_assert_eq!(other, &first);
        }
    }
    let [(.., recorder), ..] = runs;
    Ok(recorder.outcome)
}

pub(super) fn play(compiled: &Compiled, script: &Script, chat: &[&str], drive: Drive) -> Outcome {
    let mut machine = Machine::new();
    let setup = Setup::new().budget(drive.budget).trace(drive.is_traced);
    let id = machine.add_processor(script, &setup.one_pass(drive.wraps_for.is_none())).unwrap();
    chat.iter().for_each(|&text| machine.send(id, text).unwrap());

    let most_messages = drive.wraps_for.unwrap_or(usize::MAX);
    let mut recorder =
        Recorder { sources: &compiled.sources, most_messages, outcome: Outcome::default() };
    let last_frame = MOST_INSTRUCTIONS / u64::from(drive.budget) + FRAMES_FOR_WAITING;
    while machine.status(id) == Some(Status::On) && recorder.is_listening() {
        assert!(machine.frame() < last_frame, "it does not end: {drive:?}");
        machine.step(&mut recorder);
    }
    recorder.outcome
}

struct Recorder<'a> {
    sources: &'a Sources,
    most_messages: usize,
    outcome: Outcome,
}

impl Recorder<'_> {
    fn is_listening(&self) -> bool {
        self.outcome.messages.len() < self.most_messages
    }
}

impl Host for Recorder<'_> {
    fn message(&mut self, message: &ChatMessage) {
        if self.is_listening() {
            self.outcome.messages.push(message.text.into());
        }
    }

    fn failure(&mut self, Failure { diagnostic, .. }: &Failure) {
        if self.is_listening() {
            let line = self.sources.position(diagnostic.span()).line;
            self.outcome.failure = Some((diagnostic.code(), line));
        }
    }
}
