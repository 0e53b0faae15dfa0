//! One ship in rapier: its shape, its mass and the forces on it.

use std::f64::consts::FRAC_1_SQRT_2;

use rapier2d::prelude::*;

use super::FRICTION;
use crate::flight::craft::Drive;
use crate::flight::mass::Mass;
use crate::flight::motion::{Motion, centre_of, rotation};
use crate::world::model::Ship;

#[derive(Clone)]
pub(super) struct Body {
    pub handle: RigidBodyHandle,
    /// The motion as the last step left it.
    pub motion: Motion,
    /// The parts that are left and their centres, in the order of the collider's shapes.
    pub squares: Vec<(usize, Vector)>,
    /// The distance from the centre of mass to the furthest corner.
    pub radius: f64,
    /// Whether anything was within contact range in the last step.
    pub has_contact: bool,
    /// The collider, or `None` while it is still to be built from `squares`.
    collider: Option<ColliderHandle>,
    pub mass: Mass,
    /// The force, in the ship's own axes.
    pub force: Vector,
    /// The torque about the centre of mass.
    pub torque: f64,
}

impl Body {
    pub(super) fn new(plan: &Ship, mass: Mass) -> Self {
        let pose = Pose::from_parts(Vector::from_array(plan.position), rotation(plan.angle));
        let motion = Motion {
            pose,
            centre: pose * mass.centre,
            velocity: Vector::from_array(plan.velocity),
            spin: plan.spin,
        };
        Self::loose(motion, plan.parts.iter().map(centre_of).enumerate().collect(), mass)
    }

    /// Makes a body that is not in rapier yet.
    pub(super) fn loose(motion: Motion, squares: Vec<(usize, Vector)>, mass: Mass) -> Self {
        let handle = RigidBodyHandle::invalid();
        let radius = radius(&squares, mass);
        let force = Vector::ZERO;
        Self {
            handle,
            motion,
            squares,
            radius,
            has_contact: false,
            collider: None,
            mass,
            force,
            torque: 0.0,
        }
    }

    pub(super) fn enter(&mut self, rapier: &mut PhysicsWorld, index: usize) {
        let builder = RigidBodyBuilder::dynamic()
            .pose(self.motion.pose)
            .linvel(self.motion.velocity)
            .angvel(self.motion.spin)
            .additional_mass_properties(properties(self.mass))
            .can_sleep(false)
            .allow_fast_rotation(true)
            .user_data(index as u128);
        self.handle =
            if self.exists() { rapier.insert_body(builder) } else { RigidBodyHandle::invalid() };
        self.collider = None;
    }

    pub(super) fn exists(&self) -> bool {
        !self.squares.is_empty()
    }

    pub(super) fn remove_square(&mut self, rapier: &mut PhysicsWorld, part: usize, mass: Mass) {
        self.squares.retain(|&(it, _)| it != part);
        if let Some(collider) = self.collider.take() {
            rapier.remove_collider(collider);
        }
        if self.exists() {
            self.set_mass(rapier, mass);
        } else {
            rapier.remove_body(self.handle);
            self.motion.velocity = Vector::ZERO;
            self.motion.spin = 0.0;
        }
    }

    /// Builds the collider if it is missing. That is put off until a step, so a crash that takes many parts builds
    /// one shape.
    pub(super) fn fit_collider(&mut self, rapier: &mut PhysicsWorld) {
        if self.collider.is_none() && self.exists() {
            let square = SharedShape::cuboid(0.5, 0.5);
            let shapes =
                self.squares.iter().map(|&(_, at)| (Pose::from_translation(at), square.clone()));
            let collider = ColliderBuilder::compound(shapes.collect())
                .density(0.0)
                .friction(FRICTION)
                .active_hooks(ActiveHooks::MODIFY_SOLVER_CONTACTS);
            self.collider = Some(rapier.insert_collider(collider, Some(self.handle)));
        }
    }

