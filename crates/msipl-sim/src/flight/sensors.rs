//! What sensors read.

use msipl_vm::Value;
use rapier2d::math::Vector;

use super::Flight;
use super::motion::centre_of;
use super::properties::write;

/// A ship whose lowest corner is this close to the ground, in metres, has landed.
const TOUCHING: f64 = 0.01;

impl Flight<'_> {
    pub(super) fn update_sensors(&mut self, ship: usize) {
        let ids = &self.properties;
        let motion = self.physics.motion(ship);
        let is_landed = self.physics.is_near_ground(ship, TOUCHING);
        let parts = self.crafts[ship].parts.iter().zip(&self.world.ships[ship].parts);
        for (part, plan) in parts.filter(|(part, plan)| plan.has_sensor && part.exists) {
            let place = motion.place(centre_of(plan));
            let velocity = motion.velocity_at(motion.arm(centre_of(plan)));
            for (property, value) in [
                (ids.x, place.x),
                (ids.y, place.y),
                (ids.vx, velocity.x),
                (ids.vy, velocity.y),
                (ids.angle, motion.angle()),
                (ids.spin, motion.spin),
                (ids.altitude, place.y - self.world.ground.unwrap_or(0.0)),
            ] {
                write(&mut self.machine, part.id, property, value);
            }
            let _ = self.machine.set(part.id, ids.landed, Value::Bool(is_landed));
        }
    }
}

/// The result of a sensor's method, for a target that is `offset` away.
pub(super) fn measure(method: &str, offset: Vector) -> Option<f64> {
    match method {
        "distance_to" => Some(libm::hypot(offset.x, offset.y)),
        // The `angle` at which the nose points that way. Negating would make dead ahead -0.
        "bearing_to" => Some(libm::atan2(0.0 - offset.x, offset.y)),
        _ => None,
    }
}
