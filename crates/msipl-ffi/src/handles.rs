//! Handles are numbers that are never given twice, so a stale one means nothing.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{PoisonError, RwLock};

use msipl_diagnostics::message;
use msipl_vm::{ProcessorId, PropertyId, ShipId};

use crate::status::{MSIPL_BAD_HANDLE, Outcome, Refusal};

/// Ships, parts and processors that share frames and chat. One thread at a time may use it.
pub type MsiplMachine = u64;
/// A compiled script. Any number of processors, machines and threads may share it.
pub type MsiplScript = u64;
/// A ship of one machine, and of any that is loaded from its saves.
pub type MsiplShip = u64;
/// A part of one machine, and of any that is loaded from its saves.
pub type MsiplPart = u64;
/// A processor of one machine, and of any that is loaded from its saves.
pub type MsiplProcessor = u64;
/// A property of one machine. Find it again after a load.
pub type MsiplProperty = u64;

/// The ship that a machine starts with. It is called `ship`, and its pilot `pilot`.
pub const MSIPL_FIRST_SHIP: MsiplShip = 0x1000_0000_0000_0000;

/// An id that converts to a handle. Each kind has a mark in its high bits, so that no handle is 0, or passes for
/// one of another kind. Games keep handles in their saves, so the marks cannot change.
pub(crate) trait Id {
    fn handle(self) -> u64;
    fn from_handle(handle: u64) -> Self;
}

const PROCESSOR: u64 = 2 << 60;
const PROPERTY: u64 = 3 << 60;

impl Id for ShipId {
    fn handle(self) -> u64 {
        self.to_bits() ^ MSIPL_FIRST_SHIP
    }

    fn from_handle(handle: u64) -> Self {
        Self::from_bits(handle ^ MSIPL_FIRST_SHIP)
    }
}

impl Id for ProcessorId {
    fn handle(self) -> u64 {
        self.to_bits() ^ PROCESSOR
    }

    fn from_handle(handle: u64) -> Self {
        Self::from_bits(handle ^ PROCESSOR)
    }
}

pub(crate) fn property_handle(property: PropertyId) -> MsiplProperty {
    u64::from(property.to_bits()) ^ PROPERTY
}

pub(crate) fn property_id(handle: MsiplProperty) -> Outcome<PropertyId> {
    (handle ^ PROPERTY).try_into().map(PropertyId::from_bits).map_err(|_| stale())
}

pub(crate) struct Table<T>(RwLock<BTreeMap<u64, T>>);

impl<T: Clone> Table<T> {
    pub(crate) const fn new() -> Self {
        Self(RwLock::new(BTreeMap::new()))
    }

    pub(crate) fn insert(&self, object: T) -> u64 {
        // All tables share it, and it starts far from any other id, so that mixed-up handles are refused.
        static NEXT: AtomicU64 = AtomicU64::new(1 << 62);
        let handle = NEXT.fetch_add(1, Ordering::Relaxed);
        self.0.write().unwrap_or_else(PoisonError::into_inner).insert(handle, object);
        handle
    }

    pub(crate) fn get(&self, handle: u64) -> Outcome<T> {
        self.0
            .read()
            .unwrap_or_else(PoisonError::into_inner)
            .get(&handle)
            .cloned()
            .ok_or_else(stale)
    }

    pub(crate) fn remove(&self, handle: u64) -> Outcome<T> {
        self.0.write().unwrap_or_else(PoisonError::into_inner).remove(&handle).ok_or_else(stale)
    }
}

fn stale() -> Refusal {
    Refusal::new(MSIPL_BAD_HANDLE, message!("ffi-bad-handle"))
}
