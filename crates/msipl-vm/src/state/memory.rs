//! A processor's arrays, and the call stack of its running task.
//!
//! Each vector's length is its room, and a count says how much of it is in use. So threaded code works
//! on plain slices, and hands an instruction back when one has to grow.

use msipl_code::Fault;

use crate::types::limits::Limits;

pub(crate) const LOCAL: u64 = 1 << 63;

/// An array in a register: its length in the low half, and in the high one where it starts and whether
/// that is on its task's stack. Saves hold it in this form.
pub(crate) fn array_reference(offset: usize, length: usize, is_local: bool) -> u64 {
    (offset as u64) << 32 | length as u64 | if is_local { LOCAL } else { 0 }
}

#[inline]
pub(crate) fn array_length(reference: u64) -> u64 {
    u64::from(reference as u32)
}

pub(crate) fn array_offset(reference: u64) -> usize {
    ((reference & !LOCAL) >> 32) as usize
}

#[inline]
pub(crate) fn is_local_array(reference: u64) -> bool {
    reference & LOCAL != 0
}

#[inline]
pub(crate) fn element<'a>(
    arrays: &'a mut [u64],
    local_arrays: &'a mut [u64],
    reference: u64,
    index: i64,
) -> Option<&'a mut u64> {
    if index as u64 >= array_length(reference) {
        return None;
    }
    // With the mark in it, a local array's place is past all the others.
    let place = (reference >> 32) + index as u64;
    if let Some(element) = usize::try_from(place).ok().and_then(|place| arrays.get_mut(place)) {
        return Some(element);
    }
    std::hint::cold_path();
    local_arrays.get_mut(usize::try_from(place ^ LOCAL >> 32).ok()?)
}

#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub(crate) struct CallFrame {
    /// The index of the call instruction.
    pub(crate) call: u32,
    /// Where the result goes, as an index into the interpreter's window, which it may lie past.
    pub(crate) result: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Stack {
    /// The elements of the arrays of each call in progress.
    pub(crate) arrays: Vec<u64>,
    pub(crate) arrays_used: usize,
    pub(crate) saved: Vec<u64>,
    pub(crate) saved_used: usize,
    pub(crate) frames: Vec<CallFrame>,
    pub(crate) depth: usize,
}

impl Stack {
    /// The stack of a new task: its function has just been entered, and has nothing to return to.
    pub(crate) fn for_task(saved_slots: usize, array_values: usize) -> Self {
        Self {
            arrays_used: array_values,
            saved: vec![0; saved_slots],
            saved_used: saved_slots,
            ..Self::default()
        }
    }

    /// What the stack counts for against the limit on values while its task is not running.
    pub(crate) fn size(&self) -> usize {
        self.arrays_used + self.saved_used + self.depth
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = &u64> {
        self.arrays.iter().take(self.arrays_used).chain(&self.saved[..self.saved_used])
    }

    /// Frees spare capacity. Otherwise each of a thousand tasks could keep all the room that it once needed.
    pub(crate) fn shrink(&mut self) {
        shrink(&mut self.arrays, self.arrays_used);
        shrink(&mut self.saved, self.saved_used);
        shrink(&mut self.frames, self.depth);
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Memory {
    /// The elements of the arrays that belong to no function.
    pub(crate) arrays: Box<[u64]>,
    pub(crate) stack: Stack,
    /// The number of values in `arrays`, and on the stacks of the tasks that are not running.
    pub(crate) values_elsewhere: usize,
    limits: Limits,
}

impl Memory {
    pub(crate) fn new(array_values: usize, limits: Limits) -> Self {
        Self {
            arrays: vec![0; array_values].into(),
            stack: Stack::default(),
            values_elsewhere: array_values,
            limits,
        }
    }

    /// How many values calls may save, given the arrays that there are.
    #[inline]
    pub(crate) fn room_for_saved(&self) -> usize {
        self.spare_values().max(0) as usize
    }

    /// The same number as [`Self::room_for_saved`], but below zero if the arrays alone are past the limit.
    #[inline]
    pub(crate) fn spare_values(&self) -> isize {
        self.limits.most_values() as isize
            - (self.values_elsewhere + self.stack.arrays_used) as isize
    }

    /// Makes room for a call, given how much of each the stack would then hold.
    pub(crate) fn reserve(
        &mut self,
        depth: usize,
        saved: usize,
        arrays: usize,
    ) -> Result<(), Fault> {
        if depth > self.limits.most_calls() {
            return Err(Fault::StackOverflow { limit: self.limits.most_calls() });
        }
        let takes_more = saved > self.stack.saved_used || arrays > self.stack.arrays_used;
        if takes_more && self.values_elsewhere + saved + arrays > self.limits.most_values() {
            return Err(Fault::OutOfMemory { limit: self.limits.most_values() });
        }
        grow(&mut self.stack.frames, depth, self.limits.most_calls());
        grow(&mut self.stack.saved, saved, self.limits.most_values());
        Ok(())
    }

    /// Counts the stack of a new task against the limit on values.
    pub(crate) fn hold_elsewhere(&mut self, values: usize) -> Result<(), Fault> {
        if self.stack.saved_used + values > self.room_for_saved() {
            return Err(Fault::OutOfMemory { limit: self.limits.most_values() });
        }
        self.values_elsewhere += values;
        Ok(())
    }

    /// Zeroes an array. Nothing else grows a call's arrays, so the time that growing takes is paid for from the
    /// budget.
    pub(crate) fn clear_array(&mut self, offset: usize, length: usize, is_local: bool) {
        let end = offset + length;
        if is_local {
            self.stack.arrays.resize(self.stack.arrays.len().max(end), 0);
        }
        (if is_local { &mut self.stack.arrays[..] } else { &mut self.arrays[..] })[offset..end]
            .fill(0);
    }

    pub(crate) fn element(&mut self, reference: u64, index: i64) -> Result<&mut u64, Fault> {
        let found = element(&mut self.arrays, &mut self.stack.arrays, reference, index);
        found.ok_or(Fault::BadIndex { index, length: array_length(reference) as usize })
    }
}

const STEP: usize = 1_024;

/// Grows a vector by steps that double while they are small, so that no one instruction fills a great deal.
fn grow<T: Clone + Default>(room: &mut Vec<T>, needed: usize, limit: usize) {
    if room.len() < needed {
        room.resize((needed + needed.min(STEP)).min(limit), T::default());
    }
}

fn shrink<T>(room: &mut Vec<T>, used: usize) {
    if room.capacity() > 4 * (used + STEP) {
        room.truncate(used);
        room.shrink_to_fit();
    }
}
