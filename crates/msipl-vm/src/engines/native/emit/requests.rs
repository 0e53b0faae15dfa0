//! Calls from machine code into Rust.

use std::mem::offset_of;

use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{self, Block, InstBuilder, MemFlagsData, Value};
use cranelift_codegen::isa::CallConv;
use msipl_code::VariableId;

use super::{Emitter, call};
use crate::engines::native::cache::Key;
use crate::engines::native::services::Service;
use crate::engines::native::vm_context::{OPERANDS, VmContext};

#[derive(Clone, Copy)]
pub(super) enum Operand {
    Value(Value),
    /// A connection never changes, so it is loaded only where it is needed.
    Connection(VariableId),
}

/// A call of a service for rare cases, to which the fast path may branch at several points.
pub(super) struct SlowPath {
    pub(super) start: Block,
    service: Service,
    operands: Vec<Operand>,
    /// What the service may change, as the fast path has it.
    pub(super) outdated: Vec<(Key, Value)>,
}

pub(super) fn given(values: &[Value]) -> Vec<Operand> {
    values.iter().copied().map(Operand::Value).collect()
}

impl Emitter<'_, '_> {
    /// Calls a service for what is always left to Rust. Loading variables again afterwards is cheaper than saving
    /// them.
    pub(super) fn request(
        &mut self,
        service: Service,
        operands: &[Operand],
        ty: ir::Type,
    ) -> Value {
        self.path.cache.clear();
        let (function, arguments) = self.service_call(service, operands);
        call(&mut self.builder, self.unit.isa.default_call_conv(), function, &arguments, None);
        self.answer(ty)
    }

    /// A request that gives nothing.
    pub(super) fn request_effect(&mut self, service: Service, operands: &[Operand]) {
        self.request(service, operands, I64);
    }

    pub(super) fn slow_path(&mut self, service: Service, operands: &[Operand]) -> SlowPath {
        SlowPath {
            start: self.cold_block(),
            service,
            operands: operands.into(),
            outdated: Vec::new(),
        }
    }

    /// Ends the fast path, which must have left the cache as it was, and gives the result of either.
    pub(super) fn rejoin(&mut self, slow_path: SlowPath, result: Option<Value>) -> Option<Value> {
        let ty = result.map(|result| self.builder.func.dfg.value_type(result));
        let (keys, mut values): (Vec<_>, Vec<_>) = slow_path.outdated.into_iter().unzip();
        values.extend(result);
        let end = self.block(&Vec::from_iter(keys.iter().map(|_| I64).chain(ty)));
        self.jump(end, &values);
        self.builder.switch_to_block(slow_path.start);
        // In the VM context they do not push the fast path's values out of the argument registers.
        let (function, mut arguments) = self.service_call(slow_path.service, &slow_path.operands);
        arguments.push(function);
        for (place, argument) in arguments.into_iter().enumerate().skip(1) {
            self.set_field(VmContext::slow_path_offset(place), argument);
        }
        let trampoline = self.int(self.unit.trampoline as i64);
        call(&mut self.builder, CallConv::PreserveAll, trampoline, &[self.vm_context], None);
        let answer = self.answer(ty.unwrap_or(I64));
        self.stay_cold();
        keys.iter().for_each(|&key| self.path.cache.remove(key));
        values = keys.iter().map(|&key| self.cached(key)).chain(result.and(Some(answer))).collect();
        self.jump(end, &values);
        values = self.enter(end);
        keys.iter().zip(&values).for_each(|(&key, &value)| self.path.cache.put(key, value));
        values.get(keys.len()).copied()
    }

    pub(super) fn rejoin_with(&mut self, slow_path: SlowPath, result: Value) -> Value {
        self.rejoin(slow_path, Some(result)).unwrap_or(result)
    }

    /// The function that carries out a service, and its arguments.
    fn service_call(&mut self, service: Service, operands: &[Operand]) -> (Value, Vec<Value>) {
        let mut arguments = vec![
            self.field(offset_of!(VmContext, turn)),
            self.int(service.closure_address() as i64),
        ];
        for place in 0..OPERANDS {
            arguments.push(match operands.get(place) {
                Some(&Operand::Value(value)) if self.builder.func.dfg.value_type(value) == F64 => {
                    self.builder.ins().bitcast(I64, MemFlagsData::new(), value)
                }
                Some(&Operand::Value(value)) => value,
                Some(&Operand::Connection(id)) => self.load(I64, self.slots, self.slot_offset(id)),
                None => self.int(0),
            });
        }
        let function = self.int(service.function as i64);
        self.unit.services.push(service);
        (function, arguments)
    }

    fn answer(&mut self, ty: ir::Type) -> Value {
        let refused = self.field(offset_of!(VmContext, refused));
        self.hand_back_if(refused);
        self.load(ty, self.vm_context, offset_of!(VmContext, answer))
    }

    pub(super) fn call_float_function(&mut self, address: usize, operands: &[Value]) -> Value {
        self.path.cache.clear();
        let convention = self.unit.isa.default_call_conv();
        let function = self.int(address as i64);
        call(&mut self.builder, convention, function, operands, Some(F64)).unwrap_or(operands[0])
    }
}
