//! The fast interpreter: typed register code in which each handler calls the next in tail position.
//!
//! The budget costs nothing in straight code. A handler gets the ops from its own on as a slice, which
//! ends where the budget does, so the one bounds check is also the budget check. Only a taken jump has
//! to work out a new end.

mod call_steps;
mod handlers;
mod op;
pub(crate) mod registers;
mod select_handlers;
mod steps;
mod superinstructions;
pub(super) mod translate;
mod translate_calls;

use self::op::{Context, Op};
use self::registers::Registers;
use crate::parts::table::Parts;
use crate::state::State;
use crate::state::memory::{Memory, Stack};

/// A script's register code.
pub(crate) struct ThreadedCode {
    /// After the instructions' ops come one that wraps and one that never runs.
    ops: Box<[Op]>,
    /// For each instruction and the end, one past its first op. A slice that ends there shows that op,
    /// which the handler before it calls, and too little for it to run.
    slice_ends: Box<[u32]>,
    /// The instruction of each op.
    owners: Box<[u32]>,
    /// Whether each instruction has threaded code. The others run from their trees.
    is_threaded: Box<[bool]>,
    constants: Box<[u64]>,
    /// The entries of every `Switch`, each a target and a refund as a jump has them.
    switch_tables: Box<[[u32; 2]]>,
    /// Rust does not promise tail calls, so no more instructions than this run without a return.
    stride: u64,
}

pub(crate) struct Progress {
    pub(crate) spent: u64,
    /// Whether threaded code stopped at an instruction that it cannot run.
    pub(crate) handed_back: bool,
}

impl ThreadedCode {
    /// The values that the ops expect in the window's registers for constants.
    pub(crate) fn constants(&self) -> &[u64] {
        &self.constants
    }

    #[inline]
    pub(crate) fn hands_back(&self, instruction: usize) -> bool {
        !self.is_threaded[instruction]
    }

    /// Runs at most `fuel` instructions.
    #[inline]
    pub(crate) fn run(
        &self,
        fuel: u64,
        registers: &mut Registers,
        state: &mut State,
        parts: &Parts,
    ) -> Progress {
        let Some(window) = registers.window(&self.constants) else {
            return Progress { spent: 0, handed_back: true };
        };
        let fuel = fuel.min(self.stride);
        let start = state.next_instruction;
        let ops = &self.ops[..];
        let slice_ends = &self.slice_ends[..];
        let room = state.memory.room_for_saved();
        let Memory { arrays, stack, .. } = &mut state.memory;
        let Stack { arrays: local_arrays, saved, saved_used, frames, depth, .. } = stack;
        let room = saved.len().min(room.max(*saved_used));
        let mut context = Context {
            ops,
            slice_ends,
            switch_tables: &self.switch_tables,
            parts,
            cells: Default::default(),
            members: &state.config.members,
            initialised: &state.initialised,
            arrays,
            local_arrays,
            saved: &mut saved[..room],
            saved_used: *saved_used,
            frames,
            depth: *depth,
            ship: state.config.ship,
            wraps: state.config.wraps,
            limit: 0,
        };
        let first = slice_ends[start] as usize - 1;
        // An op may count on the result of the one before it being at hand.
        let last_result = first
            .checked_sub(1)
            .map_or(0, |before| window[usize::from(ops[before].operands.result)]);
        let limit = start as isize + fuel as isize;
        let address = handlers::enter(
            first,
            window,
            &mut context,
            limit,
            last_result,
            f64::from_bits(last_result),
        );

        *saved_used = context.saved_used;
        *depth = context.depth;
        let limit = context.limit as usize;
        let next =
            limit.min(self.owners[(address - ops.as_ptr().addr()) / size_of::<Op>()] as usize);
        state.next_instruction = next;
        Progress {
            spent: fuel - (limit - next) as u64,
            handed_back: next < limit.min(self.is_threaded.len()),
        }
    }
}
