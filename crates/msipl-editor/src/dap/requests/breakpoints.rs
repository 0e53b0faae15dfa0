//! The requests that set breakpoints.

use msipl_diagnostics::message;
use msipl_ir::catalogue;
use serde_json::{Value as Json, json};

use super::numbered;
use crate::dap::breakpoints::{Breakpoint, Conditions, Trigger};
use crate::dap::client::{Answer, Arguments, RequestError, as_index};
use crate::dap::expressions::{Evaluated, Snippet};
use crate::dap::session::Session;
use crate::dap::symbols::Line;
use crate::dap::values::Content;
use crate::dap::watches::Watch;

impl Session<'_, '_> {
    pub(super) fn set_breakpoints(&mut self, arguments: &Arguments) -> Answer {
        let identity =
            self.identity(&arguments.required("source", |it| Some(Arguments(it.clone())))?)?;
        let wanted = arguments.list("breakpoints")?;
        let is_replaced = |it: &mut Breakpoint| matches!(&it.trigger, Trigger::Line(file, _) if *file == identity);
        let mut old: Vec<_> = self.timeline.breakpoints.extract_if(.., is_replaced).collect();
        let set = |wanted: &Arguments| {
            let lines = wanted.required("line", as_index).and_then(|line| {
                self.lines_at(&identity, line.saturating_add(1 - self.client.first_line))
            });
            let line = lines
                .as_ref()
                .ok()
                .and_then(|lines| lines.first())
                .map(|(_, line)| line.number - 1 + self.client.first_line);
            let mut answer = self.set(
                lines.map(|lines| Trigger::Line(identity.clone(), lines)),
                wanted,
                &mut old,
            );
            answer["line"] = line.map_or(wanted.0["line"].clone(), Json::from);
            super::without_nulls(answer)
        };
        Ok(json!({ "breakpoints": Vec::from_iter(wanted.iter().map(set)) }))
    }

    /// The identity of a source, which is the same for every way to name one file.
    pub(super) fn identity(&self, source: &Arguments) -> Answer<String> {
        let module = source
            .optional("sourceReference", as_index)?
            .and_then(|number| catalogue::names().nth(number.checked_sub(1)?));
        Ok(match module {
            Some(module) => module.into(),
            None => match source.required("path", Json::as_str)? {
                path if self.settings.unsaved.as_deref() == Some(path) => path.into(),
                path => self.launcher.identity(path),
            },
        })
    }

    fn lines_at(&self, identity: &str, number: usize) -> Answer<Vec<(usize, Line)>> {
        let mut lines = Vec::new();
        let mut reason = message!("debug-file-not-run");
        for (script, symbols) in self.debug_info.scripts.iter().enumerate() {
            let Some(file) = symbols.files.iter().position(|file| file.identity == identity) else {
                continue;
            };
            match symbols.lines.nearest(Line { file, number }) {
                Some((line, true)) => lines.push((script, line)),
                Some((_, false)) => reason = message!("debug-line-optimised-out"),
                None => reason = message!("debug-no-code"),
            }
        }
        if lines.is_empty() { Err(reason.into()) } else { Ok(lines) }
    }

    /// Sets a breakpoint. If it equals an old one, it keeps that one's id and count.
    fn set(
        &mut self,
        trigger: Answer<Trigger>,
        wanted: &Arguments,
        old: &mut Vec<Breakpoint>,
    ) -> Json {
        self.breakpoints_made += 1;
        let (trigger, conditions) = match trigger
            .and_then(|trigger| Ok((trigger, Conditions::read(wanted)?)))
        {
            Ok(both) => both,
            Err(RequestError(reason)) => {
                return json!({ "id": self.breakpoints_made, "verified": false, "reason": "failed", "message": reason });
            }
        };
        let same = old
            .iter()
            .position(|it| it.trigger == trigger && it.conditions == conditions)
            .map(|index| old.remove(index));
        let breakpoint = same.unwrap_or_else(|| {
            self.timeline.forget_copies_from_now();
            Breakpoint::new(self.breakpoints_made, trigger, conditions, self.order_shown())
        });
        let answer = json!({ "id": breakpoint.id, "verified": true });
        self.timeline.breakpoints.push(breakpoint);
        answer
    }

    pub(super) fn set_exception_breakpoints(&mut self, arguments: &Arguments) -> Answer {
        self.breaks_on_errors = arguments.list("filters")?.iter().any(|filter| filter.0 == "error");
        Ok(json!({}))
    }

    pub(super) fn data_breakpoint_info(&mut self, arguments: &Arguments) -> Answer {
        Ok(match self.watch(arguments) {
            Ok(watch) => {
                let description = watch.name().to_owned();
                self.watches.push(watch);
                json!({ "dataId": self.watches.len().to_string(), "description": description, "accessTypes": ["write"] })
            }
            Err(RequestError(reason)) => json!({ "dataId": null, "description": reason }),
        })
    }

    fn watch(&mut self, arguments: &Arguments) -> Answer<Watch> {
        let name = arguments.required("name", Json::as_str)?;
        let cannot = message!("debug-cannot-watch");
        if arguments.optional("variablesReference", as_index)?.is_some_and(|number| number > 0) {
            let (container, owner) = numbered(&self.containers, arguments, "variablesReference")?;
            let Content::Kept(place, _) = self.child(*container, name)? else {
                return Err(cannot.into());
            };
            let thread = container.thread().ok_or(cannot)?;
            let name = super::variables::path(*container, owner.as_deref(), name)
                .unwrap_or_else(|| name.into());
            return Ok(Watch::new(name, place, thread, self.timeline.machine()));
        }
        let frame = self.chosen_frame(arguments)?;
        let machine = self.timeline.now.debuggee.machine_mut();
        match Snippet::expression(
            name,
            self.debug_info.symbols(frame.thread.processor),
            machine,
            &frame,
        )?
        .evaluate(machine, &frame)?
        {
            Evaluated::Value(_, Some(place)) => {
                Ok(Watch::new(name.into(), place, frame.thread, machine))
            }
            _ => Err(cannot.into()),
        }
    }

    pub(super) fn set_data_breakpoints(&mut self, arguments: &Arguments) -> Answer {
        let wanted = arguments.list("breakpoints")?;
        let mut old: Vec<_> = self
            .timeline
            .breakpoints
            .extract_if(.., |it| matches!(it.trigger, Trigger::Data(_)))
            .collect();
        let set = |wanted: &Arguments| {
            let known = |id: &Json| {
                self.watches.get(id.as_str()?.parse::<usize>().ok()?.checked_sub(1)?).cloned()
            };
            self.set(wanted.required("dataId", known).map(Trigger::Data), wanted, &mut old)
        };
        Ok(json!({ "breakpoints": Vec::from_iter(wanted.iter().map(set)) }))
    }
}
