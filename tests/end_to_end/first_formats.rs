//! The files in `tests/format-1`, which must open for ever. If a test here fails, mend the code: they are never
//! made again.

use std::fs;

use msipl_ir::Language;
use msipl_vm::{ChatMessage, Engine, Host, Invocation, Machine, NewPart, Value};

use crate::support::{Output, in_workspace, msipl};

fn fixture(name: &str) -> Vec<u8> {
    fs::read(in_workspace("tests/format-1").join(name)).unwrap()
}

fn expected(name: &str) -> String {
    String::from_utf8(fixture(name)).unwrap()
}

#[test]
fn the_command_runs_the_world_and_the_il_and_resumes_their_saves() {
    let run = |arguments: &str| {
        let output =
            Output::of(msipl(arguments.split(' ')).current_dir(in_workspace("tests/format-1")), "");
        let is_flight_note = |line: &str| line.starts_with("world.toml: ");
        assert!(output.code == Some(0) && output.stderr.lines().all(is_flight_note), "{output:?}");
        output.stdout
    };
    assert_eq!(run("run world.toml"), expected("world.txt"));
    assert_eq!(run("run tasks.mil"), expected("tasks.txt"));
    for (arguments, whole) in [
        ("run --resume world.save", "world.txt"),
        ("run --resume wrecked.save", "world.txt"),
        ("run --resume tasks.save --frames 100", "tasks.txt"),
    ] {
        let rest = run(arguments);
        let whole = expected(whole);
        assert!(!rest.is_empty() && rest != whole && whole.ends_with(&rest), "{rest}");
    }
}

struct Game(Vec<String>);

impl Host for Game {
    fn message(&mut self, ChatMessage { frame, processor, text, recipients, .. }: &ChatMessage) {
        self.0.push(format!("{frame} {}: {text} {recipients:?}", processor.to_bits()));
    }

    fn invoke(&mut self, call: &Invocation) -> Result<Option<Value>, String> {
        Ok(call.arguments.first().copied())
    }
}

/// All that a host can see of a machine as it goes on.
fn transcript(mut machine: Machine) -> String {
    let mut game = Game(Vec::new());
    for processor in machine.processors() {
        let status = machine.status(processor).unwrap();
        let part = machine.part_of(processor).unwrap();
        game.0.push(format!("{}: {status:?} in {:x}", processor.to_bits(), part.to_bits()));
        let Some(failure) = machine.failure(processor) else { continue };
        let diagnostic = &failure.diagnostic;
        let sources = machine.sources(processor).unwrap();
        let file = sources.file(diagnostic.span()).name();
        let line = sources.position(diagnostic.span()).line;
        game.0.push(format!("{file}:{line} {} in frame {}", diagnostic.code(), failure.frame));
        let related = diagnostic.related().iter().map(|it| it.message.clone());
        let words = [diagnostic.message().clone()].into_iter().chain(diagnostic.label());
        let words =
            words.chain(diagnostic.help()).chain(related).chain(diagnostic.notes().to_vec());
        game.0.extend(words.map(|it| format!("{it} / {}", it.in_language(Language::Russian))));
    }
    let ship = machine.add_ship("late", "nobody");
    let part = machine.add_part(&NewPart::on(ship).with("winch")).unwrap();
    game.0.push(format!("next: ship {:x}, part {:x}", ship.to_bits(), part.to_bits()));
    machine.say("ada", "7", &mut game);
    machine.say("bob", "8", &mut game);
    machine.run(100, &mut game);
    game.0.join("\n") + "\n"
}

/// It has every kind of record: each status, hold, member and type, and chat that is under way.
#[test]
fn a_games_save_goes_on_as_its_machine_did() {
    for engine in [Engine::Interpreter, Engine::Jit] {
        let mut machine = Machine::load(&fixture("game.save")).unwrap();
        // Where nothing can be compiled, it interprets.
        let _ = machine.set_engine(engine);
        assert_eq!(transcript(machine), expected("game.txt"));
    }
}
