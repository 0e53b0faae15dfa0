//! An op of threaded code, and what its handler is given.

use super::registers::{Register, Window};
use crate::parts::cell::CellView;
use crate::parts::table::Parts;
use crate::state::memory::CallFrame;
use crate::types::ids::{MemberKey, ShipId};

/// The function that runs an op. Its arguments are all that lives in machine registers: the ops, the window, the
/// context, the limit, and the last int and the last float computed. It returns the address of the op that is next.
///
/// The limit is the index of the instruction at which the fuel runs out if no more jumps are taken.
pub(super) type Handler = fn(&[Op], &mut Window, &mut Context, isize, u64, f64) -> usize;

#[derive(Clone, Copy)]
pub(super) struct Op {
    pub(super) handler: Handler,
    pub(super) operands: Operands,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Operands {
    pub(super) result: Register,
    pub(super) a: Register,
    pub(super) b: Register,
    pub(super) c: Register,
    /// A jump's target and refund, or a number that the step needs.
    pub(super) wide: [u32; 2],
}

impl Operands {
    #[inline]
    pub(super) fn target(&self) -> usize {
        self.wide[0] as usize
    }

    /// How far a jump moves the limit: the instructions that it skips, or less those that it repeats.
    #[inline]
    pub(super) fn refund(&self) -> isize {
        self.wide[1] as i32 as isize
    }

    #[inline]
    pub(super) fn number(&self) -> u64 {
        u64::from(self.wide[0]) | u64::from(self.wide[1]) << 32
    }

    /// A cell op's place among the context's views.
    #[inline]
    pub(super) fn view(&self) -> usize {
        usize::from(self.c) % CELL_VIEWS
    }

    pub(super) fn with_number(self, number: u64) -> Self {
        Self { wide: [number as u32, (number >> 32) as u32], ..self }
    }
}

const CELL_VIEWS: usize = 4;

/// The parts of a processor's state that steps can reach, beside the registers.
pub(super) struct Context<'a> {
    pub(super) ops: &'a [Op],
    pub(super) slice_ends: &'a [u32],
    pub(super) switch_tables: &'a [[u32; 2]],
    pub(super) parts: &'a Parts,
    /// The cells last used, with their references. An op knows its place here, so the address that it
    /// stores to does not wait for a look-up.
    pub(super) cells: [(u64, CellView<'a>); CELL_VIEWS],
    pub(super) members: &'a [MemberKey],
    pub(super) initialised: &'a [bool],
    pub(super) arrays: &'a mut [u64],
    pub(super) local_arrays: &'a mut [u64],
    /// The room for saved variables, cut to what the limit on values leaves.
    pub(super) saved: &'a mut [u64],
    pub(super) saved_used: usize,
    pub(super) frames: &'a mut [CallFrame],
    pub(super) depth: usize,
    pub(super) ship: ShipId,
    pub(super) wraps: bool,
    /// Where the last handler leaves the limit.
    pub(super) limit: isize,
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_op_is_three_words_at_most() {
        assert!(size_of::<super::Op>() <= 24);
    }
}
