//! A launched script between requests: running, or stopped with its frames and values on show.

use std::collections::VecDeque;
use std::time::Duration;

use msipl_diagnostics::message;
use msipl_vm::debugging::Thread;
use serde_json::json;

use super::client::{Answer, Client, Request};
use super::debuggee::{DebugInfo, Debuggee, RunEvent};
use super::expressions::StackFrame;
use super::launch::{Launcher, Settings};
use super::stepping::{Goal, Progress, RunMode, Stop};
use super::timeline::Timeline;
use super::values::Container;
use super::watches::Watch;

/// The number of points that run between two checks for a request.
const SLICE: usize = 256;
const STEPS_REMEMBERED: usize = 10_000;

pub(super) enum State {
    Configuring,
    Running(RunMode),
    Stopped(Stop),
    Ended,
}

pub(super) struct Session<'s, 'c> {
    pub(super) client: &'s mut Client<'c>,
    pub(super) launcher: &'s dyn Launcher,
    pub(super) debug_info: &'s DebugInfo<'s>,
    pub(super) settings: &'s Settings,
    pub(super) timeline: Timeline<'s>,
    pub(super) state: State,
    /// The stops that breakpoints and errors ask for at this point.
    pub(super) stops_here: Vec<Stop>,
    /// Where each of the last steps started, so that a step back undoes it.
    pub(super) steps: VecDeque<Stop>,
    pub(super) breaks_on_errors: bool,
    pub(super) breakpoints_made: u64,
    // The client knows the items of these four lists by number, from 1. The last two hold only while the run is
    // stopped.
    pub(super) threads: Vec<Thread>,
    pub(super) watches: Vec<Watch>,
    pub(super) frames: Vec<StackFrame>,
    /// The containers on show, each with the expression that gives it, if there is one.
    pub(super) containers: Vec<(Container, Option<String>)>,
}

impl<'s, 'c> Session<'s, 'c> {
    pub(super) fn new(
        client: &'s mut Client<'c>,
        launcher: &'s dyn Launcher,
        debug_info: &'s DebugInfo<'s>,
        settings: &'s Settings,
        debuggee: Debuggee<'s>,
    ) -> Self {
        Self {
            client,
            launcher,
            debug_info,
            settings,
            timeline: Timeline::new(debug_info, debuggee),
            state: State::Configuring,
            stops_here: Vec::new(),
            steps: VecDeque::new(),
            breaks_on_errors: true,
            breakpoints_made: 0,
            threads: debug_info.processors.keys().copied().map(Thread::main).collect(),
            watches: Vec::new(),
            frames: Vec::new(),
            containers: Vec::new(),
        }
    }

    pub(super) fn serve(mut self, early: &[Request]) {
        for request in early {
            let answer = self.answer(request).unwrap_or_default();
            for breakpoint in answer["breakpoints"].as_array().into_iter().flatten() {
                self.client
                    .event("breakpoint", json!({ "reason": "changed", "breakpoint": breakpoint }));
            }
        }
        while !self.client.is_gone {
            let is_running = matches!(self.state, State::Running(_));
            let Some(request) = self.client.receive(is_running.then_some(Duration::ZERO)) else {
                self.run_a_while();
                continue;
            };
            let answer = self.answer(&request);
            self.client.respond(&request, answer);
            // An event has to come after the response to what caused it.
            match (&*request.command, &self.state) {
                ("disconnect", _) => return,
                ("terminate", State::Ended) => {}
                ("terminate", _) => self.end(),
                ("pause", State::Running(_)) => self.pause(),
                // A client does not expect these to set the run going.
                ("nextFrame" | "evaluate", State::Running(_)) if !is_running => {
                    self.client
                        .event("continued", json!({ "threadId": 1, "allThreadsContinued": true }));
                }
                _ => {}
            }
        }
    }

    fn run_a_while(&mut self) {
        let mut mode = match std::mem::replace(&mut self.state, State::Ended) {
            State::Running(mode) => mode,
            other => return self.state = other,
        };
        // A watched array can make a point slow.
        let slice = if self.watches.is_empty() { SLICE } else { SLICE / 32 };
        for _ in 0..slice {
            mode = match self.run_one_point(mode) {
                Progress::Going(mode) => mode,
                Progress::Stopped(stop) => return self.stop(stop),
                Progress::Ended => return self.end(),
            };
        }
        self.state = State::Running(mode);
    }

