//! Every script that `msipl explain` shows does what it is shown for.

use msipl_diagnostics::lint_codes;
use msipl_ir::lints::{self, Selection};
use msipl_ir::{Code, Compiled, Options, compile, compile_bytes};
use msipl_vm::{Machine, NewPart, Script, Setup};

use crate::support::{Folder, diagnostics, text};

/// A few examples cannot show their mistake in plain text, and describe it in their first line.
fn as_described(script: &str) -> Vec<u8> {
    match script.lines().next() {
        Some("# Saved as UTF-32.") => {
            format!("\u{FEFF}{script}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()
        }
        Some("# Saved as Windows-1251.") => encoding_rs::WINDOWS_1251.encode(script).0.into(),
        Some("# This line, 101 times.") => format!("{script}\n").repeat(101).into(),
        _ => script.into(),
    }
}

fn emitted(compiled: &Compiled) -> msipl_game::Emitted {
    msipl_game::emit(
        compiled.program.as_ref().unwrap(),
        &compiled.sources,
        msipl_game::Options::default(),
    )
}

fn codes_of(script: &str, about: Code) -> Vec<Code> {
    if matches!(about, Code::PartLost | Code::FlightSummary | Code::Reformatted) {
        let folder = Folder::with_script(format!("{}\n", script.trim_end()));
        folder.write("world.toml", script);
        let command = if about == Code::Reformatted { "fmt" } else { "run" };
        let found = folder.run(&format!("{command} --message-format json"), "").stderr;
        // Every flight has a summary.
        let mut found = diagnostics(&found);
        found.retain(|it| !text(&it["message"]).ends_with("all parts intact"));
        return found.iter().filter_map(|it| Code::from_name(text(&it["code"]))).collect();
    }
    if about == Code::UnmetExpectation {
        let found = Folder::with_script(script).run("test --message-format json", "").stdout;
        let found = diagnostics(&found);
        return found.iter().filter_map(|it| Code::from_name(text(&it["code"]))).collect();
    }
    let is_world_lint = lints::OF_WORLDS.contains(&about);
    if is_world_lint || matches!(about, Code::BadWorld | Code::UnknownKey | Code::LateEvent) {
        let folder = Folder::new();
        folder.write("world.toml", script);
        folder.write("dock.msipl", "print(port.x);");
        let found = diagnostics(&folder.run("lint world.toml --message-format json", "").stdout);
        return found.iter().filter_map(|it| Code::from_name(text(&it["code"]))).collect();
    }
    let options = match about {
        Code::MissingConnection => Options::hosted(["mem"]),
        Code::OutOfReach => Options::hosted(["depot"]),
        Code::NoComponent => Options::lone(),
        _ => Options::lone().components(msipl_sim::components()),
    };
    let compile = if about == Code::BadIl { msipl_ir::read_il } else { compile_bytes };
    let compiled = compile("example", &as_described(script), &options);
    let mut codes: Vec<_> =
        compiled.diagnostics.to_vec().iter().map(|found| found.code()).collect();
    if lint_codes::all().any(|(lint, _)| lint == about) {
        let found = lints::lint(
            &compiled,
            &Selection::new(&[about], &[]).offering(msipl_game::NOT_IN_GAME),
        );
        return codes.into_iter().chain(found.iter().map(|found| found.code())).collect();
    }
    if about == Code::CannotRun {
        let script = emitted(&compiled).script.unwrap();
        return script.notes().map(|note| note.code()).filter(|&code| code == about).collect();
    }
    if matches!(about, Code::NotExpressible | Code::MayDiffer) {
        return emitted(&compiled).diagnostics.to_vec().iter().map(|found| found.code()).collect();
    }
    if let Some(program) = compiled.program {
        let mut machine = Machine::new();
        let setup = Setup::new().one_pass(true).connect("mem", machine.add_cell(256).unwrap());
        let far = NewPart::on(machine.add_ship("depot", "keeper")).memory(256);
        let setup = setup.connect("depot", machine.add_part(&far).unwrap());
        let processor = machine.add_processor(&Script::new(&program), &setup).unwrap();
        machine.run(10_000, &mut Vec::new());
        codes.extend(machine.failure(processor).map(|failure| failure.diagnostic.code()));
    }
    codes
}

#[test]
fn each_wrong_script_gets_its_code_and_each_right_one_gets_none() {
    for &code in Code::ALL.iter().filter(|&&code| code != Code::InstructionCount) {
        let explanation = code.explanation();
        assert!(explanation.details.is_some(), "{code} is not explained");
        assert!(!explanation.right.is_empty(), "{code} has no right script");
        assert!(codes_of(explanation.wrong, code).contains(&code), "the wrong script of {code}");
        assert_eq!(codes_of(explanation.right, code), [], "the right script of {code}");
    }
}

/// Every build gives this note, so its right script only has a lower count.
#[test]
fn the_right_script_of_the_instruction_count_is_shorter() {
    let explanation = Code::InstructionCount.explanation();
    let length = |script: &str| {
        emitted(&compile("example", script, &Options::lone())).script.unwrap().instruction_count
    };
    let wrong = length(explanation.wrong);
    let right = length(explanation.right);
    assert!(explanation.details.is_some() && right < wrong);
}
