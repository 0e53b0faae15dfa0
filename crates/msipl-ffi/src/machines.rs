//! Making, setting up, saving and freeing machines.

use std::ffi::c_char;
use std::sync::{Arc, Mutex, TryLockError};

use msipl_diagnostics::message;
use msipl_ir::Language;
use msipl_vm::{Engine, Machine};

use crate::MsiplMachine;
use crate::callbacks::ForeignHost;
use crate::handles::Table;
use crate::limits::{MsiplLoadLimits, load_limits};
use crate::pointers::{language, list, output};
use crate::status::{MSIPL_BUSY, MSIPL_PANIC, MsiplStatus, Outcome, Refusal, guard};

/// A machine, with what the host has set beside it.
pub(crate) struct Instance {
    pub(crate) machine: Machine,
    pub(crate) host: ForeignHost,
    pub(crate) language: Language,
    last_save: Vec<u8>,
}

static MACHINES: Table<Arc<Mutex<Instance>>> = Table::new();

/// Runs `work` on a locked machine. It never waits, so a callback that calls its own machine gets an error and no
/// deadlock.
pub(crate) fn with_machine(
    handle: MsiplMachine,
    work: impl FnOnce(&mut Instance) -> Outcome,
) -> MsiplStatus {
    guard(|| match MACHINES.get(handle)?.try_lock() {
        Ok(mut instance) => {
            instance.host.machine = handle;
            work(&mut instance)
        }
        Err(TryLockError::WouldBlock) => Err(Refusal::new(MSIPL_BUSY, message!("ffi-busy"))),
        Err(TryLockError::Poisoned(_)) => Err(Refusal::new(MSIPL_PANIC, message!("ffi-broken"))),
    })
}

fn register(machine: Machine) -> MsiplMachine {
    let instance = Instance {
        machine,
        host: ForeignHost::default(),
        language: Language::English,
        last_save: Vec::new(),
    };
    MACHINES.insert(Arc::new(Mutex::new(instance)))
}

/// Makes an empty machine whose frames last 1/60 of a second.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_machine_new(machine: *mut MsiplMachine) -> MsiplStatus {
    guard(|| {
        unsafe { output(machine, "machine") }?.write(register(Machine::new()));
        Ok(())
    })
}

/// Ends the handle. A call that is under way finishes first, and may still call back.
#[unsafe(no_mangle)]
pub extern "C" fn msipl_machine_free(machine: MsiplMachine) -> MsiplStatus {
    guard(|| MACHINES.remove(machine).map(drop))
}

/// Saves everything. The bytes are the machine's, and are good until it is saved again or freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_machine_save(
    machine: MsiplMachine,
    bytes: *mut *const u8,
    length: *mut usize,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        let bytes = unsafe { output(bytes, "bytes") }?;
        let length = unsafe { output(length, "length") }?;
        instance.last_save = instance.machine.save();
        bytes.write(instance.last_save.as_ptr());
        length.write(instance.last_save.len());
        Ok(())
    })
}

/// Makes a machine from a save, unless that holds more than `most`, which may be null. Callbacks, the engine, the
/// threads and the locale have to be set again, and components declared again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_machine_load(
    bytes: *const u8,
    length: usize,
    most: *const MsiplLoadLimits,
    machine: *mut MsiplMachine,
) -> MsiplStatus {
    guard(|| {
        let bytes = unsafe { list(bytes, length, "bytes") }?;
        let most = unsafe { load_limits(most) };
        let machine = unsafe { output(machine, "machine") }?;
        machine.write(register(Machine::load_within(bytes, &most)?));
        Ok(())
    })
}

/// A hash of the whole state, for the players of a lockstep game to compare.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_state_hash(machine: MsiplMachine, hash: *mut u64) -> MsiplStatus {
    with_machine(machine, |instance| {
        unsafe { output(hash, "hash") }?.write(instance.machine.state_hash());
        Ok(())
    })
}

/// One of `MSIPL_ENGINE_AUTO` to `MSIPL_ENGINE_JIT`. Only speed differs.
pub type MsiplEngine = u32;
/// Interprets, and compiles what is hot on a thread of its own. It is the default.
pub const MSIPL_ENGINE_AUTO: MsiplEngine = 0;
/// Never compiles.
pub const MSIPL_ENGINE_INTERPRETER: MsiplEngine = 1;
/// Compiles everything. It is for tests.
pub const MSIPL_ENGINE_JIT: MsiplEngine = 2;

/// Chooses what runs the frames to come.
#[unsafe(no_mangle)]
pub extern "C" fn msipl_set_engine(machine: MsiplMachine, engine: MsiplEngine) -> MsiplStatus {
    with_machine(machine, |instance| {
        let engine = match engine {
            MSIPL_ENGINE_AUTO => Engine::Auto,
            MSIPL_ENGINE_INTERPRETER => Engine::Interpreter,
            MSIPL_ENGINE_JIT => Engine::Jit,
            _ => return Err(Refusal::bad_argument("engine")),
        };
        Ok(instance.machine.set_engine(engine)?)
    })
}

/// Steps processors on this many threads, with the same results. Callbacks stay on the calling thread.
#[unsafe(no_mangle)]
pub extern "C" fn msipl_set_threads(machine: MsiplMachine, threads: u32) -> MsiplStatus {
    with_machine(machine, |instance| Ok(instance.machine.set_threads(threads as usize)?))
}

/// Chooses, by a tag such as `ru-RU`, the language of run-time errors and of the reasons why a script is refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_set_locale(
    machine: MsiplMachine,
    locale: *const c_char,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        instance.language = unsafe { language(locale) }?;
        Ok(())
    })
}
