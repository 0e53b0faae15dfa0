//! Reads `[ships.NAME]`, and places its parts.

use std::collections::HashMap;

use msipl_code::limits::ADDRESSES;
use msipl_diagnostics::{Span, message};

use super::directory::{Directory, Equipment, Named};
use super::model::{Part, PartIndex, Ship};
use super::parts::{self, PendingPart};
use super::reader::{Field, Reader, Table, bad};
use super::{keys, limits};

pub(super) const DEFAULT_PILOT: &str = "pilot";

/// The ships, with their processors still to be read: those can name any part.
pub(super) struct PendingShips<'a> {
    pub ships: Vec<Ship>,
    pub directory: Directory<'a>,
    pub processors: Vec<(PartIndex, Field<'a>)>,
    parts: usize,
    addresses: usize,
}

pub(super) fn read<'a>(reader: &mut Reader<'a>, world: &Table<'a>) -> PendingShips<'a> {
    let mut pending = PendingShips {
        ships: Vec::new(),
        directory: Named::new(),
        processors: Vec::new(),
        parts: 0,
        addresses: 0,
    };
    let (entries, is_partial) = members(reader, world, "ships", limits::SHIPS);
    pending.directory.is_partial = is_partial;
    for field in entries {
        reader.check_key_as_name(field);
        match reader.table(field, &keys::SHIP) {
            Some(table) => pending.add_ship(reader, field.key, &table),
            None => pending.directory.is_partial = true,
        }
    }
    pending
}

/// A world's ships or a ship's parts, of which there must be some, and whether any were left out.
fn members<'a>(
    reader: &mut Reader<'a>,
    owner: &Table<'a>,
    key: &str,
    limit: usize,
) -> (Vec<Field<'a>>, bool) {
    let entries = owner.get(key).and_then(|field| reader.entries(field));
    if owner.lacks(key) || entries.as_ref().is_some_and(Vec::is_empty) {
        let message = match key {
            "ships" => message!("world-without-ships"),
            _ => message!("world-without-parts"),
        };
        reader.diagnostics.push(bad(owner.span, message));
    }
    let entries = entries.unwrap_or_default();
    let is_partial = !(1..=limit).contains(&entries.len());
    (reader.at_most(entries, limit, key), is_partial)
}

impl<'a> PendingShips<'a> {
    fn add_ship(&mut self, reader: &mut Reader<'a>, name: &'a str, table: &Table<'a>) {
        let pilot = table.get("pilot").and_then(|field| reader.speaker(field));
        let position = table.get("position").and_then(|field| reader.vector(field, limits::ANY));
        let velocity = table.get("velocity").and_then(|field| reader.vector(field, limits::RATE));
        let angle = table.get("angle").and_then(|field| reader.number(field, limits::RATE));
        let spin = table.get("spin").and_then(|field| reader.number(field, limits::RATE));
        let (parts, equipment_by_part) = self.read_parts(reader, table);
        self.directory.push(name, equipment_by_part);
        self.ships.push(Ship {
            name: name.into(),
            pilot: pilot.unwrap_or_else(|| DEFAULT_PILOT.into()),
            position: position.unwrap_or_default(),
            velocity: velocity.unwrap_or_default(),
            angle: angle.unwrap_or_default(),
            spin: spin.unwrap_or_default(),
            parts,
        });
    }

    fn read_parts(
        &mut self,
        reader: &mut Reader<'a>,
        ship: &Table<'a>,
    ) -> (Vec<Part>, Named<'a, Equipment>) {
        let (entries, is_partial) = members(reader, ship, "parts", limits::PARTS_IN_SHIP);
        let mut equipment_by_part = Named::new();
        equipment_by_part.is_partial = is_partial;
        let mut drafts = Vec::new();
        for field in entries {
            reader.check_key_as_name(field);
            let draft = parts::read(reader, field);
            self.count(reader, field.key_span, &draft.part);
            let index = PartIndex { ship: self.ships.len(), part: drafts.len() };
            self.processors.extend(draft.processor.map(|processor| (index, processor)));
            equipment_by_part.push(field.key, draft.equipment.clone());
            drafts.push(draft);
        }
        (place(reader, drafts), equipment_by_part)
    }

    /// Counts a part toward the world's limits. Only the part that crosses a limit is reported.
    fn count(&mut self, reader: &mut Reader, span: Span, part: &Part) {
        for (total, more, limit, what) in [
            (&mut self.parts, 1, limits::PARTS, "all-parts"),
            (&mut self.addresses, part.memory_size.unwrap_or(0), ADDRESSES, "addresses"),
        ] {
            if *total <= limit {
                *total += more;
                if *total > limit {
                    reader.too_many(span, what, limit);
                }
            }
        }
    }
}

/// Places the parts. Those that name no square fill row 0 from `[0, 0]` rightwards, around the others.
fn place(reader: &mut Reader, drafts: Vec<PendingPart>) -> Vec<Part> {
    let mut taken = HashMap::new();
    for PendingPart { part, square, .. } in &drafts {
        let Some(span) = *square else { continue };
        let (first, first_span) = taken.entry(part.at).or_insert((part.name.clone(), span));
        if *first_span != span {
            let [x, y] = part.at;
            let message = message!("world-square-taken", square = format!("[{x}, {y}]"));
            let holder = message!("world-square-holder", name = first.as_str());
            reader.diagnostics.push(bad(span, message).with_related(*first_span, holder));
        }
    }
    let mut free = (0..).map(|x| [x, 0]).filter(|square| !taken.contains_key(square));
    let placed = drafts.into_iter().map(|PendingPart { part, square, .. }| match square {
        Some(_) => part,
        None => Part { at: free.next().unwrap_or_default(), ..part },
    });
    placed.collect()
}
