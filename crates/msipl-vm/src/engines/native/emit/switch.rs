//! `Switch`, as a jump through a table.

use std::collections::BTreeMap;

use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{InstBuilder, JumpTableData, Value};
use msipl_code::Expr;

use super::Emitter;
use super::memory::machine_type;
use crate::engines::native::lookup::{Ending, Lookup};

impl Emitter<'_, '_> {
    pub(super) fn switch(&mut self, index: &Expr, first: i64, targets: &[usize]) {
        let index = self.value(index);
        let first = self.int(first);
        let place = self.builder.ins().isub(index, first);
        // The table takes 32 bits, so a larger place must be brought just past its end first.
        let length = self.int(targets.len() as i64);
        let place = self.builder.ins().umin(place, length);
        if let Some(lookup) = Lookup::of(self.body, targets, |index| self.is_paid_for(index)) {
            self.shared_cases(lookup, place);
        }
        let place = self.builder.ins().ireduce(I32, place);
        let next = self.index + 1;
        let mut blocks = BTreeMap::new();
        for &target in targets.iter().chain([&next]) {
            blocks.entry(target).or_insert_with(|| self.block(&[]));
        }
        let mut to = |target| self.builder.func.dfg.block_call(blocks[&target], &[]);
        let table = JumpTableData::new(to(next), &Vec::from_iter(targets.iter().copied().map(to)));
        let table = self.builder.create_jump_table(table);
        self.builder.ins().br_table(place, table);
        self.spend();
        let path = self.path.clone();
        for (target, block) in blocks {
            self.builder.switch_to_block(block);
            self.path = path.clone();
            self.go_to(target);
        }
    }

    /// Whether an instruction has machine code whose fuel is taken before the way to it.
    fn is_paid_for(&self, index: usize) -> bool {
        let region = self.unit.region;
        region.place(index).is_some_and(|place| {
            region.members[place].is_native && !self.plan.points[place].is_checkpoint
        })
    }

    /// Emits the code of the cases that share it, and goes straight on for the others. If that code fails, it hands
    /// back the `Switch`.
    fn shared_cases(&mut self, lookup: Lookup, place: Value) {
        let start = self.int(lookup.rows.as_ptr() as i64);
        let width = self.int(1 + lookup.stand_ins.len() as i64);
        let offset = self.builder.ins().imul(place, width);
        let row = self.word_address(start, offset);
        let is_shared = self.load(I64, row, 0);
        let shared = self.block(&[]);
        self.jump_if(is_shared, shared, &[]);
        self.emit_side_path(|emitter| {
            emitter.builder.switch_to_block(shared);
            for (column, &(id, ty)) in (1..).zip(&lookup.stand_ins) {
                let number = emitter.load(machine_type(ty), row, column * size_of::<u64>());
                emitter.substitutes.push((id, number));
            }
            emitter.spend();
            match lookup.ending {
                Ending::Return => emitter.return_(Some(&lookup.value)),
                Ending::Store { variable, next } => {
                    let value = emitter.value(&lookup.value);
                    emitter.assign(variable, value);
                    // One for the store, and one for the jump.
                    emitter.spend();
                    emitter.spend();
                    emitter.go_to(next);
                }
            }
            emitter.substitutes.clear();
        });
        self.unit.tables.push(lookup.rows);
    }
}
