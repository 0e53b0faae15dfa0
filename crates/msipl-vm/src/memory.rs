//! A processor's arrays and its call stack.
//!
//! Each vector's length is its room, and a count says how much of it is in use. So threaded code works
//! on plain slices, and hands an instruction back when one has to grow.

use msipl_ir::code::Fault;
use msipl_ir::limits::{CALL_DEPTH, VALUES};

/// An array in a register: where it starts in the high half, and its length in the low one.
pub(crate) fn array_reference(offset: usize, length: usize) -> u64 {
    (offset as u64) << 32 | length as u64
}

#[inline]
pub(crate) fn array_length(reference: u64) -> u64 {
    u64::from(reference as u32)
}

/// Where an element lies among the arrays, if the array has it.
#[inline]
pub(crate) fn element_place(reference: u64, index: i64) -> Option<usize> {
    ((index as u64) < array_length(reference)).then(|| ((reference >> 32) + index as u64) as usize)
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct CallFrame {
    /// The index of the call instruction.
    pub(crate) call: u32,
    /// Where the result goes, as an index into the interpreter's window, which it may lie past.
    pub(crate) result: u32,
}

#[derive(Debug, Default)]
pub(crate) struct Memory {
    /// The script's arrays, and then those of each call in progress.
    pub(crate) arrays: Vec<u64>,
    pub(crate) arrays_used: usize,
    pub(crate) saved: Vec<u64>,
    pub(crate) saved_used: usize,
    pub(crate) frames: Vec<CallFrame>,
    pub(crate) depth: usize,
}

impl Memory {
    pub(crate) fn new(array_values: usize) -> Self {
        Self { arrays: vec![0; array_values], arrays_used: array_values, ..Self::default() }
    }

    /// Makes room for a call, given how much of each the stack would then hold.
    pub(crate) fn reserve(
        &mut self,
        depth: usize,
        saved: usize,
        arrays: usize,
    ) -> Result<(), Fault> {
        if depth > CALL_DEPTH {
            return Err(Fault::StackOverflow);
        }
        if saved + arrays > VALUES {
            return Err(Fault::OutOfMemory);
        }
        grow(&mut self.frames, depth, CALL_DEPTH);
        grow(&mut self.saved, saved, VALUES);
        Ok(())
    }

    /// Only this touches a call's arrays, so that the time it takes is paid for from the budget.
    pub(crate) fn clear_array(&mut self, offset: usize, length: usize) {
        let end = offset + length;
        self.arrays.resize(self.arrays.len().max(end), 0);
        self.arrays[offset..end].fill(0);
    }

    pub(crate) fn element(&mut self, reference: u64, index: i64) -> Result<&mut u64, Fault> {
        let element = element_place(reference, index).and_then(|place| self.arrays.get_mut(place));
        element.ok_or(Fault::BadIndex { index, length: array_length(reference) as usize })
    }
}

/// By steps that double while they are small, so that no one instruction fills a great deal.
fn grow<T: Clone + Default>(room: &mut Vec<T>, needed: usize, limit: usize) {
    if room.len() < needed {
        room.resize((needed + needed.min(1024)).min(limit), T::default());
    }
}
