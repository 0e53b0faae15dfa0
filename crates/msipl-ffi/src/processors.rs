//! Starting processors, and looking at them.

use std::ffi::{c_char, c_void};

use msipl_diagnostics::message;
use msipl_vm::{Error, PartId, ProcessorId, Setup, Status};

use crate::compiling::SCRIPTS;
use crate::diagnostics::lend;
use crate::handles::Id;
use crate::limits::{MsiplLimits, limits};
use crate::machines::with_machine;
use crate::pointers::{list, one, output, string};
use crate::status::{MSIPL_MISMATCH, MsiplStatus, Outcome, Refusal};
use crate::{MsiplDiagnostic, MsiplMachine, MsiplPart, MsiplProcessor, MsiplScript, MsiplValue};

/// A part, under the name of one of the script's sockets.
#[repr(C)]
pub struct MsiplConnection {
    /// The socket's name.
    pub name: *const c_char,
    /// The part.
    pub part: MsiplPart,
}

unsafe fn connections<'a>(
    first: *const MsiplConnection,
    count: usize,
) -> Outcome<Vec<(&'a str, PartId)>> {
    let read = |it: &MsiplConnection| {
        Ok((unsafe { string(it.name, "name") }?, PartId::from_bits(it.part)))
    };
    unsafe { list(first, count, "connections") }?.iter().map(read).collect()
}

/// How a processor is to be. Nothing in a script can change it. All zeros is a good start.
#[repr(C)]
pub struct MsiplSetup {
    /// The part that holds the processor, which is its `this`, or 0 for a new one on the first ship.
    pub part: MsiplPart,
    /// The connections, one for each socket.
    pub connections: *const MsiplConnection,
    /// The number of connections.
    pub connection_count: usize,
    /// The limits, or null for the language's own.
    pub limits: *const MsiplLimits,
    /// Instructions in each frame, or 0 for the game's 100.
    pub budget: u32,
}

impl MsiplSetup {
    unsafe fn read(&self) -> Outcome<Setup> {
        let mut setup = Setup::new().limits(unsafe { limits(self.limits) });
        if self.part != 0 {
            setup = setup.in_part(PartId::from_bits(self.part));
        }
        for (name, part) in unsafe { connections(self.connections, self.connection_count) }? {
            setup = setup.connect(name, part);
        }
        Ok(if self.budget > 0 { setup.budget(self.budget) } else { setup })
    }
}

/// Makes a processor that starts `script` in the next frame.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_add_processor(
    machine: MsiplMachine,
    script: MsiplScript,
    setup: *const MsiplSetup,
    processor: *mut MsiplProcessor,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        let setup = unsafe { one(setup, "setup")?.read() }?;
        let processor = unsafe { output(processor, "processor") }?;
        let added = instance.machine.add_processor(&SCRIPTS.get(script)?, &setup);
        processor.write(added.map_err(|error| Refusal::of(&error, instance.language))?.handle());
        Ok(())
    })
}

/// Starts another script in a processor, and keeps the top-level variables whose name and type match. It gets
/// the parts that are listed, and under other names those that the old one had. A refusal leaves the old one running.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_replace_script(
    machine: MsiplMachine,
    processor: MsiplProcessor,
    script: MsiplScript,
    new_connections: *const MsiplConnection,
    connection_count: usize,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        let processor = ProcessorId::from_handle(processor);
        let script = SCRIPTS.get(script)?;
        let given = unsafe { connections(new_connections, connection_count) }?;
        let replaced = instance.machine.replace_script(processor, &script, &given);
        replaced.map_err(|error| Refusal::of(&error, instance.language))
    })
}

/// Starts a processor's script from its first line in the next frame, with new variables and an empty inbox.
#[unsafe(no_mangle)]
pub extern "C" fn msipl_restart(machine: MsiplMachine, processor: MsiplProcessor) -> MsiplStatus {
    with_machine(machine, |instance| {
        Ok(instance.machine.restart(ProcessorId::from_handle(processor))?)
    })
}

