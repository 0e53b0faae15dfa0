//! A run that is saved and resumed is the unbroken run, and a forged save harms nothing.

use std::cell::Cell;

use msipl_ir::{Importer, Options, Span, compile};
use msipl_sim::{Cause, Flight, FlightOptions, Observer, PartName, SavedFlight, load_world};
use msipl_vm::{ChatMessage, Engine, Failure, Host, LoadLimits, Machine, Script, Setup};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use xxhash_rust::xxh3::xxh3_64;

use crate::engines::Engines;
use crate::runner::check;
use crate::structured::generate::Flavour;
use crate::{generate, printer, structured, tasks};

#[derive(Debug, Default, PartialEq)]
struct Heard(Vec<(u64, String, Option<Span>)>);

impl Host for Heard {
    fn message(&mut self, message: &ChatMessage) {
        self.0.push((message.frame, message.text.into(), None));
    }

    fn failure(&mut self, Failure { frame, diagnostic, .. }: &Failure) {
        self.0.push((*frame, diagnostic.message().to_string(), Some(diagnostic.span())));
    }
}

impl Observer for Heard {
    fn message(&mut self, _: PartName, message: &ChatMessage) {
        Host::message(self, message);
    }

    fn destroyed(&mut self, frame: u64, part: PartName, _: Cause) {
        self.0.push((frame, part.to_string(), None));
    }
}

#[derive(Clone, Debug)]
struct Start {
    text: String,
    optimizes: bool,
    budget: u32,
}

impl Start {
    fn any() -> impl Strategy<Value = Self> {
        let text = prop_oneof![
            1 => generate::program().prop_map(|program| printer::plain(&program.0)),
            3 => structured::generate::program(Flavour::Anything).prop_map(|program| structured::printer::plain(&program)),
            1 => vec(select(&tasks::HABITS[..]), 2..5).prop_map(|habits| tasks::script(&habits)),
        ];
        (text, any::<bool>(), prop_oneof![1..5_u32, 5..60_u32])
            .prop_map(|(text, optimizes, budget)| Self { text, optimizes, budget })
    }

    fn machine(&self) -> Machine {
        let program = compile("ship.msipl", &self.text, &Options::lone().optimize(self.optimizes))
            .program
            .unwrap();
        let mut machine = Machine::new();
        let processor = machine
            .add_processor(&Script::new(&program), &Setup::new().budget(self.budget))
            .unwrap();
        ["12", "go 3.75 -4", "тяга 80%"]
            .into_iter()
            .for_each(|text| machine.send(processor, text).unwrap());
        machine.set_engine(Engine::Interpreter).unwrap();
        machine
    }
}

fn pass(machine: &mut Machine, frames: u64, heard: &mut Heard) {
    (0..frames).for_each(|_| machine.step(heard));
}

#[test]
fn a_resumed_machine_goes_on_as_the_unbroken_one() {
    // Cranelift is slow in a build for tests.
    let engines = prop_oneof![4 => Just(Engines::INTERPRETER), 1 => any::<u64>().prop_map(Engines)];
    check(120, (Start::any(), vec(0..25_u64, 1..6), engines), |(start, stretches, engines)| {
        let mut unbroken = start.machine();
        let mut broken = start.machine();
        for frames in stretches.into_iter().chain([40]) {
            let mut expected = Heard::default();
            let mut found = Heard::default();
            broken = Machine::load(&broken.save())?;
            engines.choose(&mut broken);
            pass(&mut unbroken, frames, &mut expected);
            pass(&mut broken, frames, &mut found);
            prop_assert_eq!(found, expected);
            prop_assert_eq!(broken.state_hash(), unbroken.state_hash());
        }
        prop_assert!(broken.save() == unbroken.save());
        Ok(())
    });
}

/// Each edit is a place, and what is added to the byte there.
fn forge(bytes: &[u8], edits: &[(Index, u8)]) -> Vec<u8> {
    const HEAD: usize = 21;
    // Most of a save is its scripts' text. The running state is at the end.
    const STATE: usize = 400;
    let mut forged = bytes[..bytes.len() - size_of::<u64>()].to_vec();
    for (number, (place, change)) in edits.iter().enumerate() {
        let first =
            if number % 2 == 0 { forged.len().saturating_sub(STATE).max(HEAD) } else { HEAD };
        let byte = place.get_mut(&mut forged[first..]);
        *byte = byte.wrapping_add(*change);
    }
    forged.extend(xxh3_64(&forged).to_le_bytes());
    forged
}

fn forgeries() -> impl Strategy<Value = Vec<Vec<(Index, u8)>>> {
    vec(vec((any::<Index>(), prop_oneof![Just(1), Just(255), any::<u8>()]), 1..3), 12)
}

