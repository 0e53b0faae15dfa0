//! Plays a scenario on the real compiler and VM.

use msipl_code::Value;
use msipl_ir::{Options, Sources, compile};
use msipl_vm::{ChatMessage, Failure, Host, Machine, ProcessorId, Script, Setup, Status};

use crate::engines::Engines;
use crate::model::{BANK, BANK_SIZE, MEM_SIZE};
use crate::printer;
use crate::scenario::{Event, Outcome, Scenario, Sight, float_bits};

/// How a host makes frames pass. None of it may show in the outcome.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Pace {
    Steps(Engines),
    TracedSteps,
    Batches(u64, Engines),
}

pub(crate) struct Loaded<'a> {
    scenario: &'a Scenario,
    scripts: Vec<(Script, Sources)>,
}

pub(crate) fn load(scenario: &Scenario) -> Loaded<'_> {
    let scripts = scenario.processors.iter().map(|processor| {
        let text = printer::plain(&processor.program.0);
        let compiled = compile("generated.msipl", &text, &Options::lone());
        let program = compiled.program.unwrap_or_else(|| panic!("{:?}", compiled.diagnostics));
        (Script::new(&program), compiled.sources)
    });
    Loaded { scenario, scripts: scripts.collect() }
}

impl Loaded<'_> {
    pub(crate) fn play(&self, pace: Pace) -> Outcome {
        let mut machine = Machine::new();
        let mut shared = Setup::new().trace(matches!(pace, Pace::TracedSteps));
        if self.scripts.len() > 1 {
            for (name, size) in [(BANK, BANK_SIZE), ("mem", MEM_SIZE)] {
                shared = shared.connect(name, machine.add_cell(size as usize).unwrap());
            }
        }
        let mut ids = Vec::new();
        for (processor, (script, _)) in self.scenario.processors.iter().zip(&self.scripts) {
            let setup = shared.clone().budget(processor.budget).one_pass(processor.one_pass);
            let id = machine.add_processor(script, &setup).unwrap();
            processor.chat.iter().for_each(|text| machine.send(id, text).unwrap());
            ids.push(id);
        }

        let statuses =
            |machine: &Machine| Vec::from_iter(ids.iter().flat_map(|&id| machine.status(id)));
        let mut recorder = Recorder { scripts: &self.scripts, ids: &ids, events: Vec::new() };
        let mut sights = Vec::new();
        while machine.frame() < self.scenario.frames && statuses(&machine).contains(&Status::On) {
            let before = machine.frame();
            match pace {
                Pace::TracedSteps => machine.step(&mut recorder),
                Pace::Steps(engines) => {
                    engines.choose(&mut machine);
                    machine.step(&mut recorder);
                }
                Pace::Batches(size, engines) => {
                    engines.choose(&mut machine);
                    let passed =
                        machine.run(size.min(self.scenario.frames - before), &mut recorder);
                    assert_eq!(before + passed, machine.frame());
                }
            }
            assert!(machine.frame() > before, "no frame passed, though a processor is on");
            let running =
                ids.iter().enumerate().filter(|(_, id)| machine.status(**id) == Some(Status::On));
            sights.extend(running.map(|(index, &id)| self.sight(&machine, index, id)));
        }
        Outcome {
            events: recorder.events,
            statuses: statuses(&machine),
            frames: machine.frame(),
            sights,
        }
    }

    fn sight(&self, machine: &Machine, processor: usize, id: ProcessorId) -> Sight {
        let bits = |(name, value): (&str, Value)| match value {
            Value::Float(float) => (name.into(), float_bits(float)),
            other => (name.into(), other.to_bits()),
        };
        Sight {
            frame: machine.frame(),
            processor,
            next_line: machine
                .next_span(id)
                .map(|span| self.scripts[processor].1.position(span).line),
            instructions_run: machine.instructions_run(id),
            variables: machine.variables(id).into_iter().map(bits).collect(),
        }
    }
}

struct Recorder<'a> {
    scripts: &'a [(Script, Sources)],
    ids: &'a [ProcessorId],
    events: Vec<Event>,
}

impl Recorder<'_> {
    fn index(&self, processor: ProcessorId) -> usize {
        self.ids.iter().position(|&id| id == processor).unwrap()
    }
}

impl Host for Recorder<'_> {
    fn message(&mut self, message: &ChatMessage) {
        let processor = self.index(message.processor);
        let frame = message.frame;
        self.events.push(Event::Message { processor, frame, text: message.text.into() });
    }

    fn failure(&mut self, failure: &Failure) {
        let Failure { processor, frame, diagnostic, .. } = failure;
        let processor = self.index(*processor);
        let line = self.scripts[processor].1.position(diagnostic.span()).line;
        self.events.push(Event::Failure {
            processor,
            frame: *frame,
            line,
            code: diagnostic.code(),
        });
    }
}
