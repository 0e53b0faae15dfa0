//! Reading and writing any value of a machine.

use msipl_code::{Element, Member, MemberKind, PartRef, Type, Value, VariableId};

use super::threads::Thread;
use crate::engines::processor::Processor;
use crate::machine::Machine;
use crate::state::memory::{array_length, array_offset, element, is_local_array};
use crate::types::ids::{MemberKey, PartId, PropertyId};

/// Where a value lies that a debugger can read or write.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    /// A variable. `depth` counts the calls around the one that owns it, and means nothing for a variable of no
    /// function.
    Variable {
        thread: Thread,
        depth: usize,
        variable: VariableId,
    },
    Element {
        thread: Thread,
        array: u64,
        element: Element,
        index: i64,
    },
    Address {
        cell: PartRef,
        address: i64,
    },
    Property {
        part: PartRef,
        property: PropertyId,
    },
}

/// Where a variable's bits lie.
enum Location {
    Slot(usize),
    /// A slot among a task's local variables, whether it is running or not.
    Local(usize),
    Saved(usize),
}

impl Processor {
    fn location(&self, task: u64, depth: usize, variable: VariableId) -> Option<Location> {
        let layout = self.script.layout();
        let owner = self.script.body().variables.get(variable.index())?.owner;
        let slot = layout.slot(variable);
        let Some(owner) = owner else { return Some(Location::Slot(slot)) };
        let view = self.view(task)?;
        let mut saved = 0;
        // The next call of the same function has saved it.
        for (level, activation) in view.activations(&self.script).enumerate() {
            let is_owner = activation.function == Some(owner);
            if level == depth && !is_owner {
                return None;
            }
            let own = activation.function.map_or(0..0, |id| layout.function(id).saved.clone());
            if level > depth && is_owner {
                return Some(Location::Saved(saved + slot.checked_sub(own.start)?));
            }
            saved += own.len();
        }
        (depth <= view.stack.depth).then_some(Location::Local(slot))
    }

    fn elements(&self, task: u64, array: u64) -> Option<&[u64]> {
        let values = if is_local_array(array) {
            let stack = self.view(task)?.stack;
            &stack.arrays[..stack.arrays_used.min(stack.arrays.len())]
        } else {
            &self.state.memory.arrays
        };
        values.get(array_offset(array)..)?.get(..array_length(array) as usize)
    }

    fn bits(&self, place: Place) -> Option<(Type, u64)> {
        match place {
            Place::Variable { thread, depth, variable } => {
                let bits = match self.location(thread.task, depth, variable)? {
                    Location::Slot(slot) => self.variables.values()[slot],
                    Location::Local(slot) => self.view(thread.task)?.locals[slot],
                    Location::Saved(place) => self.view(thread.task)?.stack.saved[place],
                };
                Some((self.script.body().variable(variable).ty, bits))
            }
            Place::Element { thread, array, element, index } => Some((
                element.ty(),
                *self.elements(thread.task, array)?.get(usize::try_from(index).ok()?)?,
            )),
            Place::Address { .. } | Place::Property { .. } => None,
        }
    }

    fn bits_mut(&mut self, place: Place) -> Option<&mut u64> {
        let (Place::Variable { thread, .. } | Place::Element { thread, .. }) = place else {
            return None;
        };
        let location = match place {
            Place::Variable { depth, variable, .. } => self.location(thread.task, depth, variable),
            _ => None,
        };
        if let Some(Location::Slot(slot)) = location {
            return self.variables.values_mut().get_mut(slot);
        }
        let resting = self.resting_task(thread.task);
        let state = &mut self.state;
        let (locals, stack) = match resting.flatten() {
            Some(index) => {
                let task = &mut state.tasks.as_mut()?.all[index];
                (&mut task.locals[..], &mut task.stack)
            }
            None => (self.variables.values_mut(), &mut state.memory.stack),
        };
        match (place, location) {
            (Place::Element { array, index, .. }, _) => {
                element(&mut state.memory.arrays, &mut stack.arrays, array, index)
            }
            (_, Some(Location::Saved(place))) => stack.saved.get_mut(place),
            (_, Some(Location::Local(slot))) => locals.get_mut(slot),
            _ => None,
        }
    }
}

