//! Memory cells: parts that hold a value of any simple type at each address.

use msipl_code::operators::{FloatToInt, IntToFloat, UnaryOperator};
use msipl_code::{Fault, PartRef, Scalar, Type, Value};

use crate::parts::atomics::{Byte, Word};
use crate::parts::occupancy::Occupancy;

/// A memory cell. Tags and bits lie apart, so that an address takes 9 bytes and not 16.
///
/// Both are relaxed atomics, so that the interpreter can hold several views at once, two names for one cell
/// included.
#[derive(Clone, Debug, Default)]
pub(crate) struct MemoryCell {
    tags: Box<[Byte]>,
    bits: Box<[Word]>,
    occupancy: Occupancy,
}

pub(crate) const EMPTY: u8 = 0;
pub(crate) const INT: u8 = 1;
pub(crate) const FLOAT: u8 = 2;
pub(crate) const PART: u8 = 3;
/// A bool is stored in the tag alone, which spares a table of flags most of its cache misses.
pub(crate) const FALSE: u8 = 4;
const TRUE: u8 = 5;

impl MemoryCell {
    /// The allocator gives zeros without touching them, so a large cell costs nothing until it is used.
    pub(crate) fn new(size: usize) -> Self {
        Self {
            tags: vec![EMPTY; size].into_iter().map(Byte::new).collect(),
            bits: vec![0; size].into_iter().map(Word::new).collect(),
            occupancy: Occupancy::new(size),
        }
    }

    pub(crate) fn occupancy(&self) -> &Occupancy {
        &self.occupancy
    }

    /// Stores a value, or empties the address.
    pub(crate) fn write(&self, address: i64, value: Option<Value>) -> Result<(), Fault> {
        let outside = Fault::BadAddress { address, size: self.tags.len() };
        let index = usize::try_from(address)
            .ok()
            .filter(|&index| index < self.tags.len())
            .ok_or(outside)?;
        let was_used = self.tags[index].get() != EMPTY;
        if was_used != value.is_some() {
            self.occupancy.change(index, !was_used);
        }
        self.tags[index].set(if value.is_some() { FALSE } else { EMPTY });
        value.and_then(|value| self.view().replace(address, value));
        Ok(())
    }

    #[inline]
    pub(crate) fn view(&self) -> CellView<'_> {
        CellView { tags: &self.tags, bits: &self.bits }
    }
}

/// A borrowed memory cell. Its methods return `None` for an address outside the cell.
#[derive(Clone, Copy, Default)]
pub(crate) struct CellView<'a> {
    tags: &'a [Byte],
    bits: &'a [Word],
}

impl CellView<'_> {
    pub(crate) fn size(&self) -> usize {
        self.tags.len()
    }

    /// The memory addresses of the tags and of the bits, for machine code.
    #[cfg(all(feature = "jit", target_arch = "x86_64"))]
    pub(crate) fn addresses(&self) -> (usize, usize) {
        (self.tags.as_ptr().expose_provenance(), self.bits.as_ptr().expose_provenance())
    }

    pub(crate) fn get(&self, address: i64) -> Option<Option<Value>> {
        let index = usize::try_from(address).ok()?;
        let bits = self.bits.get(index)?.get();
        Some(match self.tags.get(index)?.get() {
            EMPTY => None,
            INT => Some(Value::Int(bits as i64)),
            FLOAT => Some(Value::Float(f64::from_bits(bits))),
            PART => Some(Value::Part(PartRef(bits))),
            tag => Some(Value::Bool(tag == TRUE)),
        })
    }

    /// The value at an address, converted to `T`. It also returns `None` for the conversions that are rare.
    #[inline]
    pub(crate) fn get_as<T: Scalar>(&self, address: i64) -> Option<T> {
        let index = usize::try_from(address as u64).ok()?;
        let bits = || Some(self.bits.get(index)?.get());
        let tag = self.tags.get(index)?.get();
        Some(T::from_bits(match (tag, T::TYPE) {
            (FALSE.., Type::Bool) => u64::from(tag & 1),
            (INT, Type::Int) | (FLOAT, Type::Float) => bits()?,
            _ => {
                std::hint::cold_path();
                match (tag, T::TYPE) {
                    (EMPTY, _) => 0,
                    (INT, Type::Bool) => u64::from(bits()? != 0),
                    (INT, Type::Float) => IntToFloat::apply(bits()? as i64).ok()?.to_bits(),
                    (FLOAT, Type::Int) => FloatToInt::apply(f64::from_bits(bits()?)).ok()? as u64,
                    (FALSE.., Type::Int) => u64::from(tag & 1),
                    _ => return None,
                }
            }
        }))
    }

    /// Stores into an address that is in use. Only the cell itself can count a new one.
    #[inline]
    pub(crate) fn replace(&self, address: i64, value: Value) -> Option<()> {
        let index = usize::try_from(address as u64).ok()?;
        let slot = self.tags.get(index).filter(|slot| slot.get() != EMPTY)?;
        let tag = match value {
            Value::Bool(flag) => FALSE + u8::from(flag),
            Value::Int(_) => INT,
            Value::Float(_) => FLOAT,
            Value::Part(_) => PART,
            Value::Array(..) | Value::Task(..) => return None,
        };
        if tag < FALSE {
            self.bits.get(index)?.set(value.to_bits());
        }
        slot.set(tag);
        Some(())
    }
}
