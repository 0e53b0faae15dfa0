//! The requests that show and set values.

use msipl_code::{Type, Value};
use msipl_diagnostics::message;
use msipl_vm::debugging::{Place, Thread};
use serde_json::{Value as Json, json};

use super::{numbered, without_nulls};
use crate::dap::client::{Answer, Arguments, as_index};
use crate::dap::expressions::{Evaluated, Snippet, StackFrame};
use crate::dap::session::{Session, State};
use crate::dap::symbols::Reach;
use crate::dap::timeline::Edit;
use crate::dap::values::{Child, Container, Content, summary};

/// The expression that gives a container's child, if there is one.
pub(super) fn path(container: Container, owner: Option<&str>, name: &str) -> Option<String> {
    match (container, owner) {
        (Container::Names(..), _) => Some(name.into()),
        (_, Some(owner)) if name.starts_with('[') => Some(format!("{owner}{name}")),
        (_, owner) => Some(format!("{}.{name}", owner?)),
    }
}

impl Session<'_, '_> {
    fn offer(&mut self, container: Container, path: Option<String>) -> usize {
        self.containers.push((container, path));
        self.containers.len()
    }

    pub(super) fn scopes(&mut self, arguments: &Arguments) -> Answer {
        let frame = *numbered(&self.frames, arguments, "frameId")?;
        let symbols = self.debug_info.symbols(frame.thread.processor);
        let is_in_function =
            frame.level > 0 || symbols.body().function_at(frame.instruction).is_some();
        let has_locals = is_in_function
            || symbols
                .names(frame.instruction, frame.level)
                .iter()
                .any(|it| it.reach == Reach::Local);
        let is_in_world = self.timeline.now.debuggee.flight().is_some();
        let scopes = [
            (has_locals, message!("debug-scope-locals"), Container::Names(frame, Reach::Local)),
            (true, message!("debug-scope-top-level"), Container::Names(frame, Reach::TopLevel)),
            (true, message!("debug-scope-parts"), Container::Names(frame, Reach::Connection)),
            (true, message!("debug-scope-console"), Container::Console(frame.thread)),
            (true, message!("debug-scope-processor"), Container::Processor(frame.thread)),
            (is_in_world, message!("debug-scope-world"), Container::World(frame.thread)),
        ];
        let scopes = scopes.into_iter().filter(|(is_shown, ..)| *is_shown).map(|(_, name, container)| {
            let hint = matches!(container, Container::Names(_, Reach::Local)).then_some("locals");
            without_nulls(json!({ "name": name.to_string(), "presentationHint": hint, "variablesReference": self.offer(container, None), "expensive": false }))
        });
        Ok(json!({ "scopes": Vec::from_iter(scopes) }))
    }

    pub(super) fn variables(&mut self, arguments: &Arguments) -> Answer {
        let (container, owner) =
            numbered(&self.containers, arguments, "variablesReference")?.clone();
        let filter = arguments.text("filter")?;
        let start = arguments.optional("start", as_index)?.unwrap_or(0);
        let page = arguments
            .optional("count", as_index)?
            .filter(|&count| count > 0)
            .map(|count| start..start.saturating_add(count));
        let page = page.or((start > 0).then_some(start..usize::MAX));
        let named = if filter == Some("indexed") {
            Vec::new()
        } else {
            container.named(self.debug_info, &self.timeline)
        };
        // Without a filter, the page counts the named ones first.
        let rest = page
            .clone()
            .map(|it| it.start.saturating_sub(named.len())..it.end.saturating_sub(named.len()));
        let mut children: Vec<_> =
            named.into_iter().take(page.map_or(usize::MAX, |it| it.end)).skip(start).collect();
        if filter != Some("named") {
            children.extend(container.indexed(self.timeline.machine(), rest));
        }
        let variables = children.into_iter().map(|Child { name, content }| {
            let path = path(container, owner.as_deref(), &name);
            let mut variable = self.present(content, container.thread(), path.clone());
            variable["name"] = name.into();
            variable["evaluateName"] = path.into();
            without_nulls(variable)
        });
        Ok(json!({ "variables": Vec::from_iter(variables) }))
    }

