//! Run-time errors, before they are put into words.

use msipl_diagnostics::{Code, Diagnostic, Message, Span, message};

use crate::{Popped, Value};

/// Why an instruction failed, with the values that made it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// The result of an operator on two ints does not fit an int.
    Overflow {
        /// The first operand.
        left: i64,
        /// The operator's spelling.
        symbol: &'static str,
        /// The second operand.
        right: i64,
    },
    /// The lowest int was divided by -1.
    DivisionOverflow,
    /// `Abs` was given the lowest int.
    AbsOverflow,
    /// The frame's number does not fit an int.
    FrameOverflow,
    /// The number in the input stream does not fit an int.
    PopOverflow {
        /// How many digits it has.
        digits: usize,
    },
    /// An int was divided by zero.
    DivisionByZero {
        /// The int that was divided. A lint may not know it.
        dividend: Option<i64>,
    },
    /// This float is NaN, or too large to convert to an int.
    NotAnInt(f64),
    /// This value was read as a part, and is none.
    NotAPart(Value),
    /// This count of a shift is outside 0 to 63.
    ShiftCount(i64),
    /// This number of places for `Round` is outside 0 to 15.
    RoundPlaces(i64),
    /// `Sign` was given NaN.
    SignOfNan,
    /// A memory cell has no such address.
    BadAddress {
        /// The address that was asked for.
        address: i64,
        /// The number of addresses that the cell has.
        size: usize,
    },
    /// An array has no such element.
    BadIndex {
        /// The index that was asked for.
        index: i64,
        /// The number of elements that the array has.
        length: usize,
    },
    /// Too many calls are in progress.
    StackOverflow {
        /// The most calls that are allowed.
        limit: usize,
    },
    /// The arrays and the stack hold too many values.
    OutOfMemory {
        /// The most values that are allowed.
        limit: usize,
    },
    /// No character has this code.
    BadCharacter(i64),
    /// A part was used that is empty or destroyed.
    NoPart,
    /// A part was used as a memory cell, and is none.
    NotACell,
    /// A part was used that is on another ship, with no antennas between them.
    OutOfReach,
    /// NaN was written to a property that has a range.
    NanControl,
    /// A function's own array was passed to a task, which could outlive it.
    LocalArraySpawned,
    /// Too many tasks are running.
    TooManyTasks {
        /// The most tasks that are allowed.
        limit: usize,
    },
    /// Every task is waiting for another.
    Deadlock,
    /// A read found the inbox empty.
    NoMessage,
    /// The input stream does not hold what a pop asked for.
    NothingToPop(Popped),
    /// The input stream has no room for the message.
    InputFull {
        /// The most characters that it holds.
        limit: usize,
    },
    /// The output stream has no room for the pieces.
    OutputFull {
        /// The most characters that it holds.
        limit: usize,
    },
}

impl Fault {
    /// The character that has this code, or the fault if none has.
    #[inline]
    pub fn check_character(code: i64) -> Result<char, Self> {
        u32::try_from(code).ok().and_then(char::from_u32).ok_or(Self::BadCharacter(code))
    }

    /// The error that reports this fault at `span`.
    pub fn diagnostic(self, span: Span) -> Diagnostic {
        let (code, message) = self.describe();
        Diagnostic::error(code, span, message)
    }

    fn describe(self) -> (Code, Message) {
        match self {
            Self::Overflow { left, symbol, right } => {
                (Code::Overflow, message!("overflow", sum = format!("{left} {symbol} {right}")))
            }
            Self::DivisionOverflow => {
                (Code::Overflow, message!("overflow", sum = format!("Div({}, -1)", i64::MIN)))
            }
            Self::AbsOverflow => {
                (Code::Overflow, message!("overflow", sum = format!("Abs({})", i64::MIN)))
            }
            Self::FrameOverflow => (Code::Overflow, message!("frame-overflow")),
            Self::PopOverflow { digits } => {
                (Code::Overflow, message!("pop-overflow", digits = digits))
            }
            Self::DivisionByZero { dividend: None } => {
                (Code::DivisionByZero, message!("divisor-is-zero"))
            }
            Self::DivisionByZero { dividend: Some(dividend) } => (
                Code::DivisionByZero,
                message!("division-by-zero", dividend = dividend.to_string()),
            ),
            Self::NotAnInt(float) if float.is_nan() => {
                (Code::BadConversion, message!("nan-to-int"))
            }
            Self::NotAnInt(float) => (
                Code::BadConversion,
                message!("float-too-large", value = Value::Float(float).to_string()),
            ),
            Self::NotAPart(value) => {
                (Code::BadConversion, message!("stored-number", value = value.to_string()))
            }
            Self::ShiftCount(count) => {
                (Code::BadArgument, message!("shift-count", value = count.to_string()))
            }
            Self::RoundPlaces(places) => {
                (Code::BadArgument, message!("round-places", value = places.to_string()))
            }
            Self::SignOfNan => (Code::BadArgument, message!("sign-of-nan")),
            Self::BadAddress { address, size } => (
                Code::BadAddress,
                message!(
                    "bad-address",
                    address = address.to_string(),
                    size = size,
                    last = size.saturating_sub(1)
                ),
            ),
            Self::BadCharacter(code) => {
                (Code::BadCharacter, message!("bad-character", value = code.to_string()))
            }
            Self::BadIndex { index, length } => (
                Code::BadIndex,
                message!(
                    "bad-index",
                    index = index.to_string(),
                    length = length,
                    last = length.saturating_sub(1)
                ),
            ),
            Self::StackOverflow { limit } => {
                (Code::StackOverflow, message!("stack-overflow", limit = limit))
            }
            Self::OutOfMemory { limit } => {
                (Code::OutOfMemory, message!("out-of-memory", limit = limit))
            }
            Self::OutOfReach => (Code::OutOfReach, message!("out-of-reach")),
            Self::NanControl => (Code::BadArgument, message!("nan-control")),
            Self::LocalArraySpawned => (Code::BadArgument, message!("spawn-with-local-array")),
            Self::TooManyTasks { limit } => {
                (Code::TooManyTasks, message!("too-many-tasks", limit = limit))
            }
            Self::Deadlock => (Code::Deadlock, message!("deadlock")),
            Self::NoPart => (Code::NoPart, message!("no-part")),
            Self::NotACell => (Code::NoComponent, message!("not-a-cell")),
            Self::NoMessage => (Code::NoMessage, message!("no-message")),
            Self::NothingToPop(Popped::Character) => {
                (Code::NothingToPop, message!("no-character-to-pop"))
            }
            Self::NothingToPop(_) => (Code::NothingToPop, message!("no-number-to-pop")),
            Self::InputFull { limit } => (Code::StreamFull, message!("input-full", limit = limit)),
            Self::OutputFull { limit } => {
                (Code::StreamFull, message!("output-full", limit = limit))
            }
        }
    }
}
