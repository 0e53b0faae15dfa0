//! Resolves the paths in an expectation: `ship.part`, and after it `.component.property` or just `.property`.

use msipl_code::{Member, MemberKind, Type};
use msipl_diagnostics::{Code, Diagnostic, message};
use msipl_ir::Component;
use msipl_syntax::scan::is_name_character;

use super::directory::Directory;
use super::model::{PartIndex, PropertyPath};
use super::reader::{Reader, bad, quoted_list};
use super::values::Word;
use crate::expect::{MappedText, Paths, Reading};

pub(super) struct PathResolver<'a, 'r> {
    pub reader: &'r mut Reader<'a>,
    pub directory: &'r Directory<'r>,
    pub components: &'r [Component],
}

impl Paths for PathResolver<'_, '_> {
    fn resolve(&mut self, text: &MappedText, start: usize) -> (usize, Option<Reading>) {
        let mut words = Vec::<Word>::new();
        let mut end = start;
        loop {
            let rest = &text.text[end..];
            // A ship or a part may have a name such as `left-foot`, which is no word of the language.
            let whole = rest.split(['.', ')']).next().unwrap_or_default().trim_end();
            let is_known = match words[..] {
                [] => self.directory.has(whole, None),
                [ship] => self.directory.has(ship.text, Some(whole)),
                _ => false,
            };
            let plain = || rest.split(|c| !is_name_character(c)).next().unwrap_or_default();
            let word = if is_known { whole } else { plain() };
            words.push(Word::exact(word, text.place(end..end + word.len())));
            end += word.len();
            if !text.text[end..].starts_with('.') {
                return (end - start, self.reading(&words));
            }
            end += 1;
        }
    }

    fn starts_with_ship(&self, text: &str) -> bool {
        let name = text.split_once('.').map_or("", |(name, _)| name);
        name.starts_with(|c: char| !c.is_ascii_digit()) && self.directory.has(name, None)
    }

    fn report(&mut self, error: Diagnostic) {
        self.reader.diagnostics.push(error);
    }
}

impl PathResolver<'_, '_> {
    fn reading(&mut self, words: &[Word]) -> Option<Reading> {
        let span = words.first()?.span.to(words.last()?.span);
        let is_whole = words.iter().all(|word| !word.text.is_empty());
        let Some([ship, part, members @ ..]) = is_whole.then_some(words) else {
            let name = words.iter().map(|word| word.text).collect::<Vec<_>>().join(".");
            return self.reader.error(bad(span, message!("expect-not-a-path", name = name)));
        };
        if !self.directory.has(ship.text, None)
            && let Some(full) = self.directory.full_name(ship.text)
        {
            let error = bad(ship.span, message!("expect-needs-ship", name = ship.text));
            return self.reader.error(ship.offer(error, Some(&full)));
        }
        let index = self.directory.find(self.reader, *ship, *part)?;
        let fitted = self.directory.equipment(index).components.as_ref()?;
        let is_fitted = |it: &&Component| it.name() == "part" || fitted.contains(&it.name());
        let fitted: Vec<_> = self.components.iter().filter(is_fitted).collect();
        select(index, *part, members, &fitted).map(Some).unwrap_or_else(|error| {
            let word = members.first()?.text;
            let world = self.reader.source.name();
            self.reader.error(self.directory.advise(error, index, word, self.components, world))
        })
    }
}

fn select(
    index: PartIndex,
    part: Word,
    words: &[Word],
    fitted: &[&Component],
) -> Result<Reading, Diagnostic> {
    let reading = |component: &str, property: &str, ty| Reading {
        path: PropertyPath { part: index, component: component.into(), property: property.into() },
        ty,
    };
    let unknown = |word: Word, message| Diagnostic::error(Code::UnknownMember, word.span, message);
    let Some((&first, rest)) = words.split_first() else {
        return Ok(reading("part", "id", Type::Part));
    };
    let all: Vec<_> = fitted.iter().flat_map(|it| it.members()).collect();
    let (owner, members, name, rest) = match fitted.iter().find(|it| it.name() == first.text) {
        Some(component) => {
            let members: Vec<_> = component.members().iter().collect();
            let Some((&name, rest)) = rest.split_first() else {
                let name = first.text;
                let known = quoted_list(properties(&members));
                let count = members.len();
                let message =
                    message!("expect-component-alone", name = name, known = known, count = count);
                return Err(unknown(first, message));
            };
            (first, members, name, rest)
        }
        None if rest.is_empty() || all.iter().any(|it| *it.name == *first.text) => {
            (part, all, first, rest)
        }
        None => {
            let names = fitted.iter().map(|it| it.name());
            let known = quoted_list(names.clone());
            let message =
                message!("world-no-component", part = part.text, name = first.text, known = known);
            return Err(first.offer_closest(unknown(first, message), names));
        }
    };
    let Some(member) = members.iter().find(|member| *member.name == *name.text) else {
        let message = message!(
            "expect-unknown-property",
            owner = owner.text,
            name = name.text,
            known = quoted_list(properties(&members)),
            count = members.len(),
        );
        return Err(name.offer_closest(unknown(name, message), properties(&members)));
    };
    match (&member.kind, rest.first()) {
        (MemberKind::Property { ty, .. }, None) => Ok(reading(&member.component, name.text, *ty)),
        (MemberKind::Property { .. }, Some(&extra)) => {
            Err(unknown(extra, message!("expect-path-too-long", name = name.text)))
        }
        _ => Err(unknown(name, message!("expect-method", name = name.text))),
    }
}

fn properties<'m>(members: &[&'m Member]) -> impl Iterator<Item = &'m str> {
    let properties = members.iter().filter(|it| matches!(it.kind, MemberKind::Property { .. }));
    properties.map(|member| &*member.name)
}
