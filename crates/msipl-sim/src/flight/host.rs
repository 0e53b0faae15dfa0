//! The VM's host: it names the parts for the observer, and answers the sensors' methods.

use std::collections::HashMap;

use msipl_vm::{
    ChatMessage, Failure, Host, Invocation, PartId, ProcessorId, Refused, Trace, Value,
};

use super::motion::centre_of;
use super::physics::Physics;
use super::{Observer, PartName, sensors};
use crate::world::model::{PartIndex, World};

pub(super) struct FlightHost<'a> {
    pub world: &'a World,
    pub physics: &'a Physics,
    pub processors: &'a [(ProcessorId, PartIndex)],
    pub indices: &'a HashMap<PartId, PartIndex>,
    pub frame: u64,
    pub observer: &'a mut dyn Observer,
}

impl FlightHost<'_> {
    fn tell(&mut self, processor: ProcessorId, tell: impl FnOnce(&mut dyn Observer, PartName)) {
        if let Ok(found) = self.processors.binary_search_by_key(&processor, |&(id, _)| id) {
            tell(self.observer, PartName::new(self.world, self.processors[found].1));
        }
    }

    fn measure(&self, call: &Invocation) -> Option<f64> {
        let place = |id| {
            let &PartIndex { ship, part } = self.indices.get(&id)?;
            Some(self.physics.motion(ship).place(centre_of(&self.world.ships[ship].parts[part])))
        };
        let &[Value::Part(Some(target))] = call.arguments else { return None };
        sensors::measure(call.method, place(target)? - place(call.part)?)
    }
}

impl Host for FlightHost<'_> {
    fn message(&mut self, message: &ChatMessage) {
        self.tell(message.processor, |observer, name| observer.message(name, message));
    }

    fn failure(&mut self, failure: &Failure) {
        self.tell(failure.processor, |observer, name| observer.failure(name, failure));
    }

    fn refused(&mut self, message: &Refused) {
        let frame = self.frame;
        self.tell(message.processor, |observer, name| observer.refused(frame, name, message));
    }

    fn trace(&mut self, step: &Trace) {
        self.tell(step.processor, |observer, name| observer.trace(name, step));
    }

    fn invoke(&mut self, call: &Invocation) -> Result<Option<Value>, String> {
        let measured = self.measure(call).ok_or_else(String::new)?;
        Ok(Some(Value::Float(measured)))
    }
}
