//! Loads and stores of variables and of the VM context, through the cache.

use std::mem::offset_of;

use cranelift_codegen::ir::types::{F64, F64X2, I64};
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData, Value};
use msipl_code as code;
use msipl_code::{Type, VariableId};

use super::Emitter;
use crate::engines::native::cache::Key;
use crate::engines::native::vm_context::{Link, VmContext, WORD};

/// Cranelift's type for a value. A bool is 0 or 1 in a whole word.
pub(super) fn machine_type(ty: Type) -> ir::Type {
    if ty == Type::Float { F64 } else { I64 }
}

impl Emitter<'_, '_> {
    pub(super) fn load(&mut self, ty: ir::Type, address: Value, offset: usize) -> Value {
        self.builder.ins().load(ty, MemFlagsData::trusted(), address, offset as i32)
    }

    pub(super) fn store(&mut self, value: Value, address: Value, offset: usize) {
        self.builder.ins().store(MemFlagsData::trusted(), value, address, offset as i32);
    }

    pub(super) fn field(&mut self, offset: usize) -> Value {
        self.load(I64, self.vm_context, offset)
    }

    pub(super) fn set_field(&mut self, offset: usize, value: Value) {
        self.store(value, self.vm_context, offset);
    }

    /// The address of the word at an index.
    pub(super) fn word_address(&mut self, start: Value, index: Value) -> Value {
        let offset = self.builder.ins().ishl_imm_u(index, i64::from(WORD.ilog2()));
        self.builder.ins().iadd(start, offset)
    }

    pub(super) fn constant(&mut self, value: code::Value) -> Value {
        match value {
            code::Value::Float(float) => self.float(float),
            other => self.int(other.to_bits() as i64),
        }
    }

    /// Emits a float constant. A vector constant is one load, where Cranelift builds a scalar one in an integer
    /// register.
    pub(super) fn float(&mut self, float: f64) -> Value {
        if float.to_bits() == 0 {
            return self.builder.ins().f64const(0.0);
        }
        let lanes = [float.to_le_bytes(); 2].concat();
        let lanes = self.builder.func.dfg.constants.insert(lanes.into());
        let vector = self.builder.ins().vconst(F64X2, lanes);
        self.builder.ins().extractlane(vector, 0)
    }

    pub(super) fn type_of(&self, key: Key) -> ir::Type {
        if key.is_float(self.body) { F64 } else { I64 }
    }

    pub(super) fn cached(&mut self, key: Key) -> Value {
        if let Some(value) = self.path.cache.get(key) {
            return value;
        }
        let value = match key {
            Key::Variable(id) => self.load(self.type_of(key), self.slots, self.slot_offset(id)),
            Key::ArrayStart(id) | Key::ArrayLength(id) => {
                let reference = self.cached(Key::Variable(id));
                let (start, length) = self.follow(reference);
                self.path.cache.put(Key::ArrayStart(id), start);
                self.path.cache.put(Key::ArrayLength(id), length);
                if key == Key::ArrayStart(id) { start } else { length }
            }
            Key::CellSize(id) => self.connection_field(id, offset_of!(Link, size)),
            Key::CellTags(id) => self.connection_field(id, offset_of!(Link, tags)),
            Key::CellValues(id) => self.connection_field(id, offset_of!(Link, values)),
            Key::Arrays => self.field(offset_of!(VmContext, arrays)),
            Key::FramesTop => self.field(offset_of!(VmContext, frames_top)),
            Key::SavedTop => self.field(offset_of!(VmContext, saved_top)),
        };
        self.path.cache.put(key, value);
        value
    }

    pub(super) fn slot_offset(&self, id: VariableId) -> usize {
        self.unit.layout.slot(id) * WORD
    }

    pub(super) fn assign(&mut self, id: VariableId, value: Value) {
        self.store(value, self.slots, self.slot_offset(id));
        self.path.cache.forget(id);
        self.path.cache.put(Key::Variable(id), value);
    }
}
