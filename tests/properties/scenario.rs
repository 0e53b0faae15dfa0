//! What the VM and the evaluator are both given, and what both must report.

use msipl_ir::Code;
use msipl_vm::Status;

use crate::generate::Program;

/// With more than one processor, the host makes both cells and all share them.
#[derive(Clone, Debug)]
pub(crate) struct Scenario {
    pub(crate) processors: Vec<Processor>,
    pub(crate) frames: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct Processor {
    pub(crate) program: Program,
    pub(crate) budget: u32,
    pub(crate) one_pass: bool,
    pub(crate) chat: Vec<String>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Outcome {
    pub(crate) events: Vec<Event>,
    pub(crate) statuses: Vec<Status>,
    /// Up to the one in which the last processor went off.
    pub(crate) frames: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Event {
    Message { processor: usize, frame: u64, text: String },
    Failure { processor: usize, frame: u64, line: usize, code: Code },
}
