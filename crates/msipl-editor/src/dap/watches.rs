//! A value that a breakpoint waits to see change.

use msipl_code::{Action, Type, Value};
use msipl_vm::Machine;
use msipl_vm::debugging::{Place, Thread};

use super::debuggee::DebugInfo;

#[derive(Clone, PartialEq)]
pub(super) struct Watch {
    name: String,
    place: Place,
    /// The thread that the value belongs to when no script has changed it.
    pub(super) thread: Thread,
    /// The variable that holds the array of an element on the stack, for as long as that is the same array.
    holder: Option<Place>,
    is_array: bool,
}

/// A value's type, unless its address is empty, and the bits of the value or of each element. So a NaN equals
/// itself.
#[derive(PartialEq)]
pub(super) struct Fingerprint(Option<Type>, Vec<u64>);

impl Watch {
    pub(super) fn new(name: String, place: Place, thread: Thread, machine: &Machine) -> Self {
        let holder = match place {
            Place::Element { array, .. } if Machine::is_local_array(array) => {
                holder(machine, thread, array)
            }
            _ => None,
        };
        let is_array = matches!(machine.peek(place), Some(Some(Value::Array(..))));
        Self { name, place, thread, holder, is_array }
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    /// Whether going on to the next point could change the value. A whole array is too large to compare for
    /// nothing.
    pub(super) fn may_change(&self, debug_info: &DebugInfo, next: Option<(Thread, usize)>) -> bool {
        let stores = |(thread, index): (Thread, usize)| {
            let action = &debug_info.symbols(thread.processor).body().instructions[index].action;
            thread.processor == self.thread.processor
                && matches!(action, Action::SetElement(_) | Action::ClearArray(_))
        };
        !self.is_array || next.is_some_and(stores)
    }

    /// The value's fingerprint, or `None` while there is no such value.
    pub(super) fn fingerprint(&self, machine: &Machine) -> Option<Fingerprint> {
        if let (Some(holder), Place::Element { array, .. }) = (self.holder, self.place) {
            machine.peek(holder)?.filter(|held| held.to_bits() == array)?;
        }
        Some(match machine.peek(self.place)? {
            Some(Value::Array(element, array)) => {
                Fingerprint(Some(element.ty()), machine.elements(self.thread, array)?.into())
            }
            value => Fingerprint(value.map(Value::ty), vec![value.map_or(0, Value::to_bits)]),
        })
    }

    /// The name of what has changed, and its two values.
    pub(super) fn change(
        &self,
        old: &Fingerprint,
        new: &Fingerprint,
    ) -> Option<(String, [Option<Value>; 2])> {
        (old != new && old.1.len() == new.1.len()).then(|| {
            let index = old.1.iter().zip(&new.1).position(|(old, new)| old != new).unwrap_or(0);
            let name =
                if self.is_array { format!("{}[{index}]", self.name) } else { self.name.clone() };
            (
                name,
                [old, new]
                    .map(|Fingerprint(ty, bits)| Some(Value::from_bits((*ty)?, *bits.get(index)?))),
            )
        })
    }
}

fn holder(machine: &Machine, thread: Thread, array: u64) -> Option<Place> {
    let variables = &machine.script(thread.processor)?.body().variables;
    let mut places =
        machine.activations(thread).into_iter().enumerate().flat_map(|(depth, activation)| {
            let own = variables
                .iter()
                .enumerate()
                .filter(move |(_, it)| it.length.is_some() && it.owner == activation.function);
            own.map(move |(index, _)| Place::Variable {
                thread,
                depth,
                variable: msipl_code::VariableId::new(index),
            })
        });
    places.find(|&place| machine.peek(place).flatten().is_some_and(|held| held.to_bits() == array))
}
