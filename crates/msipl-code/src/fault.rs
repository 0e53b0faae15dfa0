use msipl_diagnostics::{Code, Diagnostic, Message, Span, message};

use crate::{Popped, Value};

/// Why an instruction failed, with the values that made it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    Overflow {
        left: i64,
        symbol: &'static str,
        right: i64,
    },
    DivisionOverflow,
    AbsOverflow,
    FrameOverflow,
    PopOverflow {
        digits: usize,
    },
    /// A lint may not know the dividend.
    DivisionByZero {
        dividend: Option<i64>,
    },
    NotAnInt(f64),
    NotAPart(Value),
    ShiftCount(i64),
    RoundPlaces(i64),
    SignOfNan,
    BadAddress {
        address: i64,
        size: usize,
    },
    BadIndex {
        index: i64,
        length: usize,
    },
    StackOverflow {
        limit: usize,
    },
    OutOfMemory {
        limit: usize,
    },
    BadCharacter(i64),
    NoPart,
    NotACell,
    OutOfReach,
    NanControl,
    LocalArraySpawned,
    TooManyTasks {
        limit: usize,
    },
    Deadlock,
    NoMessage,
    NothingToPop(Popped),
    InputFull {
        limit: usize,
    },
    OutputFull {
        limit: usize,
    },
}

impl Fault {
    pub fn check_character(code: i64) -> Result<char, Self> {
        u32::try_from(code).ok().and_then(char::from_u32).ok_or(Self::BadCharacter(code))
    }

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
