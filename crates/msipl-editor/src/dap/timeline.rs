//! The run as a line of points, to any of which the debugger can return.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::rc::Rc;

use msipl_code::Value;
use msipl_vm::Machine;
use msipl_vm::debugging::{Place, Thread};

use super::breakpoints::{Breakpoint, BreakpointId, Trigger};
use super::debuggee::{DebugInfo, Debuggee, RunEvent};
use super::expressions::StackFrame;
use super::symbols::{Lines, Previous};

/// How many points have been passed.
pub(super) type Time = u64;

/// A point, and a place among the inlined calls that start there: 0 is before them, and then comes each level.
pub(super) type Order = (Time, usize);

/// The most bytes in all copies together, unless a single copy is larger.
const MEMORY: usize = 128 << 20;
const MOST_COPIES: usize = 64;
const LEAST_GAP: Time = 1_000;
/// Copying so many bytes takes as long as passing a point.
const BYTES_PER_POINT: usize = 256;
const CHAT_LINES: usize = 100;

/// All the state that is restored by going back in time.
pub(super) struct RunState<'w> {
    pub(super) debuggee: Debuggee<'w>,
    pub(super) time: Time,
    pub(super) chat: VecDeque<Rc<str>>,
    pub(super) has_failed: bool,
    previous: HashMap<Thread, Previous>,
    pub(super) hits: HashMap<BreakpointId, u64>,
}

/// What the user did at a point. It is done again whenever the run passes that point.
pub(super) enum Edit {
    Store(Place, Value),
    Say { from: String, text: String },
}

/// An instruction that is about to run, and at which a step may end.
#[derive(Clone, Copy)]
pub(super) struct Arrival {
    /// The stack frame at the instruction's own level.
    pub(super) frame: StackFrame,
    /// The first level whose line the instruction enters. It is past the instruction's own level if that only
    /// continues a line.
    pub(super) first_level: usize,
}

pub(super) struct Hit {
    pub(super) id: BreakpointId,
    pub(super) thread: Thread,
    /// The level of the line, or `None` for a value that has changed.
    pub(super) level: Option<usize>,
    pub(super) note: Option<String>,
}

/// What happened on the way to a point.
#[derive(Default)]
pub(super) struct Effects {
    pub(super) ran: Option<(Thread, usize)>,
    pub(super) events: Vec<RunEvent>,
    pub(super) logs: Vec<String>,
    pub(super) hits: Vec<Hit>,
}

pub(super) struct Timeline<'w> {
    pub(super) debug_info: &'w DebugInfo<'w>,
    pub(super) now: RunState<'w>,
    pub(super) breakpoints: Vec<Breakpoint>,
    /// Copies of the state, each from before the edits at its time. The first is of the launch.
    copies: BTreeMap<Time, RunState<'w>>,
    next_copy: Time,
    edits: BTreeMap<Time, Vec<Edit>>,
}

impl RunState<'_> {
    fn duplicate(&self) -> Self {
        let chat = self.chat.clone();
        let previous = self.previous.clone();
        let hits = self.hits.clone();
        Self { debuggee: self.debuggee.duplicate(), chat, previous, hits, ..*self }
    }
}

impl<'w> Timeline<'w> {
    pub(super) fn new(debug_info: &'w DebugInfo<'w>, debuggee: Debuggee<'w>) -> Self {
        let now = RunState {
            debuggee,
            time: 0,
            chat: VecDeque::new(),
            has_failed: false,
            previous: HashMap::new(),
            hits: HashMap::new(),
        };
        Self {
            debug_info,
            copies: [(0, now.duplicate())].into(),
            now,
            breakpoints: Vec::new(),
            next_copy: LEAST_GAP,
            edits: BTreeMap::new(),
        }
    }

    pub(super) fn machine(&self) -> &Machine {
        self.now.debuggee.machine()
    }

    pub(super) fn arrival(&self) -> Option<Arrival> {
        let (thread, instruction) = self.machine().next_thread()?;
        let symbols = self.debug_info.symbols(thread.processor);
        let first_level = symbols.lines.arrival(
            symbols.body(),
            instruction,
            self.now.previous.get(&thread).copied(),
        )?;
        let depth = self.machine().depth(thread)?;
        let level = symbols.lines.levels(instruction).len() - 1;
        Some(Arrival {
            frame: StackFrame { thread, depth, instruction, level, is_waiting: false },
            first_level,
        })
    }

    /// Goes to the next point. The run must not be over.
    pub(super) fn advance(&mut self) -> Effects {
        let mut effects = Effects { ran: self.machine().next_thread(), ..Effects::default() };
        let watched = |(index, it): (usize, &Breakpoint)| match &it.trigger {
            Trigger::Data(watch) if watch.may_change(self.debug_info, effects.ran) => {
                Some((index, watch.fingerprint(self.machine())?))
            }
            _ => None,
        };
        let before: Vec<_> = self.breakpoints.iter().enumerate().filter_map(watched).collect();
        self.now.debuggee.advance(&mut effects.events);
        self.now.time += 1;
        self.note_line(effects.ran);
        self.note_events(&effects.events);
        for (index, old) in before {
            self.check_change(index, &old, &mut effects);
        }
        self.check_lines(false, &mut effects);
        if self.now.time >= self.next_copy {
            self.keep_copy();
        }
        self.redo_edits(&mut effects.events);
        effects
    }

