//! Register code for calls and returns. A function that has arrays is left to the tree walker.
#![warn(clippy::wildcard_enum_match_arm)]

use msipl_code::fold::fold;
use msipl_code::{Expr, FunctionId, Type, VariableId};

use super::call_steps::count_of;
use super::op::Operands;
use super::registers::{Register, register_of};
use super::steps::Kind;
use super::translate::{Translator, moved_as};
use crate::analysis::base_case::BaseCase;

impl Translator<'_> {
    pub(super) fn call(
        &mut self,
        callee: FunctionId,
        arguments: &[Expr],
        result: Option<VariableId>,
    ) -> Option<()> {
        let saving = self.saving(callee)?;
        let unwanted = self.temporary()?;
        let result = result.map_or(Some(unwanted), |variable| self.register(variable))?;
        // The op has 16 bits for its own place. Further into a script than that, calls run from the tree.
        let c = self.instruction.try_into().ok()?;
        let mut moves = self.evaluate_aside(callee, arguments)?;
        if saving.b > 0 {
            self.base_case(callee, &moves, Operands { result, c, ..saving })?;
        }
        // The call itself makes the last move. Before any other, this step makes sure that the stack has room.
        if saving.b > 0 || moves.len() > 1 {
            self.emit(Kind::Save(count_of(saving.b)), saving)?;
        }
        let (b, a) = moves.pop().unwrap_or((unwanted, unwanted));
        self.make_moves(moves)?;
        self.jump_to(callee, Kind::Call, Operands { result, a, b, c, ..Operands::default() })
    }

    fn base_case(
        &mut self,
        callee: FunctionId,
        moves: &[(Register, Register)],
        call: Operands,
    ) -> Option<()> {
        let Some(BaseCase { test, holds_when, value }) = BaseCase::of(self.body, callee) else {
            return Some(());
        };
        for &parameter in self.body.function(callee).parameters.iter() {
            let own = register_of(self.layout.slot(parameter));
            let from = moves.iter().find(|&&(to, _)| Some(to) == own).map(|&(_, from)| from);
            self.substitutes.extend(from.map(|from| (parameter, from)));
        }
        let variables = &self.body.variables;
        let to_call = self.branch(&fold(test, variables), !holds_when);
        let a = value.map_or(Some(0), |value| self.value(&fold(value, variables)));
        self.substitutes.clear();
        let op = self.emit(Kind::BaseCase, Operands { a: a?, ..call })?;
        self.jumps.push((op, self.instruction + 1));
        self.land(to_call?);
        Some(())
    }

    pub(super) fn tail_call(&mut self, callee: FunctionId, arguments: &[Expr]) -> Option<()> {
        let caller = self.body.function_at(self.instruction)?;
        let saves = self.saving(caller)?.b > 0 || self.saving(callee)?.b > 0;
        if saves && caller != callee {
            return None;
        }
        let moves = self.evaluate_aside(callee, arguments)?;
        self.make_moves(moves)?;
        self.jump_to(callee, Kind::Goto, Operands::default())
    }

    pub(super) fn return_value(&mut self, value: Option<&Expr>) -> Option<()> {
        let saving = self.saving(self.body.function_at(self.instruction)?)?;
        let a = value.map_or(Some(0), |value| self.value(&fold(value, &self.body.variables)))?;
        let kind =
            Kind::Return(value.map_or(Type::Int, |value| moved_as(value.ty)), count_of(saving.b));
        self.emit(kind, Operands { a, ..saving }.with_number(self.instruction as u64)).map(drop)
    }

    /// The registers that a call of this function saves.
    fn saving(&self, function: FunctionId) -> Option<Operands> {
        let layout =
            Some(self.layout.function(function)).filter(|layout| layout.arrays.is_empty())?;
        register_of(layout.saved.end)?;
        Some(Operands {
            b: layout.saved.len() as Register,
            c: register_of(layout.saved.start)?,
            ..Operands::default()
        })
    }

    /// Returns the moves, each to a parameter from a register, that are left to make in order.
    fn evaluate_aside(
        &mut self,
        callee: FunctionId,
        arguments: &[Expr],
    ) -> Option<Vec<(Register, Register)>> {
        let mut moves: Vec<(Register, Register)> = Vec::new();
        for (&parameter, argument) in self.body.function(callee).parameters.iter().zip(arguments) {
            let to = self.register(parameter)?;
            let mut from = self.value(&fold(argument, &self.body.variables))?;
            if moves.iter().any(|&(overwritten, _)| overwritten == from) {
                let aside = self.temporary()?;
                self.make_moves([(aside, from)])?;
                from = aside;
            }
            moves.extend((to != from).then_some((to, from)));
            if moves.len() > MOST_MOVES {
                return None;
            }
        }
        Some(moves)
    }

    fn make_moves(&mut self, moves: impl IntoIterator<Item = (Register, Register)>) -> Option<()> {
        moves.into_iter().try_for_each(|(result, a)| {
            self.emit(Kind::Copy, Operands { result, a, ..Operands::default() }).map(drop)
        })
    }

    fn jump_to(&mut self, callee: FunctionId, kind: Kind, operands: Operands) -> Option<()> {
        let op = self.emit(kind, operands)?;
        self.jumps.push((op, self.body.function(callee).code.start));
        Some(())
    }
}

const MOST_MOVES: usize = 256;
