//! Frames and chat.

use std::ffi::c_char;

use msipl_vm::{Failure, ProcessorId};

use crate::diagnostics::lend;
use crate::handles::Id;
use crate::machines::{Instance, with_machine};
use crate::pointers::{output, string};
use crate::status::{MsiplStatus, guard};
use crate::{MsiplMachine, MsiplProcessor};

/// Runs one frame: each processor in turn, up to its budget. Then their messages arrive.
#[unsafe(no_mangle)]
pub extern "C" fn msipl_step(machine: MsiplMachine) -> MsiplStatus {
    let mut failures = Vec::new();
    let mut listener = None;
    let stepped = with_machine(machine, |Instance { machine, host, language, .. }| {
        machine.step(host);
        listener = host.callbacks.failure.map(|tell| (tell, host.callbacks.user, *language));
        let with_sources = |it: Failure| Some((machine.sources(it.processor)?.clone(), it));
        failures.extend(host.failures.drain(..).filter_map(with_sources));
        Ok(())
    });
    let Some((tell, user, language)) = listener.filter(|_| !failures.is_empty()) else {
        return stepped;
    };
    // The machine is free again, so the host can destroy the part or replace the script.
    guard(|| {
        for (sources, Failure { processor, diagnostic, .. }) in failures {
            lend(&diagnostic, &sources, language, |lent| unsafe {
                tell(user, processor.handle(), lent)
            });
        }
        Ok(())
    })
}

/// How many frames have passed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_frame(machine: MsiplMachine, frame: *mut u64) -> MsiplStatus {
    with_machine(machine, |instance| {
        unsafe { output(frame, "frame") }?.write(instance.machine.frame());
        Ok(())
    })
}

/// Sets the length of the frames to come.
#[unsafe(no_mangle)]
pub extern "C" fn msipl_set_frame_length(machine: MsiplMachine, seconds: f64) -> MsiplStatus {
    with_machine(machine, |instance| Ok(instance.machine.set_frame_length(seconds)?))
}

/// A person says something. It arrives at once, at the processors whose filters take it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_say(
    machine: MsiplMachine,
    sender: *const c_char,
    text: *const c_char,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        let sender = unsafe { string(sender, "sender") }?;
        let text = unsafe { string(text, "text") }?;
        instance.machine.say(sender, text, &mut instance.host);
        Ok(())
    })
}

/// Puts a message straight into a processor's inbox, past its filter. If it is longer than the input stream, the
/// script's next `can_read` drops it, and the callback `refused` is told.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_send(
    machine: MsiplMachine,
    processor: MsiplProcessor,
    text: *const c_char,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        Ok(instance
            .machine
            .send(ProcessorId::from_handle(processor), unsafe { string(text, "text") }?)?)
    })
}