    fn note_line(&mut self, ran: Option<(Thread, usize)>) {
        let RunState { previous, debuggee, .. } = &mut self.now;
        match ran {
            Some((thread, index)) => match Lines::after(
                self.debug_info.symbols(thread.processor).body(),
                index,
                previous.get(&thread).copied(),
            ) {
                Some(new) => _ = previous.insert(thread, new),
                None => _ = previous.remove(&thread),
            },
            None => previous.retain(|&thread, _| debuggee.machine().depth(thread).is_some()),
        }
    }

    fn note_events(&mut self, events: &[RunEvent]) {
        for event in events {
            let line = match event {
                RunEvent::Wrote(processor, text) => {
                    format!("{}: {text}", self.debug_info.processors[processor].ship)
                }
                RunEvent::Said { from, text } => format!("{from}: {text}"),
                RunEvent::Failed(_) | RunEvent::Note(_) => {
                    self.now.has_failed |= matches!(event, RunEvent::Failed(_));
                    continue;
                }
            };
            if self.now.chat.len() == CHAT_LINES {
                self.now.chat.pop_front();
            }
            self.now.chat.push_back(line.into());
        }
    }

    /// A thread's stack frames from the innermost out, without the first `hidden` inlined ones.
    pub(super) fn frames(
        &self,
        thread: Thread,
        hidden: usize,
    ) -> impl Iterator<Item = StackFrame> + use<'w> {
        let symbols = self.debug_info.symbols(thread.processor);
        let mut activations = self.machine().activations(thread);
        let lines = &symbols.lines;
        activations
            .last_mut()
            .into_iter()
            .for_each(|it| it.instruction = Lines::visible(symbols.body(), it.instruction));
        let top = activations.len().saturating_sub(1);
        let frames = activations.into_iter().enumerate().rev().flat_map(move |(depth, it)| {
            let frame = move |level| StackFrame {
                thread,
                depth,
                instruction: it.instruction,
                level,
                is_waiting: depth < top,
            };
            (0..lines.levels(it.instruction).len().max(1)).rev().map(frame)
        });
        frames.skip(hidden)
    }

    /// Keeps a copy of the present state. Copies lie closer together near the present, so a short way back is quick
    /// however long the run.
    fn keep_copy(&mut self) {
        let now = self.now.time;
        let weight = self.now.debuggee.weight();
        self.next_copy = now + LEAST_GAP.max((weight / BYTES_PER_POINT) as Time);
        let mut room =
            MEMORY.saturating_sub(self.copies.values().map(|it| it.debuggee.weight()).sum());
        while self.copies.len() > 1 && (self.copies.len() >= MOST_COPIES || room < weight) {
            let times: Vec<_> = self.copies.keys().copied().collect();
            let loss = |index: &usize| {
                let gap = times.get(index + 1).map_or(now.max(times[*index]), |&next| next)
                    - times[index - 1];
                gap as f64 / (1 + now.abs_diff(times[*index])) as f64
            };
            let cheapest = (1..times.len()).min_by(|a, b| loss(a).total_cmp(&loss(b)));
            room += cheapest
                .and_then(|index| self.copies.remove(&times[index]))
                .map_or(0, |it| it.debuggee.weight());
        }
        self.copies.insert(now, self.now.duplicate());
    }

    /// Goes to the last copy before a time, or to the launch.
    pub(super) fn rewind(&mut self, before: Time) {
        if let Some((&time, copy)) = self.copies.range(..before.max(1)).next_back() {
            self.now = copy.duplicate();
            self.next_copy = time + LEAST_GAP;
            self.redo_edits(&mut Vec::new());
        }
    }

    /// Drops the copies of later points, which know nothing of what has just changed.
    fn forget_later_copies(&mut self) {
        self.copies.split_off(&(self.now.time + 1));
    }

    /// Drops the copies from this point on, which lack the hits that a new breakpoint will have.
    pub(super) fn forget_copies_from_now(&mut self) {
        self.copies.split_off(&self.now.time.max(1));
    }

    /// Makes an edit, and gives whether that worked. Edits at later points are forgotten, since those points will
    /// differ.
    pub(super) fn edit(&mut self, edit: Edit, events: &mut Vec<RunEvent>) -> bool {
        let is_done = Self::apply(&mut self.now.debuggee, &edit, events);
        if is_done {
            self.note_events(events);
            self.forget_later_copies();
            self.edits.split_off(&(self.now.time + 1));
            self.edits.entry(self.now.time).or_default().push(edit);
        }
        is_done
    }

    fn redo_edits(&mut self, events: &mut Vec<RunEvent>) {
        let first = events.len();
        for edit in self.edits.get(&self.now.time).into_iter().flatten() {
            Self::apply(&mut self.now.debuggee, edit, events);
        }
        self.note_events(&events[first..]);
    }

    fn apply(debuggee: &mut Debuggee, edit: &Edit, events: &mut Vec<RunEvent>) -> bool {
        match edit {
            Edit::Store(place, value) => debuggee.machine_mut().poke(*place, *value),
            Edit::Say { from, text } => {
                debuggee.say(from, text, events);
                true
            }
        }
    }
}
