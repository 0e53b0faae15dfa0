//! Entering and leaving functions, for the tree walker.

use msipl_code::limits::ZEROED_PER_UNIT;
use msipl_code::{Fault, FunctionId, Value, VariableId};

use crate::engines::threaded::registers::result_place;
use crate::engines::turn::Turn;
use crate::state::memory::{CallFrame, array_reference};

impl Turn<'_> {
    /// Enters a function, and returns the index of its first instruction.
    pub(crate) fn call(
        &mut self,
        index: usize,
        callee: FunctionId,
        arguments: &[Value],
    ) -> Result<usize, Fault> {
        let needs = self.script.layout().function(callee);
        let memory = &mut self.state.memory;
        memory.reserve(
            memory.stack.depth + 1,
            memory.stack.saved_used + needs.saved.len(),
            memory.stack.arrays_used + needs.array_values,
        )?;
        let result = self.script.body().instructions[index].action.stored_variable();
        let result = result_place(result.map(|variable| self.script.layout().slot(variable)));
        memory.stack.frames[memory.stack.depth] = CallFrame { call: index as u32, result };
        memory.stack.depth += 1;
        self.save(callee);
        Ok(self.enter(callee, arguments))
    }

    pub(crate) fn tail_call(
        &mut self,
        caller: FunctionId,
        callee: FunctionId,
        arguments: &[Value],
    ) -> Result<usize, Fault> {
        let layout = self.script.layout();
        let memory = &mut self.state.memory;
        let frees = layout.function(caller);
        let needs = layout.function(callee);
        let saved = memory.stack.saved_used - frees.saved.len() + needs.saved.len();
        memory.reserve(
            memory.stack.depth,
            saved,
            memory.stack.arrays_used - frees.array_values + needs.array_values,
        )?;
        // A function that calls itself would save just what it had put back.
        if caller != callee {
            self.leave(caller);
            self.save(callee);
        }
        Ok(self.enter(callee, arguments))
    }

    /// Leaves a function. Returns the index of the instruction after the call, and the variable that takes the
    /// result.
    pub(crate) fn return_from(&mut self, function: FunctionId) -> (usize, Option<VariableId>) {
        self.leave(function);
        let memory = &mut self.state.memory;
        memory.stack.depth -= 1;
        let call = memory.stack.frames[memory.stack.depth].call as usize;
        (call + 1, self.script.body().instructions[call].action.stored_variable())
    }

    fn save(&mut self, id: FunctionId) {
        let needs = self.script.layout().function(id);
        let stack = &mut self.state.memory.stack;
        stack.saved[stack.saved_used..][..needs.saved.len()]
            .copy_from_slice(&self.registers.slots()[needs.saved.clone()]);
        stack.saved_used += needs.saved.len();
        stack.arrays_used += needs.array_values;
    }

    fn enter(&mut self, id: FunctionId, arguments: &[Value]) -> usize {
        let layout = self.script.layout();
        let slots = self.registers.slots();
        let function = self.script.body().function(id);
        let needs = layout.function(id);
        needs.arrays.iter().for_each(|&array| slots[layout.slot(array)] = 0);
        for (&parameter, argument) in function.parameters.iter().zip(arguments) {
            slots[layout.slot(parameter)] = argument.to_bits();
        }
        function.code.start
    }

    fn leave(&mut self, id: FunctionId) {
        let frees = self.script.layout().function(id);
        let memory = &mut self.state.memory;
        memory.stack.saved_used -= frees.saved.len();
        memory.stack.arrays_used -= frees.array_values;
        let saved = &memory.stack.saved[memory.stack.saved_used..][..frees.saved.len()];
        self.registers.slots()[frees.saved.clone()].copy_from_slice(saved);
    }

    pub(crate) fn clear_array(&mut self, array: VariableId) {
        let layout = self.script.layout();
        let variable = self.script.body().variable(array);
        let memory = &mut self.state.memory;
        let base = variable
            .owner
            .map_or(0, |owner| memory.stack.arrays_used - layout.function(owner).array_values);
        let offset = base + layout.array_offset(array);
        let length = variable.length.unwrap_or(0);
        memory.clear_array(offset, length, variable.owner.is_some());
        self.registers.slots()[layout.slot(array)] =
            array_reference(offset, length, variable.owner.is_some());
        self.state.debt += (length / ZEROED_PER_UNIT) as u64;
    }
}
