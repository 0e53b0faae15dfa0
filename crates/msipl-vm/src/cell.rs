use msipl_ir::code::operators::{FloatToInt, IntToFloat, UnaryOperator};
use msipl_ir::code::{PartRef, Scalar, Type, Value};

/// A memory cell. Tags and bits lie apart, so that an address takes 9 bytes and not 16. Both start as
/// zeros, so a large cell costs nothing until it is used.
#[derive(Debug, Default)]
pub(crate) struct MemoryCell {
    tags: Box<[u8]>,
    bits: Box<[u64]>,
}

const EMPTY: u8 = 0;
const INT: u8 = 1;
const FLOAT: u8 = 2;
const PART: u8 = 3;
/// A bool is all in its tag, which spares a table of flags most of its cache misses.
const FALSE: u8 = 4;
const TRUE: u8 = 5;

/// The address is outside the cell.
pub(crate) struct Outside;

impl MemoryCell {
    pub(crate) fn new(size: usize) -> Self {
        Self { tags: vec![EMPTY; size].into(), bits: vec![0; size].into() }
    }

    pub(crate) fn size(&self) -> usize {
        self.tags.len()
    }

    #[inline]
    pub(crate) fn get(&self, address: i64) -> Result<Option<Value>, Outside> {
        let address = usize::try_from(address).map_err(|_| Outside)?;
        let tag = *self.tags.get(address).ok_or(Outside)?;
        if tag >= FALSE {
            return Ok(Some(Value::Bool(tag == TRUE)));
        }
        let bits = *self.bits.get(address).ok_or(Outside)?;
        Ok(match tag {
            INT => Some(Value::Int(bits as i64)),
            FLOAT => Some(Value::Float(f64::from_bits(bits))),
            PART => Some(Value::Part(PartRef(bits))),
            _ => None,
        })
    }

    /// What an address holds, converted. Nothing if that fails, or needs more than the cell knows.
    #[inline]
    pub(crate) fn get_as<T: Scalar>(&self, address: u64) -> Option<T> {
        let index = usize::try_from(address).ok()?;
        let bits = match (*self.tags.get(index)?, T::TYPE) {
            (tag @ FALSE.., Type::Bool) => u64::from(tag - FALSE),
            (INT, Type::Int) | (FLOAT, Type::Float) => *self.bits.get(index)?,
            (EMPTY, _) => 0,
            (INT, Type::Float) => IntToFloat::apply(*self.bits.get(index)? as i64).ok()?.to_bits(),
            (FLOAT, Type::Int) => {
                FloatToInt::apply(f64::from_bits(*self.bits.get(index)?)).ok()? as u64
            }
            _ => return None,
        };
        Some(T::from_bits(bits))
    }

    #[inline]
    pub(crate) fn set(&mut self, address: u64, value: Option<Value>) -> Result<(), Outside> {
        let address = usize::try_from(address).map_err(|_| Outside)?;
        let tag = self.tags.get_mut(address).ok_or(Outside)?;
        *tag = match value {
            None => EMPTY,
            Some(Value::Bool(flag)) => FALSE + u8::from(flag),
            Some(value) => {
                *self.bits.get_mut(address).ok_or(Outside)? = value.to_bits();
                match value {
                    Value::Int(_) => INT,
                    Value::Float(_) => FLOAT,
                    _ => PART,
                }
            }
        };
        Ok(())
    }
}
