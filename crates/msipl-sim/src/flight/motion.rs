//! Where a rigid ship is, and how each point of it moves.

use rapier2d::math::{Pose, Rotation, Vector};

use crate::world::model::Part;

#[derive(Clone, Copy, Debug)]
pub(super) struct Motion {
    /// The transform from the ship's own axes to the world's.
    pub pose: Pose,
    /// The ship's centre of mass, in the world.
    pub centre: Vector,
    /// The velocity of `centre`.
    pub velocity: Vector,
    pub spin: f64,
}

impl Motion {
    pub(super) fn angle(&self) -> f64 {
        libm::atan2(self.pose.rotation.im, self.pose.rotation.re)
    }

    /// Where a point of the ship is in the world.
    pub(super) fn place(&self, point: Vector) -> Vector {
        self.pose * point
    }

    /// The vector from the centre of mass to a point of the ship, in the world's axes.
    pub(super) fn arm(&self, point: Vector) -> Vector {
        self.place(point) - self.centre
    }

    /// The velocity at the end of an [arm](Self::arm).
    pub(super) fn velocity_at(&self, arm: Vector) -> Vector {
        self.velocity + arm.perp() * self.spin
    }
}

/// The centre of a part, in its ship's own axes.
pub(super) fn centre_of(part: &Part) -> Vector {
    Vector::from_array(part.at.map(f64::from))
}

pub(super) fn rotation(angle: f64) -> Rotation {
    let (sin, cos) = libm::sincos(angle);
    Rotation::from_cos_sin_unchecked(cos, sin)
}
