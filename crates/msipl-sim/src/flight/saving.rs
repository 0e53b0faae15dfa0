//! A flight as bytes, with its world and all its scripts.

use msipl_diagnostics::float_mode::with_standard_floats;
use msipl_ir::Importer;
use msipl_vm::snapshot::{self, Contents};
use msipl_vm::{Error, Machine, PartId, ProcessorId, SaveError};
use serde::{Deserialize, Serialize};

use super::craft::{Craft, PartState};
use super::physics::{BodyRecord, Journal, Physics};
use super::properties::Properties;
use super::{Flight, FlightOptions};
use crate::world::model::{PartIndex, World};
use crate::{LoadedWorld, components, load_world};

// These records are version 1 of the format, so their layout cannot change.

#[derive(Serialize, Deserialize)]
struct FlightRecord {
    /// The world file's name and text. Its scripts are in the machine.
    world: (String, String),
    machine: Vec<u8>,
    state: State,
    journal: Journal,
}

#[derive(Serialize, Deserialize)]
struct State {
    events_done: u64,
    /// The state of each ship: whether it burnt fuel in the last frame, and its parts.
    crafts: Vec<(bool, Vec<PartRecord>)>,
    bodies: Vec<BodyRecord>,
}

#[derive(Serialize, Deserialize)]
struct PartRecord {
    id: u64,
    processor: Option<u64>,
    fuel: f64,
}

/// Reads every script as empty. The saved programs are what runs, so no later compiler can refuse them.
struct EmptyScripts;

impl Importer for EmptyScripts {
    fn read(&self, _name: &str) -> Result<Vec<u8>, String> {
        Ok(Vec::new())
    }
}

/// The bytes of [`Flight::save`], opened again.
pub struct SavedFlight {
    loaded: LoadedWorld,
    record: FlightRecord,
}

impl Flight<'_> {
    /// Saves the whole flight, with its world and scripts. Going on from the save is the same, bit for bit, as
    /// going on from here.
    pub fn save(&self) -> Vec<u8> {
        let file = self.world.file.main();
        let world = (file.name().into(), file.text().into());
        let journal = self.physics.journal.clone();
        snapshot::encode(
            Contents::Flight,
            snapshot::version_of(&self.machine),
            &FlightRecord { world, machine: self.machine.save(), state: self.state(), journal },
        )
    }

    /// A hash of the state, like [`Machine::state_hash`] but with the physics.
    pub fn state_hash(&self) -> u64 {
        snapshot::digest(&(self.machine.state_hash(), self.state()))
    }

    fn state(&self) -> State {
        let part = |it: &PartState| PartRecord {
            id: it.id.to_bits(),
            processor: it.processor.map(ProcessorId::to_bits),
            fuel: it.fuel,
        };
        let crafts = self
            .crafts
            .iter()
            .map(|craft| (craft.was_burning, craft.parts.iter().map(part).collect()));
        State {
            events_done: self.events_done as u64,
            crafts: crafts.collect(),
            bodies: with_standard_floats(|| self.physics.records()),
        }
    }
}

impl SavedFlight {
    /// Opens the bytes of a saved flight. It reads no file.
    pub fn open(bytes: &[u8]) -> Result<Self, Error> {
        let record: FlightRecord = snapshot::decode(Contents::Flight, bytes)?;
        let (name, text) = &record.world;
        let loaded = load_world(name, text.as_bytes(), EmptyScripts, false);
        loaded.world.as_ref().ok_or(SaveError::Inconsistent)?;
        Ok(Self { loaded, record })
    }

    /// The flight's world, with every script empty.
    pub fn world(&self) -> &LoadedWorld {
        &self.loaded
    }

    /// Makes the flight as it was saved. Each processor keeps its budget, whatever `options` say.
    pub fn resume(&self, options: &FlightOptions) -> Result<Flight<'_>, Error> {
        let mut machine = Machine::load(&self.record.machine)?;
        machine.set_engine(options.engine)?;
        machine.observe(options.traces, options.profiles);
        let world = self.loaded.world.as_ref();
        let flight = with_standard_floats(|| self.flight(world?, machine));
        Ok(flight.ok_or(SaveError::Inconsistent)?)
    }

    fn flight<'w>(&self, world: &'w World, mut machine: Machine) -> Option<Flight<'w>> {
        let State { events_done, crafts, bodies } = &self.record.state;
        components().iter().try_for_each(|component| machine.declare(component)).ok()?;
        let mut flight = Flight {
            world,
            properties: Properties::find(&machine).ok()?,
            machine,
            physics: Physics::restore(world, &self.record.journal, bodies)?,
            crafts: Vec::new(),
            processors: Vec::new(),
            indices: Default::default(),
            events_done: usize::try_from(*events_done)
                .ok()
                .filter(|&done| done <= world.events.len())?,
        };
        for (ship, (plan, (was_burning, records))) in world.ships.iter().zip(crafts).enumerate() {
            let mut parts = Vec::new();
            for (part, (plan, record)) in plan.parts.iter().zip(records).enumerate() {
                let index = PartIndex { ship, part };
                let id = PartId::from_bits(record.id);
                let processor = record.processor.map(ProcessorId::from_bits);
                let exists = flight.machine.exists(id);
                let is_sound = exists == flight.physics.has_square(index)
                    && processor.is_some() == plan.processor.is_some()
                    && (0.0..=plan.tank_capacity.unwrap_or(0.0)).contains(&record.fuel);
                (is_sound && flight.indices.insert(id, index).is_none()).then_some(())?;
                flight.processors.extend(processor.map(|processor| (processor, index)));
                parts.push(PartState { id, processor, exists, fuel: record.fuel });
            }
            (parts.len() == plan.parts.len()).then_some(())?;
            flight.crafts.push(Craft { parts, was_burning: *was_burning });
        }
        let is_whole = flight.crafts.len() == world.ships.len()
            && flight.processors.is_sorted_by(|a, b| a.0 < b.0);
        Some(flight).filter(|flight| is_whole && flight.frame() < u64::MAX / 2)
    }
}
