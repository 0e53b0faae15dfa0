//! How a host describes a new part or processor.

use std::collections::BTreeMap;

use msipl_code::limits;

use crate::types::ids::{PartId, ShipId};
use crate::types::limits::Limits;

/// A part that is to be made.
#[derive(Clone, Debug)]
pub struct NewPart {
    pub(crate) ship: ShipId,
    pub(crate) components: Vec<String>,
    pub(crate) cell_size: Option<usize>,
}

impl NewPart {
    /// A part on `ship`, with only the component `part`.
    pub fn on(ship: ShipId) -> Self {
        Self { ship, components: Vec::new(), cell_size: None }
    }

    /// Adds `antenna`, or a component that was [declared](crate::Machine::declare).
    pub fn with(mut self, component: impl Into<String>) -> Self {
        self.components.push(component.into());
        self
    }

    /// Adds `memory`, with this many addresses.
    pub fn memory(self, size: usize) -> Self {
        Self { cell_size: Some(size), ..self }
    }
}

/// How a host wants a processor to be. Nothing in a script can change it.
#[derive(Clone, Debug)]
pub struct Setup {
    pub(crate) budget: u32,
    pub(crate) limits: Limits,
    pub(crate) connections: BTreeMap<String, PartId>,
    pub(crate) part: Option<PartId>,
    pub(crate) wraps: bool,
    pub(crate) traces: bool,
    pub(crate) fetches_chat: bool,
    pub(crate) profiles: bool,
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            budget: limits::DEFAULT_BUDGET,
            limits: Limits::new(),
            connections: BTreeMap::new(),
            part: None,
            wraps: true,
            traces: false,
            fetches_chat: false,
            profiles: false,
        }
    }
}

impl Setup {
    /// The same setup as in the game: 100 instructions a frame, and the first instruction follows the last.
    pub fn new() -> Self {
        Self::default()
    }

    /// The instructions to run in each frame.
    pub fn budget(self, budget: u32) -> Self {
        Self { budget, ..self }
    }

    /// Lowers what the script may use as it runs.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Puts the processor in this part, which is then its `this`. Otherwise it gets a new part on the
    /// first ship.
    pub fn in_part(self, part: PartId) -> Self {
        Self { part: Some(part), ..self }
    }

    /// Returns the script a part, under a name that it was compiled for.
    pub fn connect(mut self, name: impl Into<String>, part: PartId) -> Self {
        self.connections.insert(name.into(), part);
        self
    }

    /// Whether the processor switches off after its last instruction, and does not wrap.
    pub fn one_pass(self, one_pass: bool) -> Self {
        Self { wraps: !one_pass, ..self }
    }

    /// Whether each instruction is told to [`Host::trace`](crate::Host::trace). That is much slower.
    pub fn trace(self, traces: bool) -> Self {
        Self { traces, ..self }
    }
}

#[doc(hidden)]
impl Setup {
    /// Whether an empty inbox asks [`Host::fetch_chat`](crate::Host::fetch_chat). Such a processor always
    /// runs on the host's thread.
    pub fn fetch_chat(self, fetches_chat: bool) -> Self {
        Self { fetches_chat, ..self }
    }

    /// Whether the processor counts how often each instruction runs. That is much slower.
    pub fn profile(self, profiles: bool) -> Self {
        Self { profiles, ..self }
    }
}
