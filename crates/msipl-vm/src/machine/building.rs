//! Making and destroying ships, parts and processors.

use msipl_code::{Connection, PartRef, Provider, Value, limits};
use msipl_diagnostics::float_mode::with_standard_floats;
use msipl_ir::Component;

use super::Machine;
use crate::engines::processor::Processor;
use crate::engines::script::Script;
use crate::parts::control::Control;
use crate::parts::registry::{HEALTH, MASS, MEMORY, PROCESSOR};
use crate::state::Config;
use crate::types::error::Error;
use crate::types::ids::{MemberKey, PartId, ProcessorId, ShipId};
use crate::types::setup::{NewPart, Setup};

impl Machine {
    /// Lets parts have a component of the host's.
    ///
    /// One that the machine has, as from an older game's save, is brought up to date: new properties start at
    /// zero, controls take their new ranges, and members that are left out stay for the scripts that use them.
    /// A member cannot change its types, or become read-only.
    pub fn declare(&mut self, component: &Component) -> Result<(), Error> {
        with_standard_floats(|| {
            let changed = self.parts.registry.declare(component)?;
            changed.into_iter().for_each(|component| self.parts.refit(component));
            Ok(())
        })
    }

    /// Makes a ship. Its processors speak under `name`, and by default hear only `pilot`.
    pub fn add_ship(&mut self, name: impl Into<String>, pilot: impl Into<String>) -> ShipId {
        self.parts.ships.add(name.into(), pilot.into())
    }

    /// Gives a ship another name and pilot.
    pub fn rename_ship(
        &mut self,
        ship: ShipId,
        name: impl Into<String>,
        pilot: impl Into<String>,
    ) -> Result<(), Error> {
        self.parts.ships.get(ship).ok_or(Error::NoSuchShip)?;
        let ship = &mut self.parts.ships[ship];
        ship.name = name.into().into();
        ship.pilot = pilot.into().into();
        Ok(())
    }

    /// Destroys a ship, other than the first, with all its parts. It looks through the machine's parts.
    pub fn destroy_ship(&mut self, ship: ShipId) -> Result<(), Error> {
        self.parts.ships.get(ship).ok_or(Error::NoSuchShip)?;
        if ship == ShipId::FIRST {
            return Err(Error::FirstShip);
        }
        let own = self.parts.slots.iter().flatten().filter(|part| part.ship == ship);
        for part in Vec::from_iter(own.map(|part| PartId(part.reference))) {
            self.destroy_part(part)?;
        }
        self.parts.ships.remove(ship);
        Ok(())
    }

    /// Makes a part. Its `mass` and `health` start at 1, and every other property at zero. A control whose range
    /// lacks zero starts at the nearer end.
    pub fn add_part(&mut self, part: &NewPart) -> Result<PartId, Error> {
        self.parts.ships.get(part.ship).ok_or(Error::NoSuchShip)?;
        let components = part.components.iter().map(|name| self.parts.registry.component(name));
        let components = components.collect::<Result<Vec<_>, _>>()?;
        let size =
            part.cell_size.or(components.contains(&MEMORY).then_some(limits::DEFAULT_CELL_SIZE));
        if size.is_some_and(|size| size == 0 || size > limits::ADDRESSES - self.parts.addresses()) {
            return Err(Error::BadCellSize);
        }
        let reference = self.make_part(part.ship, size.unwrap_or(0));
        components.into_iter().for_each(|component| self.parts.fit(reference, component));
        Ok(PartId(reference))
    }

    fn make_part(&mut self, ship: ShipId, cell_size: usize) -> PartRef {
        self.regroup();
        let reference = self.parts.add(ship, cell_size);
        for key in [MASS, HEALTH] {
            let _ = self.parts.set_property(reference, key, Value::Float(1.0));
        }
        reference
    }

    /// Empties every reference to a part, and ends the processor in it, if there is one. It takes the same
    /// time however many references there are.
    pub fn destroy_part(&mut self, part: PartId) -> Result<(), Error> {
        let part = self.parts.destroy(part.0).ok_or(Error::NoSuchPart)?;
        self.regroup();
        if let Some(index) = part.processor {
            self.processors[index] = None;
            self.parts.controls[index].retire();
            self.gaps += 1;
            if self.gaps > self.processors.len() / 2 {
                self.close_gaps();
            }
        }
        Ok(())
    }

    fn close_gaps(&mut self) {
        let mut places = self.processors.iter();
        self.parts.controls.retain(|_| places.next().is_some_and(Option::is_some));
        self.processors.retain(Option::is_some);
        self.gaps = 0;
        self.ids = Vec::new();
        for (index, Processor { state, .. }) in self.processors.iter().flatten().enumerate() {
            self.ids.push(state.config.id);
            self.parts.set_processor(state.config.part, index);
        }
    }

