//! Goes from one piece of machine code to the next.

use super::plan::Metering;
use super::vm_context::{ArraySpace, ExitReason, WORD};
use crate::engines::turn::Turn;
use crate::state::memory::CallFrame;
use crate::types::engine::Engine;

impl Turn<'_> {
    /// Runs machine code. Returns `None` if the next instruction has none, and false if one has been handed back.
    #[inline]
    pub(crate) fn run_native(&mut self) -> Option<bool> {
        let native = self.script.native();
        let mut next = self.state.next_instruction;
        if self.context.engine == Engine::Jit && native.entry(next).is_none() {
            self.compile_now();
        }
        let (mut entry, mut code) = native.entry(next)?;
        if code.hands_back(entry.place()) {
            return Some(false);
        }
        self.fill_vm_context();
        let mut fuel = (self.fuel - self.spent) as i64;
        let mut reason = ExitReason::Elsewhere;
        loop {
            let is_fast = entry.is_fast() && reason != ExitReason::LowFuel;
            self.native.vm_context.fuel = fuel;
            let exit = code.run(
                if is_fast { Metering::Fast } else { Metering::Careful },
                entry.place(),
                self,
            );
            fuel = self.native.vm_context.fuel + i64::from(exit.credit);
            next = exit.instruction as usize;
            reason = exit.reason;
            if fuel == 0 || reason == ExitReason::HandedBack {
                break;
            }
            let Some(found) = native.entry(next) else { break };
            // Each region numbers its links in its own way.
            if found.0.region() != entry.region() {
                self.native.vm_context.forget_links();
            }
            (entry, code) = found;
        }
        self.native.vm_context.forget_links();
        self.read_vm_context();
        self.state.next_instruction = next;
        self.spent = self.fuel - fuel as u64;
        Some(fuel == 0 || reason != ExitReason::HandedBack)
    }
}

impl Turn<'_> {
    #[inline]
    fn fill_vm_context(&mut self) {
        let vm_context = &mut *self.native.vm_context;
        let state = &mut *self.state;
        vm_context.slots = address(self.registers.slots());
        vm_context.initialised = address(&mut state.initialised);
        vm_context.wraps = state.config.wraps.into();
        vm_context.arrays[0] = ArraySpace::of(&mut state.memory.arrays);
        if self.script.has_functions() {
            let room = state.memory.spare_values();
            let stack = &mut state.memory.stack;
            vm_context.arrays[1] = ArraySpace::of(&mut stack.arrays);
            vm_context.frames_start = address(&mut stack.frames);
            vm_context.frames_top = vm_context.frames_start + stack.depth * size_of::<CallFrame>();
            vm_context.frames_end = vm_context.frames_start + size_of_val(&stack.frames[..]);
            let saved = address(&mut stack.saved);
            vm_context.saved_top = saved + stack.saved_used * WORD;
            vm_context.saved_room_end = (saved + stack.saved.len() * WORD) as isize;
            vm_context.values_end = saved as isize + room * WORD as isize;
            vm_context.saved_end = vm_context.saved_room_end.min(vm_context.values_end);
            vm_context.arrays_used = stack.arrays_used;
        } else {
            vm_context.arrays[1] = ArraySpace::default();
        }
    }

    /// Takes back what machine code changes in the VM context alone.
    #[inline]
    fn read_vm_context(&mut self) {
        if self.script.has_functions() {
            let vm_context = &*self.native.vm_context;
            let stack = &mut self.state.memory.stack;
            stack.depth =
                (vm_context.frames_top - vm_context.frames_start) / size_of::<CallFrame>();
            stack.arrays_used = vm_context.arrays_used;
            stack.saved_used = (vm_context.saved_top - stack.saved.as_ptr().addr()) / WORD;
        }
    }
}

fn address<T>(items: &mut [T]) -> usize {
    items.as_mut_ptr().expose_provenance()
}

impl ArraySpace {
    fn of(values: &mut [u64]) -> Self {
        Self { start: address(values), length: values.len() }
    }
}
