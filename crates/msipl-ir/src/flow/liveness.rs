//! Which definitions something can read, in this pass or a later one.

use msipl_code::{Action, Body};

use super::lists::Lists;
use super::ssa::Ssa;
use super::values::Values;

/// The paths whose reads count.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Paths {
    /// All the paths that the text would allow with other constants, since its author may flip a toggle. So any `var`
    /// may have run already.
    Toggleable,
    /// All the paths that the text allows. A test that may fail stays even when its answer is known, and IL needs a
    /// store before each read that stands behind it.
    Written,
}

pub(super) fn live_definitions(body: &Body, ssa: &Ssa, values: &Values, paths: Paths) -> Vec<bool> {
    let mut passed_on: Vec<_> =
        ssa.inputs.iter().map(|input| (input.merge.index() as u32, input.value)).collect();
    let mut pending = Vec::new();
    for (index, instruction) in body.instructions.iter().enumerate() {
        pending.extend_from_slice(ssa.reads(index));
        pending.extend(
            ssa.stored_by(index).filter(|&stored| {
                ssa.is_read_by_functions[ssa.definition(stored).variable.index()]
            }),
        );
        if let (Action::Initialise { .. }, Some(stored), Some(previous)) =
            (&instruction.action, ssa.stored_by(index), ssa.replaced_by(index))
            && (paths == Paths::Toggleable || values.fact(previous).var_may_have_run())
        {
            passed_on.push((stored.index() as u32, previous));
        }
    }
    let passed_on = Lists::new(ssa.count(), passed_on);
    let mut live = vec![false; ssa.count()];
    while let Some(definition) = pending.pop() {
        if !std::mem::replace(&mut live[definition.index()], true) {
            pending.extend_from_slice(passed_on.get(definition.index()));
        }
    }
    live
}
