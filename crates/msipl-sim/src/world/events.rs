//! Reads `[[events]]`.

use msipl_code::limits::STREAM_CHARACTERS;
use msipl_code::{Member, MemberKind, Type};
use msipl_diagnostics::{Code, Diagnostic, message};
use msipl_ir::Component;
use msipl_vm::Value;

use super::directory::Directory;
use super::model::{Event, EventAction, PartIndex, PropertyPath};
use super::reader::{Field, Reader, Table, bad, quoted_list};
use super::ships::DEFAULT_PILOT;
use super::values::Word;
use super::{keys, limits};

pub(super) fn read<'a>(
    reader: &mut Reader<'a>,
    field: Field<'a>,
    directory: &Directory,
    frames: Option<i64>,
) -> Vec<Event> {
    let components = [Component::built_in(), &crate::components()].concat();
    let tables = reader.tables(field, &keys::EVENT, limits::EVENTS);
    let mut events = Events { reader, directory, components: &components, frames };
    let mut events: Vec<_> = tables.iter().filter_map(|table| events.event(table)).collect();
    events.sort_by_key(|event| event.frame);
    events
}

struct Events<'a, 'r> {
    reader: &'r mut Reader<'a>,
    directory: &'r Directory<'r>,
    components: &'r [Component],
    frames: Option<i64>,
}

impl<'a, 'r> Events<'a, 'r> {
    fn event(&mut self, table: &Table<'a>) -> Option<Event> {
        let frame = self.reader.required(table, "frame");
        let frame = frame.and_then(|frame| self.frame(frame));
        let field = self.reader.one_of(table, &["destroy", "say", "set"])?;
        for (key, owner) in [("from", "say"), ("to", "set")] {
            if let Some(stray) = table.get(key).filter(|_| field.key != owner) {
                let message = message!("world-stray-key", key = key, owner = owner);
                self.reader.diagnostics.push(bad(stray.key_span, message));
            }
        }
        let action = match field.key {
            "destroy" => self.destroy(field),
            "say" => self.say(field, table),
            _ => self.set(field, table),
        };
        Some(Event { frame: frame? as u64, action: action? })
    }

    /// Reads an event's frame. A frame after the end is only a warning, since `--frames` can make a flight longer.
    fn frame(&mut self, field: Field) -> Option<i64> {
        let frame = self.reader.whole(field, limits::FRAMES)?;
        if let Some(last) = self.frames.filter(|&last| frame > last) {
            let message = message!("world-late-event", last = last.to_string());
            self.reader.diagnostics.push(Diagnostic::warning(Code::LateEvent, field.span, message));
        }
        Some(frame)
    }

    fn destroy(&mut self, field: Field<'a>) -> Option<EventAction> {
        match self.reader.path(field)?[..] {
            [ship, part] => self.directory.find(self.reader, ship, part).map(EventAction::Destroy),
            ref words => {
                self.reader.diagnostics.push_error_with(field.span, || match *words {
                    [part] => part.offer(
                        bad(part.span, message!("world-part-path")),
                        self.directory.full_name(part.text).as_deref(),
                    ),
                    _ => bad(field.span, message!("world-part-path")),
                });
                None
            }
        }
    }

    fn say(&mut self, field: Field, table: &Table) -> Option<EventAction> {
        let from = table.get("from").and_then(|from| self.reader.speaker(from));
        let text = self.reader.text(field)?;
        if text.chars().count() > STREAM_CHARACTERS {
            self.reader.too_many(field.span, "characters", STREAM_CHARACTERS);
        }
        Some(EventAction::Say { from: from.unwrap_or_else(|| DEFAULT_PILOT.into()), text })
    }

    fn set(&mut self, field: Field<'a>, table: &Table<'a>) -> Option<EventAction> {
        let to = self.reader.required(table, "to");
        let (ship, part, component, property) = match self.reader.path(field)?[..] {
            [ship, part, property] => (ship, part, None, property),
            [ship, part, component, property] => (ship, part, Some(component), property),
            _ => return self.reader.error(bad(field.span, message!("world-property-path"))),
        };
        let index = self.directory.find(self.reader, ship, part)?;
        let member = self.member(index, part, component, property)?;
        let MemberKind::Property { ty, is_writable: true, .. } = member.kind else {
            let message = message!("world-read-only", name = property.text);
            return self.reader.error(Diagnostic::error(Code::ReadOnly, property.span, message));
        };
        let to = to?;
        let value = match ty {
            Type::Bool => {
                Value::Bool(to.value.as_bool().or_else(|| self.reader.wrong_type(to, "bool"))?)
            }
            _ => Value::Float(self.reader.number(to, limits::ANY)?),
        };
        let component = member.component.to_string();
        let property = member.name.to_string();
        Some(EventAction::Set(PropertyPath { part: index, component, property }, value))
    }

    /// Finds a part's property. As in a script, the component may be left out.
    fn member(
        &mut self,
        index: PartIndex,
        part: Word,
        component: Option<Word>,
        property: Word,
    ) -> Option<&'r Member> {
        let names = self.directory.equipment(index).components.as_ref()?;
        let fitted =
            (self.components.iter()).filter(|it| it.name() == "part" || names.contains(&it.name()));
        let named = fitted.clone().filter(|it| component.is_none_or(|word| word.text == it.name()));
        let unknown =
            |word: Word, message| Diagnostic::error(Code::UnknownMember, word.span, message);
        let advised = |error| {
            let word = component.unwrap_or(property).text;
            self.directory.advise(error, index, word, self.components, self.reader.source.name())
        };
        if let Some(word) = component.filter(|_| named.clone().next().is_none()) {
            let names = fitted.map(Component::name);
            let known = quoted_list(names.clone());
            let message =
                message!("world-no-component", part = part.text, name = word.text, known = known);
            let error = advised(word.offer_closest(unknown(word, message), names));
            return self.reader.error(error);
        }
        let members = named.flat_map(Component::members);
        if let Some(member) = members.clone().find(|member| *member.name == *property.text) {
            return Some(member);
        }
        let owner = component.unwrap_or(part).text;
        let message = message!("world-no-property", owner = owner, name = property.text);
        let names = members.map(|member| &*member.name);
        let error = advised(property.offer_closest(unknown(property, message), names));
        self.reader.error(error)
    }
}
