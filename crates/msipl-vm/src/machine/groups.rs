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
enum Resource {
    Part(PartRef),
    /// All the parts of a ship that has no antenna.
    Ship(ShipId),
    /// All the parts of all the ships that have one.
    Network,
}

/// For each processor, the index of the one that represents all members of its group.
pub(super) fn groups(processors: &[Option<Processor>], parts: &Parts) -> Vec<u32> {
    let uses = || {
        let live = (0u32..).zip(processors).filter_map(|(index, it)| Some((index, it.as_ref()?)));
        live.flat_map(|(index, it)| resources(it, parts).map(move |resource| (index, resource)))
    };
    let changed: HashSet<_> =
        uses().filter_map(|(_, (resource, changes))| changes.then_some(resource)).collect();
    let mut sets = UnionFind::new(processors.len());
    let mut first_users = HashMap::new();
    for (index, (resource, _)) in uses().filter(|(_, (resource, _))| changed.contains(resource)) {
        sets.union(*first_users.entry(resource).or_insert(index), index);
    }
    sets.into_labeling()
}

/// What a processor touches, each with whether it may change it.
fn resources(processor: &Processor, parts: &Parts) -> impl Iterator<Item = (Resource, bool)> {
    let config = &processor.state.config;
    let reach = if parts.has_antenna(config.ship) {
        Resource::Network
    } else {
        Resource::Ship(config.ship)
    };
    let (roams, changes) = match processor.script.footprint() {
        Footprint::Connections(changes) => (false, &changes[..]),
        Footprint::Reach => (true, &[][..]),
    };
    let connections = processor.connections().map(Resource::Part).zip(changes.iter().copied());
    [(reach, roams), (Resource::Part(config.part), true)].into_iter().chain(connections)
}
