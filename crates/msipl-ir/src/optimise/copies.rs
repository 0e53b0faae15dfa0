//! After `a = b`, reads `b` in place of `a` for as long as the code runs straight and neither changes.

use msipl_code::{Action, Body, VariableId};

use super::Target;
use super::edit::entry_points;
use super::expressions::rename_reads;
use super::privacy::{Privacy, may_bypass};

pub(super) fn propagate(body: &mut Body, target: Target) -> bool {
    let privacy = Privacy::of(body);
    let is_entry = entry_points(body);
    // For each variable, what its last store copied, and where that store is.
    let mut sources: Vec<Option<VariableId>> = vec![None; body.variables.len()];
    let mut stored_at: Vec<Option<usize>> = vec![None; body.variables.len()];
    let mut run_start = 0;
    let mut changed = false;
    for (index, instruction_is_entry) in is_entry[..body.instructions.len()].iter().enumerate() {
        if *instruction_is_entry {
            run_start = index;
        }
        if !target.pins(&body.instructions[index]) {
            rename_reads(&mut body.instructions[index].action, &mut |id| {
                let copied_at = stored_at[id.index()];
                let source = sources[id.index()].filter(|source| {
                    copied_at >= Some(run_start) && stored_at[source.index()] < copied_at
                });
                changed |= source.is_some();
                source.unwrap_or(id)
            });
        }
        let instruction = &body.instructions[index];
        let Some(stored) = instruction.action.stored_variable() else { continue };
        stored_at[stored.index()] = Some(index);
        sources[stored.index()] = None;
        if let Action::Set { value, .. } = &instruction.action
            && may_bypass(body, instruction, target)
        {
            sources[stored.index()] = value
                .variable()
                .filter(|&source| privacy.is_private(source) && privacy.is_private(stored));
        }
    }
    changed
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::{check, check_unchanged};

    #[test]
    fn a_read_of_a_copy_becomes_a_read_of_its_source() {
        check(
            |body| propagate(body, Target::Vm),
            "
            variable $n int
            temporary $t int
            + pop-int $n
            ~ set $t $n
            + print $t
            ",
            "
            variable $n int
            temporary $t int
            + pop-int $n
            ~ set $t $n
            + print $n
            ",
        );
    }

    #[test]
    fn a_copy_ends_when_its_source_changes() {
        check_unchanged(
            |body| propagate(body, Target::Vm),
            "
            variable $n int
            temporary $t int
            + pop-int $n
            ~ set $t $n
            + pop-int $n
            + print $t
            ",
        );
    }
}
