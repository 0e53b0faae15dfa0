//! Finds parts by name, for connections and events.

use std::collections::HashMap;

use msipl_diagnostics::{Diagnostic, message};
use msipl_ir::{Component, HostPart};

use super::model::PartIndex;
use super::reader::{Reader, bad, quoted_list};
use super::values::Word;
use crate::advice::how_to_add;

/// More names than this would be cut from a message anyway.
const NAMES_LISTED: usize = 20;

/// What a script may rely on in a part.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Equipment {
    /// The part's components, or `None` if the part has a mistake that leaves them in doubt.
    pub components: Option<Vec<&'static str>>,
    pub memory_size: Option<usize>,
}

impl Equipment {
    pub(super) fn host_part(&self, name: &str) -> HostPart {
        let Some(components) = &self.components else { return name.into() };
        let part = HostPart::new(name, components.iter().copied());
        self.memory_size.into_iter().fold(part, HostPart::cell_size)
    }
}

/// Things in file order, which can also be found by name.
pub(super) struct Named<'a, T> {
    entries: Vec<(&'a str, T)>,
    index: HashMap<&'a str, usize>,
    /// Whether a mistake kept some out, so that a name that is not here may well be right.
    pub is_partial: bool,
}

impl<'a, T> Named<'a, T> {
    pub(super) fn new() -> Self {
        Self { entries: Vec::new(), index: HashMap::new(), is_partial: false }
    }

    pub(super) fn push(&mut self, name: &'a str, entry: T) {
        self.index.insert(name, self.entries.len());
        self.entries.push((name, entry));
    }

    fn names(&self) -> impl Iterator<Item = &'a str> {
        self.entries.iter().map(|(name, _)| *name)
    }

    fn list(&self) -> String {
        quoted_list(self.names().take(NAMES_LISTED))
    }
}

pub(super) type Directory<'a> = Named<'a, Named<'a, Equipment>>;

impl Directory<'_> {
    pub(super) fn equipment(&self, index: PartIndex) -> &Equipment {
        &self.entries[index.ship].1.entries[index.part].1
    }

    /// The names of a part's ship and of the part.
    pub(super) fn names_of(&self, index: PartIndex) -> (&str, &str) {
        let (ship, parts) = &self.entries[index.ship];
        (ship, parts.entries[index.part].0)
    }

    /// Adds advice to an error about `word`, if that names a component which the part lacks, or a member of one.
    pub(super) fn advise(
        &self,
        error: Diagnostic,
        index: PartIndex,
        word: &str,
        components: &[Component],
        world: &str,
    ) -> Diagnostic {
        let fitted = self.equipment(index).components.as_deref().unwrap_or_default();
        let is_named = |it: &&Component| {
            it.name() == word || it.members().iter().any(|member| *member.name == *word)
        };
        let named = components.iter().find(is_named).filter(|it| !fitted.contains(&it.name()));
        let (ship, part) = self.names_of(index);
        match named.and_then(|component| how_to_add(component.name(), ship, part, world)) {
            Some(advice) => error.with_note(advice),
            None => error,
        }
    }

    /// Whether there is such a ship, with such a part if one is given.
    pub(super) fn has(&self, ship: &str, part: Option<&str>) -> bool {
        let parts = self.index.get(ship).map(|&ship| &self.entries[ship].1);
        parts.is_some_and(|parts| part.is_none_or(|part| parts.index.contains_key(part)))
    }

    /// The path `ship.part` of the first part of that name.
    pub(super) fn full_name(&self, part: &str) -> Option<String> {
        let (ship, _) = self.entries.iter().find(|(_, parts)| parts.index.contains_key(part))?;
        Some(format!("{ship}.{part}"))
    }

    pub(super) fn find(&self, reader: &mut Reader, ship: Word, part: Word) -> Option<PartIndex> {
        let found = self.index.get(ship.text);
        if found.is_none() && !self.is_partial {
            reader.diagnostics.push_error_with(ship.span, || {
                let message = message!("world-no-ship", name = ship.text, known = self.list());
                ship.offer_closest(bad(ship.span, message), self.names())
            });
        }
        self.find_on(reader, *found?, part)
    }

    pub(super) fn find_on(
        &self,
        reader: &mut Reader,
        ship: usize,
        part: Word,
    ) -> Option<PartIndex> {
        let (ship_name, parts) = &self.entries[ship];
        let found = parts.index.get(part.text);
        if found.is_none() && !parts.is_partial {
            reader.diagnostics.push_error_with(part.span, || {
                let known = parts.list();
                let message =
                    message!("world-no-part", ship = *ship_name, name = part.text, known = known);
                part.offer_closest(bad(part.span, message), parts.names())
            });
        }
        Some(PartIndex { ship, part: *found? })
    }
}
