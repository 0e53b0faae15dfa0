//! A ship's machinery: what its engines, gyros and tanks do in a frame.

use msipl_vm::{Machine, PartId, ProcessorId};
use rapier2d::math::Vector;

use super::FRAME_LENGTH;
use super::mass::Mass;
use super::motion::centre_of;
use super::properties::{Properties, read, write};
use crate::world::model::{Facing, Ship};

#[derive(Clone)]
pub(super) struct Craft {
    /// The parts in the order of the ship's plan, including those that were destroyed.
    pub parts: Vec<PartState>,
    /// Whether the physics still has the mass from the middle of a burn.
    pub was_burning: bool,
}

#[derive(Clone)]
pub(super) struct PartState {
    pub id: PartId,
    pub processor: Option<ProcessorId>,
    pub exists: bool,
    pub fuel: f64,
}

/// What a ship does to itself during one frame, in its own axes.
#[derive(Default)]
pub(super) struct Drive {
    pub force: Vector,
    /// The torque about the centre of square `[0, 0]`.
    pub torque: f64,
    /// The ship's mass for this frame, if that has changed.
    pub mass: Option<Mass>,
}

impl Craft {
    pub(super) fn new(plan: &Ship, ids: &[PartId]) -> Self {
        let parts = plan.parts.iter().zip(ids).map(|(part, &id)| PartState {
            id,
            processor: None,
            exists: true,
            fuel: part.tank_capacity.unwrap_or(0.0),
        });
        Self { parts: parts.collect(), was_burning: false }
    }

    pub(super) fn lose(&mut self, part: usize) {
        let part = &mut self.parts[part];
        part.exists = false;
        part.fuel = 0.0;
    }

    pub(super) fn fuel(&self) -> f64 {
        self.parts.iter().fold(0.0, |sum, part| sum + part.fuel)
    }

    pub(super) fn mass(&self, plan: &Ship) -> Mass {
        self.mass_with(plan, 1.0)
    }

    /// The ship's mass with this share of the fuel that is left.
    fn mass_with(&self, plan: &Ship, share: f64) -> Mass {
        let left = self.parts.iter().zip(&plan.parts).filter(|(part, _)| part.exists);
        Mass::of_squares(left.map(|(part, plan)| (centre_of(plan), plan.mass + part.fuel * share)))
    }

    /// Reads the controls and burns a frame's fuel.
    pub(super) fn drive(&mut self, plan: &Ship, machine: &mut Machine, ids: &Properties) -> Drive {
        let parts = || self.parts.iter().zip(&plan.parts).filter(|(part, _)| part.exists);
        let engines = || parts().filter_map(|(part, plan)| Some((part.id, plan, plan.engine?)));
        let wanted = engines().fold(0.0, |sum, (id, _, engine)| {
            sum + engine.fuel_rate * read(machine, id, ids.throttle) * FRAME_LENGTH
        });
        let fuel = self.fuel();
        let burnt = wanted.min(fuel);
        // The last drop is shared, so that a balanced ship stays balanced as it runs dry.
        let supply = if wanted > fuel { fuel / wanted } else { 1.0 };

        let mut drive = Drive::default();
        for (id, plan, engine) in engines() {
            let supply = if engine.fuel_rate > 0.0 { supply } else { 1.0 };
            let thrust = engine.max_thrust * read(machine, id, ids.throttle) * supply;
            write(machine, id, ids.thrust, thrust);
            let force = direction(engine.facing) * thrust;
            drive.force += force;
            drive.torque += centre_of(plan).perp_dot(force);
        }
        for (id, max_torque) in parts().filter_map(|(part, plan)| Some((part.id, plan.max_torque?)))
        {
            drive.torque += max_torque * read(machine, id, ids.turn);
        }

        if burnt > 0.0 {
            // The mass halfway through the frame is what keeps a long burn on the rocket equation.
            drive.mass = Some(self.mass_with(plan, 1.0 - burnt / fuel / 2.0));
            // Tanks drain in proportion to what they hold, and so run dry together.
            for part in self.parts.iter_mut().filter(|part| part.fuel > 0.0) {
                part.fuel = (part.fuel - burnt * (part.fuel / fuel)).max(0.0);
                if burnt == fuel {
                    part.fuel = 0.0;
                }
                write(machine, part.id, ids.amount, part.fuel);
            }
        } else if self.was_burning {
            drive.mass = Some(self.mass(plan));
        }
        self.was_burning = burnt > 0.0;
        drive
    }
}

fn direction(facing: Facing) -> Vector {
    match facing {
        Facing::Up => Vector::Y,
        Facing::Down => Vector::NEG_Y,
        Facing::Left => Vector::NEG_X,
        Facing::Right => Vector::X,
    }
}
