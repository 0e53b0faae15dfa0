//! Saves, the state hash and the replacing of scripts, as a game's code meets them.

mod support;

use msipl_ir::{Component, HostPart, Options, ValueType, compile};
use msipl_vm::{
    Engine, Error, Limits, LoadLimits, Machine, NewPart, SaveError, Script, Setup, ShipId, Status,
    Value,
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
    let ship = ShipId::FIRST;
    let [gone, part] = [0; 2].map(|_| machine.add_part(&NewPart::on(ship).with("lamp")).unwrap());
    let setup = Setup::new().connect("lamp", part).connect("bank", machine.add_cell(2).unwrap());
    let processors = [0; 2].map(|_| machine.add_processor(&script, &setup).unwrap());
    machine.destroy_part(gone).unwrap();
    assert_eq!(said(&mut machine, 1), ["1", "2"]);

    let mut loaded = Machine::load(&machine.save()).unwrap();
    assert_eq!(said(&mut loaded, 1), ["3", "4"]);
    assert_eq!(loaded.get(part, loaded.property("lamp", "level").unwrap()), Ok(Value::Int(4)));
    assert!(loaded.processors().eq(processors) && !loaded.exists(gone));
    assert_eq!(loaded.add_part(&NewPart::on(ship)), machine.add_part(&NewPart::on(ship)));
}

#[test]
fn a_strangers_save_holds_no_more_than_the_host_allows() {
    let mut machine = Machine::new();
    machine
        .add_processor(&load("mem[0] = 1;", &Options::lone()), &Setup::new().budget(101))
        .unwrap();
    let refusal = |most| Machine::load_within(&machine.save(), &most).err();
    let exact = LoadLimits::new().budget(101).processors(1).addresses(256);
    assert_eq!(refusal(exact), None);
    let few_values = Limits::new().values(9);
    for less in
        [exact.budget(100), exact.limits(few_values), exact.processors(0), exact.addresses(255)]
    {
        assert_eq!(refusal(less), Some(Error::BadSave(SaveError::PastLimits)), "{less:?}");
    }
}

#[test]
fn a_later_game_brings_a_saves_components_up_to_date() {
    let old = Component::new("gun").control("heat", 0.0..=9.0).setting("old", ValueType::Int);
    let new = Component::new("gun").reading("ammo", ValueType::Int).control("heat", 0.0..=5.0);
    let script =
        |text, gun: &Component| load(text, &Options::hosted(["it"]).component(gun.clone()));
    let mut machine = Machine::new();
    machine.declare(&old).unwrap();
    let gun = machine.add_part(&NewPart::on(ShipId::FIRST).with("gun")).unwrap();
    let setup = Setup::new().connect("it", gun);
    let first =
        script("print(it.heat, it.old, this.budget); it.heat = 8; it.old = 3; yield;", &old);
    machine.add_processor(&first, &setup.clone().in_part(gun)).unwrap();
    said(&mut machine, 1);

    let mut machine = Machine::load(&machine.save()).unwrap();
    machine.declare(&new).unwrap();
    machine.set(gun, machine.property("gun", "ammo").unwrap(), Value::Int(7)).unwrap();
    machine.add_processor(&script("print(it.ammo, it.heat); yield;", &new), &setup).unwrap();
    assert_eq!(said(&mut Machine::load(&machine.save()).unwrap(), 1), ["53100", "75"]);
    for changed in [ValueType::Int, ValueType::Float].map(|ty| new.clone().reading("heat", ty)) {
        assert_eq!(machine.declare(&changed), Err(Error::ComponentExists("gun.heat".into())));
    }
    let built_in = Component::new("part").reading("colour", ValueType::Int);
    assert_eq!(machine.declare(&built_in), Err(Error::ComponentExists("part".into())));
    for (name, low, high) in [("a b", 0.0, 1.0), ("turn", 1.0, 0.0), ("turn", 0.0, f64::NAN)] {
        let flawed = Component::new("gyro").control(name, low..=high);
        assert_eq!(machine.declare(&flawed), Err(Error::BadComponent(name.into())));
    }
}

#[test]
fn a_destroyed_ships_id_means_no_other_even_after_a_save() {
    let mut machine = Machine::new();
    let ship = machine.add_ship("tug", "ada");
    let part = machine.add_part(&NewPart::on(ship).memory(2)).unwrap();
    let script = load(
        "console.read(); print(console.pop_int(), int(it[1])); it[0] = 2.5; stop;",
        &Options::hosted(["it"]),
    );
    let processor =
        machine.add_processor(&script, &Setup::new().in_part(part).connect("it", part)).unwrap();
    assert_eq!((machine.part_of(processor), machine.ship_of(part)), (Some(part), Some(ship)));
    machine.rename_ship(ship, "tug", "bob").unwrap();
    machine.write_cell(part, 1, Some(Value::Int(7))).unwrap();
    for (sender, text) in [("ada", "1"), ("bob", "2")] {
        machine.say(sender, text, &mut Vec::<String>::new());
    }
    assert_eq!(said(&mut machine, 1), ["27"]);
    assert_eq!(
        [0, 2].map(|it| machine.read_cell(part, it)),
        [Ok(Some(Value::Float(2.5))), Err(Error::BadAddress)]
    );
    machine.restart(processor).unwrap();
    assert_eq!(machine.status(processor), Some(Status::On));

    machine.destroy_ship(ship).unwrap();
    assert_eq!(machine.status(processor), Some(Status::Destroyed));
    let mut loaded = Machine::load(&machine.save()).unwrap();
    assert_eq!(loaded.add_ship("a", "b"), machine.add_ship("a", "b"));
    assert_eq!(loaded.add_part(&NewPart::on(ship)), Err(Error::NoSuchShip));
    assert_eq!(loaded.destroy_ship(ShipId::FIRST), Err(Error::FirstShip));
}

