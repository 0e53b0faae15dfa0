//! What a hit does to a ship.

use super::motion::centre_of;
use super::properties::write;
use super::{Cause, Flight, Observer};
use crate::world::model::PartIndex;

/// A hit at up to this speed, in m/s, does no harm.
pub(super) const SAFE_SPEED: f64 = 4.0;

/// A hit at this speed destroys a whole part.
const FATAL_SPEED: f64 = 12.0;

/// A part that has run into something during a frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hit {
    pub part: PartIndex,
    /// The ship that it ran into, or `None` for the ground.
    pub other_ship: Option<usize>,
    pub speed: f64,
    pub harm: f64,
}

/// The health that a part loses by being stopped from `speed`. It grows with the energy.
pub(super) fn harm(speed: f64) -> f64 {
    let excess = |speed: f64| speed * speed - SAFE_SPEED * SAFE_SPEED;
    excess(speed.max(SAFE_SPEED)) / excess(FATAL_SPEED)
}

impl Flight<'_> {
    /// Damages the parts. The hits are sorted by ship. A ship is rigid, so each of its parts feels a hit, and less
    /// the further away it is: otherwise one layer of parts would stop a crash at any speed.
    pub(super) fn take_hits(&mut self, hits: &[Hit], frame: u64, observer: &mut dyn Observer) {
        let ships = &self.world.ships;
        for hits in hits.chunk_by(|a, b| a.part.ship == b.part.ship) {
            let ship = hits[0].part.ship;
            let parts = &ships[ship].parts;
            for (part, plan) in parts.iter().enumerate() {
                let felt = hits.iter().map(|hit| {
                    let reach = 1.0 + centre_of(plan).distance(centre_of(&parts[hit.part.part]));
                    (hit.harm / (reach * reach), hit)
                });
                let Some((harm, hit)) = felt.max_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
                let part = PartIndex { ship, part };
                let id = self.part_id(part);
                let health = self.health(part) - harm;
                if health > 0.0 {
                    write(&mut self.machine, id, self.properties.health, health);
                    continue;
                }
                let cause = match hit.other_ship {
                    Some(other) => Cause::Collision { with: &ships[other].name, speed: hit.speed },
                    None => Cause::Ground { speed: hit.speed },
                };
                self.destroy(part, frame, cause, observer);
            }
        }
    }
}