    /// The fields that a variable shares with the result of an expression.
    pub(super) fn present(
        &mut self,
        content: Content,
        thread: Option<Thread>,
        path: Option<String>,
    ) -> Json {
        let machine = self.timeline.machine();
        let is_settable = matches!(content, Content::Kept(_, None));
        let value = match &content {
            Content::Kept(place, _) => machine.peek(*place).flatten(),
            Content::Constant(value) | Content::Fixed(value, _) => Some(*value),
            Content::Text(_) | Content::Group(..) => None,
        };
        let (text, inside) = match (content, thread) {
            (Content::Text(text), _) => (text, None),
            (Content::Group(container, text), _) => (text, Some(container)),
            (_, Some(thread)) => (
                summary(self.debug_info, machine, thread, value),
                Container::of(machine, thread, value),
            ),
            (_, None) => Default::default(),
        };
        let indexed = inside.map(|it| it.indexed_count(machine)).filter(|&count| count > 0);
        let named = inside
            .filter(|_| indexed.is_some())
            .map(|it| it.named(self.debug_info, &self.timeline).len());
        let is_settable = is_settable && !value.is_some_and(|it| it.ty().is_array());
        without_nulls(json!({
            "value": text,
            "type": value.map(|it| it.ty().name()),
            "variablesReference": inside.map_or(0, |container| self.offer(container, path)),
            "indexedVariables": indexed,
            "namedVariables": named,
            "presentationHint": (!is_settable).then(|| json!({ "attributes": ["readOnly"] })),
        }))
    }

    pub(super) fn child(&self, container: Container, name: &str) -> Answer<Content> {
        let index = name.trim_matches(['[', ']']).parse::<usize>().ok();
        let indexed = index.and_then(|index| {
            container.indexed(self.timeline.machine(), Some(index..index.saturating_add(1))).pop()
        });
        let child = indexed.or_else(|| {
            container
                .named(self.debug_info, &self.timeline)
                .into_iter()
                .find(|child| child.name == name)
        });
        Ok(child.ok_or(message!("debug-no-such-value", name = name))?.content)
    }

    /// The stack frame that the request names, or else the one where the run has stopped.
    pub(super) fn chosen_frame(&self, arguments: &Arguments) -> Answer<StackFrame> {
        let stop = self.stopped()?;
        match arguments.optional("frameId", as_index)? {
            Some(_) => numbered(&self.frames, arguments, "frameId").copied(),
            None => self.top_frame(stop.thread.ok_or(message!("debug-thread-gone"))?),
        }
    }

    pub(super) fn set_variable(&mut self, arguments: &Arguments) -> Answer {
        let (container, _) = *numbered(&self.containers, arguments, "variablesReference")?;
        let place = match self.child(container, arguments.required("name", Json::as_str)?)? {
            Content::Kept(place, None) => place,
            Content::Kept(_, Some(reason)) | Content::Fixed(_, reason) => return Err(reason.into()),
            _ => return Err(message!("debug-cannot-set").into()),
        };
        let frame = match container {
            Container::Names(frame, _) => frame,
            _ => self.top_frame(container.thread().ok_or(message!("debug-cannot-set"))?)?,
        };
        let symbols = self.debug_info.symbols(frame.thread.processor);
        let machine = self.timeline.now.debuggee.machine_mut();
        let snippet = Snippet::expression(
            arguments.required("value", Json::as_str)?,
            symbols,
            machine,
            &frame,
        )?;
        let Evaluated::Value(Some(value), _) = snippet.evaluate(machine, &frame)? else {
            return Err(message!("debug-not-a-value").into());
        };
        let wanted = machine
            .peek(place)
            .flatten()
            .filter(|_| !matches!(place, Place::Address { .. }))
            .map_or(value.ty(), Value::ty);
        let wrong =
            || message!("debug-wrong-type", found = value.ty().name(), wanted = wanted.name());
        let converted = value
            .convert(wanted)
            .ok()
            .filter(|_| (value.ty() == Type::Part) == (wanted == Type::Part));
        self.store(place, converted.ok_or_else(wrong)?, frame.thread)
    }

    pub(super) fn set_expression(&mut self, arguments: &Arguments) -> Answer {
        let target = arguments.required("expression", Json::as_str)?;
        let value = arguments.required("value", Json::as_str)?;
        self.assign(&format!("{target} = {value}"), &self.chosen_frame(arguments)?)
    }

    pub(super) fn assign(&mut self, statement: &str, frame: &StackFrame) -> Answer {
        let symbols = self.debug_info.symbols(frame.thread.processor);
        let machine = self.timeline.now.debuggee.machine_mut();
        let (place, value) =
            Snippet::statement(statement, symbols, machine, frame)?.assignment(machine, frame)?;
        self.store(place, value, frame.thread)
    }

    fn store(&mut self, place: Place, value: Value, thread: Thread) -> Answer {
        if matches!(&self.state, State::Stopped(stop) if stop.failure.is_some()) {
            return Err(message!("debug-store-after-error").into());
        }
        if !self.timeline.edit(Edit::Store(place, value), &mut Vec::new()) {
            return Err(message!("debug-store-refused").into());
        }
        Ok(self.present(Content::Kept(place, None), Some(thread), None))
    }
}
