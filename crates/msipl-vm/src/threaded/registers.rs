//! Registers are untyped 64-bit slots in a window of 65,536, so that a 16-bit index needs no check.
//! The window holds temporaries, then constants, then variables.
//!
//! A processor keeps only its variables, and borrows the machine's window for its turn. One with so
//! many that copying them would show keeps a window of its own.

use std::ops::Range;

use msipl_ir::code::{Body, VariableId};

use super::Code;
use crate::layout::Layout;

pub(super) type Register = u16;

const WINDOW: usize = 1 << Register::BITS;
pub(super) type Window = [u64; WINDOW];

pub(super) const TEMPORARIES: Range<usize> = 0..512;
pub(super) const CONSTANTS: Range<usize> = TEMPORARIES.end..2048;
const FIRST_VARIABLE: usize = CONSTANTS.end;
const MOST_COPIED: usize = 2048;

/// Nothing for a slot that lies past the window.
pub(super) fn register_of(slot: usize) -> Option<Register> {
    (FIRST_VARIABLE + slot).try_into().ok()
}

/// Where a call's result goes. One that nobody wants goes to a temporary.
pub(crate) fn result_place(slot: Option<usize>) -> u32 {
    slot.map_or(TEMPORARIES.start, |slot| FIRST_VARIABLE + slot) as u32
}

#[derive(Debug)]
pub(crate) struct Variables(Box<[u64]>);

impl Variables {
    pub(crate) fn new(body: &Body, layout: &Layout) -> Self {
        let count = body.variables.len();
        let slots = if count > MOST_COPIED { WINDOW.max(FIRST_VARIABLE + count) } else { count };
        let mut variables = Self(vec![0; slots].into());
        for id in (0..count).map(VariableId::new) {
            variables.values_mut()[layout.slot(id)] = layout.initial_bits(body, id);
        }
        variables
    }

    pub(crate) fn values(&self) -> &[u64] {
        &self.0[self.first_value()..]
    }

    pub(crate) fn values_mut(&mut self) -> &mut [u64] {
        let first = self.first_value();
        &mut self.0[first..]
    }

    fn first_value(&self) -> usize {
        if self.has_own_window() { FIRST_VARIABLE } else { 0 }
    }

    fn has_own_window(&self) -> bool {
        self.0.len() > MOST_COPIED
    }
}

#[derive(Default)]
pub(crate) struct Scratch(Box<[u64]>);

impl Scratch {
    #[inline]
    pub(crate) fn lend<T>(
        &mut self,
        code: &Code,
        variables: &mut Variables,
        work: impl FnOnce(Registers) -> T,
    ) -> T {
        let (slots, copied) = if variables.has_own_window() {
            (&mut variables.0[..], &mut [][..])
        } else {
            if self.0.is_empty() {
                self.0 = vec![0; WINDOW].into();
            }
            (&mut self.0[..], &mut variables.0[..])
        };
        slots[CONSTANTS.start..][..code.constants.len()].copy_from_slice(&code.constants);
        slots[FIRST_VARIABLE..][..copied.len()].copy_from_slice(copied);
        let result = work(Registers(slots));
        copied.copy_from_slice(&slots[FIRST_VARIABLE..][..copied.len()]);
        result
    }
}

impl std::fmt::Debug for Scratch {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Scratch")
    }
}

/// A window, and any variables that lie past it.
pub(crate) struct Registers<'a>(&'a mut [u64]);

impl Registers<'_> {
    #[inline]
    pub(crate) fn slot(&self, slot: usize) -> u64 {
        self.0[FIRST_VARIABLE + slot]
    }

    #[inline]
    pub(crate) fn slots(&mut self) -> &mut [u64] {
        &mut self.0[FIRST_VARIABLE..]
    }

    #[inline]
    pub(super) fn window(&mut self) -> Option<&mut Window> {
        self.0.first_chunk_mut()
    }
}
