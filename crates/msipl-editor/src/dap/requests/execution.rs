//! The requests that set the run going.

use msipl_diagnostics::message;
use msipl_vm::debugging::Thread;
use serde_json::json;

use super::numbered;
use crate::dap::client::{Answer, Arguments};
use crate::dap::expressions::StackFrame;
use crate::dap::session::{Session, State};
use crate::dap::stepping::{Goal, Progress, RunMode, StepKind, Stop};

impl Session<'_, '_> {
    pub(super) fn start(&mut self) -> Answer {
        if let State::Configuring = self.state {
            let stops = self.settings.stops_on_entry && !self.settings.ignores_breakpoints;
            self.state = State::Running(RunMode::Forward(if stops {
                Goal::Anywhere("entry")
            } else {
                Goal::None
            }));
        }
        Ok(json!({}))
    }

    pub(super) fn resume(&mut self) -> Answer {
        if !matches!(self.state, State::Running(_)) {
            let from = self.stopped()?.clone();
            self.steps.clear();
            let progress = self.go_on(&from, Goal::None);
            self.start_running(progress);
        }
        Ok(json!({ "allThreadsContinued": true }))
    }

    pub(super) fn top_frame(&self, thread: Thread) -> Answer<StackFrame> {
        Ok(self.frames_of(thread)?.next().ok_or(message!("debug-thread-gone"))?)
    }

    pub(super) fn step(&mut self, arguments: &Arguments, kind: StepKind) -> Answer {
        let from = self.top_frame(*numbered(&self.threads, arguments, "threadId")?)?;
        self.step_to(from.thread, Goal::Step { from, kind, has_moved: false })
    }

    pub(super) fn next_frame(&mut self, arguments: &Arguments) -> Answer {
        self.go_to_next_frame(*numbered(&self.threads, arguments, "threadId")?)
    }

    pub(super) fn go_to_next_frame(&mut self, thread: Thread) -> Answer {
        self.step_to(thread, Goal::NextFrame { after: self.timeline.machine().frame(), thread })
    }

    fn step_to(&mut self, thread: Thread, goal: Goal) -> Answer {
        let from = self.stopped()?.clone();
        let progress = self.go_on(&from, goal);
        let level = from.level.filter(|_| from.thread == Some(thread));
        self.remember_step(Stop {
            failure: from.failure,
            ..self.stop_here("step", Some(thread), level)
        });
        self.start_running(progress);
        Ok(json!({}))
    }

    pub(super) fn step_back(&mut self, arguments: &Arguments) -> Answer {
        let thread = *numbered(&self.threads, arguments, "threadId")?;
        let from = self.stopped()?.clone();
        let frame = self.top_frame(thread)?;
        let mode = match self.steps.pop_back().filter(|_| from.thread == Some(thread)) {
            Some(start) => self.seek(start),
            None => {
                self.steps.clear();
                self.go_back(&from, Some(frame))
            }
        };
        self.start_running(Progress::Going(mode));
        Ok(json!({}))
    }

    pub(super) fn reverse_continue(&mut self) -> Answer {
        let from = self.stopped()?.clone();
        self.steps.clear();
        let mode = self.go_back(&from, None);
        self.start_running(Progress::Going(mode));
        Ok(json!({}))
    }
}