    fn set_mass(&mut self, rapier: &mut PhysicsWorld, mass: Mass) {
        // Rapier keeps the velocity of the centre of mass. When that moves to another point of a
        // spinning ship, it must take that point's velocity, or every part would jump.
        let shift = self.motion.pose.rotation * (mass.centre - self.mass.centre);
        self.motion.velocity = self.motion.velocity_at(shift);
        self.motion.centre = self.motion.place(mass.centre);
        self.mass = mass;
        self.radius = radius(&self.squares, mass);

        let body = &mut rapier.bodies[self.handle];
        body.set_additional_mass_properties(properties(mass), false);
        body.set_linvel(self.motion.velocity, false);
    }

    pub(super) fn drive(&mut self, rapier: &mut PhysicsWorld, drive: &Drive) {
        if let Some(mass) = drive.mass.filter(|_| self.exists()) {
            self.set_mass(rapier, mass);
        }
        self.force = drive.force;
        self.torque = drive.torque - self.mass.centre.perp_dot(drive.force);
    }

    /// The most speed that its engines can add in `time`.
    pub(super) fn boost(&self, time: f64) -> f64 {
        self.force.length() / self.mass.total * time
    }

    /// The fastest that its spin can move a corner within `time`.
    pub(super) fn rim_speed(&self, time: f64) -> f64 {
        (self.motion.spin.abs() + self.torque.abs() / self.mass.inertia * time) * self.radius
    }

    pub(super) fn lowest_corner(&self) -> f64 {
        let Rotation { re, im, .. } = self.motion.pose.rotation;
        let centres = self.squares.iter().map(|&(_, at)| self.motion.place(at).y);
        let lowest = centres.reduce(f64::min).map(|y| y - (re.abs() + im.abs()) / 2.0);
        lowest.unwrap_or(self.motion.centre.y)
    }

    /// The gap between the ship and the ground. It is exact up to `range`; beyond that it is a cheap lower bound.
    pub(super) fn gap_above(&self, ground: f64, range: f64) -> f64 {
        let at_least = self.motion.centre.y - self.radius - ground;
        if at_least > range { at_least } else { self.lowest_corner() - ground }
    }

    /// Applies the forces, before a step of `time`.
    pub(super) fn push(&mut self, rapier: &mut PhysicsWorld, time: f64) {
        self.has_contact = false;
        let Some(body) = rapier.bodies.get_mut(self.handle) else { return };
        // Rapier holds a force still for the step, so it is aimed as the ship will be halfway through.
        let halfway = rotation(self.motion.spin * time / 2.0) * self.motion.pose.rotation;
        body.reset_forces(false);
        body.reset_torques(false);
        body.add_force(halfway * self.force, false);
        body.add_torque(self.torque, false);
    }

    /// Takes the new motion from rapier, after a step of `time`.
    pub(super) fn follow(&mut self, rapier: &mut PhysicsWorld, time: f64) {
        let Some(body) = rapier.bodies.get_mut(self.handle) else { return };
        let velocity = body.linvel();
        let spin = body.angvel();
        if !self.has_contact {
            // Rapier moves a body at the velocity that it ends with, so a fall runs ahead of gt²/2,
            // and it turns a fast one too little. With no contact to respect, the mean is exact.
            let before = self.motion;
            let centre = before.centre + (before.velocity + velocity) * (time / 2.0);
            let turned = rotation(before.angle() + (before.spin + spin) * (time / 2.0));
            body.set_position(Pose::from_parts(centre - turned * self.mass.centre, turned), false);
        }
        let pose = *body.position();
        self.motion = Motion { pose, centre: pose * self.mass.centre, velocity, spin };
    }
}

fn radius(squares: &[(usize, Vector)], mass: Mass) -> f64 {
    let distances = squares.iter().map(|(_, at)| at.distance_squared(mass.centre));
    distances.fold(0.0, f64::max).sqrt() + FRAC_1_SQRT_2
}

fn properties(mass: Mass) -> MassProperties {
    MassProperties::new(mass.centre, mass.total, mass.inertia)
}
