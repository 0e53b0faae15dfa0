//! Array elements.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{InstBuilder, Value};
use msipl_code::{Expr, VariableId};

use super::Emitter;
use crate::engines::native::bounds::Bounds;
use crate::engines::native::cache::Key;
use crate::engines::native::vm_context::{ArraySpace, VmContext, WORD};
use crate::state::memory::{LOCAL, array_reference};

impl Emitter<'_, '_> {
    /// An element's place, as an address and an offset from it, once the index is known to be inside the array.
    pub(super) fn element(&mut self, array: &Expr, index: Value) -> (Value, usize) {
        let (start, offset, length) = match (array.variable(), self.fixed_array(array)) {
            (_, Some((offset, length))) => {
                (self.cached(Key::Arrays), offset, self.int(length as i64))
            }
            (Some(id), _) => {
                (self.cached(Key::ArrayStart(id)), 0, self.cached(Key::ArrayLength(id)))
            }
            (None, _) => {
                let reference = self.value(array);
                let (start, length) = self.follow(reference);
                (start, 0, length)
            }
        };
        let is_outside = self.builder.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, index, length);
        self.hand_back_if(is_outside);
        self.path.cache.facts.add(index, Bounds::INDEX);
        (self.word_address(start, index), offset * WORD)
    }

    /// Clears an array that is so short that it costs no more than any instruction.
    pub(super) fn clear_array(&mut self, id: VariableId) {
        let variable = self.body.variable(id);
        let layout = self.unit.layout;
        let offset = layout.array_offset(id);
        let length = variable.length.unwrap_or(0);
        let Some(owner) = variable.owner else {
            let arrays = self.cached(Key::Arrays);
            return self.zero(arrays, offset..offset + length);
        };
        let used = self.field(offset_of!(VmContext, arrays_used));
        let offset = self.plus(used, offset as i64 - layout.function(owner).array_values as i64);
        let space = offset_of!(VmContext, arrays) + size_of::<ArraySpace>();
        let [arrays, room] = [offset_of!(ArraySpace, start), offset_of!(ArraySpace, length)]
            .map(|it| self.field(space + it));
        let end = self.plus(offset, length as i64);
        let must_grow = self.builder.ins().icmp(IntCC::UnsignedGreaterThan, end, room);
        self.hand_back_if(must_grow);
        let start = self.word_address(arrays, offset);
        self.zero(start, 0..length);
        let high_half = self.builder.ins().ishl_imm_u(offset, 32);
        let reference = self.plus(high_half, array_reference(0, length, true) as i64);
        self.assign(id, reference);
        let length = self.int(length as i64);
        self.path.cache.put(Key::ArrayStart(id), start);
        self.path.cache.put(Key::ArrayLength(id), length);
    }

    fn zero(&mut self, start: Value, indices: std::ops::Range<usize>) {
        let zero = self.int(0);
        indices.for_each(|index| self.store(zero, start, index * WORD));
    }

    /// The offset and length of one of the script's own arrays.
    fn fixed_array(&self, array: &Expr) -> Option<(usize, usize)> {
        let id = array.variable()?;
        let length = self.body.variable(id).fixed_length()?;
        Some((self.unit.layout.array_offset(id), length))
    }

    pub(super) fn fixed_reference(&mut self, array: &Expr) -> Option<Value> {
        let (offset, length) = self.fixed_array(array)?;
        Some(self.int(array_reference(offset, length, false) as i64))
    }

    pub(super) fn length_in(&mut self, reference: Value) -> Value {
        let low_half = self.builder.ins().ireduce(I32, reference);
        self.builder.ins().uextend(I64, low_half)
    }

    /// An array's start and length. One that does not lie inside its space counts as empty, so no bits in
    /// a slot can lead outside the processor's memory.
    pub(super) fn follow(&mut self, reference: Value) -> (Value, Value) {
        let is_local = self.builder.ins().ushr_imm_u(reference, i64::from(LOCAL.ilog2()));
        let space =
            self.builder.ins().ishl_imm_u(is_local, i64::from(size_of::<ArraySpace>().ilog2()));
        let space = self.builder.ins().iadd(self.vm_context, space);
        let [start, room] = [offset_of!(ArraySpace, start), offset_of!(ArraySpace, length)]
            .map(|field| self.load(I64, space, offset_of!(VmContext, arrays) + field));
        let unmarked = self.builder.ins().ishl_imm_u(reference, 1);
        let offset = self.builder.ins().ushr_imm_u(unmarked, 33);
        let length = self.length_in(reference);
        let end = self.builder.ins().iadd(offset, length);
        let fits = self.builder.ins().icmp(IntCC::UnsignedLessThanOrEqual, end, room);
        let zero = self.int(0);
        (self.word_address(start, offset), self.builder.ins().select(fits, length, zero))
    }
}
