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
    with_machine(machine, |seat| {
        let (name, pilot, ship) =
            unsafe { (string(name, "name")?, string(pilot, "pilot")?, output(ship, "ship")?) };
        ship.write(seat.machine.add_ship(name, pilot).handle());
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
    with_machine(machine, |seat| {
        let (name, pilot) = unsafe { (string(name, "name")?, string(pilot, "pilot")?) };
        Ok(seat.machine.rename_ship(ShipId::from_handle(ship), name, pilot)?)
    })
}

/// Destroys a ship, other than the first, with all its parts.
#[unsafe(no_mangle)]
pub extern "C" fn msipl_destroy_ship(machine: MsiplMachine, ship: MsiplShip) -> MsiplStatus {
    with_machine(machine, |seat| Ok(seat.machine.destroy_ship(ShipId::from_handle(ship))?))
}

/// The ship that a part is on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_part_ship(
    machine: MsiplMachine,
    part: MsiplPart,
    ship: *mut MsiplShip,
) -> MsiplStatus {
    with_machine(machine, |seat| {
        let found = seat.machine.ship_of(PartId::from_bits(part)).ok_or(Error::NoSuchPart)?;
        unsafe { output(ship, "ship") }?.write(found.handle());
        Ok(())
    })
}
