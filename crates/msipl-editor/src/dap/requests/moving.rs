//! The requests that set the run going.

use msipl_diagnostics::message;
use msipl_vm::debugging::Thread;
use serde_json::json;

use super::numbered;
use crate::dap::client::{Answer, Arguments};
use crate::dap::expressions::Frame;
use crate::dap::session::{Session, State};
use crate::dap::travel::{Goal, Progress, Stop, Stride, Travel};

impl Session<'_, '_> {
    pub(super) fn start(&mut self) -> Answer {
        if let State::Configuring = self.state {
            let stops = self.settings.stops_on_entry && !self.settings.ignores_breakpoints;
            self.state = State::Running(Travel::Forward(if stops {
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
            self.set_off(progress);
        }
        Ok(json!({ "allThreadsContinued": true }))
    }

    pub(super) fn top_frame(&self, thread: Thread) -> Answer<Frame> {
        Ok(self.frames_of(thread)?.next().ok_or(message!("debug-thread-gone"))?)
    }

    pub(super) fn step(&mut self, arguments: &Arguments, stride: Stride) -> Answer {
        let from = self.top_frame(*numbered(&self.threads, arguments, "threadId")?)?;
        self.step_to(from.thread, Goal::Step { from, stride, has_moved: false })
    }

    pub(super) fn next_frame(&mut self, arguments: &Arguments) -> Answer {
        self.go_to_next_frame(*numbered(&self.threads, arguments, "threadId")?)
    }

    pub(super) fn go_to_next_frame(&mut self, thread: Thread) -> Answer {
        self.step_to(thread, Goal::Frame { after: self.timeline.machine().frame(), thread })
    }

    fn step_to(&mut self, thread: Thread, goal: Goal) -> Answer {
        let from = self.stopped()?.clone();
        let progress = self.go_on(&from, goal);
        let level = from.level.filter(|_| from.thread == Some(thread));
        self.remember_step(Stop {
            failure: from.failure,
            ..self.stop_here("step", Some(thread), level)
        });
        self.set_off(progress);
        Ok(json!({}))
    }

    pub(super) fn step_back(&mut self, arguments: &Arguments) -> Answer {
        let thread = *numbered(&self.threads, arguments, "threadId")?;
        let from = self.stopped()?.clone();
        let frame = self.top_frame(thread)?;
        let travel = match self.steps.pop_back().filter(|_| from.thread == Some(thread)) {
            Some(start) => self.seek(start),
            None => {
                self.steps.clear();
                self.go_back(&from, Some(frame))
            }
        };
        self.set_off(Progress::Going(travel));
        Ok(json!({}))
    }

    pub(super) fn reverse_continue(&mut self) -> Answer {
        let from = self.stopped()?.clone();
        self.steps.clear();
        let travel = self.go_back(&from, None);
        self.set_off(Progress::Going(travel));
        Ok(json!({}))
    }
}
