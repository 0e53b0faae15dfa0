//! Finds the breakpoints that are hit at a point of the run.

use msipl_diagnostics::message;
use msipl_vm::debugging::Thread;

use super::breakpoints::{Reaction, Trigger};
use super::expressions::StackFrame;
use super::timeline::{Arrival, Effects, Hit, Timeline};
use super::values;
use super::watches::Fingerprint;

impl Timeline<'_> {
    /// Checks the breakpoints that were set at this point, inside the inlined calls that had not been entered.
    pub(super) fn check_new_breakpoints(&mut self) -> Effects {
        let mut effects = Effects::default();
        self.check_lines(true, &mut effects);
        effects
    }

    pub(super) fn check_lines(&mut self, only_new: bool, effects: &mut Effects) {
        self.check_levels(only_new, effects);
        self.breakpoints.iter_mut().for_each(|breakpoint| breakpoint.is_new = false);
    }

    fn check_levels(&mut self, only_new: bool, effects: &mut Effects) {
        let Some(Arrival { frame, first_level }) =
            (!self.breakpoints.is_empty()).then(|| self.arrival()).flatten()
        else {
            return;
        };
        let script = self.debug_info.processors[&frame.thread.processor].script;
        for (level, it) in self.debug_info.scripts[script]
            .lines
            .levels(frame.instruction)
            .iter()
            .enumerate()
            .skip(first_level)
        {
            for index in 0..self.breakpoints.len() {
                let breakpoint = &self.breakpoints[index];
                let is_ahead = (self.now.time, level + 1) > breakpoint.set_at;
                if (!only_new || (breakpoint.is_new && is_ahead))
                    && breakpoint.is_at(script, it.line)
                {
                    self.check(index, &StackFrame { level, ..frame }, (Some(level), None), effects);
                }
            }
        }
    }

    pub(super) fn check_change(&mut self, index: usize, old: &Fingerprint, effects: &mut Effects) {
        let Trigger::Data(watch) = &self.breakpoints[index].trigger else { return };
        let machine = self.machine();
        let Some((name, [old, new])) =
            watch.fingerprint(machine).and_then(|new| watch.change(old, &new))
        else {
            return;
        };
        let old = values::summary(self.debug_info, machine, watch.thread, old);
        let new = values::summary(self.debug_info, machine, watch.thread, new);
        let note = message!("debug-value-changed", name = name, old = old, new = new).to_string();
        let threads = effects
            .ran
            .map(|(thread, _)| thread)
            .into_iter()
            .chain([watch.thread, Thread::main(watch.thread.processor)]);
        let frame = { threads }.find_map(|thread| self.frames(thread, 0).next());
        frame
            .into_iter()
            .for_each(|frame| self.check(index, &frame, (None, Some(note.clone())), effects));
    }

    fn check(
        &mut self,
        index: usize,
        frame: &StackFrame,
        (level, note): (Option<usize>, Option<String>),
        effects: &mut Effects,
    ) {
        let breakpoint = &mut self.breakpoints[index];
        let now = &mut self.now;
        let order = (now.time, level.map_or(0, |level| level + 1));
        let hits = (order > breakpoint.set_at).then(|| now.hits.entry(breakpoint.id).or_default());
        match breakpoint.check(self.debug_info, now.debuggee.machine_mut(), frame, hits) {
            Reaction::Pass => {}
            Reaction::Log(text) => effects.logs.push(text),
            Reaction::Stop(fault) => {
                let fault =
                    fault.map(|it| format!("{} {}", message!("debug-condition-failed"), it.0));
                effects.hits.push(Hit {
                    id: breakpoint.id,
                    thread: frame.thread,
                    level,
                    note: fault.or(note),
                });
            }
        }
    }
}
