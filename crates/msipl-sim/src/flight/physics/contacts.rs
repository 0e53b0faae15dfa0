//! Finds the hits among rapier's contacts.

use rapier2d::prelude::*;

use super::CONTACT_RANGE;
use super::body::Body;
use crate::flight::damage::{Hit, SAFE_SPEED, harm};
use crate::flight::motion::Motion;
use crate::world::model::PartIndex;

/// Keeps from rapier the contacts that cannot be touches.
pub(super) struct Filter {
    pub ground: Option<f64>,
}

impl PhysicsHooks for Filter {
    /// Drops pairs that are far from the ground. It has no bounds, so otherwise every square is tested against it.
    fn filter_contact_pair(&self, pair: &PairFilterContext) -> Option<SolverFlags> {
        let ship = if pair.rigid_body1.is_some() { pair.collider1 } else { pair.collider2 };
        let gap = pair.colliders[ship].compute_aabb().mins.y - self.ground?;
        (gap <= CONTACT_RANGE).then(SolverFlags::default)
    }

    /// Drops contacts between two corners that are only near. Rapier puts a slanted wall there, which would stop
    /// ships that are passing.
    fn modify_solver_contacts(&self, context: &mut ContactModificationContext) {
        let Some(contact) = context.rigid_mut() else { return };
        let is_slanted = |normal: Vector| normal.abs().min_element() > 1e-6;
        let manifold = contact.manifold;
        if is_slanted(manifold.local_n1) && is_slanted(manifold.local_n2) {
            contact.solver_contacts.retain(|point| point.dist <= 0.0);
        }
    }
}

/// One side of a contact: a point of a part, or of the ground.
#[derive(Default)]
struct Side {
    part: Option<PartIndex>,
    velocity_before: Vector,
    velocity_after: Vector,
}

/// Gives the worst hit on each part, and marks the bodies that had a contact. Call it just after a step of `time`,
/// while `bodies` still have the motion from before the step.
pub(super) fn examine(rapier: &PhysicsWorld, bodies: &mut [Body], time: f64) -> Vec<Hit> {
    let mut hits = Vec::new();
    for pair in rapier.contact_pairs().filter(|pair| pair.has_any_active_contact()) {
        let ships = [pair.collider1, pair.collider2].map(|collider| {
            let body = rapier.colliders.get(collider)?.parent()?;
            Some(rapier.bodies.get(body)?.user_data as usize)
        });
        ships.into_iter().flatten().for_each(|ship| bodies[ship].has_contact = true);
        for manifold in pair.manifolds().iter().filter(|it| !it.data.solver_contacts.is_empty()) {
            for point in &manifold.points {
                let a = side(rapier, bodies, ships[0], manifold.subshape1, point.local_p1);
                let b = side(rapier, bodies, ships[1], manifold.subshape2, point.local_p2);
                let speed = (a.velocity_before - b.velocity_before).dot(manifold.data.normal);
                let left = (a.velocity_after - b.velocity_after).dot(manifold.data.normal);
                // A hit may take several steps to stop. Each is charged for the speed that it takes
                // off, so the sum does not depend on where the steps fall.
                let harm = harm(speed) - harm(left);
                // Rapier starts to brake a point that would arrive just after this step.
                let arrives = point.dist <= 1.5 * speed * time;
                if speed > SAFE_SPEED && arrives && harm > 0.0 {
                    for (own, other_ship) in [(a.part, ships[1]), (b.part, ships[0])] {
                        hits.extend(own.map(|part| Hit { part, other_ship, speed, harm }));
                    }
                }
            }
        }
    }
    let key = |hit: &Hit| (hit.part.ship, hit.part.part);
    hits.sort_by(|a, b| key(a).cmp(&key(b)).then(b.harm.total_cmp(&a.harm)));
    hits.dedup_by_key(|hit| hit.part);
    hits
}

/// One side of a contact at `point`, which is measured from the centre of the square.
fn side(
    rapier: &PhysicsWorld,
    bodies: &[Body],
    ship: Option<usize>,
    square: u32,
    point: Vector,
) -> Side {
    let on_ship = ship.and_then(|ship| {
        let body = &bodies[ship];
        let &(part, at) = body.squares.get(square as usize)?;
        let now = rapier.bodies.get(body.handle)?;
        let after = Motion { velocity: now.linvel(), spin: now.angvel(), ..body.motion };
        let arm = body.motion.arm(at + point);
        Some(Side {
            part: Some(PartIndex { ship, part }),
            velocity_before: body.motion.velocity_at(arm),
            velocity_after: after.velocity_at(arm),
        })
    });
    on_ship.unwrap_or_default()
}
