//! However parts come and go, a reference means the part that it was made for, or nothing.

use msipl_ir::{Component, Options, ValueType, compile};
use msipl_vm::{Machine, NewPart, PartId, Script, Setup, ShipId, Value};
use proptest::prelude::*;

use crate::engines::Engines;
use crate::runner::check;

/// Places 0 and 1 are variables, 2 to 4 an array, 5 to 7 a cell, and 8 is the host's property.
const SCRIPT: &str = r#"
part a, b, kept[3];
part read(int place) {
    if (place < 2) return place == 0 ? a : b;
    if (place < 5) return kept[place - 2];
    if (place < 8) return bank[place - 5];
    return port.offered;
}
void write(int place, part value) {
    if (place == 0) a = value;
    else if (place == 1) b = value;
    else if (place < 5) kept[place - 2] = value;
    else bank[place - 5] = value;
}
write(port.to, read(port.from));
for (int place = 0; place < 9; place++) print(Exists(read(place)) ? int(read(place)) : 0);
yield;
"#;
const OFFERED: usize = 8;

#[derive(Clone, Copy, Debug)]
enum Event {
    Create,
    /// The part in this place.
    Destroy(usize),
    Nothing,
}

#[test]
fn an_old_reference_never_comes_back_to_life() {
    let component = Component::new("port")
        .reading("offered", ValueType::Part)
        .reading("from", ValueType::Int)
        .reading("to", ValueType::Int);
    let scripts = [true, false].map(|optimizes| {
        let options = Options::hosted(["bank", "port"]).component(component.clone());
        Script::new(&compile("parts", SCRIPT, &options.optimize(optimizes)).program.unwrap())
    });
    let event = prop_oneof![
        Just(Event::Create),
        (0..=OFFERED).prop_map(Event::Destroy),
        Just(Event::Nothing)
    ];
    let from = prop_oneof![Just(OFFERED), 0..OFFERED];
    let frames = prop::collection::vec((event, from, 0..OFFERED), 1..60);
    check(100, (0..scripts.len(), frames, any::<u64>()), |(script, frames, engines)| {
        let mut machine = Machine::new();
        let blank = NewPart::on(ShipId::FIRST);
        machine.declare(&component).unwrap();
        let port = machine.add_part(&blank.clone().with("port")).unwrap();
        let setup = Setup::new().budget(10_000).connect("port", port);
        let setup = setup.connect("bank", machine.add_cell(3).unwrap());
        machine.add_processor(&scripts[script], &setup).unwrap();
        let property = |name: &str| machine.property("port", name).unwrap();
        let offered = property("offered");
        let source = property("from");
        let target = property("to");
        let id = machine.property("part", "id").unwrap();
        let mut places: [Option<(PartId, String)>; OFFERED + 1] = Default::default();
        let mut ids = Vec::new();
        for (event, from, to) in frames {
            match event {
                Event::Create => {
                    let part = machine.add_part(&blank).unwrap();
                    let id = machine.get(part, id).unwrap().to_string();
                    prop_assert!(!ids.contains(&id));
                    ids.push(id.clone());
                    machine.set(port, offered, Value::Part(Some(part))).unwrap();
                    places[OFFERED] = Some((part, id));
                }
                Event::Destroy(place) if let Some((part, _)) = places[place] => {
                    machine.destroy_part(part).unwrap();
                    places.iter_mut().for_each(|it| _ = it.take_if(|(held, _)| *held == part));
                }
                Event::Destroy(_) | Event::Nothing => {}
            }
            machine.set(port, source, Value::Int(from as i64)).unwrap();
            machine.set(port, target, Value::Int(to as i64)).unwrap();
            places[to] = places[from].clone();
            let mut seen: Vec<String> = Vec::new();
            Engines(engines).choose(&mut machine);
            machine.step(&mut seen);
            let expected = places.iter().map(|it| it.as_ref().map_or("0", |(_, id)| id));
            prop_assert_eq!(seen, expected.collect::<Vec<_>>());
        }
        Ok(())
    });
}
