//! Parts, their properties and their cells.

use std::ffi::c_char;

use msipl_vm::{Error, NewPart, PartId, ShipId};

use crate::handles::{Id, property_handle, property_id};
use crate::machines::with_machine;
use crate::pointers::{one, optional_string, output, string};
use crate::properties::with_properties;
use crate::status::{MsiplStatus, Refusal};
use crate::{MSIPL_TYPE_VOID, MsiplMachine, MsiplPart, MsiplProperty, MsiplShip, MsiplValue};

/// Makes a part. `components` has names with spaces between, or is null. A `cell_size` above 0 adds `memory`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_add_part(
    machine: MsiplMachine,
    ship: MsiplShip,
    components: *const c_char,
    cell_size: usize,
    part: *mut MsiplPart,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        let components = unsafe { optional_string(components, "components") }?;
        let part = unsafe { output(part, "part") }?;
        let new = components
            .unwrap_or_default()
            .split_whitespace()
            .fold(NewPart::on(ShipId::from_handle(ship)), NewPart::with);
        part.write(
            instance
                .machine
                .add_part(&if cell_size > 0 { new.memory(cell_size) } else { new })?
                .to_bits(),
        );
        Ok(())
    })
}

/// Empties every reference to a part, and ends the processor in it.
#[unsafe(no_mangle)]
pub extern "C" fn msipl_destroy_part(machine: MsiplMachine, part: MsiplPart) -> MsiplStatus {
    with_machine(machine, |instance| Ok(instance.machine.destroy_part(PartId::from_bits(part))?))
}

/// Finds a property by its names, once, for `msipl_get` and `msipl_set`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_property(
    machine: MsiplMachine,
    component: *const c_char,
    name: *const c_char,
    property: *mut MsiplProperty,
) -> MsiplStatus {
    with_properties(machine, |properties| {
        let component = unsafe { string(component, "component") }?;
        let name = unsafe { string(name, "name") }?;
        let property = unsafe { output(property, "property") }?;
        let found = properties.find(component, name);
        let found = found.ok_or_else(|| Error::Undeclared(format!("{component}.{name}")))?;
        property.write(property_handle(found));
        Ok(())
    })
}

/// Reads a part's property. Inside a method's callback it reads the parts that the caller can reach.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_get(
    machine: MsiplMachine,
    part: MsiplPart,
    property: MsiplProperty,
    value: *mut MsiplValue,
) -> MsiplStatus {
    with_properties(machine, |properties| {
        let found = properties.get(PartId::from_bits(part), property_id(property)?)?;
        unsafe { output(value, "value") }?.write(MsiplValue::of(found));
        Ok(())
    })
}

/// Stores into a part's property, even one that scripts can only read. Inside a method's callback it stores into
/// the parts that the caller can reach, but not into `enabled`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_set(
    machine: MsiplMachine,
    part: MsiplPart,
    property: MsiplProperty,
    value: *const MsiplValue,
) -> MsiplStatus {
    with_properties(machine, |properties| {
        let value = unsafe { one(value, "value") }?.to_value();
        let value = value.ok_or_else(|| Refusal::bad_argument("value"))?;
        Ok(properties.set(PartId::from_bits(part), property_id(property)?, value)?)
    })
}

/// Gives 1 if a part has a component, such as `memory`, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_has_component(
    machine: MsiplMachine,
    part: MsiplPart,
    component: *const c_char,
    has: *mut u32,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        let component = unsafe { string(component, "component") }?;
        let has = unsafe { output(has, "has") }?;
        let part = Some(PartId::from_bits(part)).filter(|&part| instance.machine.exists(part));
        has.write(instance.machine.has_component(part.ok_or(Error::NoSuchPart)?, component).into());
        Ok(())
    })
}

/// Reads an address of a part's `memory`. An empty one gives `MSIPL_TYPE_VOID`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_read_cell(
    machine: MsiplMachine,
    part: MsiplPart,
    address: usize,
    value: *mut MsiplValue,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        let found = instance.machine.read_cell(PartId::from_bits(part), address)?;
        unsafe { output(value, "value") }?.write(found.map(MsiplValue::of).unwrap_or_default());
        Ok(())
    })
}

/// Stores into an address of a part's `memory`. `MSIPL_TYPE_VOID` empties it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_write_cell(
    machine: MsiplMachine,
    part: MsiplPart,
    address: usize,
    value: *const MsiplValue,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        let value = unsafe { one(value, "value") }?;
        if value.kind != MSIPL_TYPE_VOID && value.to_value().is_none() {
            return Err(Refusal::bad_argument("value"));
        }
        Ok(instance.machine.write_cell(PartId::from_bits(part), address, value.to_value())?)
    })
}
