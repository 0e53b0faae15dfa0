//! Sorts processors into groups, such that none can change a part that another group can touch.

use std::collections::{HashMap, HashSet};

use msipl_code::PartRef;
use petgraph::unionfind::UnionFind;

use crate::analysis::footprint::Footprint;
use crate::engines::processor::Processor;
use crate::parts::table::Parts;
use crate::types::ids::ShipId;

/// What two processors may have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Ground {
    Part(PartRef),
    /// All the parts of a ship that has no antenna.
    Ship(ShipId),
    /// All the parts of all the ships that have one.
    Network,
}

/// For each processor, the index of some one member of its group.
pub(super) fn groups(processors: &[Option<Processor>], parts: &Parts) -> Vec<u32> {
    let uses = || {
        let live = (0u32..).zip(processors).filter_map(|(index, it)| Some((index, it.as_ref()?)));
        live.flat_map(|(index, it)| grounds(it, parts).map(move |ground| (index, ground)))
    };
    let changed: HashSet<_> =
        uses().filter_map(|(_, (ground, changes))| changes.then_some(ground)).collect();
    let mut sets = UnionFind::new(processors.len());
    let mut first_users = HashMap::new();
    for (index, (ground, _)) in uses().filter(|(_, (ground, _))| changed.contains(ground)) {
        sets.union(*first_users.entry(ground).or_insert(index), index);
    }
    sets.into_labeling()
}

/// What a processor touches, each with whether it may change it.
fn grounds(processor: &Processor, parts: &Parts) -> impl Iterator<Item = (Ground, bool)> {
    let fixed = &processor.state.fixed;
    let reach =
        if parts.has_antenna(fixed.ship) { Ground::Network } else { Ground::Ship(fixed.ship) };
    let (roams, changes) = match processor.script.footprint() {
        Footprint::Connections(changes) => (false, &changes[..]),
        Footprint::Reach => (true, &[][..]),
    };
    let connections = processor.connections().map(Ground::Part).zip(changes.iter().copied());
    [(reach, roams), (Ground::Part(fixed.part), true)].into_iter().chain(connections)
}
