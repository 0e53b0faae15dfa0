//! The ships as rapier's rigid bodies.

mod body;
mod contacts;
mod journal;
mod step_size;

use std::collections::BTreeMap;

use rapier2d::prelude::*;

use self::body::Body;
use self::contacts::Filter;
pub(super) use self::journal::{BodyRecord, Journal};
use self::journal::{Change, FRAMES_BETWEEN_STARTS};
use self::step_size::STEP_DISTANCE;
use super::FRAME_LENGTH;
use super::craft::Drive;
use super::damage::Hit;
use super::mass::Mass;
use super::motion::Motion;
use crate::world::model::{PartIndex, Ship, World};

const FRICTION: f64 = 0.8;

/// Rapier keeps a contact from this far apart, and then stops the two exactly as they meet.
const CONTACT_RANGE: f64 = 1.25 * STEP_DISTANCE;

/// A frame is cut into no more steps than this, however wildly its ships move.
const MOST_STEPS: usize = 256;

pub(super) struct Physics {
    rapier: PhysicsWorld,
    ground: Option<f64>,
    /// The body of each ship, in the order of the world's ships.
    bodies: Vec<Body>,
    pub(super) journal: Journal,
    /// The number of frames since rapier was last started afresh.
    steps: usize,
}

/// The copy leaves out the pipelines, which are scratch space, and the joints and the sweeps' solver, which are not
/// used.
impl Clone for Physics {
    fn clone(&self) -> Self {
        let rapier = PhysicsWorld {
            gravity: self.rapier.gravity,
            integration_parameters: self.rapier.integration_parameters,
            islands: self.rapier.islands.clone(),
            broad_phase: self.rapier.broad_phase.clone(),
            narrow_phase: self.rapier.narrow_phase.clone(),
            bodies: self.rapier.bodies.clone(),
            colliders: self.rapier.colliders.clone(),
            ..PhysicsWorld::default()
        };
        Self { rapier, bodies: self.bodies.clone(), journal: self.journal.clone(), ..*self }
    }
}

impl Physics {
    pub(super) fn new(world: &World) -> Self {
        let rapier = Self::empty_space(Vector::from_array(world.gravity), world.ground);
        Self {
            rapier,
            ground: world.ground,
            bodies: Vec::new(),
            journal: Journal::default(),
            steps: 0,
        }
    }

    fn empty_space(gravity: Vector, ground: Option<f64>) -> PhysicsWorld {
        let mut rapier = PhysicsWorld::new();
        rapier.gravity = gravity;
        rapier.integration_parameters = IntegrationParameters {
            // The default is a cap of 400 m/s.
            normalized_max_linear_velocity: f64::MAX,
            normalized_prediction_distance: CONTACT_RANGE,
            // Rapier's own sweeps drop the rest of the frame, and never test two fast bodies
            // against each other. Short steps take their place.
            max_ccd_substeps: 0,
            // Damage needs the true gap at each contact.
            contact_recycling: false,
            // With the default of one, a ship that lands level is tipped by whichever foot comes first.
            num_internal_pgs_iterations: 4,
            num_internal_stabilization_iterations: 4,
            ..IntegrationParameters::default()
        };
        if let Some(height) = ground {
            let ground = ColliderBuilder::new(SharedShape::halfspace(Vector::Y))
                .translation(Vector::new(0.0, height))
                .friction(FRICTION)
                .active_hooks(ActiveHooks::FILTER_CONTACT_PAIRS);
            rapier.insert_collider(ground, None);
        }
        rapier
    }

    /// Makes rapier forget all but what the bodies say. It has to follow the last new ship.
    pub(super) fn start_afresh(&mut self) {
        self.rapier = Self::empty_space(self.rapier.gravity, self.ground);
        self.bodies
            .iter_mut()
            .enumerate()
            .for_each(|(index, body)| body.enter(&mut self.rapier, index));
        self.journal.start = self.records();
        self.steps = 0;
        self.journal.changes.clear();
    }

    pub(super) fn has_square(&self, part: PartIndex) -> bool {
        self.bodies
            .get(part.ship)
            .is_some_and(|body| body.squares.binary_search_by_key(&part.part, |it| it.0).is_ok())
    }

    pub(super) fn add_ship(&mut self, plan: &Ship, mass: Mass) {
        self.bodies.push(Body::new(plan, mass));
    }

    /// Takes a part's square out of its ship. `mass` is what the ship has left.
    pub(super) fn remove_square(&mut self, part: PartIndex, mass: Mass) {
        self.journal.changes.push(Change::remove(part, mass));
        self.bodies[part.ship].remove_square(&mut self.rapier, part.part, mass);
    }

    pub(super) fn drive(&mut self, ship: usize, drive: &Drive) {
        self.journal.changes.push(Change::drive(ship, drive));
        self.bodies[ship].drive(&mut self.rapier, drive);
    }

    pub(super) fn motion(&self, ship: usize) -> &Motion {
        &self.bodies[ship].motion
    }

    pub(super) fn lowest_corner(&self, ship: usize) -> f64 {
        self.bodies[ship].lowest_corner()
    }

    pub(super) fn is_near_ground(&self, ship: usize, distance: f64) -> bool {
        self.ground.is_some_and(|ground| self.bodies[ship].gap_above(ground, distance) <= distance)
    }

    /// Moves everything on by a frame. Gives the parts that were hit hard, sorted by ship.
    pub(super) fn step(&mut self) -> Vec<Hit> {
        for body in &mut self.bodies {
            body.fit_collider(&mut self.rapier);
        }
        let mut hits = BTreeMap::new();
        let mut left = FRAME_LENGTH;
        for steps_left in (0..MOST_STEPS).rev() {
            let safe = step_size::safe_time(&self.bodies, self.rapier.gravity, self.ground, left);
            // Even steps, since a sliver at the end of a frame would jolt whatever is at rest.
            let steps = if steps_left == 0 { 1.0 } else { (left / safe).ceil().clamp(1.0, 1e9) };
            self.advance(left / steps, &mut hits);
            if steps == 1.0 {
                break;
            }
            left -= left / steps;
        }
        self.journal.changes.push(Change::Step);
        self.steps += 1;
        if self.steps == FRAMES_BETWEEN_STARTS {
            self.start_afresh();
        }
        hits.into_values().collect()
    }

    fn advance(&mut self, time: f64, hits: &mut BTreeMap<(usize, usize), Hit>) {
        for body in &mut self.bodies {
            body.push(&mut self.rapier, time);
        }
        self.rapier.integration_parameters.dt = time;
        self.rapier.step_with_events(&Filter { ground: self.ground }, &());
        for hit in contacts::examine(&self.rapier, &mut self.bodies, time) {
            let known = hits.entry((hit.part.ship, hit.part.part));
            known.and_modify(|known| known.harm += hit.harm).or_insert(hit);
        }
        for body in &mut self.bodies {
            body.follow(&mut self.rapier, time);
        }
    }
}
