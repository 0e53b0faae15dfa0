//! Registers are untyped 64-bit slots in a window of 65,536, so that a 16-bit index needs no check.
//! The window holds temporaries, then constants, then variables.
//!
//! A processor keeps only its variables, and borrows the machine's window for its turn. One with so
//! many that copying them would show keeps a window of its own.

use std::ops::Range;

use msipl_code::Body;

use crate::analysis::layout::Layout;

pub(super) type Register = u16;

const WINDOW: usize = 1 << Register::BITS;
pub(super) type Window = [u64; WINDOW];

pub(super) const TEMPORARIES: Range<usize> = 0..512;
pub(super) const CONSTANTS: Range<usize> = TEMPORARIES.end..2048;
pub(crate) const FIRST_VARIABLE: usize = CONSTANTS.end;
const MOST_COPIED: usize = 2048;

/// The register of a variable's slot, or `None` if that lies past the window.
pub(super) fn register_of(slot: usize) -> Option<Register> {
    (FIRST_VARIABLE + slot).try_into().ok()
}

/// Where a call's result goes. One that nobody wants goes to a temporary.
pub(crate) fn result_place(slot: Option<usize>) -> u32 {
    slot.map_or(TEMPORARIES.start, |slot| FIRST_VARIABLE + slot) as u32
}

#[derive(Clone, Debug)]
pub(crate) struct Variables(Box<[u64]>);

impl Variables {
    pub(crate) fn new(body: &Body, layout: &Layout, constants: &[u64]) -> Self {
        let count = body.variables.len();
        let slots = if count > MOST_COPIED { WINDOW.max(FIRST_VARIABLE + count) } else { count };
        let mut variables = Self(vec![0; slots].into());
        if variables.has_own_window() {
            variables.0[CONSTANTS.start..][..constants.len()].copy_from_slice(constants);
        }
        for (slot, value) in variables.values_mut()[..count].iter_mut().enumerate() {
            *value = layout.initial_bits(body, layout.variable(slot));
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

impl std::fmt::Debug for Scratch {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Scratch")
    }
}

/// A processor's variables during its turn. They move into the window when threaded code first runs.
pub(crate) struct Registers<'a> {
    variables: &'a mut Variables,
    scratch: &'a mut Scratch,
    is_in_scratch: bool,
}

impl<'a> Registers<'a> {
    #[inline]
    pub(crate) fn new(variables: &'a mut Variables, scratch: &'a mut Scratch) -> Self {
        Self { variables, scratch, is_in_scratch: false }
    }

    #[inline]
    pub(crate) fn slot(&self, slot: usize) -> u64 {
        match self.is_in_scratch {
            true => self.scratch.0[FIRST_VARIABLE + slot],
            false => self.variables.values()[slot],
        }
    }

    #[inline]
    pub(crate) fn slots(&mut self) -> &mut [u64] {
        match self.is_in_scratch {
            true => &mut self.scratch.0[FIRST_VARIABLE..],
            false => self.variables.values_mut(),
        }
    }

    #[inline]
    pub(super) fn window(&mut self, constants: &[u64]) -> Option<&mut Window> {
        if self.variables.has_own_window() {
            return self.variables.0.first_chunk_mut();
        }
        let window = &mut self.scratch.0;
        let values = &self.variables.0;
        if !std::mem::replace(&mut self.is_in_scratch, true) {
            if window.is_empty() {
                *window = vec![0; WINDOW].into();
            }
            window[CONSTANTS.start..][..constants.len()].copy_from_slice(constants);
            window[FIRST_VARIABLE..][..values.len()].copy_from_slice(values);
        }
        window.first_chunk_mut()
    }

    /// Ends the turn's use of the window.
    #[inline]
    pub(crate) fn give_back(&mut self) {
        if std::mem::take(&mut self.is_in_scratch) {
            let values = &mut self.variables.0;
            values.copy_from_slice(&self.scratch.0[FIRST_VARIABLE..][..values.len()]);
        }
    }
}
