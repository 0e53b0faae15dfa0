//! The table of ships. An id is a slot and a generation, as a part's is.

use std::collections::BTreeSet;

use crate::types::ids::ShipId;

#[derive(Clone, Debug, Default)]
pub(crate) struct Ship {
    pub(crate) name: Box<str>,
    pub(crate) pilot: Box<str>,
    pub(crate) antennas: usize,
    pub(crate) generation: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Ships {
    slots: Vec<Ship>,
    /// The free slots. The entry in each already has its next generation.
    free: BTreeSet<u32>,
}

impl Ships {
    /// Builds the table from each slot's generation, and its ship's name and pilot if it has one.
    pub(crate) fn from_slots<'a>(
        slots: impl Iterator<Item = (u32, Option<(&'a str, &'a str)>)>,
    ) -> Self {
        let mut ships = Self::default();
        for (slot, (generation, names)) in (0..).zip(slots) {
            ships.free.extend(names.is_none().then_some(slot));
            let (name, pilot) = names.unwrap_or_default();
            ships.slots.push(Ship {
                name: name.into(),
                pilot: pilot.into(),
                antennas: 0,
                generation,
            });
        }
        ships
    }

    pub(crate) fn slots(&self) -> impl Iterator<Item = (u32, Option<&Ship>)> {
        let slots = (0..).zip(&self.slots);
        slots.map(|(slot, it)| (it.generation, (!self.free.contains(&slot)).then_some(it)))
    }

    pub(crate) fn add(&mut self, name: String, pilot: String) -> ShipId {
        let slot = self.free.pop_first().unwrap_or_else(|| {
            self.slots.push(Ship::default());
            self.slots.len() as u32 - 1
        });
        let ship = &mut self.slots[slot as usize];
        ship.name = name.into();
        ship.pilot = pilot.into();
        ShipId { slot, generation: ship.generation }
    }

    /// Removes a ship, which must exist and have no parts left.
    pub(crate) fn remove(&mut self, id: ShipId) {
        self[id] = Ship { generation: id.generation.wrapping_add(1), ..Ship::default() };
        self.free.insert(id.slot);
    }

    pub(crate) fn get(&self, id: ShipId) -> Option<&Ship> {
        let ship = self.slots.get(id.slot as usize).filter(|it| it.generation == id.generation);
        ship.filter(|_| !self.free.contains(&id.slot))
    }
}

/// Indexing is for the ship of a part, which is sure to exist.
impl std::ops::Index<ShipId> for Ships {
    type Output = Ship;

    #[inline]
    fn index(&self, id: ShipId) -> &Ship {
        &self.slots[id.slot as usize]
    }
}

impl std::ops::IndexMut<ShipId> for Ships {
    fn index_mut(&mut self, id: ShipId) -> &mut Ship {
        &mut self.slots[id.slot as usize]
    }
}
