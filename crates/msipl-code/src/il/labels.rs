//! Which labels are printed: the script's, and one for each other place that is jumped to.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::names::{LABEL, Name, shortened};
use crate::{Body, Variable};

pub(super) struct Labels {
    /// The target and the spelling of each label, in the order of the targets.
    pub(super) all: Vec<(usize, String)>,
    /// The index of each target's shortest label. A jump does not know which label it named, so it takes that one.
    shortest: HashMap<usize, usize>,
    by_name_and_value: HashMap<(String, usize), usize>,
}

impl Labels {
    pub(super) fn of(body: &Body) -> Self {
        let mut labels: Vec<(usize, Cow<str>)> =
            body.labels.iter().map(|label| (label.target, shortened(&label.name).into())).collect();
        let mut labelled: HashSet<_> = labels.iter().map(|(target, _)| *target).collect();
        let jumps =
            body.instructions.iter().flat_map(|instruction| instruction.action.targets()).copied();
        let unlabelled = jumps.filter(|target| labelled.insert(*target));
        labels.extend(unlabelled.map(|target| (target, target.to_string().into())));
        labels.retain(|(target, _)| *target <= body.instructions.len());
        labels.sort_by_key(|(target, _)| *target);

        let names = Name::unique(LABEL, labels.iter().map(|(_, name)| &**name));
        let all: Vec<_> = labels.iter().map(|(target, _)| *target).zip(names).collect();
        let mut shortest = HashMap::new();
        for (index, (target, name)) in all.iter().enumerate() {
            let best = shortest.entry(*target).or_insert(index);
            if name.len() < all[*best].1.len() {
                *best = index;
            }
        }
        let keys = labels.into_iter().map(|(target, name)| (name.into(), value_of(body, target)));
        Self { all, shortest, by_name_and_value: keys.zip(0..).collect() }
    }

    pub(super) fn at(&self, target: usize) -> &str {
        self.shortest.get(&target).map_or("", |&index| &self.all[index].1)
    }

    /// The label that a variable stands for, or `None` if it has moved since the variable was given its value.
    pub(super) fn read_as(&self, label_index: &Variable) -> Option<&str> {
        let key = (shortened(&label_index.name).into(), label_index.constant?.to_bits() as usize);
        Some(&self.all[*self.by_name_and_value.get(&key)?].1)
    }
}

/// The number that a label reads as: its place in its function, or in the script's own code.
fn value_of(body: &Body, target: usize) -> usize {
    target - body.function_at(target).map_or(body.main().start, |id| body.function(id).code.start)
}
