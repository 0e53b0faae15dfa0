//! What a host can see of parts, and store into them, between frames.

use msipl_code as code;
use msipl_code::PartRef;

use super::Machine;
use crate::parts::cell::MemoryCell;
use crate::types::error::Error;
use crate::types::ids::{PartId, ProcessorId, PropertyId, ShipId};
use crate::types::value::Value;

impl Machine {
    /// Finds a property by its names, once, for [`get`](Self::get) and [`set`](Self::set). After a
    /// load, find it again.
    pub fn property(&self, component: &str, name: &str) -> Option<PropertyId> {
        self.parts.property_id(component, name)
    }

    /// The value of a part's property.
    pub fn get(&self, part: PartId, property: PropertyId) -> Result<Value, Error> {
        self.parts.get(part, property)
    }

    /// Stores into a part's property, converting and clamping as a script's store does. A host may set
    /// what scripts can only read, but not what the VM works out itself, such as `id` and `size`.
    pub fn set(&mut self, part: PartId, property: PropertyId, value: Value) -> Result<(), Error> {
        self.parts.set(part, property, value)
    }

    /// What an address of a part's `memory` holds, if anything.
    pub fn read_cell(&self, part: PartId, address: usize) -> Result<Option<Value>, Error> {
        let (cell, address) = self.cell(part, address)?;
        let value = self.parts.read(cell.view(), address).or(Err(Error::BadAddress))?;
        Ok(value.and_then(|value| Value::from_script(value, &self.parts)))
    }

    /// Stores into an address of a part's `memory`, or empties it.
    pub fn write_cell(
        &mut self,
        part: PartId,
        address: usize,
        value: Option<Value>,
    ) -> Result<(), Error> {
        let (cell, address) = self.cell(part, address)?;

        let value = value.and_then(|value| value.for_script(value.ty(), &self.parts));
        // An empty or destroyed part leaves the address empty.
        let value = value.filter(|&value| value != code::Value::Part(PartRef(0)));
        cell.write(address, value).or(Err(Error::BadAddress))
    }

    fn cell(&self, part: PartId, address: usize) -> Result<(&MemoryCell, i64), Error> {
        let cell = self.parts.find(part.0).ok_or(Error::NoSuchPart)?.cell.as_deref();
        cell.zip(address.try_into().ok()).ok_or(Error::BadAddress)
    }

    /// The ship that a part is on.
    pub fn ship_of(&self, part: PartId) -> Option<ShipId> {
        Some(self.parts.find(part.0)?.ship)
    }

    /// The part that holds a processor, and so is its `this`.
    pub fn part_of(&self, processor: ProcessorId) -> Option<PartId> {
        Some(PartId(self.processor(processor)?.state.config.part))
    }

    /// Whether a part has a component, such as `memory`.
    pub fn has_component(&self, part: PartId, component: &str) -> bool {
        let found = self.parts.find(part.0).zip(self.parts.registry.component(component).ok());
        found.is_some_and(|(part, component)| part.has(component))
    }

    /// Whether a part is this machine's and has not been destroyed.
    pub fn exists(&self, part: PartId) -> bool {
        self.parts.id(part.0).is_some()
    }
}
