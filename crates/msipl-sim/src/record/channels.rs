//! The series of a flight. The page and the table both take theirs from here.

use msipl_ir::Message;
use msipl_vm::{ProcessorId, Value};

use super::watch::{self, Variable};
use crate::world::model::{PartIndex, World};
use crate::{Flight, Probe, ShipState};

/// What is measured after each frame.
pub struct Channels(pub(super) Vec<Channel>);

pub(super) struct Channel {
    pub ship: usize,
    pub part: Option<usize>,
    pub source: Source,
}

pub(super) enum Source {
    Ship(&'static str, fn(&ShipState) -> f64),
    Throttle(Probe),
    Thrust { probe: Probe, most: f64 },
    Turn(Probe),
    Budget { id: ProcessorId, limit: Option<f64> },
    Variable(ProcessorId, String),
}

impl Channels {
    /// Chooses the channels of a flight. It fails if one of `watches` names no variable.
    pub fn new(flight: &Flight, watches: &[String]) -> Result<Self, Message> {
        let mut channels = Vec::new();
        for (ship, plan) in flight.world().ships.iter().enumerate() {
            let has_tank = plan.parts.iter().any(|part| part.tank_capacity.is_some());
            let sources = ship_sources(flight.world().ground.is_some(), has_tank);
            channels.extend(sources.map(|source| Channel { ship, part: None, source }));
            for part in 0..plan.parts.len() {
                let sources = part_sources(flight, PartIndex { ship, part });
                channels.extend(sources.map(|source| Channel { ship, part: Some(part), source }));
            }
        }
        for Variable { processor, id, name } in watch::find(flight, watches)? {
            let PartIndex { ship, part } = processor.index;
            let source = Source::Variable(id, name.into());
            channels.push(Channel { ship, part: Some(part), source });
        }
        Ok(Self(channels))
    }

    /// Reads a value for each channel, or `None` where its part or its ship is gone.
    pub fn read(&self, flight: &Flight) -> Vec<Option<Value>> {
        let ships: Vec<_> = flight.ships().collect();
        self.0.iter().map(|channel| channel.read(flight, &ships[channel.ship])).collect()
    }
}

fn ship_sources(has_ground: bool, has_tank: bool) -> impl Iterator<Item = Source> {
    let sources = [
        Some(Source::Ship("x", |ship| ship.position[0])),
        Some(Source::Ship("y", |ship| ship.position[1])),
        Some(Source::Ship("angle", |ship| ship.angle)),
        has_ground.then_some(Source::Ship("altitude", |ship| ship.altitude)),
        Some(Source::Ship("speed", |ship| libm::hypot(ship.velocity[0], ship.velocity[1]))),
        Some(Source::Ship("vx", |ship| ship.velocity[0])),
        Some(Source::Ship("vy", |ship| ship.velocity[1])),
        has_tank.then_some(Source::Ship("fuel", |ship| ship.fuel)),
    ];
    sources.into_iter().flatten()
}

fn part_sources(flight: &Flight, index: PartIndex) -> impl Iterator<Item = Source> {
    let plan = &flight.world().ships[index.ship].parts[index.part];
    let probe = |component, name| flight.probe_at(index, component, name);
    let limit = probe("processor", "budget").and_then(|probe| flight.read(probe)?.as_float());
    let thrust = plan.engine.zip(probe("engine", "thrust"));
    let sources = [
        plan.engine.and(probe("engine", "throttle")).map(Source::Throttle),
        thrust.map(|(engine, probe)| Source::Thrust { probe, most: engine.max_thrust }),
        plan.max_torque.and(probe("gyro", "turn")).map(Source::Turn),
        flight.processor_id(index).map(|id| Source::Budget { id, limit }),
    ];
    sources.into_iter().flatten()
}

impl Channel {
    fn read(&self, flight: &Flight, ship: &ShipState) -> Option<Value> {
        let exists = |part| flight.exists(PartIndex { ship: self.ship, part });
        if !self.part.map_or(ship.exists, exists) {
            return None;
        }
        match &self.source {
            Source::Ship(_, read) => Some(Value::Float(read(ship))),
            Source::Throttle(probe) | Source::Thrust { probe, .. } | Source::Turn(probe) => {
                flight.read(*probe)
            }
            Source::Budget { id, .. } => Some(Value::Int(flight.machine().budget_used(*id).into())),
            Source::Variable(id, name) => flight.machine().variable(*id, name).map(as_number),
        }
    }

    pub(super) fn heading(&self, world: &World) -> String {
        let name = match &self.source {
            Source::Ship(name, _) => name,
            Source::Throttle(_) => "engine.throttle",
            Source::Thrust { .. } => "engine.thrust",
            Source::Turn(_) => "gyro.turn",
            Source::Budget { .. } => "processor.budget_used",
            Source::Variable(_, name) => name.as_str(),
        };
        let ship = &world.ships[self.ship];
        match self.part {
            Some(part) => format!("{}.{}.{name}", ship.name, ship.parts[part].name),
            None => format!("{}.{name}", ship.name),
        }
    }
}

fn as_number(value: Value) -> Value {
    match value {
        Value::Bool(flag) => Value::Int(flag.into()),
        Value::Part(part) => Value::Int(part.is_some().into()),
        number => number,
    }
}
