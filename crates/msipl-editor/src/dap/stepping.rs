//! Runs and steps forwards and backwards, and finds where to stop.

use msipl_code::Action;
use msipl_diagnostics::message;
use msipl_vm::debugging::Thread;
use msipl_vm::{Failure, Status};

use super::breakpoints::BreakpointId;
use super::debuggee::RunEvent;
use super::expressions::StackFrame;
use super::session::{Session, State};
use super::timeline::{Arrival, Effects, Order, Time};

/// The first point of the first frame.
const ENTRY: Time = 1;

#[derive(Clone)]
pub(super) struct Stop {
    pub(super) time: Time,
    pub(super) thread: Option<Thread>,
    /// The innermost inlined call that is shown, unless all are.
    pub(super) level: Option<usize>,
    pub(super) reason: &'static str,
    pub(super) ids: Vec<BreakpointId>,
    pub(super) note: Option<String>,
    pub(super) failure: Option<Failure>,
}

impl Stop {
    /// The stop's position in the run. Inlined calls that start at one instruction are entered one after another.
    fn order(&self) -> Order {
        (
            self.time,
            self.level.filter(|_| self.reason != "data breakpoint").map_or(0, |level| level + 1),
        )
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum StepKind {
    In,
    Over,
    Out,
}

#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// Only a breakpoint or an error stops the run.
    None,
    /// The run stops at any thread's next line, and gives this reason.
    Anywhere(&'static str),
    Step {
        from: StackFrame,
        kind: StepKind,
        has_moved: bool,
    },
    NextFrame {
        after: u64,
        thread: Thread,
    },
}

pub(super) enum RunMode {
    Forward(Goal),
    /// Looks through the stretch from a copy up to `end` for the last stop before `start`. With a frame, that
    /// is a step's, and otherwise a breakpoint's.
    Search {
        start: Order,
        stepping: Option<StackFrame>,
        copy: Time,
        end: Time,
        found: Option<Stop>,
    },
    Seek(Stop),
}

/// The result of running to one more point.
pub(super) enum Progress {
    Going(RunMode),
    Stopped(Stop),
    Ended,
}

impl Session<'_, '_> {
    pub(super) fn stop_here(
        &self,
        reason: &'static str,
        thread: Option<Thread>,
        level: Option<usize>,
    ) -> Stop {
        Stop {
            time: self.timeline.now.time,
            thread,
            level,
            reason,
            ids: Vec::new(),
            note: None,
            failure: None,
        }
    }

    pub(super) fn run_one_point(&mut self, mode: RunMode) -> Progress {
        match mode {
            RunMode::Forward(_) if self.timeline.now.debuggee.is_over() => Progress::Ended,
            RunMode::Forward(goal) => self.go_forward(goal),
            RunMode::Seek(stop)
                if self.timeline.now.time >= stop.time || self.timeline.now.debuggee.is_over() =>
            {
                Progress::Stopped(stop)
            }
            RunMode::Seek(stop) => {
                let effects = self.timeline.advance();
                self.stops_here = self.breaks(effects);
                Progress::Going(RunMode::Seek(stop))
            }
            RunMode::Search { start, stepping, copy, end, found }
                if self.timeline.now.time < end && !self.timeline.now.debuggee.is_over() =>
            {
                let effects = self.timeline.advance();
                let stops =
                    stepping.map_or_else(|| self.breaks(effects), |from| self.steps_back(&from));
                let found = stops.into_iter().rfind(|stop| stop.order() < start).or(found);
                Progress::Going(RunMode::Search { start, stepping, copy, end, found })
            }
            RunMode::Search { found: Some(stop), .. } => Progress::Going(self.seek(stop)),
            RunMode::Search { copy: 0, .. } => Progress::Going(
                self.seek(Stop { time: ENTRY, ..self.stop_here("entry", None, Some(0)) }),
            ),
            RunMode::Search { start, stepping, copy, .. } => {
                Progress::Going(self.search(start, stepping, copy))
            }
        }
    }

    pub(super) fn seek(&mut self, stop: Stop) -> RunMode {
        self.timeline.rewind(stop.time);
        RunMode::Seek(stop)
    }

    pub(super) fn go_back(&mut self, from: &Stop, stepping: Option<StackFrame>) -> RunMode {
        // A stop in the middle of an instruction's levels has them all before it, unless it is for what came before.
        let start = if from.level.is_none() && from.failure.is_none() && from.ids.is_empty() {
            (from.time, 0)
        } else {
            from.order()
        };
        self.search(start, stepping, from.time)
    }

    fn search(&mut self, start: Order, stepping: Option<StackFrame>, end: Time) -> RunMode {
        self.timeline.rewind(end);
        RunMode::Search { start, stepping, copy: self.timeline.now.time, end, found: None }
    }

    /// The places at this point where a step back may end. It passes over calls, and goes from a task's first line
    /// to its `spawn`.
    fn steps_back(&self, from: &StackFrame) -> Vec<Stop> {
        let Some(Arrival { frame, first_level }) = self.timeline.arrival() else {
            return Vec::new();
        };
        let is_unborn = self.timeline.machine().depth(from.thread).is_none()
            && frame.thread.processor == from.thread.processor;
        let levels = (first_level..=frame.level).filter(|&level| {
            is_unborn
                || (frame.thread == from.thread && (frame.depth, level) <= (from.depth, from.level))
        });
        levels.map(|level| self.stop_here("step", Some(frame.thread), Some(level))).collect()
    }

    /// The stops that errors and breakpoints ask for at this point, in their order.
    fn breaks(&self, effects: Effects) -> Vec<Stop> {
        let mut stops: Vec<Stop> = Vec::new();
        if self.settings.ignores_breakpoints {
            return stops;
        }
        for event in effects.events.into_iter().filter(|_| self.breaks_on_errors) {
            if let RunEvent::Failed(failure) = event {
                let thread = self.timeline.machine().running_thread(failure.processor);
                stops.push(Stop {
                    failure: Some(failure),
                    ..self.stop_here("exception", Some(thread), None)
                });
            }
        }
        for hit in effects.hits {
            let reason = if hit.level.is_some() { "breakpoint" } else { "data breakpoint" };
            if stops.last().is_none_or(|last| (last.reason, last.level) != (reason, hit.level)) {
                stops.push(self.stop_here(reason, Some(hit.thread), hit.level));
            }
            if let Some(stop) = stops.last_mut() {
                stop.ids.push(hit.id);
                stop.note = stop.note.take().or(hit.note);
            }
        }
        stops
    }

    /// Goes on from a stop. Some stops need no instruction to run: a further breakpoint here, or the first line of
    /// an inlined call.
    pub(super) fn go_on(&mut self, from: &Stop, goal: Goal) -> Progress {
        self.catch_up_with_breakpoints();
        let inner = self
            .timeline
            .arrival()
            .map(|arrival| arrival.frame)
            .zip(from.level)
            .filter(|(frame, level)| *level < frame.level);
        if let (Goal::Step { from, kind: StepKind::In, .. }, Some((frame, level))) = (goal, inner)
            && from.thread == frame.thread
        {
            return Progress::Stopped(self.stop_here("step", Some(frame.thread), Some(level + 1)));
        }
        // A step from a change or an error starts on the next line, so a breakpoint there would hold it still.
        let is_later = |stop: &&Stop| {
            stop.order() > from.order()
                && (from.level.is_some() || matches!(goal, Goal::None))
                && from.reason != "pause"
        };
        (self.stops_here.iter().filter(is_later))
            .min_by_key(|stop| stop.order())
            .cloned()
            .map_or(Progress::Going(RunMode::Forward(goal)), Progress::Stopped)
    }

    /// Updates the stops at this point, since breakpoints may have come and gone since the run got here.
    fn catch_up_with_breakpoints(&mut self) {
        let is_set = |id: &BreakpointId| self.timeline.breakpoints.iter().any(|it| it.id == *id);
        self.stops_here.retain(|stop| stop.ids.is_empty() || stop.ids.iter().any(is_set));
        let effects = self.timeline.check_new_breakpoints();
        effects.logs.iter().for_each(|text| self.client.print("console", text));
        let fresh = self.breaks(effects);
        self.stops_here.extend(fresh);
    }

    /// How far the run has been shown to go. A stop that shows every inlined call is past them all.
    pub(super) fn order_shown(&self) -> Order {
        match &self.state {
            State::Stopped(stop) if stop.level.is_some() => stop.order(),
            _ => (self.timeline.now.time, usize::MAX),
        }
    }

    fn go_forward(&mut self, mut goal: Goal) -> Progress {
        let effects = self.timeline.advance();
        self.report(&effects.events);
        effects.logs.iter().for_each(|text| self.client.print("console", text));
        goal = self.updated(goal, effects.ran);
        self.stops_here = self.breaks(effects);
        let reached = self.reached(goal);
        let first_break = self.stops_here.first().cloned();
        let stop = match (first_break, reached) {
            (Some(first), Some(reached)) if reached.order() < first.order() => Some(reached),
            (first, reached) => first.or(reached),
        };
        let stop = match (stop, self.wait_for_chat()) {
            (Some(stop), Some(wait)) => Some(Stop { note: stop.note.or(wait.note), ..stop }),
            (stop, wait) => stop.or(wait),
        };
        stop.map_or(Progress::Going(RunMode::Forward(goal)), Progress::Stopped)
    }

    fn updated(&self, goal: Goal, ran: Option<(Thread, usize)>) -> Goal {
        let Goal::Step { from, kind, has_moved } = goal else { return goal };
        let machine = self.timeline.machine();
        let is_off =
            !matches!(machine.status(from.thread.processor), Some(Status::On | Status::Disabled));
        let Some(depth) = machine.depth(from.thread).filter(|_| !is_off) else {
            return Goal::Anywhere("step");
        };
        let own = ran.filter(|(thread, _)| *thread == from.thread).map(|(_, index)| {
            &self.debug_info.symbols(from.thread.processor).body().instructions[index].action
        });
        // The callee has taken the place of the call that is being stepped through.
        if matches!(own, Some(Action::TailCall { .. }))
            && depth == from.depth
            && kind != StepKind::In
        {
            return Goal::Step {
                from: StackFrame { level: 0, ..from },
                kind: StepKind::Out,
                has_moved: true,
            };
        }
        Goal::Step { from, kind, has_moved: has_moved || own.is_some() }
    }

    fn reached(&self, goal: Goal) -> Option<Stop> {
        let machine = self.timeline.machine();
        match goal {
            Goal::None => None,
            Goal::NextFrame { after, thread } => {
                let next = machine.next_thread().map(|(next, _)| next);
                let is_there = machine.frame() > after
                    && next.is_none_or(|next| next.processor >= thread.processor);
                let own = next.filter(|next| next.processor == thread.processor);
                is_there.then(|| self.stop_here("step", own.or(Some(thread)), None))
            }
            Goal::Anywhere(reason) => {
                let Arrival { frame, first_level } = self.timeline.arrival()?;
                Some(self.stop_here(reason, Some(frame.thread), Some(first_level.min(frame.level))))
            }
            Goal::Step { from, kind, has_moved } => {
                let Arrival { frame, first_level } = self
                    .timeline
                    .arrival()
                    .filter(|it| has_moved && it.frame.thread == from.thread)?;
                let level = first_level.min(frame.level);
                let is_new_line = first_level <= frame.level;
                let here = (frame.depth, level);
                let start = (from.depth, from.level);
                let is_there = here < start
                    || (is_new_line
                        && (kind == StepKind::In || (kind == StepKind::Over && here == start)));
                is_there.then(|| self.stop_here("step", Some(frame.thread), Some(level)))
            }
        }
    }

    /// The stop before a read that has no message, where `msipl run` would prompt on a terminal.
    fn wait_for_chat(&self) -> Option<Stop> {
        let machine = self.timeline.machine();
        let is_alone = self.timeline.now.debuggee.flight().is_none();
        let (thread, index) = machine.next_thread().filter(|_| {
            is_alone && self.settings.messages.is_empty() && !self.settings.ignores_breakpoints
        })?;
        let is_read = self.debug_info.symbols(thread.processor).body().instructions[index].action
            == Action::Read;
        (is_read && machine.console(thread.processor)?.inbox.is_empty()).then(|| Stop {
            note: Some(message!("debug-waits-for-chat").to_string()),
            ..self.stop_here("pause", Some(thread), None)
        })
    }
}
