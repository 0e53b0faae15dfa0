//! Chooses the instructions that are compiled together. Most scripts are one region.
#![warn(clippy::wildcard_enum_match_arm)]

use std::collections::{HashSet, VecDeque};

use msipl_code::limits::ZEROED_PER_UNIT;
use msipl_code::{Action, Body, Expr, Popped, Type};

use crate::analysis::layout::Layout;

/// Bounds the time that one compilation takes. An instruction weighs its nodes and a little more.
pub(super) const HEAVIEST: usize = 2_000;
/// The greatest weight of one instruction. A heavier one is handed back.
const HEAVIEST_INSTRUCTION: usize = 600;
/// What a region may weigh more for each entry of a `Switch`. A case that is left out runs in the interpreter.
const ALLOWANCE_PER_CASE: usize = 16;
/// The most that a region may weigh with those allowances.
const HEAVIEST_WITH_CASES: usize = 3 * HEAVIEST;

pub(super) struct Region {
    /// The region's instructions, in the script's order.
    pub(super) members: Vec<RegionMember>,
    pub(super) weight: usize,
}

pub(super) struct RegionMember {
    pub(super) index: usize,
    pub(super) is_core: bool,
    /// Whether the instruction gets machine code. Otherwise it is always handed back.
    pub(super) is_native: bool,
}

impl Region {
    /// The whole script if it fits, and otherwise what can run soonest after `seed`.
    pub(super) fn around(body: &Body, layout: &Layout, seed: usize) -> Self {
        let (whole, is_whole) = Self::take(body, layout, 0..body.instructions.len());
        if is_whole {
            return whole;
        }
        let mut seen = HashSet::from([seed]);
        let mut pending = VecDeque::from([seed]);
        let nearest_first = std::iter::from_fn(|| {
            let index = pending.pop_front()?;
            let callee = body.instructions[index].action.callee();
            let next = successors(body, index).chain(callee.map(|id| body.function(id).code.start));
            pending.extend(next.filter(|&next| seen.insert(next)));
            Some(index)
        });
        let (mut nearest, _) = Self::take(body, layout, nearest_first);
        nearest.members.sort_by_key(|member| member.index);
        nearest
    }

    /// Makes a region of as many instructions as fit, and says whether all of them did.
    fn take(body: &Body, layout: &Layout, indices: impl Iterator<Item = usize>) -> (Self, bool) {
        let mut region = Self { members: Vec::new(), weight: 0 };
        let mut limit = HEAVIEST;
        for index in indices {
            if region.weight >= limit {
                return (region, false);
            }
            if let Action::Switch { targets, .. } = &body.instructions[index].action {
                limit = HEAVIEST_WITH_CASES.min(limit + ALLOWANCE_PER_CASE * targets.len());
            }
            // The driver enters only the core. The rest is there so that a loop which starts in the core is likely
            // to be whole.
            let is_core = region.weight < limit * 2 / 3;
            let weight = native_weight(body, layout, index);
            region.members.push(RegionMember { index, is_core, is_native: weight.is_some() });
            region.weight += weight.unwrap_or(1);
        }
        region.members.iter_mut().for_each(|member| member.is_core = true);
        (region, true)
    }

    /// Where an instruction is among the members.
    pub(super) fn place(&self, index: usize) -> Option<usize> {
        self.members.binary_search_by_key(&index, |member| member.index).ok()
    }
}

/// What may run after an instruction in the same call. After the end comes the start.
pub(super) fn successors(body: &Body, index: usize) -> impl Iterator<Item = usize> {
    let action = &body.instructions[index].action;
    let main = body.main();
    let next = action.successors(index);
    next.map(move |next| if next == main.end { main.start } else { next })
}

/// An instruction's weight, or `None` if it gets no machine code: it calls the host, ends a task's turn or is too
/// large.
fn native_weight(body: &Body, layout: &Layout, index: usize) -> Option<usize> {
    let action = &body.instructions[index].action;
    let slots_of = |id| layout.function(id).saved.len() + layout.function(id).arrays.len();
    let own_slots = || body.function_at(index).map(slots_of);
    let extra = match action {
        // All that it does natively is to pass.
        Action::Initialise { .. } => return Some(2),
        Action::Set { .. }
        | Action::Jump { .. }
        | Action::Read
        | Action::ClearInput
        | Action::ClearOutput
        | Action::CellSet(_)
        | Action::CellClear(_)
        | Action::SetElement(_)
        | Action::SetProperty { .. } => 0,
        Action::Push(pieces) => pieces.len(),
        Action::Switch { targets, .. } => targets.len() / 4,
        // A pop cannot be taken back, so its conversion must not fail.
        Action::Pop { what, variable } => match (what, body.variable(*variable).ty) {
            (Popped::Float, Type::Int) => return None,
            (_, Type::Int | Type::Float | Type::Bool) => 0,
            _ => return None,
        },
        Action::ClearArray(array) => {
            body.variable(*array).length.filter(|&it| it < ZEROED_PER_UNIT)? / 2
        }
        Action::Call { function, .. } => 8 + slots_of(*function),
        Action::TailCall { function, .. } => 4 + slots_of(*function) + own_slots()?,
        Action::Return(_) => 4 + own_slots()?,
        Action::Stop
        | Action::Wait(_)
        | Action::Yield
        | Action::Print(_)
        | Action::Write
        | Action::Invoke { .. }
        | Action::Filter(..)
        | Action::Spawn { .. }
        | Action::Await { .. }
        | Action::Cancel(_) => return None,
    };
    let nodes = action.expressions().flat_map(Expr::nodes).take(HEAVIEST_INSTRUCTION).count();
    Some(2 + nodes + extra).filter(|&weight| weight <= HEAVIEST_INSTRUCTION)
}