#[test]
fn the_hash_follows_the_state_and_not_the_files_name() {
    let hash = |name, text, chat: &[&str]| {
        let script = Script::new(&compile(name, text, &Options::lone()).program.unwrap());
        let mut machine = Machine::new();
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
    let mut machine = way.machine();
    let options = Options::hosted([""; 0]);
    let processor = machine.add_processor(&load(texts[0], &options), &Setup::new()).unwrap();
    for text in &texts[1..] {
        said(&mut machine, 2);
        if matches!(way, Way::With(Engine::Interpreter)) {
            machine = Machine::load(&machine.save()).unwrap();
        }
        machine.replace_script(processor, &load(text, &options), &[]).unwrap();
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
        (&["int a[4]; while (true) { a[1]++; print(a[1]); yield; }"; 2], ["3", "4"]),
        (&["int a[2]; a[1] = 5; stop;", "int a[2]; print(a[1]); yield;"], ["5", "5"]),
        (
            &[
                "int f() { wait(9); return 1; } int a[] = {7, f()};",
                "int a[] = {2, 3}; print(a[0], a[1]); yield;",
            ],
            ["23", "23"],
        ),
        (&["console.push(9); wait(9);", "print(1); yield;"], ["1", "1"]),
        (
            &[
                "int f() {\nvar int c 0\nc++; return c; } int g() {\nvar int c 100\nc++; return c; } f(); g(); yield;",
                "int c = 50; int g() {\nvar int c 100\nc++; return c; } print(c, g()); yield;",
            ],
            ["50103", "50104"],
        ),
        (&["int n = 1; n = Div(n, n - 1);", "int n; print(n); yield;"], ["1", "1"]),
    ] {
        for way in Way::FAST {
            assert_eq!(after_replacing(way, texts), expected, "{texts:?}");
        }
    }
}

#[test]
fn a_new_script_takes_new_parts_hears_its_pilot_and_gets_no_half_filled_array() {
    for frames in 0..8 {
        let mut machine = Machine::new();
        let old = "console.filter_in(\"bob\"); int a[] = {1, 2, 3, 4, 5, 6, 7, 8, 9}; stop;";
        let old = load(old, &Options::hosted([""; 0]));
        let processor = machine.add_processor(&old, &Setup::new().budget(2)).unwrap();
        said(&mut machine, frames);
        let new = "int a[] = {1, 2, 3, 4, 5, 6, 7, 8, 9}; console.read(); print(a[8], bank.size, console.pop_int()); stop;";
        let connections = [("bank", machine.add_cell(4).unwrap())];
        machine
            .replace_script(processor, &load(new, &Options::hosted(["bank"])), &connections)
            .unwrap();
        machine.say("pilot", "1", &mut Vec::<String>::new());
        assert_eq!(said(&mut machine, 20), ["941"], "after {frames}");
    }
}

#[test]
fn a_refused_script_leaves_the_old_one_running() {
    let mut machine = Machine::new();
    let old = load("int n; n++; print(n); yield;", &Options::hosted([""; 0]));
    let processor = machine.add_processor(&old, &Setup::new()).unwrap();
    said(&mut machine, 1);
    let refusal =
        machine.replace_script(processor, &load("bank[0] = 1;", &Options::hosted(["bank"])), &[]);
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

#[test]
fn a_processor_that_has_lost_a_part_takes_a_new_script_and_a_restart() {
    let text = "int n; n++; print(n, Exists(bank), console.can_read()); yield;";
    let mut machine = Machine::new();
    let script = load(text, &Options::hosted(["bank"]));
    let bank = machine.add_cell(1).unwrap();
    let processor = machine.add_processor(&script, &Setup::new().connect("bank", bank)).unwrap();
    assert_eq!(said(&mut machine, 1), ["110"]);
    machine.destroy_part(bank).unwrap();
    assert_eq!(
        machine.replace_script(processor, &script, &[("bank", bank)]),
        Err(Error::NoSuchPart)
    );
    machine.replace_script(processor, &script, &[]).unwrap();
    assert_eq!(said(&mut machine, 1), ["200"]);
    machine.restart(processor).unwrap();
    machine.send(processor, "go").unwrap();
    assert_eq!(said(&mut machine, 1), ["101"]);
}

#[test]
fn only_a_save_with_a_switch_table_needs_the_second_format() {
    for (last_case, version) in [(3, 2), (300, 1)] {
        let text = format!(
            "for (int i = 0; true; i++) switch (i % 4) {{
                case 0: print(0); case 1: yield; break; case 2: print(2); case {last_case}: yield;
            }}"
        );
        let script = load(&text, &Options::lone());
        let mut machine = Machine::new();
        machine.add_processor(&script, &Setup::new().budget(3)).unwrap();
        for _ in 0..8 {
            let save = machine.save();
            assert_eq!(save[8], version);
            let mut loaded = Machine::load(&save).unwrap();
            assert_eq!(said(&mut loaded, 3), said(&mut machine, 3));
            assert_eq!(loaded.state_hash(), machine.state_hash());
        }
    }
}
