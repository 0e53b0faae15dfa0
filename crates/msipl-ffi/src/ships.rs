//! Ships.

use std::ffi::c_char;

use msipl_vm::{Error, PartId, ShipId};

use crate::handles::Id;
use crate::machines::with_machine;
use crate::pointers::{output, string};
use crate::{MsiplMachine, MsiplPart, MsiplShip, MsiplStatus};

/// Makes a ship. Its processors speak under `name`, and at first hear only `pilot`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_add_ship(
    machine: MsiplMachine,
    name: *const c_char,
    pilot: *const c_char,
    ship: *mut MsiplShip,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        let name = unsafe { string(name, "name") }?;
        let pilot = unsafe { string(pilot, "pilot") }?;
        let ship = unsafe { output(ship, "ship") }?;
        ship.write(instance.machine.add_ship(name, pilot).handle());
        Ok(())
    })
}

/// Gives a ship another name and pilot.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_rename_ship(
    machine: MsiplMachine,
    ship: MsiplShip,
    name: *const c_char,
    pilot: *const c_char,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        let name = unsafe { string(name, "name") }?;
        let pilot = unsafe { string(pilot, "pilot") }?;
        Ok(instance.machine.rename_ship(ShipId::from_handle(ship), name, pilot)?)
    })
}

/// Destroys a ship, other than the first, with all its parts.
#[unsafe(no_mangle)]
pub extern "C" fn msipl_destroy_ship(machine: MsiplMachine, ship: MsiplShip) -> MsiplStatus {
    with_machine(machine, |instance| {
        Ok(instance.machine.destroy_ship(ShipId::from_handle(ship))?)
    })
}

/// The ship that a part is on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_part_ship(
    machine: MsiplMachine,
    part: MsiplPart,
    ship: *mut MsiplShip,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        let found = instance.machine.ship_of(PartId::from_bits(part)).ok_or(Error::NoSuchPart)?;
        unsafe { output(ship, "ship") }?.write(found.handle());
        Ok(())
    })
}
