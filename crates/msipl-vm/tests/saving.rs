//! Saves, the state hash and the replacing of scripts, as a game's code meets them.

mod support;

use msipl_ir::{Component, HostPart, Options, ValueType, compile};
use msipl_vm::{
    Engine, Error, Limits, Machine, NewPart, Script, Setup, ShipId, SnapshotError, Status, Value,
};

use self::support::{Way, load};

fn said(machine: &mut Machine, frames: u64) -> Vec<String> {
    let mut messages = Vec::new();
    machine.run(frames, &mut messages);
    messages
}

#[test]
fn the_hosts_ids_components_and_shared_cells_outlive_a_save() {
    let lamp = Component::new("lamp").setting("level", ValueType::Int);
    let options =
        Options::hosted([HostPart::new("lamp", ["lamp"]), HostPart::new("bank", ["memory"])]);
    let script = load(
        "lamp.level++; bank[0] = lamp.level; print(int(bank[0])); yield;",
        &options.component(lamp.clone()),
    );
    let mut machine = Machine::new();
    machine.declare(&lamp).unwrap();
    let ship = ShipId::default();
    let [gone, part] = [0; 2].map(|_| machine.add_part(&NewPart::on(ship).with("lamp")).unwrap());
    let setup = Setup::new().connect("lamp", part).connect("bank", machine.add_cell(2).unwrap());
    let processors = [0; 2].map(|_| machine.add_processor(&script, &setup).unwrap());
    machine.destroy(gone).unwrap();
    assert_eq!(said(&mut machine, 1), ["1", "2"]);

    let mut loaded = Machine::load(&machine.save()).unwrap();
    assert_eq!(said(&mut loaded, 1), ["3", "4"]);
    assert_eq!(loaded.get(part, loaded.property("lamp", "level").unwrap()), Ok(Value::Int(4)));
    assert!(loaded.processors().eq(processors) && !loaded.exists(gone));
    assert_eq!(loaded.add_part(&NewPart::on(ship)), machine.add_part(&NewPart::on(ship)));
}

#[test]
fn a_strangers_save_cannot_raise_the_budget_or_the_limits() {
    let mut machine = Machine::new();
    machine.add_processor(&load("yield;", &Options::lone()), &Setup::new().budget(101)).unwrap();
    let refusal = |budget, limits| Machine::load_within(&machine.save(), budget, limits).err();
    assert_eq!(refusal(101, Limits::new()), None);
    assert_eq!(refusal(100, Limits::new()), Some(Error::BadSnapshot(SnapshotError::PastLimits)));
    assert_eq!(
        refusal(101, Limits::new().values(9)),
        Some(Error::BadSnapshot(SnapshotError::PastLimits))
    );
}

#[test]
fn the_hash_follows_the_state_and_not_the_files_name() {
    let hash = |name, text, chat: &[&str]| {
        let (script, mut machine) =
            (Script::load(&compile(name, text, &Options::lone()).program.unwrap()), Machine::new());
        let processor = machine.add_processor(&script, &Setup::new()).unwrap();
        chat.iter().for_each(|&text| machine.send(processor, text).unwrap());
        said(&mut machine, 3);
        machine.state_hash()
    };
    let first = hash("a", "mem[1] = 2; yield;", &[]);
    assert_eq!(hash("b", "// Mine.\nmem[1] = 2;\nyield;", &[]), first);
    assert_ne!(hash("a", "mem[1] = 3; yield;", &[]), first);
    assert_ne!(hash("a", "mem[1] = 2; yield;", &["hello"]), first);
}

/// Each script runs for two frames. The interpreted machine is also saved and loaded on the way.
fn after_replacing(way: Way, texts: &[&str]) -> Vec<String> {
    let (mut machine, options) = (way.machine(), Options::hosted([""; 0]));
    let processor = machine.add_processor(&load(texts[0], &options), &Setup::new()).unwrap();
    for text in &texts[1..] {
        said(&mut machine, 2);
        if matches!(way, Way::With(Engine::Interpreter)) {
            machine = Machine::load(&machine.save()).unwrap();
        }
        machine.replace_script(processor, &load(text, &options)).unwrap();
        assert_eq!(machine.status(processor), Some(Status::On));
    }
    said(&mut machine, 2)
}

