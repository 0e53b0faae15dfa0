//! What other scripts can see of a processor, and do to it.
//!
//! Controls lie side by side, apart from the processors, so a frame passes over one that waits or is
//! off without touching its memory.

use crate::parts::atomics::{Flag, Word};
use crate::types::clock::{Frame, narrow};

/// A processor's switches, and the frame in which it is next due.
#[derive(Clone, Debug, Default)]
pub(crate) struct Control {
    /// Before this frame the processor has nothing to do.
    due: Word,
    pub(crate) budget: u32,
    is_disabled: Flag,
    /// Whether the processor has stopped, finished or failed.
    is_halted: Flag,
    has_failed: Flag,
    must_restart: Flag,
    /// Whether the processor's filter takes any ship's messages.
    listens: Flag,
}

impl Control {
    pub(crate) fn new(budget: u32) -> Self {
        Self { budget, ..Self::default() }
    }

    #[inline]
    pub(crate) fn due(&self) -> u64 {
        self.due.get()
    }

    #[inline]
    pub(crate) fn is_on(&self) -> bool {
        !self.is_disabled.get() && !self.is_halted.get()
    }

    pub(crate) fn is_disabled(&self) -> bool {
        self.is_disabled.get()
    }

    pub(crate) fn is_halted(&self) -> bool {
        self.is_halted.get()
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.has_failed.get()
    }

    #[inline]
    pub(crate) fn must_restart(&self) -> bool {
        self.must_restart.get()
    }

    pub(crate) fn listens(&self) -> bool {
        self.listens.get()
    }

    pub(crate) fn set_listening(&self, listens: bool) {
        self.listens.set(listens);
    }

    pub(crate) fn enable(&self, is_enabled: bool) {
        self.is_disabled.set(!is_enabled);
        self.due.set(0);
    }

    pub(crate) fn halt(&self, has_failed: bool) {
        self.is_halted.set(true);
        self.has_failed.set(has_failed);
    }

    /// Asks for a restart, which takes effect at the processor's next turn.
    pub(crate) fn ask_to_restart(&self) {
        self.must_restart.set(true);
        self.is_halted.set(false);
        self.has_failed.set(false);
        self.due.set(0);
    }

    /// Records that the processor has just been launched again, with no filter.
    pub(crate) fn revive(&self) {
        self.ask_to_restart();
        self.note_restart();
    }

    pub(crate) fn note_restart(&self) {
        self.must_restart.set(false);
        self.listens.set(false);
    }

    /// Works out when the processor is next due, given the frame in which its script would go on.
    #[inline]
    pub(crate) fn settle(&self, wakes: Frame) {
        let due = match (self.is_on(), self.must_restart()) {
            (false, _) => u64::MAX,
            (true, true) => 0,
            (true, false) => narrow(wakes),
        };
        self.due.set(due);
    }

    pub(crate) fn retire(&self) {
        self.halt(false);
        self.listens.set(false);
        self.settle(Frame::MAX);
    }
}