    fn pause(&mut self) {
        self.steps.clear();
        let here = self.stop_here("pause", None, None);
        // A search has only been through what comes after the stretch that it is in.
        let time = match &self.state {
            State::Running(RunMode::Search { end, .. }) => *end,
            State::Running(RunMode::Seek(_)) => return,
            _ => return self.stop(here),
        };
        let mode = self.seek(Stop { time, ..here });
        self.state = State::Running(mode);
    }

    /// Sets the run going. The loop sends any event, so that it follows the response.
    pub(super) fn start_running(&mut self, progress: Progress) {
        self.frames.clear();
        self.containers.clear();
        self.state = State::Running(match progress {
            Progress::Going(mode) => mode,
            Progress::Stopped(stop) => RunMode::Seek(stop),
            Progress::Ended => RunMode::Forward(Goal::None),
        });
    }

    pub(super) fn remember_step(&mut self, from: Stop) {
        if self.steps.len() == STEPS_REMEMBERED {
            self.steps.pop_front();
        }
        self.steps.push_back(from);
    }

    fn stop(&mut self, mut stop: Stop) {
        let machine = self.timeline.machine();
        let processors = &self.debug_info.processors;
        let running = machine.next_thread().map(|(thread, _)| thread);
        let last_resorts = processors.keys().map(|&processor| machine.running_thread(processor));
        let mut candidates = stop
            .thread
            .into_iter()
            .chain(stop.thread.map(|it| machine.running_thread(it.processor)))
            .chain(running)
            .chain(last_resorts);
        stop.thread = candidates.find(|&thread| machine.depth(thread).is_some());
        let mut body = json!({ "reason": stop.reason, "allThreadsStopped": true, "threadId": stop.thread.map_or(1, |it| self.thread_id(it)) });
        if !stop.ids.is_empty() {
            body["hitBreakpointIds"] = stop.ids.clone().into();
        }
        if let Some(failure) = &stop.failure {
            body["text"] = failure.diagnostic.message().to_string().into();
        }
        if let Some(note) = &stop.note {
            body["description"] = note.as_str().into();
            self.client.print("console", note);
        }
        self.client.event("stopped", body);
        self.state = State::Stopped(stop);
    }

    fn end(&mut self) {
        self.state = State::Ended;
        self.client.event("exited", json!({ "exitCode": u8::from(self.timeline.now.has_failed) }));
        self.client.event("terminated", json!({}));
    }

    pub(super) fn report(&mut self, events: &[RunEvent]) {
        for event in events {
            match event {
                RunEvent::Wrote(processor, text) if self.debug_info.processors.len() > 1 => {
                    self.client.print(
                        "stdout",
                        &format!("{}: {text}", self.debug_info.processors[processor].ship),
                    );
                }
                RunEvent::Wrote(_, text) => self.client.print("stdout", text),
                RunEvent::Said { from, text } => {
                    self.client.print("console", &format!("{from}: {text}"))
                }
                RunEvent::Note(note) => self.client.note(note),
                RunEvent::Failed(failure) => {
                    let sources = self.debug_info.symbols(failure.processor).sources;
                    self.client
                        .print("stderr", &self.launcher.render(&failure.diagnostic, sources));
                }
            }
        }
    }

    pub(super) fn stopped(&self) -> Answer<&Stop> {
        match &self.state {
            State::Stopped(stop) => Ok(stop),
            State::Ended => Err(message!("debug-has-ended").into()),
            _ => Err(message!("debug-is-running").into()),
        }
    }

    pub(super) fn thread_id(&mut self, thread: Thread) -> usize {
        1 + self.threads.iter().position(|&known| known == thread).unwrap_or_else(|| {
            self.threads.push(thread);
            self.threads.len() - 1
        })
    }

    /// A thread's stack frames as the user sees them, from the innermost out.
    pub(super) fn frames_of(
        &self,
        thread: Thread,
    ) -> Answer<impl Iterator<Item = StackFrame> + use<'s>> {
        let stop = self.stopped()?;
        let own_level =
            self.timeline.frames(thread, 0).next().ok_or(message!("debug-thread-gone"))?.level;
        let shown = stop.level.filter(|_| stop.thread == Some(thread)).unwrap_or(own_level);
        Ok(self.timeline.frames(thread, own_level.saturating_sub(shown)))
    }
}
