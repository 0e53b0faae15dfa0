//! IL gives back the program that it was printed from, and damaged IL harms nothing.

use std::cell::Cell;

use msipl_code::il;
use msipl_ir::{Code, Compiled, Options, compile};
use msipl_vm::{ChatMessage, Failure, Host, Machine, Script, Setup};
use proptest::prelude::*;

use crate::dice::{Dice, dice};
use crate::runner::check;
use crate::structured::generate::Flavour;
use crate::{generate, printer, structured};

#[rustfmt::skip]
const STRAY_WORDS: &[&str] = &[
    "", "(", ")", "\"", "\\", ";", "#", "\n", "$", "@", "я", "\0", "end-il", "no-part", "$this", "-1",
    "9223372036854775807", "-9223372036854775808", "-inf", "nan:7ff8000000000001", "part", "read-only",
    "&", "%", "~", "in", "end", "void", "return", "tail-call", "int[]", "part[3]", "clear-array",
];

#[test]
fn il_reads_back_and_runs_as_its_script_does() {
    check(300, (generate::program(), dice(500)), |(program, layout)| {
        reads_back(&printer::untidy(&program.0, layout))
    });
}

#[test]
fn structured_il_reads_back_and_runs_as_its_script_does() {
    check(100, structured_scripts(), |script| reads_back(&script));
}

fn structured_scripts() -> impl Strategy<Value = String> {
    let programs = structured::generate::program(Flavour::Anything);
    programs.prop_map(|program| structured::printer::plain(&program))
}

fn reads_back(script: &str) -> Result<(), TestCaseError> {
    let script = compile("ship.msipl", script, &Options::lone());
    let text = printed(&script);
    let read = read(text.as_bytes());
    prop_assert_eq!(&printed(&read), &text);
    // The reader may find more, since the optimiser can remove a variable's other stores.
    let found = constants(&read);
    let known = constants(&script);
    prop_assert_eq!(found.len(), known.len());
    for (found, known) in found.iter().zip(&known).filter(|(_, known)| known.is_some()) {
        prop_assert_eq!(found, known, "{}", text);
    }
    prop_assert_eq!(play(&read, false), play(&script, false), "{}", text);
    Ok(())
}

#[test]
fn il_that_is_cut_short_is_refused() {
    check(200, (generate::program(), dice(1)), |(program, mut dice)| {
        let text = build(&program);
        let read = read(&text.as_bytes()[..dice.below(text.trim_end().len())]);
        prop_assert!(read.program.is_none() && read.diagnostics.error_count() == 1);
        Ok(())
    });
}

#[test]
fn edited_il_is_refused_or_is_a_sound_program() {
    check_edits(200, generate::program().prop_map(|program| printer::plain(&program.0)));
}

#[test]
fn edited_il_with_functions_and_arrays_is_refused_or_is_a_sound_program() {
    check_edits(60, structured_scripts());
}

/// The VM's two ways of running would part if a value of the wrong type got past the reader.
fn check_edits(cases: u32, scripts: impl Strategy<Value = String>) {
    let accepted = Cell::new(0);
    let refused = Cell::new(0);
    check(cases, (scripts, dice(200)), |(script, mut dice)| {
        let original = printed(&compile("ship.msipl", &script, &Options::lone()));
        for _ in 0..10 {
            let text = edited(&original, &mut dice);
            let edited = read(text.as_bytes());
            if edited.program.is_none() {
                refused.set(refused.get() + 1);
                prop_assert_eq!(edited.diagnostics.error_count(), 1, "{}", text);
                continue;
            }
            accepted.set(accepted.get() + 1);
            prop_assert_eq!(play(&edited, false), play(&edited, true), "{}", text);
            let tidied = printed(&edited);
            prop_assert_eq!(printed(&read(tidied.as_bytes())), tidied);
        }
        Ok(())
    });
    assert!(accepted.get() * 10 > refused.get() && refused.get() * 10 > accepted.get());
}

fn edited(text: &str, dice: &mut Dice) -> String {
    // An edit to an origin would change nothing that runs.
    let code = text.lines().map(|line| line.split(" ; ").next().unwrap_or(line));
    let spaced: Vec<_> = code.map(|line| line.replace('(', "( ").replace(')', " )")).collect();
    let mut lines: Vec<Vec<_>> = spaced.iter().map(|it| it.split_whitespace().collect()).collect();
    let words = lines.concat();
    let line = dice.below(lines.len());
    let other = dice.below(lines.len());
    let place = dice.below(lines[line].len());
    match (dice.below(6), lines[line].get_mut(place)) {
        (0, Some(word)) => *word = dice.pick(STRAY_WORDS),
        (1, Some(word)) => *word = dice.pick(&words),
        (2, Some(word)) => {
            let alike = words.iter().filter(|it| it.chars().next() == word.chars().next());
            *word = dice.pick(&alike.copied().collect::<Vec<_>>());
        }
        (3, _) => lines.swap(line, other),
        (4, _) => lines.insert(line, lines[other].clone()),
        _ => lines[line].clear(),
    }
    lines.iter().map(|words| words.join(" ") + "\n").collect()
}

fn build(program: &generate::Program) -> String {
    printed(&compile("ship.msipl", &printer::plain(&program.0), &Options::lone()))
}

fn read(bytes: &[u8]) -> Compiled {
    msipl_ir::read_il("ship.mil", bytes, &Options::lone())
}

fn program(compiled: &Compiled) -> &msipl_ir::Program {
    compiled.program.as_ref().unwrap_or_else(|| panic!("{:?}", compiled.diagnostics))
}

fn printed(compiled: &Compiled) -> String {
    il::print(&msipl_ir::optimise::for_running(program(compiled)), &compiled.sources)
}

fn constants(compiled: &Compiled) -> Vec<Option<u64>> {
    let program = msipl_ir::optimise::for_running(program(compiled));
    let variables = program.body().variables.iter();
    variables.map(|variable| variable.constant.map(|value| value.to_bits())).collect()
}

/// Each message and failure, with its frame.
#[derive(Debug, Default, PartialEq)]
struct Events(Vec<(u64, Result<String, Code>)>);

impl Host for Events {
    fn message(&mut self, message: &ChatMessage) {
        self.0.push((message.frame, Ok(message.text.into())));
    }

    fn failure(&mut self, failure: &Failure) {
        self.0.push((failure.frame, Err(failure.diagnostic.code())));
    }
}

fn play(compiled: &Compiled, traces: bool) -> Events {
    let mut machine = Machine::new();
    let mut events = Events::default();
    let setup = Setup::new().budget(7).trace(traces);
    let processor = machine.add_processor(&Script::new(program(compiled)), &setup).unwrap();
    for text in ["12", "go 3.75 -4", "тяга 80%"] {
        machine.send(processor, text).unwrap();
    }
    machine.run(80, &mut events);
    events
}
