//! Entries, exits, and the ways between instructions with their budget.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, JumpTableData, TrapCode, Value};
use msipl_code::Expr;

use super::{Emitter, Path, arguments};
use crate::engines::native::cache::Cache;
use crate::engines::native::vm_context::{Exit, ExitReason, VmContext};

/// A block, and what to give it.
type Edge = (Block, Vec<Value>);

impl Emitter<'_, '_> {
    pub(super) fn function(&mut self, place: Value) {
        self.slots = self.field(offset_of!(VmContext, slots));
        self.path.fuel = self.field(offset_of!(VmContext, fuel));
        self.builder.append_block_param(self.exit, I64);
        self.builder.append_block_param(self.exit, I64);
        self.entries(place);
        self.prepare_landings();
        while let Some((place, block, path)) = self.pending.pop() {
            self.builder.switch_to_block(block);
            self.path = path;
            self.instruction(place);
        }
        let given = self.enter(self.exit);
        self.set_field(offset_of!(VmContext, fuel), given[0]);
        self.builder.ins().return_(&[given[1]]);
    }

    fn entries(&mut self, place: Value) {
        let plan = self.plan;
        let no_entry = self.cold_block();
        let start = self.path.clone();
        let blocks: Vec<_> = plan
            .points
            .iter()
            .map(|it| if it.is_entry { self.block(&[]) } else { no_entry })
            .collect();
        let mut to = |block| self.builder.func.dfg.block_call(block, &[]);
        let table =
            JumpTableData::new(to(no_entry), &Vec::from_iter(blocks.iter().map(|&it| to(it))));
        let table = self.builder.create_jump_table(table);
        self.builder.ins().br_table(place, table);
        self.builder.switch_to_block(no_entry);
        self.builder.ins().trap(TrapCode::unwrap_user(1));
        for (place, block) in blocks.into_iter().enumerate().filter(|&(_, it)| it != no_entry) {
            self.builder.switch_to_block(block);
            self.path = start.clone();
            // It passes the way to the fast code, so that careful code always gets somewhere.
            let values = self.bring(place);
            let [_, instruction] = self.join(place);
            self.jump(instruction, &values);
        }
    }

    fn instruction(&mut self, place: usize) {
        let point = &self.plan.points[place];
        let member = &self.unit.region.members[place];
        self.index = member.index;
        self.hand_back = None;
        if let (Some(need), Some([approach, start])) = (point.fast_from, self.joins[place]) {
            let own = self.path.clone();
            let given = self.enter(approach);
            self.path.fuel = given[0];
            let least = i64::from(need) - i64::from(point.need);
            let is_enough =
                self.builder.ins().icmp_imm_s(IntCC::SignedGreaterThanOrEqual, given[0], least);
            let fast = self.block(&[]);
            self.builder.ins().brif(is_enough, fast, &[], start, &arguments(&given));
            self.builder.switch_to_block(fast);
            self.leave(self.index, ExitReason::Elsewhere);
            self.builder.switch_to_block(start);
            self.path = own;
        }
        if point.is_checkpoint && point.need > 0 {
            let is_low = self.builder.ins().icmp_imm_s(IntCC::SignedLessThan, self.path.fuel, 0);
            self.leave_if(is_low, self.index, ExitReason::LowFuel);
        }
        if !member.is_native {
            return self.leave(self.index, ExitReason::HandedBack);
        }
        let before = self.path.clone();
        self.statement();
        if let Some(block) = self.hand_back {
            self.builder.switch_to_block(block);
            self.path = before;
            self.leave(self.index, ExitReason::HandedBack);
        }
    }

    /// Emits a path that has just branched off, and comes back to the current block, which must be empty.
    pub(super) fn emit_side_path(&mut self, emit: impl FnOnce(&mut Self)) {
        let current = self.builder.current_block();
        let path = self.path.clone();
        emit(self);
        current.into_iter().for_each(|block| self.builder.switch_to_block(block));
        self.path = path;
    }