/// Counts the processors, and stores as many as `room` allows, in the order in which they run.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_processors(
    machine: MsiplMachine,
    processors: *mut MsiplProcessor,
    room: usize,
    count: *mut usize,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        unsafe { output(count, "count") }?.write(instance.machine.processors().count());
        for (index, processor) in instance.machine.processors().take(room).enumerate() {
            unsafe { output(processors.wrapping_add(index), "processors") }?
                .write(processor.handle());
        }
        Ok(())
    })
}

/// The part that holds a processor. Destroying it ends the processor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_processor_part(
    machine: MsiplMachine,
    processor: MsiplProcessor,
    part: *mut MsiplPart,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        let found = instance.machine.part_of(ProcessorId::from_handle(processor));
        unsafe { output(part, "part") }?.write(found.ok_or(Error::NoSuchProcessor)?.to_bits());
        Ok(())
    })
}

/// Tells the error that has switched a processor off, if one has, even before a save.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_processor_failure(
    machine: MsiplMachine,
    processor: MsiplProcessor,
    tell: Option<unsafe extern "C" fn(user: *mut c_void, error: *const MsiplDiagnostic)>,
    user: *mut c_void,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        let tell = tell.ok_or_else(|| Refusal::bad_argument("tell"))?;
        let processor = ProcessorId::from_handle(processor);
        let sources = instance.machine.sources(processor).ok_or(Error::NoSuchProcessor)?;
        if let Some(failure) = instance.machine.failure(processor) {
            lend(&failure.diagnostic, sources, instance.language, |lent| unsafe {
                tell(user, lent)
            });
        }
        Ok(())
    })
}

/// One of `MSIPL_STATE_ON` to `MSIPL_STATE_DESTROYED`. Any other also means that the processor is off.
pub type MsiplState = u32;
/// The processor runs, or waits to.
pub const MSIPL_STATE_ON: MsiplState = 1;
/// The script ran `stop`.
pub const MSIPL_STATE_STOPPED: MsiplState = 2;
/// The script had a run-time error.
pub const MSIPL_STATE_FAILED: MsiplState = 3;
/// The processor's `enabled` is false.
pub const MSIPL_STATE_DISABLED: MsiplState = 4;
/// The processor's part was destroyed.
pub const MSIPL_STATE_DESTROYED: MsiplState = 5;

/// A processor's state, and the instructions that it ran in the last frame, for which `budget_used` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_processor_state(
    machine: MsiplMachine,
    processor: MsiplProcessor,
    state: *mut MsiplState,
    budget_used: *mut u32,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        let state = unsafe { output(state, "state") }?;
        let processor = ProcessorId::from_handle(processor);
        state.write(match instance.machine.status(processor).ok_or(Error::NoSuchProcessor)? {
            Status::On => MSIPL_STATE_ON,
            Status::Failed => MSIPL_STATE_FAILED,
            Status::Disabled => MSIPL_STATE_DISABLED,
            Status::Destroyed => MSIPL_STATE_DESTROYED,
            _ => MSIPL_STATE_STOPPED,
        });
        if let Ok(budget_used) = unsafe { output(budget_used, "budget_used") } {
            budget_used.write(instance.machine.budget_used(processor));
        }
        Ok(())
    })
}

/// Reads a top-level variable that is no array or task.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_variable(
    machine: MsiplMachine,
    processor: MsiplProcessor,
    name: *const c_char,
    value: *mut MsiplValue,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        let name = unsafe { string(name, "name") }?;
        let value = unsafe { output(value, "value") }?;
        let processor = ProcessorId::from_handle(processor);
        instance.machine.sources(processor).ok_or(Error::NoSuchProcessor)?;
        let found = instance.machine.variable(processor, name);
        value.write(MsiplValue::of(found.ok_or_else(|| {
            Refusal::new(MSIPL_MISMATCH, message!("ffi-no-variable", name = name))
        })?));
        Ok(())
    })
}
