use msipl_ir::code::{Fault, PartRef, Type, Value};

use crate::cell::MemoryCell;

/// A part of one [`Machine`](crate::Machine).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PartId(pub(crate) PartRef);

/// A reference is a slot's index in its low half and a generation, never zero, in its high half. It
/// refers to a part only while the slot still has the same reference.
#[derive(Debug)]
pub(crate) struct Part {
    reference: PartRef,
    id: i64,
    /// It has no addresses if the part is not a cell.
    cell: MemoryCell,
}

const FIRST_GENERATION: u64 = 1 << 32;

#[derive(Debug, Default)]
pub(crate) struct Parts {
    slots: Vec<Part>,
    addresses: usize,
}

/// The cell that a reference leads to, for the interpreter, which needs no reason when there is none.
#[inline]
pub(crate) fn cell_in(slots: &mut [Part], reference: u64) -> Option<&mut MemoryCell> {
    let part = slots.get_mut(reference as u32 as usize)?;
    (part.reference.0 == reference).then_some(&mut part.cell)
}

impl Parts {
    pub(crate) fn add(&mut self, cell_size: usize) -> PartRef {
        let index = self.slots.len() as u64;
        let reference = PartRef(FIRST_GENERATION | index);
        self.slots.push(Part { reference, id: index as i64 + 1, cell: MemoryCell::new(cell_size) });
        self.addresses += cell_size;
        reference
    }

    pub(crate) fn addresses(&self) -> usize {
        self.addresses
    }

    pub(crate) fn slots(&mut self) -> &mut [Part] {
        &mut self.slots
    }

    /// Nothing for the empty part.
    pub(crate) fn id(&self, reference: PartRef) -> Option<i64> {
        self.slots
            .get(reference.0 as u32 as usize)
            .filter(|part| part.reference == reference)
            .map(|part| part.id)
    }

    pub(crate) fn cell(&mut self, reference: PartRef) -> Result<&mut MemoryCell, Fault> {
        let cell = cell_in(&mut self.slots, reference.0).ok_or(Fault::NoPart)?;
        if cell.size() == 0 { Err(Fault::NotACell) } else { Ok(cell) }
    }

    /// An address that holds the empty part reads as empty.
    pub(crate) fn read(
        &mut self,
        reference: PartRef,
        address: i64,
    ) -> Result<Option<Value>, Fault> {
        let cell = self.cell(reference)?;
        let value =
            cell.get(address).map_err(|_| Fault::BadAddress { address, size: cell.size() })?;
        Ok(value.filter(|value| !matches!(value, Value::Part(part) if self.id(*part).is_none())))
    }

    pub(crate) fn write(
        &mut self,
        reference: PartRef,
        address: i64,
        value: Option<Value>,
    ) -> Result<(), Fault> {
        let cell = self.cell(reference)?;
        cell.set(address as u64, value)
            .map_err(|_| Fault::BadAddress { address, size: cell.size() })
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
            Some(Value::Bool(flag)) => flag.to_string(),
            Some(number) => number.to_string(),
        }
    }
}
