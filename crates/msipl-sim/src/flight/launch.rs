//! Builds a world's ships in the VM and in the physics.

use std::collections::HashMap;

use msipl_diagnostics::float_mode::with_standard_floats;
use msipl_vm::{Engine, Error, Machine, NewPart, PartId, Script, Setup, ShipId, Value};

use super::craft::Craft;
use super::physics::Physics;
use super::properties::{self, Properties};
use super::{FRAME_LENGTH, Flight};
use crate::world::model::{Part, PartIndex, Processor, World};

/// How to run a world's processors.
#[derive(Clone, Debug, Default)]
pub struct FlightOptions {
    budget: Option<u32>,
    pub(super) engine: Engine,
    pub(super) traces: bool,
    pub(super) profiles: bool,
}

impl FlightOptions {
    /// The options to run as the world says, with no trace and no profile.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets a budget for every processor, which wins over the world's and the scripts'.
    pub fn budget(self, budget: Option<u32>) -> Self {
        Self { budget, ..self }
    }

    /// Sets the engine that runs the scripts. The flight is the same with any.
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Sets whether each instruction is reported to [`Observer::trace`](crate::Observer::trace).
    pub fn trace(self, traces: bool) -> Self {
        Self { traces, ..self }
    }

    /// Sets whether processors count how often each instruction runs.
    pub fn profile(self, profiles: bool) -> Self {
        Self { profiles, ..self }
    }
}

impl<'w> Flight<'w> {
    /// Makes a flight that is before its first frame, with its sensors already reading. It fails if the VM refuses
    /// something, such as the budget in `options`.
    pub fn new(world: &'w World, options: &FlightOptions) -> Result<Self, Error> {
        with_standard_floats(|| Self::launch(world, options))
    }

    fn launch(world: &'w World, options: &FlightOptions) -> Result<Self, Error> {
        let mut machine = crate::machine()?;
        machine.set_engine(options.engine)?;
        machine.set_frame_length(FRAME_LENGTH)?;
        let mut flight = Self {
            world,
            properties: Properties::find(&machine)?,
            machine,
            physics: Physics::new(world),
            crafts: Vec::new(),
            processors: Vec::new(),
            indices: HashMap::new(),
            events_done: 0,
        };
        (0..world.ships.len()).try_for_each(|ship| flight.add_ship(ship))?;
        flight.physics.start_afresh();
        // A connection may be to a part further down the file, so processors come after all parts.
        for (ship, plan) in world.ships.iter().enumerate() {
            for (part, plan) in plan.parts.iter().enumerate() {
                if let Some(processor) = &plan.processor {
                    flight.add_processor(PartIndex { ship, part }, processor, options)?;
                }
            }
        }
        Ok(flight)
    }

    fn add_ship(&mut self, ship: usize) -> Result<(), Error> {
        let plan = &self.world.ships[ship];
        let id = self.machine.add_ship(&plan.name, &plan.pilot);
        let parts = plan.parts.iter().map(|part| add_part(&mut self.machine, id, part));
        let parts = parts.collect::<Result<Vec<_>, _>>()?;
        self.indices.extend((0..).zip(&parts).map(|(part, &id)| (id, PartIndex { ship, part })));
        let craft = Craft::new(plan, &parts);
        self.physics.add_ship(plan, craft.mass(plan));
        self.crafts.push(craft);
        self.update_sensors(ship);
        Ok(())
    }

    fn add_processor(
        &mut self,
        index: PartIndex,
        plan: &Processor,
        options: &FlightOptions,
    ) -> Result<(), Error> {
        let mut setup = Setup::new().trace(options.traces).profile(options.profiles);
        if let Some(budget) = options.budget.or(plan.budget).or(plan.program.requested_budget()) {
            setup = setup.budget(budget);
        }
        for (name, part) in &plan.connections {
            setup = setup.connect(name, self.part_id(*part));
        }
        let setup = setup.in_part(self.part_id(index));
        let id = self.machine.add_processor(&Script::new(&plan.program), &setup)?;
        self.processors.push((id, index));
        self.crafts[index.ship].parts[index.part].processor = Some(id);
        Ok(())
    }
}

fn add_part(machine: &mut Machine, ship: ShipId, plan: &Part) -> Result<PartId, Error> {
    // A part gets `processor` when its script is put in.
    let names = plan.component_names().into_iter().filter(|&name| name != "processor");
    let mut part = names.fold(NewPart::on(ship), NewPart::with);
    if let Some(size) = plan.memory_size {
        part = part.memory(size);
    }
    let id = machine.add_part(&part)?;
    let figures = [
        ("part", "mass", Some(plan.mass)),
        ("engine", "max_thrust", plan.engine.map(|engine| engine.max_thrust)),
        ("engine", "fuel_rate", plan.engine.map(|engine| engine.fuel_rate)),
        ("gyro", "max_torque", plan.max_torque),
        ("tank", "capacity", plan.tank_capacity),
        ("tank", "amount", plan.tank_capacity),
    ];
    for (component, name, figure) in figures {
        if let Some(figure) = figure {
            machine.set(id, properties::find(machine, component, name)?, Value::Float(figure))?;
        }
    }
    Ok(id)
}