    /// Makes a processor that starts `script` in the next frame. A script that was compiled to run alone
    /// also gets its parts made, except those that `setup` connects.
    pub fn add_processor(&mut self, script: &Script, setup: &Setup) -> Result<ProcessorId, Error> {
        let ship = self.check(script, setup, |_| true)?;
        let members = self.bind(script)?;
        let part = setup.part.map_or_else(|| self.make_part(ship, 0), |part| part.0);
        let connections = self.connect(script, setup, part, ship);

        let id = ProcessorId(self.processors_made);
        let budget = setup.budget;
        self.processors_made += 1;
        self.parts.fit(part, PROCESSOR);
        self.parts.set_processor(part, self.processors.len());
        self.parts.controls.push(Control::new(budget));
        self.ids.push(id);
        self.regroup();
        let config = Config {
            id,
            part,
            ship,
            budget,
            limits: setup.limits,
            wraps: setup.wraps,
            traces: setup.traces,
            fetches_chat: setup.fetches_chat,
            members,
        };
        let mut processor =
            Processor::launch(script, config, &connections, self.clock.at(self.clock.frame));
        processor.set_profiling(setup.profiles);
        self.processors.push(Some(processor));
        Ok(id)
    }

    pub(crate) fn bind(&self, script: &Script) -> Result<Box<[MemberKey]>, Error> {
        script.body().members.iter().map(|member| self.parts.registry.bind(member)).collect()
    }

    /// The parts behind a script's connected names, for a processor in `part`.
    pub(super) fn connect(
        &mut self,
        script: &Script,
        setup: &Setup,
        part: PartRef,
        ship: ShipId,
    ) -> Vec<PartRef> {
        let connect = |connection: &Connection| {
            let given = setup.connections.get(&*script.body().variable(connection.variable).name);
            let made = match (connection.provider, given) {
                (Provider::Processor, _) if setup.part.is_some() || script.body().is_hosted => {
                    return part;
                }
                (Provider::Processor, _) => part,
                (_, Some(given)) => return given.0,
                (Provider::Cell { size }, None) => self.make_part(ship, size),
                (Provider::Part | Provider::Host, None) => self.make_part(ship, 0),
            };
            self.add_fittings(made, connection);
            made
        };
        script.body().connections.iter().map(connect).collect()
    }

    /// Gives a part that was made for a lone script what its `#! connect` lines ask for.
    fn add_fittings(&mut self, part: PartRef, connection: &Connection) {
        for fitting in &connection.fittings {
            let Some(component) =
                self.parts.registry.component(&fitting.component).ok().filter(|&it| it != MEMORY)
            else {
                continue;
            };
            self.parts.fit(part, component);
            for (name, value) in &fitting.settings {
                let registry = &self.parts.registry;
                let has_type =
                    |&key: &_| registry.property(key).is_some_and(|(ty, _)| ty == value.ty());
                if let Some(key) = registry.find(&fitting.component, name).filter(has_type) {
                    let _ = with_standard_floats(|| self.parts.set_property(part, key, *value));
                }
            }
        }
    }

    /// Checks a setup before any change is made, so that a refusal leaves the machine as it was. Returns the
    /// processor's ship.
    pub(super) fn check(
        &self,
        script: &Script,
        setup: &Setup,
        must_exist: impl Fn(&str) -> bool,
    ) -> Result<ShipId, Error> {
        if !(1..=limits::BUDGET).contains(&setup.budget) {
            return Err(Error::BadBudget);
        }
        script.check_limits(setup.limits)?;
        let mut addresses = self.parts.addresses();
        for connection in &script.body().connections {
            let name = &*script.body().variable(connection.variable).name;
            match (connection.provider, setup.connections.get(name)) {
                (Provider::Processor, _) | (Provider::Part, None) => {}
                (_, Some(_)) if !must_exist(name) => {}
                (_, Some(given)) => _ = self.parts.id(given.0).ok_or(Error::NoSuchPart)?,
                (Provider::Cell { size }, None) => addresses += size,
                (Provider::Host, None) => return Err(Error::MissingConnection(name.into())),
            }
            connection.fittings.iter().try_for_each(|fitting| {
                self.parts.registry.component(&fitting.component).map(drop)
            })?;
        }
        if addresses > limits::ADDRESSES {
            return Err(Error::BadCellSize);
        }
        match setup.part.map(|part| self.parts.find(part.0).ok_or(Error::NoSuchPart)).transpose()? {
            Some(part) if part.processor.is_some() => Err(Error::PartHasProcessor),
            part => Ok(part.map(|part| part.ship).unwrap_or(ShipId::FIRST)),
        }
    }
}
