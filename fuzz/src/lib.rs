//! What the targets share.

use std::hint::black_box;

use msipl_ir::{Code, Diagnostic, Language, Program, Sources, Span};
use msipl_sim::Flight;
use msipl_vm::{ChatMessage, Engine, Failure, Host, Limits, Machine, Script, Setup};

/// Puts each diagnostic into words in both languages, and finds its place, as a front end would.
pub fn show(diagnostics: &[Diagnostic], sources: &Sources) {
    for diagnostic in diagnostics {
        let edits = diagnostic.fixes().iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
        for span in diagnostic
            .related()
            .iter()
            .map(|label| label.span)
            .chain(edits)
            .chain([diagnostic.span()])
        {
            black_box((sources.position(span), sources.slice(span)));
        }
        for message in [diagnostic.message().clone()]
            .into_iter()
            .chain(diagnostic.help())
            .chain(diagnostic.label())
        {
            black_box(
                [Language::English, Language::Russian]
                    .map(|language| message.in_language(language).to_string()),
            );
        }
    }
}

type Event = Result<String, (Code, Span)>;

/// Each message and failure, with its frame.
#[derive(Debug, Default, PartialEq)]
pub struct Heard(Vec<(u64, Event)>);

impl Host for Heard {
    fn message(&mut self, message: &ChatMessage) {
        self.0.push((message.frame, Ok(message.text.into())));
    }

    fn failure(&mut self, Failure { frame, diagnostic, .. }: &Failure) {
        self.0.push((*frame, Err((diagnostic.code(), diagnostic.span()))));
    }
}

pub fn play(machine: &mut Machine, engine: Engine) -> (Heard, u64) {
    let mut heard = Heard::default();
    // Where nothing can be compiled, it interprets.
    let _ = machine.set_engine(engine);
    (0..12).for_each(|_| machine.step(&mut heard));
    for processor in machine.processors() {
        if let Some((failure, sources)) = machine.failure(processor).zip(machine.sources(processor))
        {
            show(std::slice::from_ref(&failure.diagnostic), sources);
        }
    }
    (heard, machine.state_hash())
}

/// Checks that both engines do the same, and so does a machine that was saved on the way.
pub fn race(program: &Program, budget: u32) {
    let script = Script::new(program);
    let setup = Setup::new().budget(budget).limits(Limits::for_strangers().operations(2000));
    let start = || {
        let mut machine = Machine::new();
        let processor = machine.add_processor(&script, &setup).ok()?;
        ["12", "go 3.75 -4", "тяга 80%"]
            .into_iter()
            .try_for_each(|text| machine.send(processor, text))
            .ok()?;
        Some(machine)
    };
    let Some((mut interpreted, mut compiled)) = start().zip(start()) else { return };
    assert_eq!(play(&mut interpreted, Engine::Interpreter), play(&mut compiled, Engine::Jit));
    let mut loaded = Machine::load(&compiled.save()).expect("a machine's own save opens");
    assert_eq!(play(&mut interpreted, Engine::Interpreter), play(&mut loaded, Engine::Interpreter));
    // What a new script inherits does not depend on a save either.
    let play_new_script = |mut machine: Machine| {
        let processor = machine.processors().next()?;
        machine.replace_script(processor, &script, &[]).ok()?;
        Some(play(&mut machine, Engine::Interpreter))
    };
    assert_eq!(play_new_script(interpreted), play_new_script(loaded));
}

pub fn fly(flight: &mut Flight) -> u64 {
    (0..5).for_each(|_| flight.step(&mut ()));
    flight.state_hash()
}
