//! A world in motion: the VM runs its scripts, and rapier moves its ships.

mod craft;
mod damage;
mod debugging;
mod host;
mod inspecting;
mod launch;
mod mass;
mod motion;
mod observer;
mod physics;
mod properties;
mod saving;
mod sensors;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

use msipl_diagnostics::float_mode::with_standard_floats;
use msipl_vm::{Machine, PartId, ProcessorId};

use self::craft::Craft;
pub use self::debugging::ShipParts;
use self::host::FlightHost;
pub use self::inspecting::{Probe, ShipState};
pub use self::launch::FlightOptions;
pub use self::observer::{Cause, Observer, PartName};
use self::physics::Physics;
use self::properties::Properties;
pub use self::saving::SavedFlight;
use crate::world::model::{EventAction, PartIndex, World};

/// The length of a frame, in seconds.
pub const FRAME_LENGTH: f64 = 1.0 / 60.0;

/// One run of a [`World`]. The same world and options give the same flight, bit for bit.
pub struct Flight<'w> {
    world: &'w World,
    machine: Machine,
    properties: Properties,
    physics: Physics,
    /// The machinery of each ship, in the order of the world's ships.
    crafts: Vec<Craft>,
    /// The processors in file order, which is also the order of their ids.
    processors: Vec<(ProcessorId, PartIndex)>,
    /// The index of each part. The map is never iterated, so its order never shows.
    indices: HashMap<PartId, PartIndex>,
    events_done: usize,
}

impl<'w> Flight<'w> {
    /// Runs one frame: events, then processors in file order, then physics. What the processors wrote
    /// is in the others' inboxes when the next frame starts.
    pub fn step(&mut self, observer: &mut dyn Observer) {
        with_standard_floats(|| {
            let frame = self.frame() + 1;
            self.run_events(frame, observer);
            let (machine, mut host) = self.machine_and_host(frame, observer);
            machine.step(&mut host);
            self.run_physics(frame, observer);
        });
    }

    fn run_events(&mut self, frame: u64, observer: &mut dyn Observer) {
        let events = &self.world.events[self.events_done..];
        for event in events.iter().take_while(|event| event.frame <= frame) {
            self.events_done += 1;
            match &event.action {
                EventAction::Destroy(part) => {
                    self.destroy(*part, frame, Cause::Event, observer);
                    self.update_sensors(part.ship);
                }
                EventAction::Say { from, text } => {
                    observer.said(frame, from, text);
                    let (machine, mut host) = self.machine_and_host(frame, observer);
                    machine.say(from, text, &mut host);
                }
                EventAction::Set(path, value) => {
                    if let Some(Probe { part, property }) = self.probe_path(path) {
                        // A part that has been destroyed has nothing left to set.
                        let _ = self.machine.set(part, property, *value);
                    }
                }
            }
        }
    }

    fn run_physics(&mut self, frame: u64, observer: &mut dyn Observer) {
        for (ship, craft) in self.crafts.iter_mut().enumerate() {
            let drive = craft.drive(&self.world.ships[ship], &mut self.machine, &self.properties);
            self.physics.drive(ship, &drive);
        }
        let hits = self.physics.step();
        self.take_hits(&hits, frame, observer);
        (0..self.crafts.len()).for_each(|ship| self.update_sensors(ship));
    }

    fn destroy(&mut self, part: PartIndex, frame: u64, cause: Cause, observer: &mut dyn Observer) {
        let craft = &mut self.crafts[part.ship];
        if self.machine.destroy_part(craft.parts[part.part].id).is_ok() {
            craft.lose(part.part);
            self.physics.remove_square(part, craft.mass(&self.world.ships[part.ship]));
            observer.destroyed(frame, PartName::new(self.world, part), cause);
        }
    }

    fn machine_and_host<'a>(
        &'a mut self,
        frame: u64,
        observer: &'a mut dyn Observer,
    ) -> (&'a mut Machine, FlightHost<'a>) {
        let Self { world, machine, physics, processors, indices, .. } = self;
        (machine, FlightHost { world, physics, processors, indices, frame, observer })
    }
}
