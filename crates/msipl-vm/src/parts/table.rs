//! The table of parts.
//!
//! A reference is a slot's index in its low half and a generation, never zero, in its high half. It
//! refers to a part only while the slot still has the same reference. So destroying a part empties every
//! reference to it at once, wherever it is kept, and a slot can be used again.

use msipl_code::{Fault, PartRef, Type, Value};

use crate::parts::atomics::Word;
use crate::parts::cell::{CellView, MemoryCell};
use crate::parts::control::Control;
use crate::parts::registry::{ANTENNA, MEMORY, PART, Registry, within_range};
use crate::parts::ships::Ships;
use crate::types::ids::{MemberKey, ShipId};

#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub(crate) reference: PartRef,
    pub(crate) id: i64,
    pub(crate) ship: ShipId,
    pub(crate) cell: Option<Box<MemoryCell>>,
    /// The part's components, each with the index of its first value.
    components: Box<[(u16, u32)]>,
    values: Box<[Word]>,
    /// The index, among the machine's processors, of the one in this part.
    pub(crate) processor: Option<usize>,
}

impl Part {
    pub(crate) fn has(&self, component: u16) -> bool {
        self.components.iter().any(|&(own, _)| own == component)
    }

    pub(crate) fn components(&self) -> impl Iterator<Item = u16> {
        self.components.iter().map(|&(component, _)| component)
    }

    fn place(&self, key: MemberKey) -> Option<usize> {
        let (_, first) = self.components.iter().find(|(own, _)| *own == key.component)?;
        Some(*first as usize + usize::from(key.index))
    }

    #[inline]
    pub(crate) fn value(&self, key: MemberKey) -> Option<&Word> {
        self.values.get(self.place(key)?)
    }
}

pub(crate) const GENERATION: u64 = 1 << 32;

/// A machine's parts and ships. Whatever a script can change in here is [atomic](super::atomics), so that all
/// threads can have the table.
#[derive(Clone, Debug)]
pub(crate) struct Parts {
    pub(crate) registry: Registry,
    /// The control of each processor, at that processor's index.
    pub(crate) controls: Vec<Control>,
    pub(crate) ships: Ships,
    pub(crate) slots: Vec<Option<Part>>,
    /// The references that the free slots will have next.
    pub(crate) free: Vec<PartRef>,
    pub(crate) last_id: i64,
    addresses: usize,
}

impl Default for Parts {
    fn default() -> Self {
        let mut parts = Self {
            registry: Registry::default(),
            controls: Vec::new(),
            ships: Ships::default(),
            slots: Vec::new(),
            free: Vec::new(),
            last_id: 0,
            addresses: 0,
        };
        parts.ships.add("ship".into(), "pilot".into());
        parts
    }
}

impl Parts {
    pub(crate) fn add(&mut self, ship: ShipId, cell_size: usize) -> PartRef {
        let reference = self.free.pop().unwrap_or_else(|| {
            self.slots.push(None);
            PartRef(GENERATION | (self.slots.len() as u64 - 1))
        });
        self.last_id += 1;
        self.put(reference, self.last_id, ship, cell_size);
        reference
    }

    /// Puts a new part into a slot that exists and is free.
    pub(crate) fn put(&mut self, reference: PartRef, id: i64, ship: ShipId, cell_size: usize) {
        self.addresses += cell_size;

        let cell = (cell_size > 0).then(|| Box::new(MemoryCell::new(cell_size)));
        self.slots[slot_of(reference)] = Some(Part {
            reference,
            id,
            ship,
            cell,
            components: Box::default(),
            values: Box::default(),
            processor: None,
        });
        self.fit(reference, PART);
        if cell_size > 0 {
            self.fit(reference, MEMORY);
        }
    }

    /// Gives a part a component, with its properties as near to zero as they can be.
    pub(crate) fn fit(&mut self, reference: PartRef, component: u16) {
        let members = self.registry.members(component).iter();
        let first_values = Vec::from_iter(members.map(|member| Word::new(within_range(member, 0))));
        let Some(part) = self.find_mut(reference).filter(|part| !part.has(component)) else {
            return;
        };
        part.components =
            [&part.components[..], &[(component, part.values.len() as u32)]].concat().into();
        let values = std::mem::take(&mut part.values).into_iter();
        part.values = values.chain(first_values).collect();
        let ship = part.ship;
        self.ships[ship].antennas += usize::from(component == ANTENNA);
    }

