//! The errors that a machine's methods return.

use std::fmt;

use msipl_code::limits;
use msipl_diagnostics::message;
use msipl_ir::Message;

use crate::types::limits::{INBOX_MESSAGES, MOST_DECLARED, MOST_THREADS};
use crate::types::save_error::SaveError;

/// Why the machine refused what its host asked. A script's own errors are [`Failure`](crate::Failure)s.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A budget goes from 1 to 1,000,000,000.
    BadBudget,
    /// A frame's length must be finite and not negative.
    BadFrameLength,
    /// A cell has at least one address, and a machine at most 16,777,216 in all.
    BadCellSize,
    /// The script was compiled for a part of this name, and the setup has none.
    MissingConnection(String),
    /// The part is not one of this machine's.
    NoSuchPart,
    /// The processor is not one of this machine's.
    NoSuchProcessor,
    /// The processor has 1,024 unread messages.
    InboxFull,
    /// The ship is not one of this machine's.
    NoSuchShip,
    /// A machine's first ship cannot be destroyed.
    FirstShip,
    /// The address is not in the cell, or the part is no cell.
    BadAddress,
    /// No script could write this name of a component or a member, or its control has no range.
    BadComponent(String),
    /// This component is built in, or this member is declared with other types than the machine has.
    ComponentExists(String),
    /// A host declares at most 256 components, of at most 256 members.
    TooManyComponents,
    /// The machine lacks this component or member, or has it with other types.
    Undeclared(String),
    /// The part does not have the property's component.
    NoSuchComponent,
    /// The value does not convert, is NaN for a control, or is for a property that the VM works out.
    BadValue,
    /// A part holds one processor at most.
    PartHasProcessor,
    /// The script's top-level arrays have more values than this, which is the setup's limit.
    TooManyValues(usize),
    /// An instruction has more operations than the setup's limit.
    #[non_exhaustive]
    TooManyOperations {
        /// The line of the instruction.
        line: usize,
        /// The limit.
        limit: usize,
    },
    /// The part is on another ship, and the two do not both have an antenna.
    OutOfReach,
    /// A machine has from 1 to 256 threads, if the system gives that many.
    BadThreads,
    /// No code can be compiled: the `jit` feature is off, the processor is not x86-64, or the system
    /// refuses executable memory.
    NoJit,
    /// The bytes cannot be loaded.
    BadSave(SaveError),
    /// The message has more characters than this, which is all that the processor's input stream holds.
    MessageTooLong(usize),
}

impl Error {
    /// The error's message, which [`Message::in_language`] gives in a player's language.
    pub fn message(&self) -> Message {
        match self {
            Self::BadBudget => message!("budget-range", limit = limits::BUDGET as usize),
            Self::BadFrameLength => message!("bad-frame-length"),
            Self::BadCellSize => message!("bad-cell-size", limit = limits::ADDRESSES),
            Self::MissingConnection(name) => message!("missing-connection", name = name.as_str()),
            Self::NoSuchShip => message!("no-such-ship"),
            Self::FirstShip => message!("first-ship-stays"),
            Self::BadAddress => message!("no-such-address"),
            Self::BadComponent(name) => message!("component-unusable", name = name.as_str()),
            Self::ComponentExists(name) => message!("component-exists", name = name.as_str()),
            Self::TooManyComponents => message!("too-many-components", limit = MOST_DECLARED),
            Self::Undeclared(name) => message!("component-undeclared", name = name.as_str()),
            Self::NoSuchComponent => message!("part-lacks-component"),
            Self::BadValue => message!("value-refused"),
            Self::PartHasProcessor => message!("part-has-processor"),
            Self::TooManyValues(limit) => message!("too-many-values", limit = *limit),
            Self::TooManyOperations { line, limit } => {
                message!("too-many-operations", line = line.to_string(), limit = *limit)
            }
            Self::OutOfReach => message!("out-of-reach"),
            Self::BadThreads => message!("bad-threads", limit = MOST_THREADS),
            Self::BadSave(reason) => reason.message(),
            Self::MessageTooLong(limit) => message!("message-too-long", limit = *limit),
            Self::NoJit => message!("no-jit"),
            Self::NoSuchPart => message!("no-such-part"),
            Self::NoSuchProcessor => message!("no-such-processor"),
            Self::InboxFull => message!("inbox-full", limit = INBOX_MESSAGES),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}

impl std::error::Error for Error {}

impl From<SaveError> for Error {
    fn from(reason: SaveError) -> Self {
        Self::BadSave(reason)
    }
}
