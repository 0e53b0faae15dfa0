//! One instruction's action, and the way on from it.
#![warn(clippy::wildcard_enum_match_arm)]

use std::mem::offset_of;

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I8;
use msipl_code::{Action, Expr, Piece};

use super::Emitter;
use super::memory::machine_type;
use super::requests::given;
use crate::engines::native::services::Service;
use crate::engines::native::vm_context::VmContext;

impl Emitter<'_, '_> {
    pub(super) fn statement(&mut self) {
        match &self.body.instructions[self.index].action {
            Action::Jump { target, condition } => return self.jump_instruction(*target, condition),
            Action::Switch { index, first, targets } => return self.switch(index, *first, targets),
            Action::Call { function, arguments, result } => {
                return self.call(*function, arguments, *result);
            }
            Action::TailCall { function, arguments } => {
                return self.tail_call(*function, arguments);
            }
            Action::Return(value) => return self.return_(value.as_ref()),
            Action::Initialise { variable, .. } => {
                let flags = self.field(offset_of!(VmContext, initialised));
                let flag = self.load(I8, flags, variable.index());
                let is_first_time = self.builder.ins().icmp_imm_u(IntCC::Equal, flag, 0);
                self.hand_back_if(is_first_time);
            }
            Action::Set { variable, value } => {
                let value = self.value(value);
                self.assign(*variable, value);
            }
            Action::SetElement(operands) => {
                let index = self.value(&operands[1]);
                let value = self.value(&operands[2]);
                let (address, offset) = self.element(&operands[0], index);
                self.store(value, address, offset);
            }
            Action::CellSet(operands) => self.cell_set(operands),
            Action::SetProperty { member, operands } => self.set_property(*member, operands),
            Action::Push(pieces) => self.push(pieces),
            Action::Pop { what, variable } => {
                let ty = self.body.variable(*variable).ty;
                let value = self.request(Service::pop(*what, ty), &[], machine_type(ty));
                self.assign(*variable, value);
            }
            Action::CellClear(operands) => {
                let values = operands.each_ref().map(|operand| self.value(operand));
                self.request_effect(Service::write_cell(None, None), &given(&values));
            }
            Action::Read => self.request_effect(Service::read(), &[]),
            Action::ClearInput => self.request_effect(Service::clear_input(), &[]),
            Action::ClearOutput => self.request_effect(Service::clear_output(), &[]),
            Action::ClearArray(array) => self.clear_array(*array),
            Action::Stop
            | Action::Wait(_)
            | Action::Yield
            | Action::Print(_)
            | Action::Write
            | Action::Invoke { .. }
            | Action::Filter(..)
            | Action::Spawn { .. }
            | Action::Await { .. }
            | Action::Cancel(_) => {
                let always = self.int(1);
                self.hand_back_if(always);
            }
        }
        self.spend();
        self.go_to(self.index + 1);
    }

    fn jump_instruction(&mut self, target: usize, condition: &Expr) {
        if let Some(is_taken) = condition.literal() {
            self.spend();
            return self.go_to(if is_taken.to_bits() != 0 { target } else { self.index + 1 });
        }
        if let Some(place) = self.unit.region.place(target).filter(|_| target <= self.index) {
            self.loop_back_if(condition, place);
        } else {
            let mut taken = self.label(&[]);
            self.branch(condition, true, &mut taken);
            self.emit_side_path(|emitter| {
                emitter.arrive(taken);
                emitter.spend();
                emitter.go_to(target);
            });
        }
        self.spend();
        self.go_to(self.index + 1);
    }

    /// Emits a push. All values are evaluated first, so that only a service can fail once the stream has changed.
    fn push(&mut self, pieces: &[Piece]) {
        let values = |piece: &Piece| piece.expressions().iter().map(|it| self.value(it)).collect();
        let values: Vec<Vec<_>> = pieces.iter().map(values).collect();
        for (number, (piece, values)) in pieces.iter().zip(values).enumerate() {
            self.request_effect(Service::push(self.index, number, piece), &given(&values));
        }
    }
}
