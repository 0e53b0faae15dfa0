//! Calls and returns. They use the processor's own stack, so the host's never grows.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};
use msipl_code::{Expr, FunctionId, VariableId};

use super::Emitter;
use crate::analysis::base_case::BaseCase;
use crate::analysis::layout::FunctionLayout;
use crate::engines::native::cache::Key;
use crate::engines::native::patterns::base_case;
use crate::engines::native::plan::Metering;
use crate::engines::native::vm_context::{VmContext, WORD};
use crate::engines::threaded::registers::result_place;
use crate::state::memory::CallFrame;

const FRAME: i64 = size_of::<CallFrame>() as i64;
const _: () = assert!(FRAME == 8 && offset_of!(CallFrame, call) == 0);

/// How many more values of each kind the stack holds after an instruction.
#[derive(Clone, Copy)]
struct StackChange {
    saved: i64,
    arrays: i64,
}

impl StackChange {
    fn between(old: &FunctionLayout, new: &FunctionLayout) -> Self {
        Self {
            saved: new.saved.len() as i64 - old.saved.len() as i64,
            arrays: new.array_values as i64 - old.array_values as i64,
        }
    }
}

impl<'u> Emitter<'_, 'u> {
    pub(super) fn call(
        &mut self,
        callee: FunctionId,
        arguments: &[Expr],
        result: Option<VariableId>,
    ) {
        let values: Vec<_> = arguments.iter().map(|argument| self.value(argument)).collect();
        let frame = self.cached(Key::FramesTop);
        let end = self.field(offset_of!(VmContext, frames_end));
        let is_full = self.builder.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, frame, end);
        self.hand_back_if(is_full);
        let change =
            StackChange::between(&FunctionLayout::default(), self.unit.layout.function(callee));
        self.check_room(change);
        let action = &self.body.instructions[self.index].action;
        if let Some(case) = base_case(self.body, self.unit.layout, action)
            .filter(|_| self.plan.metering == Metering::Fast)
        {
            self.substitutes =
                self.body.function(callee).parameters.iter().copied().zip(values.clone()).collect();
            self.base_case(&case, result);
            self.substitutes.clear();
        }
        self.take_room(change);
        let result = result_place(result.map(|id| self.unit.layout.slot(id)));
        // One store for both halves, on a machine whose low bytes come first.
        let halves = self.int((u64::from(result) << 32 | self.index as u64) as i64);
        self.store(halves, frame, 0);
        self.move_top(Key::FramesTop, frame, FRAME);
        self.save(callee);
        self.enter_function(callee, &values);
    }

    /// Emits the callee's base case in place. The code goes straight on if the call has to be made.
    fn base_case(&mut self, case: &BaseCase, result: Option<VariableId>) {
        let mut holds = self.label(&[]);
        self.branch(case.test, case.holds_when, &mut holds);
        self.emit_side_path(|emitter| {
            emitter.arrive(holds);
            let value = case.value.map(|value| emitter.value(value));
            result.zip(value).into_iter().for_each(|(id, value)| emitter.assign(id, value));
            (0..=BaseCase::INSTRUCTIONS).for_each(|_| emitter.spend());
            emitter.go_to(emitter.index + 1);
        });
    }

    pub(super) fn tail_call(&mut self, callee: FunctionId, arguments: &[Expr]) {
        let values: Vec<_> = arguments.iter().map(|argument| self.value(argument)).collect();
        let change = StackChange::between(self.own_layout(), self.unit.layout.function(callee));
        self.check_room(change);
        self.take_room(change);
        if callee != self.own_function() {
            self.restore();
            self.save(callee);
        }
        self.enter_function(callee, &values);
    }

    pub(super) fn return_(&mut self, value: Option<&Expr>) {
        let value = match value {
            Some(value) => self.value(value),
            None => self.int(0),
        };
        let top = self.cached(Key::FramesTop);
        let start = self.field(offset_of!(VmContext, frames_start));
        let ends_task = self.builder.ins().icmp(IntCC::Equal, top, start);
        self.hand_back_if(ends_task);
        self.take_room(StackChange::between(self.own_layout(), &FunctionLayout::default()));
        self.restore();
        let frame = self.move_top(Key::FramesTop, top, -FRAME);
        let saved = self.cached(Key::SavedTop);
        self.spend();
        self.settle(0);
        let landing = self.landings[&self.return_group(self.own_function())];
        self.jump(landing, &[self.path.fuel, frame, saved, value]);
    }

    /// The function of the current instruction. Only a function has a native return or tail call.
    fn own_function(&self) -> FunctionId {
        self.body.function_at(self.index).unwrap_or(FunctionId::new(0))
    }

    fn own_layout(&self) -> &'u FunctionLayout {
        self.unit.layout.function(self.own_function())
    }

    fn check_room(&mut self, change: StackChange) {
        let ends: &[_] = match change {
            StackChange { saved: ..=0, arrays: ..=0 } => &[],
            StackChange { arrays: 0, .. } => &[(offset_of!(VmContext, saved_end), 0)],
            StackChange { arrays, .. } => &[
                (offset_of!(VmContext, saved_room_end), 0),
                (offset_of!(VmContext, values_end), arrays),
            ],
        };
        for &(end, more) in ends {
            let top = self.cached(Key::SavedTop);
            let end = self.field(end);
            let top = self.plus(top, (change.saved + more) * WORD as i64);
            let is_full = self.builder.ins().icmp(IntCC::SignedGreaterThan, top, end);
            self.hand_back_if(is_full);
        }
    }

    /// Takes or gives back the room for a call's arrays. Saving and restoring move the top of the saved values.
    fn take_room(&mut self, StackChange { arrays, .. }: StackChange) {
        if arrays != 0 {
            let mut add = |field, number| {
                let old = self.field(field);
                let new = self.plus(old, number);
                self.set_field(field, new);
                new
            };
            add(offset_of!(VmContext, arrays_used), arrays);
            let values_end = add(offset_of!(VmContext, values_end), -arrays * WORD as i64);
            let room_end = self.field(offset_of!(VmContext, saved_room_end));
            let end = self.builder.ins().smin(values_end, room_end);
            self.set_field(offset_of!(VmContext, saved_end), end);
        }
    }

    fn move_top(&mut self, key: Key, top: Value, by: i64) -> Value {
        let moved = self.plus(top, by);
        let field = if key == Key::FramesTop {
            offset_of!(VmContext, frames_top)
        } else {
            offset_of!(VmContext, saved_top)
        };
        self.set_field(field, moved);
        self.path.cache.put(key, moved);
        moved
    }

    fn save(&mut self, callee: FunctionId) {
        let layout = self.unit.layout;
        let needs = layout.function(callee);
        if !needs.saved.is_empty() {
            let top = self.cached(Key::SavedTop);
            for (number, slot) in needs.saved.clone().enumerate() {
                let value = self.cached(Key::Variable(layout.variable(slot)));
                self.store(value, top, number * WORD);
            }
            self.move_top(Key::SavedTop, top, (needs.saved.len() * WORD) as i64);
        }
    }

    fn enter_function(&mut self, callee: FunctionId, arguments: &[Value]) {
        let function = self.body.function(callee);
        for &array in &self.unit.layout.function(callee).arrays {
            let empty = self.int(0);
            self.assign(array, empty);
        }
        function.parameters.iter().zip(arguments).for_each(|(&id, &value)| self.assign(id, value));
        self.spend();
        self.go_to(function.code.start);
    }

    /// Puts back what the current call saved.
    fn restore(&mut self) {
        let saved = self.own_layout().saved.clone();
        if !saved.is_empty() {
            let top = self.cached(Key::SavedTop);
            let top = self.move_top(Key::SavedTop, top, -((saved.len() * WORD) as i64));
            for (number, slot) in saved.enumerate() {
                let id = self.unit.layout.variable(slot);
                let value = self.load(self.type_of(Key::Variable(id)), top, number * WORD);
                self.assign(id, value);
            }
        }
    }
}
