//! Chooses each op's handler, now that its neighbours are known.
#![warn(clippy::wildcard_enum_match_arm)]

use msipl_code::{Binary, Type};

use super::op::{Op, Operands};
use super::steps::{Form, Kind, LAST_IS_A, LAST_IS_B, PLAIN, RegisterClass};
use super::{handlers, superinstructions};

/// An op that has no handler yet. It has the size and alignment of an op, so the ops can take the drafts' memory.
#[repr(align(8))]
pub(super) struct DraftOp {
    pub(super) kind: Kind,
    pub(super) operands: Operands,
    /// The index of the op's instruction.
    pub(super) owner: u32,
}

pub(super) fn finish(mut drafts: Vec<DraftOp>, switch_tables: &[[u32; 2]]) -> Box<[Op]> {
    let mut is_target = vec![false; drafts.len()];
    for draft in drafts.iter().filter(|draft| {
        matches!(draft.kind, Kind::Branch(..) | Kind::Goto | Kind::Call | Kind::Wrap)
    }) {
        is_target[draft.operands.target()] = true;
    }
    switch_tables.iter().for_each(|&[target, _]| is_target[target as usize] = true);
    let mut last = None;
    let mut steps = Vec::with_capacity(drafts.len());
    for (draft, is_target) in drafts.iter_mut().zip(is_target) {
        let form = draft.choose_form(last.filter(|_| !is_target));
        steps.push((draft.kind, form));
        last = draft.result_type().map(|ty| (draft.operands.result, RegisterClass::of(ty)));
    }
    let ops = drafts.into_iter().enumerate().map(|(index, draft)| {
        let grouped = superinstructions::group(&steps[index..]);
        let handler = grouped.unwrap_or_else(|| handlers::single(draft.kind, steps[index].1));
        Op { handler, operands: draft.operands }
    });
    ops.collect()
}

impl DraftOp {
    fn result_type(&self) -> Option<Type> {
        match self.kind {
            Kind::Unary(operator) => Some(operator.result()),
            Kind::Binary(operator) => Some(operator.result()),
            Kind::CellGet(ty) | Kind::ElementGet(ty) | Kind::PropertyGet(ty) => Some(ty),
            Kind::RemainderByConstant
            | Kind::DivideByConstant
            | Kind::Length
            | Kind::Copy
            | Kind::LoadNumber => Some(Type::Int),
            Kind::Branch(..)
            | Kind::CellSet(_)
            | Kind::ElementSet(_)
            | Kind::PropertySet(_)
            | Kind::Save(_)
            | Kind::Call
            | Kind::BaseCase
            | Kind::Return(..)
            | Kind::Goto
            | Kind::Switch
            | Kind::AlreadyInitialised
            | Kind::Wrap
            | Kind::HandBack => None,
        }
    }

    /// The types of `a` and `b`, as far as they may be the last result.
    fn operand_types(&self) -> [Option<Type>; 2] {
        match self.kind {
            Kind::Unary(operator) => [Some(operator.operands()[0]), None],
            Kind::Binary(operator) | Kind::Branch(operator, _) => {
                [0, 1].map(|side| Some(operator.operands()[side]))
            }
            Kind::RemainderByConstant
            | Kind::DivideByConstant
            | Kind::CellGet(_)
            | Kind::ElementGet(_)
            | Kind::Call => [Some(Type::Int), None],
            Kind::Return(ty, _) => [Some(ty), None],
            Kind::CellSet(ty) | Kind::ElementSet(ty) => [Some(Type::Int), Some(ty)],
            Kind::PropertyGet(_)
            | Kind::PropertySet(_)
            | Kind::Length
            | Kind::Save(_)
            | Kind::BaseCase
            | Kind::Copy
            | Kind::LoadNumber
            | Kind::Goto
            | Kind::Switch
            | Kind::AlreadyInitialised
            | Kind::Wrap
            | Kind::HandBack => [None, None],
        }
    }

    /// Swaps the operands where that leaves fewer kinds of step to group.
    fn choose_form(&mut self, last: Option<(u16, RegisterClass)>) -> Form {
        let is_last = |register, ty: Option<Type>| {
            ty.is_some_and(|ty| last == Some((register, RegisterClass::of(ty))))
        };
        let [a, b] = self.operand_types();
        if is_last(self.operands.a, a) {
            return LAST_IS_A;
        }
        if is_last(self.operands.b, b) {
            return if self.mirror() { LAST_IS_A } else { LAST_IS_B };
        }
        use Binary::{GreaterFloat, GreaterInt, GreaterOrEqualFloat, GreaterOrEqualInt};
        if let Kind::Branch(
            GreaterInt | GreaterOrEqualInt | GreaterFloat | GreaterOrEqualFloat,
            _,
        ) = self.kind
        {
            self.mirror();
        }
        PLAIN
    }

    fn mirror(&mut self) -> bool {
        let (Kind::Binary(operator) | Kind::Branch(operator, _)) = &mut self.kind else {
            return false;
        };
        let Some(mirrored) = operator.mirrored() else { return false };
        *operator = mirrored;
        std::mem::swap(&mut self.operands.a, &mut self.operands.b);
        true
    }
}
