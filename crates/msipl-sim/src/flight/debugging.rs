//! What a debugger needs of a flight: a frame in small steps, copies, and the names of parts.

use msipl_diagnostics::float_mode::with_standard_floats;
use msipl_vm::{Machine, PartId};

use super::{Flight, Observer, PartName};
use crate::world::model::PartIndex;

#[doc(hidden)]
pub struct Crew<'w> {
    pub ship: &'w str,
    pub pilot: &'w str,
    pub parts: Vec<(PartName<'w>, PartId)>,
}

/// `begin_frame`, `run_instruction` and `end_frame` together do what [`Flight::step`] does.
#[doc(hidden)]
impl<'w> Flight<'w> {
    pub fn begin_frame(&mut self, observer: &mut dyn Observer) {
        with_standard_floats(|| {
            let frame = self.frame() + 1;
            self.run_events(frame, observer);
            let (machine, mut relay) = self.relay(frame, observer);
            machine.begin_frame(&mut relay);
        })
    }

    pub fn run_instruction(&mut self, observer: &mut dyn Observer) {
        with_standard_floats(|| {
            let (machine, mut relay) = self.relay(self.frame(), observer);
            machine.run_instruction(&mut relay);
        })
    }

    pub fn end_frame(&mut self, observer: &mut dyn Observer) {
        with_standard_floats(|| {
            let (machine, mut relay) = self.relay(self.frame(), observer);
            machine.end_frame(&mut relay);
            self.run_physics(self.frame(), observer);
        })
    }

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

    pub fn machine_mut(&mut self) -> &mut Machine {
        &mut self.machine
    }

    /// Every ship with its parts, in file order.
    pub fn roster(&self) -> Vec<Crew<'w>> {
        let ships = self.world.ships.iter().enumerate().map(|(ship, plan)| {
            let indices = (0..plan.parts.len()).map(|part| PartIndex { ship, part });
            let parts =
                indices.map(|index| (PartName::new(self.world, index), self.part_id(index)));
            Crew { ship: &plan.name, pilot: &plan.pilot, parts: parts.collect() }
        });
        ships.collect()
    }
}
