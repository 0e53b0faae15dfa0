//! Version 1 of the format. Postcard writes fields and variants by their order, so nothing here may change:
//! a new version gets records of its own, and a way from these to them.
//!
//! A value is 64 bits, and a float is its bits with one NaN for all. Variables, functions and instructions are
//! in the order of their program's IL. These values are as the VM had them when the version was made, so a change
//! of its own has to convert them:
//!
//! - A part is its slot, and in the high half a generation from 1. A ship is the same, with generations from 0.
//! - A task is its handle, counted up from `FIRST_HANDLE`.
//! - An array is its length, in the high half its first element's place, and in the top bit whether that place is
//!   among its task's calls' elements and not the processor's.
//!
//! `tests/format-1` pins these, and which functions save their variables.

use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub(super) struct Machine {
    pub(super) frame: u128,
    pub(super) frame_length: u64,
    pub(super) length_set: Moment,
    pub(super) components: Vec<Component>,
    /// Each slot's generation, and the names of its ship and pilot.
    pub(super) ships: Vec<(u32, Option<(String, String)>)>,
    /// The parts, indexed by the low half of their references.
    pub(super) parts: Vec<Option<Part>>,
    /// The references that new parts will get, the last first.
    pub(super) free_references: Vec<u64>,
    pub(super) last_part_id: i64,
    pub(super) programs: Vec<Program>,
    pub(super) processors: Vec<Processor>,
    pub(super) processors_made: u64,
    /// The unread messages, each once, since many inboxes may hold one.
    pub(super) texts: Vec<String>,
}

/// A frame, and the seconds up to its end.
pub(super) type Moment = (u128, u64);

#[derive(Serialize, Deserialize)]
pub(super) struct Component {
    pub(super) name: String,
    pub(super) members: Vec<(String, Member)>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Member {
    Reading(Type),
    Setting(Type),
    Control { low: u64, high: u64 },
    Method { parameters: Vec<Type>, result: Option<Type> },
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) enum Type {
    Int,
    Float,
    Bool,
    Part,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Part {
    pub(super) reference: u64,
    pub(super) id: i64,
    pub(super) ship: u64,
    /// The part's components, each as its index among the machine's, with a value for each of its members.
    pub(super) components: Vec<(u16, Vec<u64>)>,
    pub(super) cell_size: u32,
    /// The addresses in use, each as its distance from the one before.
    pub(super) cell: Vec<(u32, Type, u64)>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Program {
    /// The optimised program, as IL.
    pub(super) il: String,
    /// The names of its connections, if a host gives them.
    pub(super) host_parts: Option<Vec<String>>,
    pub(super) variables: Vec<Variable>,
    /// The text that errors point into: each file's name, first offset and text.
    pub(super) files: Vec<(String, u32, String)>,
    pub(super) was_il: bool,
    /// The start and length of each span: those of the variables, the functions, the inlined calls, and then of
    /// each instruction followed by its operations and operands.
    pub(super) spans: Vec<(u32, u32)>,
}

/// What IL leaves out.
#[derive(Serialize, Deserialize)]
pub(super) struct Variable {
    pub(super) name: String,
    /// The function, for a `var` inside one.
    pub(super) declared_in: Option<String>,
    /// Whether it holds the constant that the IL implies, or is a `const` array.
    pub(super) is_constant: bool,
    /// Whether the optimiser has removed a store into it.
    pub(super) has_lost_store: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Processor {
    pub(super) id: u64,
    /// The index of its script among the programs.
    pub(super) program: u64,
    pub(super) part: u64,
    pub(super) budget: u32,
    /// The limits on calls, values, characters, tasks and operations.
    pub(super) limits: [u32; 5],
    pub(super) wraps: bool,
    pub(super) fetches_chat: bool,
    pub(super) status: Status,
    pub(super) is_disabled: bool,
    pub(super) must_restart: bool,
    pub(super) launched: Moment,
    pub(super) wakes: u128,
    /// The last frame in which it ran and the budget that it used there, and then what it has used in all.
    pub(super) used: (u64, u32, u64),
    pub(super) debt: u64,
    /// The variables of no function: each one's value, and whether its `var` has run.
    pub(super) variables: Vec<(u64, bool)>,
    /// The elements of the arrays among those variables.
    pub(super) elements: Vec<u64>,
    /// The tasks, with the script itself first.
    pub(super) tasks: Vec<Task>,
    pub(super) schedule: Option<Schedule>,
    pub(super) input: String,
    pub(super) output: String,
    /// The unread messages, as indices into the machine's texts.
    pub(super) inbox: Vec<u64>,
    pub(super) senders: Vec<String>,
    pub(super) recipients: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Status {
    On,
    Stopped,
    Finished,
    Failed { frame: u64, code: String, report: Option<Box<Report>> },
}

/// A failure as the player reads it.
#[derive(Serialize, Deserialize)]
pub(super) struct Report {
    pub(super) span: (u32, u32),
    pub(super) message: Words,
    pub(super) label: Option<Words>,
    pub(super) help: Option<Words>,
    pub(super) related: Vec<((u32, u32), Words)>,
    pub(super) notes: Vec<Words>,
}

/// Each language's tag and text.
pub(super) type Words = Vec<(String, String)>;

#[derive(Serialize, Deserialize)]
pub(super) struct Task {
    pub(super) handle: u64,
    pub(super) hold: Option<Hold>,
    /// The result that the task awaited, until it takes it.
    pub(super) answer: Option<u64>,
    /// The variables of each function in turn.
    pub(super) locals: Vec<u64>,
    /// The calls in progress, from the outermost in.
    pub(super) calls: Vec<Call>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Hold {
    Until(u128),
    Awaiting(u64),
    ForOthers,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Call {
    /// The call that it is making, or in the innermost the next instruction.
    pub(super) instruction: u32,
    /// What its function's variables held before, if that function can be entered again.
    pub(super) saved: Vec<u64>,
    /// The elements of its function's arrays.
    pub(super) elements: Vec<u64>,
}

/// The scheduler's state, which exists from the first `spawn` on.
#[derive(Serialize, Deserialize)]
pub(super) struct Schedule {
    pub(super) running: u64,
    pub(super) cut_off: Option<u64>,
    pub(super) last_handle: u64,
    /// The results of the tasks that have ended and can still be awaited.
    pub(super) results: Vec<(u64, u64)>,
}
