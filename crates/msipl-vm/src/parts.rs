use msipl_ir::code::{Fault, PartRef, Type, Value};

use crate::cell::{CellView, MemoryCell};

/// A part of one [`Machine`](crate::Machine).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PartId(pub(crate) PartRef);

/// A reference is a slot's index in its low half and a generation, never zero, in its high half. It
/// refers to a part only while the slot still has the same reference.
#[derive(Debug)]
struct Part {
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

    #[inline]
    fn find(&self, reference: PartRef) -> Option<&Part> {
        self.slots.get(reference.0 as u32 as usize).filter(|part| part.reference == reference)
    }

    /// Nothing for the empty part.
    pub(crate) fn id(&self, reference: PartRef) -> Option<i64> {
        Some(self.find(reference)?.id)
    }

    #[inline]
    pub(crate) fn cell(&self, reference: PartRef) -> Result<CellView<'_>, Fault> {
        let cell = self.find(reference).ok_or(Fault::NoPart)?.cell.view();
        if cell.size() == 0 { Err(Fault::NotACell) } else { Ok(cell) }
    }

    /// An address that holds the empty part reads as empty.
    pub(crate) fn read(&self, reference: PartRef, address: i64) -> Result<Option<Value>, Fault> {
        let cell = self.cell(reference)?;
        let value = cell.get(address).ok_or(Fault::BadAddress { address, size: cell.size() })?;
        Ok(value.filter(|value| !matches!(value, Value::Part(part) if self.id(*part).is_none())))
    }

    pub(crate) fn write(
        &self,
        reference: PartRef,
        address: i64,
        value: Option<Value>,
    ) -> Result<(), Fault> {
        let cell = self.cell(reference)?;
        cell.set(address, value).ok_or(Fault::BadAddress { address, size: cell.size() })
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
