//! However processors share parts, threads and engines change nothing that the host is told.

use msipl_ir::{Component, Options, ValueType, compile};
use msipl_vm::{
    ChatMessage, Failure, Host, Invocation, Machine, NewPart, PartId, Refused, Script, Setup, Value,
};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::engines::Engines;
use crate::runner::check;

/// Each is the body of an endless loop, with `i` counting. `cell` and `other` may be on any ship.
const HABITS: [&str; 14] = [
    "int old = cell[0]; cell[0] = (old * 31 + int(this)) % 1009; if (i % 9 == 0) print(old);",
    "int seen = cell[0]; if (i % 7 == 0) print(seen);",
    "if (i % 5 == 0) print(i); if (i == 40) stop;",
    "cell[1] = other; if (i % 11 == 0) yield;",
    "part far = cell[1]; if (Exists(far)) { far.dial += 1; if (i % 8 == 0) print(far.dial); }",
    "other.dial = (other.dial * 7 + i) % 101; if (i % 8 == 0) print(other.dial);",
    "if (i % 6 == 0) print(other.ask(i)); cell[2] = i;",
    "if (i % 50 == 49) other.restart();",
    "other.enabled = i % 23 < 15; if (i % 10 == 0) print(other.failed);",
    "console.filter_in(\"*\"); if (console.can_read()) { console.read(); print(console.pop_int() + 1); console.clear_in(); } yield;",
    "print(100 % (30 - i)); wait(i % 3);",
    "if (i < 3) spawn worker(); int seen = cell[3]; if (i % 13 == 0) print(seen); yield;",
    "if (i % 4 == 0) print(this.dial); yield;",
    "i += 2;",
];
const WORKER: &str =
    "void worker() { for (int n = 0; true; n++) { cell[3] = other.ask(n); yield; } }";
const SHIPS: usize = 6;
/// One processor has this much, so that a frame is worth sharing out.
const LARGE_BUDGET: u32 = 20_000;

#[derive(Clone, Debug)]
struct Crew {
    habit: usize,
    ship: usize,
    budget: u32,
    /// Whose cell and whose part it is connected to, counted from itself among those of its ship, or of all.
    neighbours: [usize; 2],
    looks_abroad: bool,
}

#[derive(Clone, Debug)]
struct Fleet {
    antennas: Vec<bool>,
    crew: Vec<Crew>,
    /// For each frame, the processor that is destroyed before it, if there is one.
    losses: Vec<usize>,
}

/// Everything that the host is told, in order. Its answers depend on that order too.
#[derive(Default)]
struct Log(Vec<String>);

impl Host for Log {
    fn message(&mut self, message: &ChatMessage) {
        self.0.push(format!("{:?} {} {}", message.processor, message.frame, message.text));
    }

    fn failure(&mut self, failure: &Failure) {
        self.0.push(format!(
            "{:?} {} {}",
            failure.processor,
            failure.frame,
            failure.diagnostic.code()
        ));
    }

    fn refused(&mut self, refused: &Refused) {
        self.0.push(format!("{:?} refused {}", refused.processor, refused.text));
    }

    fn invoke(&mut self, call: &Invocation) -> Result<Option<Value>, String> {
        self.0.push(format!("{:?} asks {:?}", call.processor, call.arguments));
        Ok(Some(Value::Int(self.0.len() as i64)))
    }
}

fn gadget() -> Component {
    Component::new("gadget").setting("dial", ValueType::Int).method(
        "ask",
        &[ValueType::Int],
        Some(ValueType::Int),
    )
}

fn play(fleet: &Fleet, scripts: &[Script], threads: usize, engines: Engines) -> Vec<String> {
    let mut machine = Machine::new();
    let mut log = Log::default();
    machine.set_threads(threads).unwrap();
    machine.declare(&gadget()).unwrap();
    let ships = Vec::from_iter(fleet.antennas.iter().enumerate().map(|(number, &has_antenna)| {
        let ship = machine.add_ship(format!("ship {number}"), "pilot");
        has_antenna.then(|| machine.add_part(&NewPart::on(ship).with("antenna")).unwrap());
        ship
    }));
    let parts: Vec<[PartId; 2]> = Vec::from_iter(fleet.crew.iter().map(|crew| {
        let blank = NewPart::on(ships[crew.ship]);
        [blank.clone().memory(4), blank.with("gadget")].map(|part| machine.add_part(&part).unwrap())
    }));
    let mut ids = Vec::new();
    for (index, crew) in fleet.crew.iter().enumerate() {
        let near = (0..parts.len())
            .cycle()
            .skip(index)
            .filter(|&it| crew.looks_abroad || fleet.crew[it].ship == crew.ship);
        let neighbour = |kind: usize| parts[near.clone().nth(crew.neighbours[kind]).unwrap()][kind];
        let cell = neighbour(0);
        let other = neighbour(1);
        let setup = Setup::new().budget(crew.budget).in_part(parts[index][1]);
        ids.push(
            machine
                .add_processor(
                    &scripts[crew.habit],
                    &setup.connect("cell", cell).connect("other", other),
                )
                .unwrap(),
        );
    }
    let busy = Setup::new()
        .budget(LARGE_BUDGET)
        .connect("cell", parts[0][0])
        .connect("other", parts[0][1]);
    machine.add_processor(&scripts[HABITS.len()], &busy).unwrap();
    for &loss in &fleet.losses {
        parts.get(loss).map(|&[_, processor]| machine.destroy_part(processor));
        engines.choose(&mut machine);
        machine.step(&mut log);
        log.0.push(format!(
            "{:?}",
            Vec::from_iter(ids.iter().map(|&id| (machine.status(id), machine.budget_used(id))))
        ));
    }
    log.0
}

#[test]
fn threads_give_the_results_of_stepping_in_order() {
    let options = Options::hosted(["cell", "other"]).component(gadget());
    let scripts = Vec::from_iter(HABITS.iter().chain(&["yield;"]).map(|habit| {
        let worker = if habit.contains("worker") { WORKER } else { "" };
        let compiled = compile(
            "habit",
            &format!("{worker}\nfor (int i = 0; true; i++) {{ {habit} }}"),
            &options,
        );
        Script::new(
            &compiled.program.unwrap_or_else(|| panic!("{habit}: {:?}", compiled.diagnostics)),
        )
    }));
    let crew =
        (0..HABITS.len(), 0..SHIPS, 1..60_u32, [0..3_usize, 0..3_usize], prop::bool::weighted(0.2))
            .prop_map(|(habit, ship, budget, neighbours, looks_abroad)| Crew {
                habit,
                ship,
                budget,
                neighbours,
                looks_abroad,
            });
    let fleet = (vec(any::<bool>(), SHIPS), vec(crew, 2..24), vec(0..80_usize, 4..20))
        .prop_map(|(antennas, crew, losses)| Fleet { antennas, crew, losses });
    check(150, (fleet, 2..5_usize, any::<u64>()), |(fleet, threads, engines)| {
        let expected = play(&fleet, &scripts, 1, Engines::INTERPRETER);
        let found = play(&fleet, &scripts, threads, Engines(engines));
        for index in 0..found.len().max(expected.len()) {
            prop_assert_eq!(found.get(index), expected.get(index));
        }
        Ok(())
    });
}
