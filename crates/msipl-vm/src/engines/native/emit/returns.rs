//! Where a return goes on: the call that its frame names.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use msipl_code::{Action, FunctionId, Type};

use super::memory::machine_type;
use super::{Emitter, Path};
use crate::engines::native::cache::{Cache, Key};
use crate::engines::threaded::registers::FIRST_VARIABLE;
use crate::state::memory::CallFrame;

/// Functions whose returns go through one block, which finds the call among those in the region.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum ReturnGroup {
    One(FunctionId),
    /// All functions with this result that make or take a tail call, and so may return for each other.
    Tail(Option<Type>),
}

impl<'u> Emitter<'_, 'u> {
    fn actions(&self) -> impl Iterator<Item = (usize, &'u Action)> + use<'u> {
        let body = self.body;
        let members = self.unit.region.members.iter();
        members.filter(|it| it.is_native).map(|it| (it.index, &body.instructions[it.index].action))
    }

    pub(super) fn return_group(&self, id: FunctionId) -> ReturnGroup {
        let function = self.body.function(id);
        let has_tail_call = self.actions().any(|(index, action)| {
            matches!(action, Action::TailCall { function: callee, .. }
                if *callee == id || function.code.contains(&index))
        });
        if has_tail_call { ReturnGroup::Tail(function.result) } else { ReturnGroup::One(id) }
    }

    /// Emits the landings, which are the blocks that returns jump to. Each takes the fuel, both tops of the stack
    /// and the result.
    pub(super) fn prepare_landings(&mut self) {
        for (index, _) in self.actions().filter(|(_, action)| matches!(action, Action::Return(_))) {
            let Some(function) = self.body.function_at(index) else { continue };
            let group = self.return_group(function);
            if !self.landings.contains_key(&group) {
                let result = self.body.function(function).result.map_or(I64, machine_type);
                let block = self.block(&[I64, I64, I64, result]);
                self.landings.insert(group, block);
                self.landing(group, block);
            }
        }
    }

    fn landing(&mut self, group: ReturnGroup, block: Block) {
        let given = self.enter(block);
        let mut cache = Cache::default();
        let fuel = given[0];
        let frame = given[1];
        let value = given[3];
        cache.put(Key::FramesTop, frame);
        cache.put(Key::SavedTop, given[2]);
        let mut sites = Vec::new();
        let elsewhere = self.cold_block();
        for (index, action) in self.actions() {
            if let Action::Call { function, result, .. } = action
                && self.return_group(*function) == group
            {
                sites.push((self.block(&[]), index, *result));
            }
        }
        let call = self.load(I32, frame, offset_of!(CallFrame, call));
        self.search(call, &Vec::from_iter(sites.iter().map(|it| (it.1, it.0))), elsewhere);
        for (site, index, result) in sites {
            self.builder.switch_to_block(site);
            self.index = index;
            self.path = Path { fuel, credit: 0, cache: cache.clone() };
            result.into_iter().for_each(|result| self.assign(result, value));
            self.go_to(index + 1);
        }
        self.builder.switch_to_block(elsewhere);
        self.return_elsewhere(fuel, frame, value);
    }

    /// Finds the call's site by binary search. Branches are predicted better than a jump through a table.
    fn search(&mut self, call: Value, sites: &[(usize, Block)], elsewhere: Block) {
        if sites.len() > 3 {
            let (low, high) = sites.split_at(sites.len() / 2);
            let upper = self.block(&[]);
            let is_high = self.builder.ins().icmp_imm_u(
                IntCC::UnsignedGreaterThanOrEqual,
                call,
                high[0].0 as i64,
            );
            self.jump_if(is_high, upper, &[]);
            self.search(call, low, elsewhere);
            self.builder.switch_to_block(upper);
            return self.search(call, high, elsewhere);
        }
        for &(index, site) in sites {
            let is_site = self.builder.ins().icmp_imm_u(IntCC::Equal, call, index as i64);
            self.jump_if(is_site, site, &[]);
        }
        self.jump(elsewhere, &[]);
    }

    /// Returns to a call outside the region. The frame says where the result goes, and the driver finds the code
    /// that goes on.
    fn return_elsewhere(&mut self, fuel: Value, frame: Value, value: Value) {
        let [call, place] =
            [offset_of!(CallFrame, call), offset_of!(CallFrame, result)].map(|field| {
                let half = self.load(I32, frame, field);
                self.builder.ins().uextend(I64, half)
            });
        let next = self.plus(call, 1);
        let slot = self.plus(place, -(FIRST_VARIABLE as i64));
        let is_unwanted = self.builder.ins().icmp_imm_s(IntCC::SignedLessThan, slot, 0);
        self.jump_if(is_unwanted, self.exit, &[fuel, next]);
        self.stay_cold();
        let address = self.word_address(self.slots, slot);
        self.store(value, address, 0);
        self.jump(self.exit, &[fuel, next]);
    }
}
