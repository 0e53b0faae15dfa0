//! Finds the breakpoints that are hit at a point of the run.

use msipl_diagnostics::message;
use msipl_vm::debugging::Thread;

use super::breakpoints::{Spot, Verdict};
use super::expressions::Frame;
use super::timeline::{Arrival, Findings, Hit, Timeline};
use super::values;
use super::watches::Fingerprint;

impl Timeline<'_> {
    /// Checks the breakpoints that were set at this point, inside the inlined calls that had not been entered.
    pub(super) fn judge_new_breakpoints(&mut self) -> Findings {
        let mut findings = Findings::default();
        self.judge_lines(true, &mut findings);
        findings
    }

    pub(super) fn judge_lines(&mut self, only_new: bool, findings: &mut Findings) {
        self.judge_levels(only_new, findings);
        self.breakpoints.iter_mut().for_each(|breakpoint| breakpoint.is_new = false);
    }

    fn judge_levels(&mut self, only_new: bool, findings: &mut Findings) {
        let Some(Arrival { frame, first_level }) =
            (!self.breakpoints.is_empty()).then(|| self.arrival()).flatten()
        else {
            return;
        };
        let script = self.cast.processors[&frame.thread.processor].script;
        for (level, it) in self.cast.scripts[script]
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
                    self.judge(index, &Frame { level, ..frame }, (Some(level), None), findings);
                }
            }
        }
    }

    pub(super) fn judge_change(
        &mut self,
        index: usize,
        old: &Fingerprint,
        findings: &mut Findings,
    ) {
        let Spot::Data(watch) = &self.breakpoints[index].spot else { return };
        let machine = self.machine();
        let Some((name, [old, new])) =
            watch.fingerprint(machine).and_then(|new| watch.change(old, &new))
        else {
            return;
        };
        let old = values::summary(self.cast, machine, watch.thread, old);
        let new = values::summary(self.cast, machine, watch.thread, new);
        let remark = message!("debug-value-changed", name = name, old = old, new = new).to_string();
        let threads = findings
            .ran
            .map(|(thread, _)| thread)
            .into_iter()
            .chain([watch.thread, Thread::main(watch.thread.processor)]);
        let frame = { threads }.find_map(|thread| self.frames(thread, 0).next());
        frame
            .into_iter()
            .for_each(|frame| self.judge(index, &frame, (None, Some(remark.clone())), findings));
    }

    fn judge(
        &mut self,
        index: usize,
        frame: &Frame,
        (level, remark): (Option<usize>, Option<String>),
        findings: &mut Findings,
    ) {
        let breakpoint = &mut self.breakpoints[index];
        let now = &mut self.now;
        let order = (now.time, level.map_or(0, |level| level + 1));
        let hits = (order > breakpoint.set_at).then(|| now.hits.entry(breakpoint.id).or_default());
        match breakpoint.judge(self.cast, now.debuggee.machine_mut(), frame, hits) {
            Verdict::Pass => {}
            Verdict::Log(text) => findings.logs.push(text),
            Verdict::Stop(fault) => {
                let fault =
                    fault.map(|it| format!("{} {}", message!("debug-condition-failed"), it.0));
                findings.hits.push(Hit {
                    id: breakpoint.id,
                    thread: frame.thread,
                    level,
                    remark: fault.or(remark),
                });
            }
        }
    }
}