#[test]
fn a_forged_machine_is_refused_or_runs_alike_under_both_engines() {
    let accepted = Cell::new(0);
    let refused = Cell::new(0);
    check(30, (Start::any(), 0..40_u64, forgeries()), |(start, frames, forgeries)| {
        let mut machine = start.machine();
        pass(&mut machine, frames, &mut Heard::default());
        for forged in forgeries.iter().map(|edits| forge(&machine.save(), edits)) {
            let play = |engines: Engines| {
                let mut machine =
                    Machine::load_within(&forged, &LoadLimits::new().budget(1000)).ok()?;
                let mut heard = Heard::default();
                engines.choose(&mut machine);
                pass(&mut machine, 10, &mut heard);
                Some((heard, machine.state_hash()))
            };
            let interpreted = play(Engines::INTERPRETER);
            let count = if interpreted.is_some() { &accepted } else { &refused };
            count.set(count.get() + 1);
            prop_assert_eq!(play(Engines::JIT), interpreted);
        }
        Ok(())
    });
    assert!(accepted.get() * 10 > refused.get() && refused.get() * 10 > accepted.get());
}

struct Pilot;

impl Importer for Pilot {
    fn read(&self, _: &str) -> Result<Vec<u8>, String> {
        Ok("int n; n++; eng.throttle = n % 50 < 20; print(this.vy); wait(3);".into())
    }
}

/// Two ships fall on each other and on the ground, so that contacts last across saves.
fn tumbling_world() -> impl Strategy<Value = String> {
    (-3.0..3.0, -15.0..0.0, -2.0..2.0, 1..200).prop_map(|(angle, speed, spin, lost_at)| {
        format!(
            r#"format = 1
gravity = [0.0, -9.8]
ground = 0.0
[ships.a]
position = [0.0, 3.0]
angle = {angle:?}
[ships.a.parts]
cpu = {{ at = [0, 1], sensor = {{}}, processor = {{ script = "pilot.msipl", connect = {{ eng = "eng" }} }} }}
tank = {{ at = [0, 0], tank = {{ capacity = 2.0 }} }}
eng = {{ at = [1, 0], engine = {{ max_thrust = 20.0, fuel_rate = 0.5 }} }}
[ships.b]
position = [0.3, 8.0]
velocity = [0.0, {speed:?}]
spin = {spin:?}
parts = {{ left = {{ at = [0, 0] }}, middle = {{ at = [1, 0] }}, right = {{ at = [2, 0] }} }}
[[events]]
frame = {lost_at}
destroy = "b.right"
"#
        )
    })
}

fn fly(flight: &mut Flight, frames: u64) -> (Heard, u64) {
    let mut heard = Heard::default();
    (0..frames).for_each(|_| flight.step(&mut heard));
    (heard, flight.state_hash())
}

#[test]
fn a_resumed_flight_goes_on_as_the_unbroken_one() {
    check(20, (tumbling_world(), vec(0..90_u64, 2..6)), |(text, stretches)| {
        let loaded = load_world("world.toml", text.as_bytes(), Pilot, true);
        let world = loaded.world.as_ref().unwrap_or_else(|| panic!("{:?}", loaded.diagnostics));
        let mut unbroken = Flight::new(world, &FlightOptions::new())?;
        let mut bytes = unbroken.save();
        for (frames, engine) in
            stretches.into_iter().zip([Engine::Interpreter, Engine::Jit].into_iter().cycle())
        {
            let saved = SavedFlight::open(&bytes)?;
            let mut broken = saved
                .resume(&FlightOptions::new().engine(engine))
                .or_else(|_| saved.resume(&FlightOptions::new()))?;
            prop_assert_eq!(fly(&mut broken, frames), fly(&mut unbroken, frames));
            bytes = broken.save();
        }
        prop_assert!(bytes == unbroken.save());
        Ok(())
    });
}

#[test]
fn a_forged_flight_is_refused_or_flies() {
    let accepted = Cell::new(0);
    let refused = Cell::new(0);
    check(12, (tumbling_world(), 60..80_u64, forgeries()), |(text, frames, forgeries)| {
        let loaded = load_world("world.toml", text.as_bytes(), Pilot, true);
        let mut flight = Flight::new(loaded.world.as_ref().unwrap(), &FlightOptions::new())?;
        fly(&mut flight, frames);
        for forged in forgeries.iter().map(|edits| forge(&flight.save(), edits)) {
            let flown = SavedFlight::open(&forged)
                .and_then(|saved| Ok(fly(&mut saved.resume(&FlightOptions::new())?, 10)));
            let count = if flown.is_ok() { &accepted } else { &refused };
            count.set(count.get() + 1);
        }
        Ok(())
    });
    assert!(accepted.get() > 0 && refused.get() > 0);
}
