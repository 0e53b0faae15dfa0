//! Hands the values of one script's variables over to the script that replaces it.

use std::collections::{HashMap, HashSet};

use msipl_code::{Role, Type, Variable, VariableId};
use msipl_diagnostics::file_names::folder_of;

use crate::engines::processor::Processor;
use crate::engines::script::Script;

/// Whether a variable of the old script gives its value to this one of the new.
pub(super) type Keeps<'a> = &'a dyn Fn(&Variable, &Variable) -> bool;

/// What makes variables of two scripts the same one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Identity<'a> {
    /// The variable's file, if that is an imported one.
    file: Option<&'a str>,
    function: Option<&'a str>,
    name: &'a str,
    ty: Type,
    /// How many earlier variables have all of the above too.
    namesakes: usize,
}

/// A variable whose declaration runs once.
#[derive(Clone, Copy)]
struct RunOnce {
    variable: VariableId,
    /// See [`Variable::GUARD`].
    guard: Option<VariableId>,
    /// See [`Variable::KEPT`].
    kept: Option<VariableId>,
}

fn run_once_variables(script: &Script) -> HashMap<Identity<'_>, RunOnce> {
    let body = script.body();
    let sources = script.program().sources();
    let folder = folder_of(sources.main().name());
    let kept_counts: HashMap<_, _> = (body.variables.iter().enumerate())
        .filter(|(_, it)| it.role == Role::Temporary && *it.name == *Variable::KEPT)
        .map(|(index, it)| (it.span, VariableId::new(index)))
        .collect();
    let mut all = body.lasting_variables();
    // A `var` in a block may have the name of one at the top level, which is the one that a player means.
    let top_level: HashSet<_> = body.watched.iter().collect();
    all.sort_by_key(|(id, _)| (!top_level.contains(id), body.variable(*id).span));
    let mut counts = HashMap::new();
    let identify = |(variable, guard)| {
        let Variable { name, ty, span, declared_in, .. } = body.variable(variable);
        let path = sources.file(*span).name();
        let is_imported = !sources.main().span().contains(*span);
        let file = is_imported.then(|| path.strip_prefix(folder).unwrap_or(path));
        let first =
            Identity { file, function: declared_in.as_deref(), name, ty: *ty, namesakes: 0 };
        let namesakes = *counts.entry(first).and_modify(|count| *count += 1).or_insert(0);
        let kept = kept_counts.get(span).copied();
        (Identity { namesakes, ..first }, RunOnce { variable, guard, kept })
    };
    all.into_iter().map(identify).collect()
}

impl Processor {
    pub(super) fn inherit(&mut self, old: &mut Self, keeps: Keeps) {
        let script = self.script.clone();
        let sources = run_once_variables(&old.script);
        for (identity, target) in run_once_variables(&script) {
            let Some(&source) = sources.get(&identity) else { continue };
            let declared = script.body().variable(target.variable);
            let earlier = old.script.body().variable(source.variable);
            // A handle would come to mean some new task.
            let is_task = declared.ty.as_element().ty().is_task();
            if is_task
                || !declared.is_handed_over
                || earlier.has_lost_store
                || !keeps(earlier, declared)
            {
                continue;
            }
            if declared.ty.is_array() {
                self.inherit_elements(target, old, source);
            } else if old.state.initialised[source.variable.index()] {
                self.set_bits(Some(target.variable), old.bits_of(Some(source.variable)));
                self.state.initialised[target.variable.index()] = true;
                self.set_bits(target.guard, 1);
            }
        }
        self.state.mailbox.inbox = std::mem::take(&mut old.state.mailbox.inbox);
        self.state.mailbox.has_too_long = old.state.mailbox.has_too_long;
        self.state.total_use = old.state.total_use;
        self.set_profiling(old.state.profile.is_some());
    }

    fn inherit_elements(&mut self, target: RunOnce, old: &Self, source: RunOnce) {
        let old_length = old.script.body().variable(source.variable).length.unwrap_or(0);
        // Until its declaration has run, an array has only the elements that it was handed itself.
        let filled =
            if old.bits_of(source.guard) != 0 { u64::MAX } else { old.bits_of(source.kept) };
        let &Variable { length, listed, .. } = self.script.body().variable(target.variable);
        let count = filled.min(old_length.min(length.unwrap_or(0)) as u64) as usize;
        if count == 0 {
            return;
        }
        let from = old.script.layout().array_offset(source.variable);
        let to = self.script.layout().array_offset(target.variable);
        self.state.memory.arrays[to..][..count]
            .copy_from_slice(&old.state.memory.arrays[from..][..count]);
        if count < listed {
            self.set_bits(target.kept, count as u64);
        } else {
            self.set_bits(target.guard, 1);
        }
    }

    /// A variable's bits, or zero if there is no such variable.
    fn bits_of(&self, variable: Option<VariableId>) -> u64 {
        variable.map_or(0, |id| self.variables.values()[self.script.layout().slot(id)])
    }

    fn set_bits(&mut self, variable: Option<VariableId>, bits: u64) {
        if let Some(id) = variable {
            self.variables.values_mut()[self.script.layout().slot(id)] = bits;
        }
    }
}