    fn leave_if(&mut self, condition: Value, instruction: usize, reason: ExitReason) {
        let side = self.cold_block();
        self.jump_if(condition, side, &[]);
        self.emit_side_path(|emitter| {
            emitter.builder.switch_to_block(side);
            emitter.leave(instruction, reason);
        });
    }

    /// Hands the instruction back if the condition holds. It must have changed nothing yet.
    pub(super) fn hand_back_if(&mut self, condition: Value) {
        let block = self.hand_back.unwrap_or_else(|| self.cold_block());
        self.hand_back = Some(block);
        self.jump_if(condition, block, &[]);
    }

    fn leave(&mut self, instruction: usize, reason: ExitReason) {
        let exit = Exit { instruction: instruction as u32, credit: self.path.credit, reason };
        let bits = self.int(exit.to_bits() as i64);
        self.jump(self.exit, &[self.path.fuel, bits]);
    }

    /// Counts the current instruction as run. It can no longer be handed back.
    pub(super) fn spend(&mut self) {
        self.path.credit -= 1;
    }

    /// Takes from the fuel or gives back to it, until the credit is this.
    pub(super) fn settle(&mut self, credit: i16) {
        let taken = i64::from(credit) - i64::from(std::mem::replace(&mut self.path.credit, credit));
        if taken != 0 {
            // Cranelift folds additions into each other, which keeps the old fuel in a second register.
            let taken = self.int(taken);
            self.path.fuel = self.builder.ins().isub(self.path.fuel, taken);
        }
    }

    pub(super) fn go_to(&mut self, index: usize) {
        let main = self.body.main();
        if index == main.end {
            let wraps = self.field(offset_of!(VmContext, wraps));
            let ends = self.builder.ins().icmp_imm_s(IntCC::Equal, wraps, 0);
            self.leave_if(ends, index, ExitReason::Elsewhere);
            return self.go_to(main.start);
        }
        match self.unit.region.place(index) {
            Some(place) => {
                let (block, values) = self.edge(place);
                self.jump(block, &values);
            }
            None => self.leave(index, ExitReason::Elsewhere),
        }
    }

    /// Emits a loop's conditional jump back. It has no block of its own, which would be one more jump each time
    /// round. So its fuel is taken before the test.
    pub(super) fn loop_back_if(&mut self, test: &Expr, place: usize) {
        self.settle(self.plan.points[place].need + 1);
        self.branch_with(test, true, &mut |emitter, flag| {
            emitter.spend();
            let (block, values) = emitter.edge(place);
            emitter.jump_if(flag, block, &values);
            emitter.path.credit += 1;
        });
    }

    fn edge(&mut self, place: usize) -> Edge {
        let point = &self.plan.points[place];
        if point.is_join {
            return (self.join(place)[0], self.bring(place));
        }
        if point.is_checkpoint {
            self.settle(point.need);
        }
        let block = self.block(&[]);
        self.pending.push((place, block, self.path.clone()));
        (block, Vec::new())
    }

    /// The values that a join takes from the current path.
    fn bring(&mut self, place: usize) -> Vec<Value> {
        let point = &self.plan.points[place];
        self.settle(point.need);
        let mut values = vec![self.path.fuel];
        values.extend(point.carried.iter().map(|&key| self.cached(key)));
        values
    }

    fn join(&mut self, place: usize) -> [Block; 2] {
        if let Some(blocks) = self.joins[place] {
            return blocks;
        }
        let point = &self.plan.points[place];
        let mut types = vec![I64];
        types.extend(point.carried.iter().map(|&key| self.type_of(key)));
        let start = self.block(&types);
        let approach = if point.fast_from.is_some() { self.block(&types) } else { start };
        let given = self.builder.block_params(start);
        let mut cache = Cache::default();
        point.carried.iter().zip(&given[1..]).for_each(|(&key, &value)| cache.put(key, value));
        self.pending.push((place, start, Path { fuel: given[0], credit: point.need, cache }));
        *self.joins[place].insert([approach, start])
    }
}
