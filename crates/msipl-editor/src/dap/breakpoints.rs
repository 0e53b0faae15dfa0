//! Breakpoints on lines and on values, with their conditions.

use std::collections::HashMap;

use msipl_diagnostics::message;
use msipl_vm::Machine;

use super::client::{Answer, Arguments, RequestError};
use super::debuggee::DebugInfo;
use super::expressions::{Evaluated, Snippet, StackFrame};
use super::symbols::Line;
use super::timeline::Order;
use super::values;
use super::watches::Watch;

pub(super) type BreakpointId = u64;

/// The conditions under which a breakpoint that is reached counts, and what it does then.
#[derive(Clone, PartialEq)]
pub(super) struct Conditions {
    condition: Option<String>,
    hits: Option<HitTest>,
    log: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum HitTest {
    Between(u64, u64),
    Every(u64),
}

impl Conditions {
    pub(super) fn read(arguments: &Arguments) -> Answer<Self> {
        let hits =
            |text: &str| HitTest::parse(text).ok_or(message!("debug-bad-hit-count", text = text));
        Ok(Self {
            condition: arguments.text("condition")?.map(String::from),
            hits: arguments.text("hitCondition")?.map(hits).transpose()?,
            log: arguments.text("logMessage")?.map(String::from),
        })
    }
}

impl HitTest {
    fn parse(text: &str) -> Option<Self> {
        let (sign, number) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
        let number: u64 = number.trim().parse().ok()?;
        Some(match sign.trim() {
            "" | "=" | "==" => Self::Between(number, number),
            ">=" => Self::Between(number, u64::MAX),
            ">" => Self::Between(number.checked_add(1)?, u64::MAX),
            "<=" => Self::Between(0, number),
            "<" => Self::Between(0, number.checked_sub(1)?),
            "%" if number > 0 => Self::Every(number),
            _ => return None,
        })
    }

    fn passes(self, hits: u64) -> bool {
        match self {
            Self::Between(low, high) => (low..=high).contains(&hits),
            Self::Every(period) => hits.is_multiple_of(period),
        }
    }
}

pub(super) struct Breakpoint {
    pub(super) id: BreakpointId,
    pub(super) trigger: Trigger,
    pub(super) conditions: Conditions,
    /// The point from which hits count, so that going back takes back later hits.
    pub(super) set_at: Order,
    /// Whether it was set at the present point, and has not been checked there.
    pub(super) is_new: bool,
    /// The compiled expressions, by their text, script, instruction and level.
    snippets: HashMap<(String, usize, usize, usize), Answer<Snippet>>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Trigger {
    /// A file's identity, and the line in each script that has the file.
    Line(String, Vec<(usize, Line)>),
    Data(Watch),
}

pub(super) enum Reaction {
    Pass,
    Log(String),
    /// The run stops. It has the error in the breakpoint's condition, if that is why.
    Stop(Option<RequestError>),
}

impl Breakpoint {
    pub(super) fn new(
        id: BreakpointId,
        trigger: Trigger,
        conditions: Conditions,
        set_at: Order,
    ) -> Self {
        Self { id, trigger, conditions, set_at, is_new: true, snippets: HashMap::new() }
    }

    pub(super) fn is_at(&self, script: usize, line: Line) -> bool {
        matches!(&self.trigger, Trigger::Line(_, lines) if lines.contains(&(script, line)))
    }

    /// Decides what the breakpoint does when it is reached. `hits` is `None` at a point before it was set.
    pub(super) fn check(
        &mut self,
        debug_info: &DebugInfo,
        machine: &mut Machine,
        frame: &StackFrame,
        hits: Option<&mut u64>,
    ) -> Reaction {
        if let Some(condition) = self.conditions.condition.clone() {
            match self
                .snippet(condition, debug_info, machine, frame)
                .and_then(|it| it.holds(machine, frame))
            {
                Ok(true) => {}
                Ok(false) => return Reaction::Pass,
                Err(request_error) => return Reaction::Stop(Some(request_error)),
            }
        }
        let count = hits.map(|hits| {
            *hits += 1;
            *hits
        });
        match self.conditions.log.clone() {
            _ if self
                .conditions
                .hits
                .is_some_and(|test| !count.is_some_and(|count| test.passes(count))) =>
            {
                Reaction::Pass
            }
            Some(template) => Reaction::Log(self.fill_in(&template, debug_info, machine, frame)),
            None => Reaction::Stop(None),
        }
    }

    fn snippet(
        &mut self,
        text: String,
        debug_info: &DebugInfo,
        machine: &Machine,
        frame: &StackFrame,
    ) -> Answer<&Snippet> {
        let script = debug_info.processors[&frame.thread.processor].script;
        let entry = self.snippets.entry((text, script, frame.instruction, frame.level));
        let snippet = entry.or_insert_with_key(|(text, ..)| {
            Snippet::expression(text, &debug_info.scripts[script], machine, frame)
        });
        snippet.as_ref().map_err(Clone::clone)
    }

    fn fill_in(
        &mut self,
        template: &str,
        debug_info: &DebugInfo,
        machine: &mut Machine,
        frame: &StackFrame,
    ) -> String {
        let mut filled = String::new();
        let mut rest = template;
        while let Some((before, (inside, after))) =
            rest.split_once('{').and_then(|(before, tail)| Some((before, tail.split_once('}')?)))
        {
            filled += before;
            filled += &match self
                .snippet(inside.into(), debug_info, machine, frame)
                .and_then(|it| it.evaluate(machine, frame))
            {
                Ok(Evaluated::Value(value, _)) => {
                    values::summary(debug_info, machine, frame.thread, value)
                }
                Ok(Evaluated::Text(text)) => text,
                Err(RequestError(reason)) => format!("<{reason}>"),
            };
            rest = after;
        }
        filled + rest
    }
}
