//! The physics as plain numbers, so that a save holds nothing of rapier's.
//!
//! Rapier remembers contacts from step to step, and that shows in the last bits of a result. So it is started
//! afresh from the bodies every so many frames, in every flight. A save holds the bodies at the last such
//! start, and all that has been done to them since: doing that again gives rapier the very same memory.

use rapier2d::math::{Pose, Rotation, Vector};
use serde::{Deserialize, Serialize};

use super::Physics;
use super::body::Body;
use crate::flight::craft::Drive;
use crate::flight::mass::Mass;
use crate::flight::motion::{Motion, centre_of};
use crate::world::model::{PartIndex, Ship, World};

pub(super) const FRAMES_BETWEEN_STARTS: usize = 64;
/// The largest number that a save may hold. It is far beyond what a flight can reach, and far from overflow.
const LARGEST: f64 = 1e40;

// These records are part of a saved flight, so their layout cannot change.

#[derive(Clone, Default, Serialize, Deserialize)]
pub(in crate::flight) struct Journal {
    pub(super) start: Vec<BodyRecord>,
    pub(super) changes: Vec<Change>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(in crate::flight) struct BodyRecord {
    /// The position, the rotation's cosine and sine, the centre of mass, its velocity, and the spin.
    motion: [f64; 9],
    mass: MassRecord,
    /// The force and the torque.
    push: [f64; 3],
    has_contact: bool,
    parts: Vec<u32>,
}

/// The total mass, its centre, and the inertia.
type MassRecord = [f64; 4];

#[derive(Clone, Serialize, Deserialize)]
pub(super) enum Change {
    Drive { ship: u32, push: [f64; 3], mass: Option<MassRecord> },
    Remove { ship: u32, part: u32, mass: MassRecord },
    Step,
}

fn mass_record(Mass { total, centre, inertia }: Mass) -> MassRecord {
    [total, centre.x, centre.y, inertia]
}

fn sane<const N: usize>(numbers: [f64; N]) -> Option<[f64; N]> {
    Some(numbers).filter(|_| numbers.iter().all(|number| number.abs() <= LARGEST))
}

fn mass(record: MassRecord) -> Option<Mass> {
    let [total, x, y, inertia] = sane(record)?;
    Some(Mass { total, centre: Vector::new(x, y), inertia })
        .filter(|_| total.min(inertia) >= 1.0 / LARGEST)
}

impl Change {
    pub(super) fn drive(ship: usize, drive: &Drive) -> Self {
        Self::Drive {
            ship: ship as u32,
            push: [drive.force.x, drive.force.y, drive.torque],
            mass: drive.mass.map(mass_record),
        }
    }

    pub(super) fn remove(PartIndex { ship, part }: PartIndex, mass: Mass) -> Self {
        Self::Remove { ship: ship as u32, part: part as u32, mass: mass_record(mass) }
    }
}

impl BodyRecord {
    pub(super) fn of(body: &Body) -> Self {
        let Motion { pose: Pose { rotation, translation, .. }, centre, velocity, spin } =
            body.motion;
        Self {
            motion: [
                translation.x,
                translation.y,
                rotation.re,
                rotation.im,
                centre.x,
                centre.y,
                velocity.x,
                velocity.y,
                spin,
            ],
            mass: mass_record(body.mass),
            push: [body.force.x, body.force.y, body.torque],
            has_contact: body.has_contact,
            parts: body.squares.iter().map(|&(part, _)| part as u32).collect(),
        }
    }

    fn body(&self, plan: &Ship) -> Option<Body> {
        let [x, y, re, im, centre_x, centre_y, vx, vy, spin] = sane(self.motion)?;
        let [force_x, force_y, torque] = sane(self.push)?;
        let pose = Pose::from_parts(Vector::new(x, y), Rotation::from_cos_sin_unchecked(re, im));
        let motion = Motion {
            pose,
            centre: Vector::new(centre_x, centre_y),
            velocity: Vector::new(vx, vy),
            spin,
        };
        let squares = self
            .parts
            .iter()
            .map(|&part| Some((part as usize, centre_of(plan.parts.get(part as usize)?))));
        let mut body = Body::loose(motion, squares.collect::<Option<_>>()?, mass(self.mass)?);
        body.force = Vector::new(force_x, force_y);
        body.torque = torque;
        body.has_contact = self.has_contact;
        Some(body).filter(|_| {
            (re * re + im * im - 1.0).abs() < 1e-3 && self.parts.is_sorted_by(|a, b| a < b)
        })
    }
}

impl Physics {
    pub(in crate::flight) fn records(&self) -> Vec<BodyRecord> {
        self.bodies.iter().map(BodyRecord::of).collect()
    }

    /// Replays a journal. Another version of rapier may not reach `now` again; the flight then goes on from `now`
    /// itself.
    pub(in crate::flight) fn restore(
        world: &World,
        journal: &Journal,
        now: &[BodyRecord],
    ) -> Option<Self> {
        let from = |records: &[BodyRecord]| {
            let bodies = records.iter().zip(&world.ships).map(|(record, plan)| record.body(plan));
            let mut physics = Self::new(world);
            physics.bodies =
                bodies.collect::<Option<_>>().filter(|_| records.len() == world.ships.len())?;
            physics.start_afresh();
            Some(physics)
        };
        let mut replayed = from(&journal.start)?;
        let direct = from(now)?;
        for change in &journal.changes {
            replayed.redo(change)?;
        }
        Some(if replayed.records() == now { replayed } else { direct })
    }

    fn redo(&mut self, change: &Change) -> Option<()> {
        match *change {
            Change::Drive { ship, push, mass: new } => {
                let [x, y, torque] = sane(push)?;
                let _ = self.bodies.get(ship as usize)?;
                let mass = new.map_or(Some(None), |new| mass(new).map(Some))?;
                self.drive(ship as usize, &Drive { force: Vector::new(x, y), torque, mass });
            }
            Change::Remove { ship, part, mass: left } => {
                let part = PartIndex { ship: ship as usize, part: part as usize };
                self.has_square(part).then_some(())?;
                self.remove_square(part, mass(left)?);
            }
            Change::Step if self.steps + 1 < FRAMES_BETWEEN_STARTS => _ = self.step(),
            Change::Step => return None,
        }
        Some(())
    }
}
