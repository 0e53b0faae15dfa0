//! Starts a processor again, or gives it another script.

use std::collections::{HashMap, HashSet};

use msipl_ir::code::{Role, Type, Variable, VariableId};

use super::{Machine, ProcessorId};
use crate::processor::Processor;
use crate::{Error, PartId, Script, Setup};

/// The imported file and the function that declare it, its name and type, and how many earlier ones have all
/// of those too.
type Identity<'a> = (Option<&'a str>, Option<&'a str>, &'a str, Type, usize);

/// Each with its guard, if it has one.
fn lasting(script: &Script) -> HashMap<Identity<'_>, (VariableId, Option<VariableId>)> {
    let (body, sources, mut counts) = (script.body(), script.program().sources(), HashMap::new());
    let folder = sources.main().name().trim_end_matches(|c| c != '/' && c != '\\');
    let mut all = body.lasting_variables();
    // A `var` in a block may have the name of one at the top level, which is the one that a player means.
    let top_level: HashSet<_> = body.watched.iter().collect();
    all.sort_by_key(|(id, _)| (!top_level.contains(id), body.variable(*id).span));
    let identify = |(id, guard)| {
        let Variable { name, ty, span, declared_in, .. } = body.variable(id);
        let path = sources.file(*span).name();
        let file = Some(path.strip_prefix(folder).unwrap_or(path));
        let (file, function) =
            (file.filter(|_| !sources.main().span().contains(*span)), declared_in.as_deref());
        let count = counts.entry((file, function, &**name, *ty));
        let count = *count.and_modify(|count| *count += 1).or_insert(0);
        ((file, function, &**name, *ty, count), (id, guard))
    };
    all.into_iter().map(identify).collect()
}

impl Machine {
    /// Starts a processor's script from its first line in the next frame, with new variables and an empty inbox.
    pub fn restart(&mut self, processor: ProcessorId) -> Result<(), Error> {
        let (index, now) = (
            self.index_of(processor).ok_or(Error::NoSuchProcessor)?,
            self.clock.at(self.clock.frame),
        );
        self.processors[index].as_mut().ok_or(Error::NoSuchProcessor)?.restart(now);
        self.parts.controls[index].revive();
        self.parts.controls[index].set_listening(false);
        Ok(())
    }

    /// Gives a processor another script, which starts from its first line in the next frame, even if the old
    /// one had stopped or failed. Calls, tasks, waits, streams and filters end, and the inbox stays. The script
    /// gets the parts in `connections`, and under other names those that the old one had.
    ///
    /// A top-level variable or a `var` keeps its value if the old script had one of that name and type, and its
    /// declaration is then passed over. An array keeps the elements that fit. Constants and tasks start anew.
    /// A refusal leaves the old script running.
    pub fn replace_script(
        &mut self,
        processor: ProcessorId,
        script: &Script,
        connections: &[(&str, PartId)],
    ) -> Result<(), Error> {
        let keeps = |variable: &Variable| variable.role == Role::Writable;
        let (index, _) = self.exchange(processor, script, connections, &keeps)?;
        self.parts.controls[index].set_listening(false);
        Ok(())
    }

    /// For the REPL, whose streams and filters go on too. `keeps` chooses among the variables.
    #[doc(hidden)]
    pub fn continue_with(
        &mut self,
        id: ProcessorId,
        script: &Script,
        keeps: &dyn Fn(&Variable) -> bool,
    ) -> Result<(), Error> {
        let (index, Processor { state: old, .. }) = self.exchange(id, script, &[], keeps)?;
        if let Some(Processor { state, .. }) = &mut self.processors[index] {
            (state.input, state.output) = (old.input, old.output);
            state.mailbox.senders = old.mailbox.senders;
            state.mailbox.recipients = old.mailbox.recipients;
        }
        Ok(())
    }

    /// Gives the processor's place, and what was there.
    fn exchange(
        &mut self,
        id: ProcessorId,
        script: &Script,
        given: &[(&str, PartId)],
        keeps: &dyn Fn(&Variable) -> bool,
    ) -> Result<(usize, Processor), Error> {
        let script = script.resumable();
        let (index, old) =
            self.index_of(id).zip(self.processor(id)).ok_or(Error::NoSuchProcessor)?;
        let (old_body, mut fixed) = (old.script.body(), old.state.fixed.clone());
        let names = old_body.connections.iter().map(|it| &*old_body.variable(it.variable).name);
        let mut setup = Setup::new().limits(fixed.limits);
        for (name, part) in names.zip(old.connections().map(PartId)).chain(given.iter().copied()) {
            setup.connections.insert(name.into(), part);
        }
        // A part that the old script has lost is as empty for the new one.
        self.check(script, &setup, |name| given.iter().any(|(it, _)| *it == name))?;
        fixed.members = self.bind(script)?;
        let connections = self.connect(script, &setup, fixed.part, fixed.ship);
        self.regroup();
        let old = self.processors[index].as_mut().ok_or(Error::NoSuchProcessor)?;
        let mut new = Processor::launch(script, fixed, &connections, old.state.launched);
        new.inherit(old, keeps);
        self.parts.controls[index].revive();
        Ok((index, std::mem::replace(old, new)))
    }
}

impl Processor {
    fn inherit(&mut self, old: &mut Self, keeps: &dyn Fn(&Variable) -> bool) {
        let (script, old_script) = (self.script.clone(), old.script.clone());
        let (layout, old_layout, olds) =
            (script.layout(), old_script.layout(), lasting(&old_script));
        for (identity, (variable, guard)) in lasting(&script) {
            let declared = script.body().variable(variable);
            // A handle would come to mean some new task.
            let is_task = declared.ty.as_element().ty().is_task();
            let is_wanted = declared.is_handed_over && keeps(declared) && !is_task;
            let is_right = |(id, _): &&(VariableId, _)| {
                is_wanted && !old_script.body().variable(*id).has_lost_store
            };
            let Some(&(source, old_guard)) = olds.get(&identity).filter(is_right) else { continue };
            if let Some((length, old_length)) =
                declared.length.zip(old_script.body().variable(source).length)
            {
                let has_run =
                    old_guard.is_some_and(|it| old.variables.values()[old_layout.slot(it)] != 0);
                if !has_run {
                    continue;
                }
                let values = &old.state.memory.arrays[old_layout.array_offset(source)..]
                    [..length.min(old_length)];
                self.state.memory.arrays[layout.array_offset(variable)..][..values.len()]
                    .copy_from_slice(values);
            } else if old.state.initialised[source.index()] {
                self.variables.values_mut()[layout.slot(variable)] =
                    old.variables.values()[old_layout.slot(source)];
                self.state.initialised[variable.index()] = true;
            } else {
                continue;
            }
            guard.into_iter().for_each(|guard| self.variables.values_mut()[layout.slot(guard)] = 1);
        }
        let (state, old) = (&mut self.state, &mut old.state);
        state.mailbox.inbox = std::mem::take(&mut old.mailbox.inbox);
        state.total_use = old.total_use;
        self.set_profiling(old.profile.is_some());
    }
}
