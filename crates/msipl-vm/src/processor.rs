use std::collections::VecDeque;

use crate::Failure;
use crate::clock::{Frame, Moment};
use crate::memory::Memory;
use crate::streams::{Input, Output};

pub(crate) const INBOX_MESSAGES: usize = 1_024;

/// Whether a processor is on, and if not, why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It runs, or waits to.
    On,
    /// It ran `stop`.
    Stopped,
    /// It was set up for [one pass](crate::Setup::one_pass), and has made it.
    Finished,
    /// It had a run-time error.
    Failed,
}

/// All of a running script but its variables. It is plain data, and none of it is on the host's stack,
/// so a frame can end between any two instructions.
#[derive(Debug)]
pub(crate) struct State {
    pub(crate) status: Status,
    pub(crate) next_instruction: usize,
    /// The first frame in which it may run.
    pub(crate) wakes: Frame,
    pub(crate) launched: Moment,
    pub(crate) budget: u32,
    pub(crate) wraps: bool,
    pub(crate) traces: bool,
    /// For each instruction, the budget that it has used, if that is counted.
    pub(crate) profile: Option<Box<[u64]>>,
    /// For each variable, whether its `var` has run.
    pub(crate) initialised: Box<[bool]>,
    /// Budget that zeroing an array has used, and the frames so far could not pay.
    pub(crate) debt: u64,
    pub(crate) memory: Memory,
    pub(crate) input: Input,
    pub(crate) output: Output,
    pub(crate) inbox: VecDeque<String>,
    pub(crate) failure: Option<Box<Failure>>,
}
