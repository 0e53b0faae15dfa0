//! Properties are the one thing that a method's callback may ask its machine for.

use msipl_vm::{Error, Invocation, Machine, PartId, PropertyId, Value};

use crate::MsiplMachine;
use crate::callbacks::CALL;
use crate::machines::with_machine;
use crate::status::{MsiplStatus, Outcome, guard};

/// A machine between frames, or as a method of its sees it.
pub(crate) enum Properties<'a> {
    Machine(&'a mut Machine),
    Call(&'a Invocation<'a>),
}

impl Properties<'_> {
    pub(crate) fn find(&self, component: &str, name: &str) -> Option<PropertyId> {
        match self {
            Self::Machine(machine) => machine.property(component, name),
            Self::Call(call) => call.property(component, name),
        }
    }

    pub(crate) fn get(&self, part: PartId, property: PropertyId) -> Result<Value, Error> {
        match self {
            Self::Machine(machine) => machine.get(part, property),
            Self::Call(call) => call.get(part, property),
        }
    }

    pub(crate) fn set(self, part: PartId, property: PropertyId, value: Value) -> Result<(), Error> {
        match self {
            Self::Machine(machine) => machine.set(part, property, value),
            Self::Call(call) => call.set(part, property, value),
        }
    }
}

pub(crate) fn with_properties(
    machine: MsiplMachine,
    work: impl FnOnce(Properties) -> Outcome,
) -> MsiplStatus {
    match CALL.get().filter(|(caller, _)| *caller == machine) {
        // SAFETY: `invoke` is further up this thread's stack, and takes the pointer back before it returns.
        Some((_, call)) => guard(|| work(Properties::Call(unsafe { &*call }))),
        None => with_machine(machine, |instance| work(Properties::Machine(&mut instance.machine))),
    }
}