#[doc(hidden)]
impl Machine {
    /// The value in a place. It is `None` if there is no such place now, and `Some(None)` for an empty address.
    pub fn peek(&self, place: Place) -> Option<Option<Value>> {
        match place {
            Place::Variable { thread, .. } | Place::Element { thread, .. } => {
                let (ty, bits) = self.processor(thread.processor)?.bits(place)?;
                Some(Some(Value::from_bits(ty, bits)))
            }
            Place::Address { cell, address } => {
                self.parts.read(self.parts.find(cell)?.cell.as_ref()?.view(), address).ok()
            }
            Place::Property { part, property } => {
                let (ty, _) = self.parts.registry.property(property.0)?;
                Some(Some(Value::from_bits(
                    ty,
                    self.parts.property(self.parts.find(part)?, property.0)?,
                )))
            }
        }
    }

    /// Stores a value, which must have the type of what is there unless the place is an address. Returns whether it
    /// was stored.
    pub fn poke(&mut self, place: Place, value: Value) -> bool {
        let Some(old) = self.peek(place) else { return false };
        let is_storable = match place {
            Place::Address { .. } => Type::ALL.contains(&value.ty()),
            _ => old.map(Value::ty) == Some(value.ty()) && !value.ty().is_array(),
        };
        // Which parts a script can touch was worked out from its text.
        self.worker_pool = None;
        is_storable
            && match place {
                Place::Variable { thread, .. } | Place::Element { thread, .. } => {
                    let bits =
                        self.processor_mut(thread.processor).and_then(|it| it.bits_mut(place));
                    bits.map(|bits| *bits = value.to_bits()).is_some()
                }
                Place::Address { cell, address } => {
                    let cell = self.parts.find(cell).and_then(|part| part.cell.as_ref());
                    cell.is_some_and(|cell| cell.write(address, Some(value)).is_ok())
                }
                Place::Property { part, property } => {
                    self.parts.set_property(part, property.0, value).is_ok()
                }
            }
    }

    /// The bits of an array's elements.
    pub fn elements(&self, thread: Thread, array: u64) -> Option<&[u64]> {
        self.processor(thread.processor)?.elements(thread.task, array)
    }

    pub fn reference(part: PartId) -> PartRef {
        part.0
    }

    /// The number that scripts see as a part's `id`, or `None` for the empty part.
    pub fn part_number(&self, part: PartRef) -> Option<i64> {
        self.parts.id(part)
    }

    /// The number of addresses in a part, which is zero unless it is a cell.
    pub fn cell_size(&self, part: PartRef) -> usize {
        self.parts
            .find(part)
            .and_then(|part| part.cell.as_ref())
            .map_or(0, |cell| cell.view().size())
    }

    /// Whether an array is on a task's stack, where another call's may come to lie.
    pub fn is_local_array(array: u64) -> bool {
        is_local_array(array)
    }

    pub fn array_length(array: u64) -> usize {
        array_length(array) as usize
    }

    pub fn properties(&self, part: PartRef) -> Vec<(&Member, PropertyId)> {
        let components = self.parts.find(part).into_iter().flat_map(|part| part.components());
        let members = components.flat_map(|component| {
            let members = self.parts.registry.members(component).iter().zip(0..);
            members.map(move |(member, index)| (member, PropertyId(MemberKey { component, index })))
        });
        members.filter(|(member, _)| matches!(member.kind, MemberKind::Property { .. })).collect()
    }

    /// Whether a task is still running or waiting.
    pub fn is_live(&self, thread: Thread) -> bool {
        thread.task_number().is_some() && self.depth(thread).is_some()
    }
}
