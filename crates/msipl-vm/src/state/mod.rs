//! The state of a running script, as plain data. Every engine works on this same state.

pub(crate) mod chat;
pub(crate) mod memory;
pub(crate) mod streams;
pub(crate) mod tasks;

use msipl_code::PartRef;

use self::chat::Mailbox;
use self::memory::Memory;
use self::streams::{Input, Output};
use self::tasks::Tasks;
use crate::host::Failure;
use crate::types::clock::{Frame, Moment};
use crate::types::ids::{MemberKey, ProcessorId, ShipId};
use crate::types::limits::Limits;
use crate::types::status::Status;

/// What the host decided, and a restart keeps.
#[derive(Clone, Debug)]
pub(crate) struct Config {
    pub(crate) id: ProcessorId,
    pub(crate) part: PartRef,
    pub(crate) ship: ShipId,
    pub(crate) budget: u32,
    pub(crate) limits: Limits,
    pub(crate) wraps: bool,
    pub(crate) traces: bool,
    pub(crate) fetches_chat: bool,
    /// The machine's key for each member that the script uses.
    pub(crate) members: Box<[MemberKey]>,
}

/// All the state of a running script except its variables. It is plain data, and none of it is on the host's stack,
/// so a frame can end between any two instructions.
#[derive(Clone, Debug)]
pub(crate) struct State {
    pub(crate) config: Config,
    /// Whether the processor is on, or why it has halted. Being disabled is recorded in its control, where other
    /// scripts can change it.
    pub(crate) status: Status,
    /// The next instruction of the task that is running.
    pub(crate) next_instruction: usize,
    /// The first frame in which the processor may run.
    pub(crate) wakes: Frame,
    pub(crate) launched: Moment,
    /// The last frame in which the processor ran, as far as a host can count, and the budget that it used there.
    pub(crate) last_use: (u64, u32),
    /// The budget that the processor has used in all frames, restarts included.
    pub(crate) total_use: u64,
    /// For each instruction, the budget that it has used, if that is counted.
    pub(crate) profile: Option<Box<[u64]>>,
    /// For each variable, whether its `var` has run.
    pub(crate) initialised: Box<[bool]>,
    /// Budget that zeroing an array or finishing a guard has used, and the frames so far could not pay.
    pub(crate) debt: u64,
    pub(crate) memory: Memory,
    /// The tasks, from the first `spawn` on.
    pub(crate) tasks: Option<Box<Tasks>>,
    pub(crate) input: Input,
    pub(crate) output: Output,
    pub(crate) mailbox: Mailbox,
    pub(crate) failure: Option<Box<Failure>>,
}

impl State {
    pub(crate) fn needs_host_throughout(&self) -> bool {
        self.config.traces || self.config.fetches_chat || self.mailbox.has_too_long
    }
}