    /// Lays out the parts' values again, after a component has gained members or changed its ranges.
    pub(crate) fn refit(&mut self, changed: u16) {
        for part in self.slots.iter_mut().flatten().filter(|part| part.has(changed)) {
            let mut values = Vec::new();
            let starts = part.components.iter().map(|&(_, first)| first as usize);
            let bounds = Vec::from_iter(starts.chain([part.values.len()]));
            for ((component, first), range) in part.components.iter_mut().zip(bounds.windows(2)) {
                let old = &part.values[range[0]..range[1]];
                *first = values.len() as u32;
                for (index, member) in self.registry.members(*component).iter().enumerate() {
                    let bits = old.get(index).map_or(0, Word::get);
                    values.push(Word::new(within_range(member, bits)));
                }
            }
            part.values = values.into();
        }
    }

    pub(crate) fn destroy(&mut self, reference: PartRef) -> Option<Part> {
        let part =
            self.slots.get_mut(slot_of(reference))?.take_if(|part| part.reference == reference)?;
        self.addresses -= part.cell.as_ref().map_or(0, |cell| cell.view().size());
        self.ships[part.ship].antennas -= usize::from(part.has(ANTENNA));
        // A slot that has run out of generations is never used again.
        self.free.extend(reference.0.checked_add(GENERATION).map(PartRef));
        Some(part)
    }

    /// The approximate size in bytes.
    pub(crate) fn weight(&self) -> usize {
        self.slots.len() * 256 + self.addresses * 9
    }

    pub(crate) fn addresses(&self) -> usize {
        self.addresses
    }

    #[inline]
    pub(crate) fn find(&self, reference: PartRef) -> Option<&Part> {
        self.slots.get(slot_of(reference))?.as_ref().filter(|part| part.reference == reference)
    }

    pub(crate) fn set_processor(&mut self, reference: PartRef, index: usize) {
        self.find_mut(reference).into_iter().for_each(|part| part.processor = Some(index));
    }

    pub(crate) fn control(&self, part: &Part) -> Option<&Control> {
        self.controls.get(part.processor?)
    }

    #[inline]
    pub(crate) fn has_antenna(&self, ship: ShipId) -> bool {
        self.ships[ship].antennas > 0
    }

    fn find_mut(&mut self, reference: PartRef) -> Option<&mut Part> {
        self.slots.get_mut(slot_of(reference))?.as_mut().filter(|part| part.reference == reference)
    }

    /// The number that scripts see as a part's `id`, or `None` for the empty part.
    pub(crate) fn id(&self, reference: PartRef) -> Option<i64> {
        Some(self.find(reference)?.id)
    }

    /// A part, for a processor of ship `from` to use.
    #[inline]
    pub(crate) fn reach(&self, reference: PartRef, from: ShipId) -> Result<&Part, Fault> {
        let part = self.find(reference).ok_or(Fault::NoPart)?;
        if part.ship == from || (self.has_antenna(from) && self.has_antenna(part.ship)) {
            Ok(part)
        } else {
            Err(Fault::OutOfReach)
        }
    }

    #[inline]
    pub(crate) fn cell(&self, reference: PartRef, from: ShipId) -> Result<&MemoryCell, Fault> {
        self.reach(reference, from)?.cell.as_deref().ok_or(Fault::NotACell)
    }

    /// Reads an address of a cell. One that holds the empty part reads as empty.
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

    /// A value as text for people. A bool is a word, and a part shows its id.
    pub(crate) fn show(&self, value: Option<Value>) -> String {
        self.quote(value).to_string()
    }

    /// The same text as [`Self::show`], for a message whose language is not chosen yet.
    pub(crate) fn quote(&self, value: Option<Value>) -> msipl_diagnostics::Argument {
        match value {
            Some(Value::Part(part)) if let Some(id) = self.id(part) => {
                msipl_diagnostics::message!("value-part", id = id.to_string()).into()
            }
            None | Some(Value::Part(_)) => msipl_diagnostics::message!("value-empty").into(),
            Some(other) => other.spelling().into(),
        }
    }
}

#[inline]
fn slot_of(reference: PartRef) -> usize {
    reference.0 as u32 as usize
}
