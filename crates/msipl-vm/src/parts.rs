//! Ships, and the table of parts.
//!
//! A reference is a slot's index in its low half and a generation, never zero, in its high half. It
//! refers to a part only while the slot still has the same reference. So destroying a part empties every
//! reference to it at once, wherever it is kept, and a slot can be used again.

use msipl_ir::code::{Fault, PartRef, Type, Value};

use crate::cell::{CellView, MemoryCell};
use crate::registry::{ANTENNA, MEMORY, MemberKey, PART, Registry};

/// A part of one [`Machine`](crate::Machine). Once the part is destroyed, it never means another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PartId(pub(crate) PartRef);

/// A ship of one [`Machine`](crate::Machine).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ShipId(pub(crate) usize);

#[derive(Debug)]
pub(crate) struct Ship {
    pub(crate) name: String,
    pub(crate) pilot: String,
    antennas: usize,
}

#[derive(Debug)]
pub(crate) struct Part {
    reference: PartRef,
    pub(crate) id: i64,
    pub(crate) ship: ShipId,
    /// It has no addresses if the part is not a cell.
    pub(crate) cell: MemoryCell,
    /// Each with the place of its first value.
    components: Vec<(u16, u32)>,
    values: Vec<u64>,
    pub(crate) processor: Option<Control>,
}

/// What other scripts can see of a processor, and do to it.
#[derive(Debug)]
pub(crate) struct Control {
    pub(crate) index: usize,
    pub(crate) budget: u32,
    pub(crate) is_enabled: bool,
    /// It has stopped, finished or failed.
    pub(crate) is_halted: bool,
    pub(crate) has_failed: bool,
    pub(crate) must_restart: bool,
}

impl Part {
    pub(crate) fn has(&self, component: u16) -> bool {
        self.components.iter().any(|&(own, _)| own == component)
    }

    fn place(&self, key: MemberKey) -> Option<usize> {
        let (_, first) = self.components.iter().find(|(own, _)| *own == key.component)?;
        Some(*first as usize + usize::from(key.index))
    }

    pub(crate) fn value(&self, key: MemberKey) -> Option<u64> {
        self.values.get(self.place(key)?).copied()
    }

    pub(crate) fn value_mut(&mut self, key: MemberKey) -> Option<&mut u64> {
        let place = self.place(key)?;
        self.values.get_mut(place)
    }
}

const GENERATION: u64 = 1 << 32;

#[derive(Debug)]
pub(crate) struct Parts {
    pub(crate) registry: Registry,
    ships: Vec<Ship>,
    slots: Vec<Option<Part>>,
    /// The references that the free slots will have next.
    free: Vec<PartRef>,
    last_id: i64,
    addresses: usize,
}

impl Default for Parts {
    fn default() -> Self {
        let (registry, ships, slots, free) = Default::default();
        let mut parts = Self { registry, ships, slots, free, last_id: 0, addresses: 0 };
        parts.add_ship("ship".into(), "pilot".into());
        parts
    }
}

impl Parts {
    pub(crate) fn add_ship(&mut self, name: String, pilot: String) -> ShipId {
        self.ships.push(Ship { name, pilot, antennas: 0 });
        ShipId(self.ships.len() - 1)
    }

    pub(crate) fn ship(&self, id: ShipId) -> Option<&Ship> {
        self.ships.get(id.0)
    }

    pub(crate) fn add(&mut self, ship: ShipId, cell_size: usize) -> PartRef {
        let reference = self.free.pop().unwrap_or_else(|| {
            self.slots.push(None);
            PartRef(GENERATION | (self.slots.len() as u64 - 1))
        });
        self.last_id += 1;
        self.addresses += cell_size;
        let (components, values, processor) = Default::default();
        let cell = MemoryCell::new(cell_size);
        self.slots[slot_of(reference)] =
            Some(Part { reference, id: self.last_id, ship, cell, components, values, processor });
        self.fit(reference, PART);
        if cell_size > 0 {
            self.fit(reference, MEMORY);
        }
        reference
    }

    /// Gives a part a component, with its properties at zero.
    pub(crate) fn fit(&mut self, reference: PartRef, component: u16) {
        let count = self.registry.members(component).len();
        let Some(part) = self.find_mut(reference).filter(|part| !part.has(component)) else {
            return;
        };
        part.components.push((component, part.values.len() as u32));
        part.values.resize(part.values.len() + count, 0);
        let ship = part.ship;
        self.ships[ship.0].antennas += usize::from(component == ANTENNA);
    }

    pub(crate) fn destroy(&mut self, reference: PartRef) -> Option<Part> {
        let part =
            self.slots.get_mut(slot_of(reference))?.take_if(|part| part.reference == reference)?;
        self.addresses -= part.cell.view().size();
        self.ships[part.ship.0].antennas -= usize::from(part.has(ANTENNA));
        // A slot that has run out of generations is never used again.
        self.free.extend(reference.0.checked_add(GENERATION).map(PartRef));
        Some(part)
    }

    pub(crate) fn addresses(&self) -> usize {
        self.addresses
    }

    #[inline]
    pub(crate) fn find(&self, reference: PartRef) -> Option<&Part> {
        self.slots.get(slot_of(reference))?.as_ref().filter(|part| part.reference == reference)
    }

    pub(crate) fn find_mut(&mut self, reference: PartRef) -> Option<&mut Part> {
        self.slots.get_mut(slot_of(reference))?.as_mut().filter(|part| part.reference == reference)
    }

    /// Nothing for the empty part.
    pub(crate) fn id(&self, reference: PartRef) -> Option<i64> {
        Some(self.find(reference)?.id)
    }

    /// A part, for a processor of ship `from` to use.
    #[inline]
    pub(crate) fn reach(&self, reference: PartRef, from: ShipId) -> Result<&Part, Fault> {
        let part = self.find(reference).ok_or(Fault::NoPart)?;
        let has_antenna = |ship: ShipId| self.ships[ship.0].antennas > 0;
        if part.ship == from || (has_antenna(from) && has_antenna(part.ship)) {
            Ok(part)
        } else {
            Err(Fault::OutOfReach)
        }
    }

    #[inline]
    pub(crate) fn cell(&self, reference: PartRef, from: ShipId) -> Result<&MemoryCell, Fault> {
        let cell = &self.reach(reference, from)?.cell;
        if cell.view().size() == 0 { Err(Fault::NotACell) } else { Ok(cell) }
    }

    /// An address that holds the empty part reads as empty.
    pub(crate) fn read(&self, cell: CellView, address: i64) -> Result<Option<Value>, Fault> {
        let value = cell.get(address).ok_or(Fault::BadAddress { address, size: cell.size() })?;
        Ok(value.filter(|value| !matches!(value, Value::Part(part) if self.id(*part).is_none())))
    }

    pub(crate) fn convert(&self, value: Value, to: Type) -> Result<Value, Fault> {
        match value {
            Value::Part(part) if to != Type::Part => {
                Value::Int(self.id(part).ok_or(Fault::NoPart)?).convert(to)
            }
            _ => value.convert(to),
        }
    }

    /// For people: a bool is a word here, and a part has a text.
    pub(crate) fn show(&self, value: Option<Value>) -> String {
        match value {
            Some(Value::Part(part)) if let Some(id) = self.id(part) => format!("part {id}"),
            None | Some(Value::Part(_)) => "empty".into(),
            Some(other) => other.spelling(),
        }
    }
}

#[inline]
fn slot_of(reference: PartRef) -> usize {
    reference.0 as u32 as usize
}
