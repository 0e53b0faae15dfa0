//! Goes from one piece of machine code to the next.

use super::board::{Reason, Space, WORD};
use super::plan::Pace;
use crate::engines::turn::Turn;
use crate::state::memory::CallFrame;
use crate::types::engine::Engine;

impl Turn<'_> {
    /// Nothing if the next instruction has no machine code, and false if one has been handed back.
    #[inline]
    pub(crate) fn run_native(&mut self) -> Option<bool> {
        let native = self.script.native();
        let mut next = self.state.next_instruction;
        if self.stage.engine == Engine::Jit && native.entry(next).is_none() {
            self.compile_now();
        }
        let (mut entry, mut code) = native.entry(next)?;
        if code.hands_back(entry.place()) {
            return Some(false);
        }
        self.lay_out_board();
        let mut fuel = (self.fuel - self.spent) as i64;
        let mut reason = Reason::Elsewhere;
        loop {
            let is_fast = entry.is_fast() && reason != Reason::LowFuel;
            self.workspace.board.fuel = fuel;
            let exit =
                code.run(if is_fast { Pace::Fast } else { Pace::Careful }, entry.place(), self);
            fuel = self.workspace.board.fuel + i64::from(exit.credit);
            next = exit.instruction as usize;
            reason = exit.reason;
            if fuel == 0 || reason == Reason::HandedBack {
                break;
            }
            let Some(found) = native.entry(next) else { break };
            // Each region numbers its links in its own way.
            if found.0.region() != entry.region() {
                self.workspace.board.forget_links();
            }
            (entry, code) = found;
        }
        self.workspace.board.forget_links();
        self.read_board();
        self.state.next_instruction = next;
        self.spent = self.fuel - fuel as u64;
        Some(fuel == 0 || reason != Reason::HandedBack)
    }
}

impl Turn<'_> {
    #[inline]
    fn lay_out_board(&mut self) {
        let board = &mut *self.workspace.board;
        let state = &mut *self.state;
        board.slots = address(self.registers.slots());
        board.initialised = address(&mut state.initialised);
        board.wraps = state.fixed.wraps.into();
        board.arrays[0] = Space::of(&mut state.memory.arrays);
        if self.script.has_functions() {
            let room = state.memory.spare_values();
            let stack = &mut state.memory.stack;
            board.arrays[1] = Space::of(&mut stack.arrays);
            board.frames_start = address(&mut stack.frames);
            board.frames_top = board.frames_start + stack.depth * size_of::<CallFrame>();
            board.frames_end = board.frames_start + size_of_val(&stack.frames[..]);
            let saved = address(&mut stack.saved);
            board.saved_top = saved + stack.saved_used * WORD;
            board.saved_room_end = (saved + stack.saved.len() * WORD) as isize;
            board.values_end = saved as isize + room * WORD as isize;
            board.saved_end = board.saved_room_end.min(board.values_end);
            board.arrays_used = stack.arrays_used;
        } else {
            board.arrays[1] = Space::default();
        }
    }

    /// Takes back what machine code changes on the board alone.
    #[inline]
    fn read_board(&mut self) {
        if self.script.has_functions() {
            let board = &*self.workspace.board;
            let stack = &mut self.state.memory.stack;
            stack.depth = (board.frames_top - board.frames_start) / size_of::<CallFrame>();
            stack.arrays_used = board.arrays_used;
            stack.saved_used = (board.saved_top - stack.saved.as_ptr().addr()) / WORD;
        }
    }
}

fn address<T>(items: &mut [T]) -> usize {
    items.as_mut_ptr().expose_provenance()
}

impl Space {
    fn of(values: &mut [u64]) -> Self {
        Self { start: address(values), length: values.len() }
    }
}
