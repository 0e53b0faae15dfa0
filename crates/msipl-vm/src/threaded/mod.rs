//! The fast interpreter: typed register code in which each handler calls the next in tail position.
//!
//! The budget costs nothing in straight code. A handler gets the ops from its own on as a slice, which
//! ends where the budget does, so the one bounds check is also the budget check. Only a taken jump has
//! to work out a new end.

mod call_steps;
mod groups;
mod handlers;
mod registers;
mod steps;
mod translate;
mod translate_calls;
mod tune;

#[cfg_attr(not(all(feature = "jit", target_arch = "x86_64")), expect(unused_imports))]
pub(crate) use self::registers::FIRST_VARIABLE;
use self::registers::{Register, Window};
pub(crate) use self::registers::{Registers, Scratch, Variables, result_place};
pub(crate) use self::translate::translate;
use crate::cell::CellView;
use crate::memory::{CallFrame, Memory, Stack};
use crate::parts::Parts;
use crate::processor::State;
use crate::registry::MemberKey;
use crate::ships::ShipId;

/// Its arguments are all that lives in machine registers: the ops, the window, the context, the
/// limit, and the last int and the last float computed. It returns the address of the op that is next.
///
/// The limit is the index of the instruction at which the fuel runs out if no more jumps are taken.
type Handler = fn(&[Op], &mut Window, &mut Context, isize, u64, f64) -> usize;

#[derive(Clone, Copy)]
struct Op {
    handler: Handler,
    operands: Operands,
}

#[derive(Clone, Copy, Debug, Default)]
struct Operands {
    result: Register,
    a: Register,
    b: Register,
    c: Register,
    /// A jump's target and refund, or a number that the step needs.
    wide: [u32; 2],
}

impl Operands {
    #[inline]
    fn target(&self) -> usize {
        self.wide[0] as usize
    }

    /// How far a jump moves the limit: the instructions that it skips, or less those that it repeats.
    #[inline]
    fn refund(&self) -> isize {
        self.wide[1] as i32 as isize
    }

    #[inline]
    fn number(&self) -> u64 {
        u64::from(self.wide[0]) | u64::from(self.wide[1]) << 32
    }

    /// A cell op's place among the context's views.
    #[inline]
    fn view(&self) -> usize {
        usize::from(self.c) % CELL_VIEWS
    }

    fn with_number(self, number: u64) -> Self {
        Self { wide: [number as u32, (number >> 32) as u32], ..self }
    }
}

const CELL_VIEWS: usize = 4;

struct Context<'a> {
    ops: &'a [Op],
    slice_ends: &'a [u32],
    parts: &'a Parts,
    /// The cells last used, with their references. An op knows its place here, so the address that it
    /// stores to does not wait for a look-up.
    cells: [(u64, CellView<'a>); CELL_VIEWS],
    members: &'a [MemberKey],
    initialised: &'a [bool],
    arrays: &'a mut [u64],
    local_arrays: &'a mut [u64],
    /// Cut to what the limit on values leaves.
    saved: &'a mut [u64],
    saved_used: usize,
    frames: &'a mut [CallFrame],
    depth: usize,
    ship: ShipId,
    wraps: bool,
    /// Where the last handler leaves the limit.
    limit: isize,
}

pub(crate) struct Code {
    /// After the instructions' ops come one that wraps and one that never runs.
    ops: Box<[Op]>,
    /// For each instruction and the end, one past its first op. A slice that ends there shows that op,
    /// which the handler before it calls, and too little for it to run.
    slice_ends: Box<[u32]>,
    /// The instruction of each op.
    owners: Box<[u32]>,
    /// For each instruction. The others run from their trees.
    is_threaded: Box<[bool]>,
    constants: Box<[u64]>,
    /// Rust does not promise tail calls, so no more instructions than this run without a return.
    stride: u64,
}

pub(crate) struct Progress {
    pub(crate) spent: u64,
    /// Whether it ended at an instruction that it cannot run.
    pub(crate) handed_back: bool,
}

impl Code {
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
            parts,
            cells: Default::default(),
            members: &state.fixed.members,
            initialised: &state.initialised,
            arrays,
            local_arrays,
            saved: &mut saved[..room],
            saved_used: *saved_used,
            frames,
            depth: *depth,
            ship: state.fixed.ship,
            wraps: state.fixed.wraps,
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

#[cfg(test)]
mod tests {
    #[test]
    fn an_op_is_three_words_at_most() {
        assert!(size_of::<super::Op>() <= 24);
    }
}
