//! What can be read of a flight between frames.

use msipl_diagnostics::float_mode::with_standard_floats;
use msipl_vm::{Machine, PartId, ProcessorId, PropertyId, Value};

use super::properties::read;
use super::{Flight, PartName};
use crate::world::model::{PartIndex, PropertyPath, World};

/// A property of one part of one [`Flight`], found once and cheap to [read](Flight::read).
#[derive(Clone, Copy, Debug)]
pub struct Probe {
    pub(super) part: PartId,
    pub(super) property: PropertyId,
}

/// A ship as a whole. A ship that has lost every part stays where that happened, at rest.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ShipState {
    /// Whether the ship has any part left.
    pub exists: bool,
    /// The centre of grid square `[0, 0]`.
    pub position: [f64; 2],
    /// The angle in radians from -π to π, counter-clockwise. 0 is nose up.
    pub angle: f64,
    /// The velocity of its centre of mass.
    pub velocity: [f64; 2],
    /// The rate of turning, in radians a second.
    pub spin: f64,
    /// The mass, with its fuel.
    pub mass: f64,
    /// The fuel in all its tanks.
    pub fuel: f64,
    /// The height of its lowest corner above the ground, or above `y = 0` where there is none.
    pub altitude: f64,
}

impl<'w> Flight<'w> {
    /// How many frames have passed.
    pub fn frame(&self) -> u64 {
        self.machine.frame()
    }

    /// Finds `ship.part.component.property`.
    pub fn probe(&self, ship: &str, part: &str, component: &str, property: &str) -> Option<Probe> {
        let ship = self.world.ships.iter().position(|it| it.name == ship)?;
        let part = self.world.ships[ship].parts.iter().position(|it| it.name == part)?;
        let names = self.world.ships[ship].parts[part].component_names();
        let probe = self.probe_at(PartIndex { ship, part }, component, property);
        probe.filter(|_| component == "part" || names.contains(&component))
    }

    /// The value of a probe's property, or `None` once the part has been destroyed.
    pub fn read(&self, probe: Probe) -> Option<Value> {
        self.machine.get(probe.part, probe.property).ok()
    }

    /// Every ship, in file order.
    pub fn ships(&self) -> impl Iterator<Item = ShipState> {
        (0..self.crafts.len()).map(|ship| self.ship(ship))
    }

    /// Every processor, in file order, with its id in the [machine](Self::machine).
    pub fn processors(&self) -> impl Iterator<Item = (PartName<'w>, ProcessorId)> {
        self.processors.iter().map(|&(id, index)| (PartName::new(self.world, index), id))
    }

    /// The VM, which knows each processor's status, budget use and variables.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// The world that is flown.
    pub fn world(&self) -> &'w World {
        self.world
    }

    pub(crate) fn ship(&self, ship: usize) -> ShipState {
        with_standard_floats(|| {
            let craft = &self.crafts[ship];
            let motion = self.physics.motion(ship);
            let parts = craft.parts.iter().zip(&self.world.ships[ship].parts);
            let left = parts.filter(|(part, _)| part.exists);
            ShipState {
                exists: craft.parts.iter().any(|part| part.exists),
                position: motion.pose.translation.to_array(),
                angle: motion.angle(),
                velocity: motion.velocity.to_array(),
                spin: motion.spin,
                mass: left.fold(0.0, |sum, (part, plan)| sum + plan.mass + part.fuel),
                fuel: craft.fuel(),
                altitude: self.physics.lowest_corner(ship) - self.world.ground.unwrap_or(0.0),
            }
        })
    }

    pub(crate) fn probe_path(&self, path: &PropertyPath) -> Option<Probe> {
        self.probe_at(path.part, &path.component, &path.property)
    }

    pub(crate) fn probe_at(&self, part: PartIndex, component: &str, name: &str) -> Option<Probe> {
        Some(Probe { part: self.part_id(part), property: self.machine.property(component, name)? })
    }

    pub(crate) fn part_id(&self, part: PartIndex) -> PartId {
        self.crafts[part.ship].parts[part.part].id
    }

    pub(crate) fn processor_id(&self, part: PartIndex) -> Option<ProcessorId> {
        self.crafts[part.ship].parts[part.part].processor
    }

    pub(crate) fn exists(&self, part: PartIndex) -> bool {
        self.crafts[part.ship].parts[part.part].exists
    }

    /// A part's health, from 1 down to 0 for a part that has been destroyed.
    pub(crate) fn health(&self, part: PartIndex) -> f64 {
        read(&self.machine, self.part_id(part), self.properties.health)
    }
}