#[test]
fn a_new_script_keeps_the_variables_whose_name_and_type_match() {
    for (texts, expected) in [
        (&["int n; n++; yield;", "int n = 50; n += 10; print(n); yield;"][..], ["12", "22"]),
        (&["int n; n++; yield;", "float n = 50; n += 10; print(n); yield;"], ["60", "70"]),
        (&["int n; n++; yield;", "const int n = 7; print(n); yield;"], ["7", "7"]),
        (
            &["int n; n++; yield;", "int n = 7; print(n); yield;", "int n; print(n); yield;"],
            ["2", "2"],
        ),
        (&["int n = 4; yield;", "int n = 9; print(n); yield;"], ["4", "4"]),
        (&["var int n 0\nset n n+3\nstop", "int n; print(n); n++; yield;"], ["3", "4"]),
        (
            &["int a[2]; a[1]++; yield;", "int a[3]; print(a[1], a[2]); a[2]++; yield;"],
            ["20", "21"],
        ),
        (&["int n = 1; n = Div(n, n - 1);", "int n; print(n); yield;"], ["1", "1"]),
    ] {
        for way in Way::FAST {
            assert_eq!(after_replacing(way, texts), expected, "{texts:?}");
        }
    }
}

#[test]
fn a_refused_script_leaves_the_old_one_running() {
    let mut machine = Machine::new();
    let old = load("int n; n++; print(n); yield;", &Options::hosted([""; 0]));
    let processor = machine.add_processor(&old, &Setup::new()).unwrap();
    said(&mut machine, 1);
    let refusal =
        machine.replace_script(processor, &load("bank[0] = 1;", &Options::hosted(["bank"])));
    assert_eq!(refusal, Err(Error::MissingConnection("bank".into())));
    assert_eq!(said(&mut machine, 1), ["2"]);
}

#[test]
fn the_most_components_that_a_machine_takes_are_saved() {
    let wide = |name: &str, count| {
        (0..count).fold(Component::new(name), |it, n| it.reading(&format!("p{n}"), ValueType::Int))
    };
    let mut machine = Machine::new();
    assert_eq!(machine.declare(&wide("widest", 257)), Err(Error::TooManyComponents));
    (1..=256).for_each(|n| machine.declare(&wide(&format!("c{n}"), n)).unwrap());
    assert_eq!(machine.declare(&wide("more", 1)), Err(Error::TooManyComponents));
    assert!(Machine::load(&machine.save()).unwrap().property("c256", "p255").is_some());
}

#[test]
fn a_failure_reads_the_same_after_a_save_in_every_language() {
    let name = "n".repeat(110);
    let text = format!("int f(int {name}) {{ return Div(1, {name}); }} print(f(int(mem[0])));");
    let mut machine = Machine::new();
    let script = load(&text, &Options::lone().optimize(false));
    let processor = machine.add_processor(&script, &Setup::new()).unwrap();
    said(&mut machine, 1);
    let words = |machine: &Machine| {
        let diagnostic = &machine.failure(processor).unwrap().diagnostic;
        let related = diagnostic.related().iter().map(|it| (it.span, it.message.clone()));
        let own = [diagnostic.message().clone()].into_iter().chain(diagnostic.label());
        let own = own.chain(diagnostic.help()).chain(diagnostic.notes().iter().cloned());
        let all = own.map(|it| (diagnostic.span(), it)).chain(related);
        Vec::from_iter(all.map(|(span, message)| (span, message.translations())))
    };
    assert!(words(&machine).len() >= 4);
    assert_eq!(words(&Machine::load(&machine.save()).unwrap()), words(&machine));
}
