//! Tests of flights. Worlds are built directly here, so that they can go past what a world file may say.

mod closed_forms;
mod collisions;
mod scripts;

use msipl_vm::{ChatMessage, Failure, Refused, Value};

use super::{Cause, Flight, FlightOptions, Observer, PartName};
use crate::world::model::{
    Engine, Event, EventAction, Facing, Part, PartIndex, PropertyPath, Ship, World,
};

fn world(ships: Vec<Ship>) -> World {
    World {
        frames: None,
        gravity: [0.0; 2],
        ground: None,
        ships,
        events: Vec::new(),
        expectations: Vec::new(),
        file: msipl_ir::Sources::new("", ""),
    }
}

fn moon(ships: Vec<Ship>) -> World {
    World { gravity: [0.0, -1.62], ground: Some(0.0), ..world(ships) }
}

/// A ship whose parts are named `p0`, `p1` and so on.
fn ship(name: &str, position: [f64; 2], velocity: [f64; 2], parts: Vec<Part>) -> Ship {
    let parts = (0..).zip(parts).map(|(n, part)| Part { name: format!("p{n}"), ..part }).collect();
    let name = name.into();
    let pilot = "pilot".into();
    Ship { name, pilot, position, velocity, angle: 0.0, spin: 0.0, parts }
}

/// A part with a sensor.
fn block(at: [i32; 2], mass: f64) -> Part {
    Part {
        span: Default::default(),
        name: String::new(),
        at,
        mass,
        processor: None,
        engine: None,
        max_torque: None,
        tank_capacity: None,
        memory_size: None,
        has_sensor: true,
        has_antenna: false,
    }
}

fn engine(at: [i32; 2], max_thrust: f64, fuel_rate: f64) -> Part {
    Part { engine: Some(Engine { max_thrust, fuel_rate, facing: Facing::Up }), ..block(at, 1.0) }
}

fn tank(at: [i32; 2], capacity: f64) -> Part {
    Part { tank_capacity: Some(capacity), ..block(at, 1.0) }
}

/// An event that sets a property on the first ship, in the first frame.
fn set(part: usize, component: &str, property: &str, to: f64) -> Event {
    let component = component.into();
    let property = property.into();
    let path = PropertyPath { part: PartIndex { ship: 0, part }, component, property };
    Event { frame: 1, action: EventAction::Set(path, Value::Float(to)) }
}

fn full_throttle(part: usize) -> Event {
    set(part, "engine", "throttle", 1.0)
}

fn destroy(frame: u64, part: usize) -> Event {
    Event { frame, action: EventAction::Destroy(PartIndex { ship: 0, part }) }
}

fn fly(world: &World, frames: u64) -> (Flight<'_>, Vec<String>) {
    let mut flight = Flight::new(world, &FlightOptions::new()).unwrap();
    let mut log = Log(Vec::new());
    (0..frames).for_each(|_| flight.step(&mut log));
    (flight, log.0)
}

fn read(flight: &Flight, path: &str) -> f64 {
    let names: Vec<_> = path.split('.').collect();
    let probe = flight.probe(names[0], names[1], names[2], names[3]).unwrap();
    flight.read(probe).unwrap().as_float().unwrap()
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected} ± {tolerance}");
}

struct Log(Vec<String>);

impl Observer for Log {
    fn message(&mut self, from: PartName, message: &ChatMessage) {
        self.0.push(format!("{} {from}: {}", message.frame, message.text));
    }

    fn said(&mut self, frame: u64, from: &str, text: &str) {
        self.0.push(format!("{frame} {from} said {text}"));
    }

    fn failure(&mut self, processor: PartName, failure: &Failure) {
        self.0.push(format!("{} {processor} failed", failure.frame));
    }

    fn refused(&mut self, frame: u64, to: PartName, message: &Refused) {
        self.0.push(format!("{frame} {to} refused {}", message.text));
    }

    fn destroyed(&mut self, _frame: u64, part: PartName, cause: Cause) {
        self.0.push(match cause {
            Cause::Event => format!("{part} destroyed"),
            Cause::Ground { speed } => format!("{part} hit the ground at {speed:.0}"),
            Cause::Collision { with, speed } => format!("{part} hit {with} at {speed:.0}"),
        });
    }
}
