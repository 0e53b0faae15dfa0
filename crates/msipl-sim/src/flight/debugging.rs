//! What a debugger needs of a flight: a frame in small steps, copies, and the names of parts.

use msipl_diagnostics::float_mode::with_standard_floats;
use msipl_vm::{Machine, PartId};

use super::{Flight, Observer, PartName};
use crate::world::model::PartIndex;

/// A ship's names, and its parts with their ids in the machine.
pub struct ShipParts<'w> {
    /// The ship's name.
    pub name: &'w str,
    /// The name of the ship's pilot.
    pub pilot: &'w str,
    /// Every part in file order, including those that were destroyed.
    pub parts: Vec<(PartName<'w>, PartId)>,
}

/// `begin_frame`, `run_instruction` and `end_frame` together do what [`Flight::step`] does.
impl<'w> Flight<'w> {
    /// Starts a frame, and runs its events.
    pub fn begin_frame(&mut self, observer: &mut dyn Observer) {
        with_standard_floats(|| {
            let frame = self.frame() + 1;
            self.run_events(frame, observer);
            let (machine, mut host) = self.machine_and_host(frame, observer);
            machine.begin_frame(&mut host);
        })
    }

    /// Runs the next instruction of the frame.
    pub fn run_instruction(&mut self, observer: &mut dyn Observer) {
        with_standard_floats(|| {
            let (machine, mut host) = self.machine_and_host(self.frame(), observer);
            machine.run_instruction(&mut host);
        })
    }

    /// Ends the frame, and runs its physics.
    pub fn end_frame(&mut self, observer: &mut dyn Observer) {
        with_standard_floats(|| {
            let (machine, mut host) = self.machine_and_host(self.frame(), observer);
            machine.end_frame(&mut host);
            self.run_physics(self.frame(), observer);
        })
    }

    /// Makes a copy that goes on exactly as this flight would.
    pub fn duplicate(&self) -> Self {
        Self {
            machine: self.machine.duplicate(),
            properties: self.properties.clone(),
            physics: self.physics.clone(),
            crafts: self.crafts.clone(),
            processors: self.processors.clone(),
            indices: self.indices.clone(),
            ..*self
        }
    }

    /// The VM, for a debugger that changes values.
    pub fn machine_mut(&mut self) -> &mut Machine {
        &mut self.machine
    }

    /// Every ship with its parts, in file order.
    pub fn ship_parts(&self) -> Vec<ShipParts<'w>> {
        let ships = self.world.ships.iter().enumerate().map(|(ship, plan)| {
            let indices = (0..plan.parts.len()).map(|part| PartIndex { ship, part });
            let parts =
                indices.map(|index| (PartName::new(self.world, index), self.part_id(index)));
            ShipParts { name: &plan.name, pilot: &plan.pilot, parts: parts.collect() }
        });
        ships.collect()
    }
}
