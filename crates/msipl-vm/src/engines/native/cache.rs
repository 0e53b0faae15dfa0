//! Which words of memory are also in machine registers.

use cranelift_codegen::ir::Value;
use msipl_code::{Body, Type, VariableId};

use super::bounds::Facts;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Key {
    Variable(VariableId),
    /// An array's start, which is worked out from the reference in a variable.
    ArrayStart(VariableId),
    ArrayLength(VariableId),
    /// The fields of a connection's link. Whatever may fill the link loads them again.
    CellSize(VariableId),
    CellTags(VariableId),
    CellValues(VariableId),
    /// Where the script's own arrays start.
    Arrays,
    FramesTop,
    SavedTop,
}

impl Key {
    pub(super) fn is_float(self, body: &Body) -> bool {
        matches!(self, Self::Variable(id) if body.variable(id).ty == Type::Float)
    }

    pub(super) fn of_cell(connection: VariableId) -> [Self; 3] {
        [Self::CellSize(connection), Self::CellTags(connection), Self::CellValues(connection)]
    }

    /// All that a store into a variable outdates.
    pub(super) fn all_of(variable: VariableId) -> [Self; 3] {
        [Self::Variable(variable), Self::ArrayStart(variable), Self::ArrayLength(variable)]
    }
}

/// The values that are in machine registers. Any can be forgotten at any time, since memory has it too.
#[derive(Clone, Default)]
pub(super) struct Cache {
    entries: Vec<(Key, Value)>,
    pub(super) facts: Facts,
}

impl Cache {
    /// The most entries. More would be spilled, which is slower than loading them again.
    const CAPACITY: usize = 22;

    pub(super) fn get(&mut self, key: Key) -> Option<Value> {
        let entry = self.entries.remove(self.entries.iter().position(|&(own, _)| own == key)?);
        self.entries.push(entry);
        Some(entry.1)
    }

    pub(super) fn put(&mut self, key: Key, value: Value) {
        self.remove(key);
        if self.entries.len() == Self::CAPACITY {
            self.entries.remove(0);
        }
        self.entries.push((key, value));
    }

    pub(super) fn forget(&mut self, variable: VariableId) {
        Key::all_of(variable).into_iter().for_each(|key| self.remove(key));
    }

    pub(super) fn remove(&mut self, key: Key) {
        self.entries.retain(|&(own, _)| own != key);
    }

    pub(super) fn clear(&mut self) {
        self.entries.clear();
    }

    /// Keeps what holds on both of two paths that meet.
    pub(super) fn meet(&mut self, other: &Self) {
        self.entries.retain(|entry| other.entries.contains(entry));
        self.facts.meet(&other.facts);
    }
}
