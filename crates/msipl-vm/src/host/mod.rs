//! The [`Host`] trait, through which a machine calls its game, and what each call is given.

pub(crate) mod float_mode;

use msipl_code::Fault;
use msipl_ir::{Diagnostic, Span};

use crate::parts::atomics::Flag;
use crate::parts::registry::ENABLED;
use crate::parts::table::Parts;
use crate::types::error::Error;
use crate::types::ids::{PartId, ProcessorId, PropertyId, ShipId};
use crate::types::value::Value;

/// Hears what processors do, as they do it. A `Vec<String>` is a host that keeps the messages.
pub trait Host {
    /// A script has run `console write()`.
    fn message(&mut self, message: &ChatMessage);

    /// A run-time error has switched a processor off.
    fn failure(&mut self, _failure: &Failure) {}

    /// A processor that was [set up to fetch chat](crate::Setup::fetch_chat) wants some, and its inbox
    /// is empty.
    #[doc(hidden)]
    fn fetch_chat(&mut self, _processor: ProcessorId, _need: ChatNeed) -> Option<String> {
        None
    }

    /// A script calls a method of one of the host's components. An error is the reason, for the player,
    /// and stops that processor with `bad-argument`. An empty one says, in the reader's language, that the
    /// host does not carry the method out.
    fn invoke(&mut self, _call: &Invocation) -> Result<Option<Value>, String> {
        Err(String::new())
    }

    /// A message has been dropped, because an inbox was full or it is longer than the processor's input stream.
    fn refused(&mut self, _message: &Refused) {}

    /// A processor that was [set up to trace](crate::Setup::trace) has run an instruction.
    fn trace(&mut self, _step: &Trace) {}
}

impl Host for Vec<String> {
    fn message(&mut self, message: &ChatMessage) {
        self.push(message.text.into());
    }
}

/// What a script wrote.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ChatMessage<'a> {
    /// The processor that wrote the message.
    pub processor: ProcessorId,
    /// The machine's frame in which it happened, counted from 1.
    pub frame: u64,
    /// The message's text. It may hold any character, so escape it for where it is shown.
    pub text: &'a str,
    /// The names that `filter_out` gave. None means everyone.
    pub recipients: &'a [String],
}

/// A message that a processor did not get.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Refused<'a> {
    /// The processor that did not get the message.
    pub processor: ProcessorId,
    /// The ship or the person that sent it. It is empty for a message of [`send`](crate::Machine::send).
    pub sender: &'a str,
    /// The message's text.
    pub text: &'a str,
    /// The reason: [`Error::InboxFull`] or [`Error::MessageTooLong`].
    pub reason: &'a Error,
}

/// A call of a method.
#[derive(Debug)]
#[non_exhaustive]
pub struct Invocation<'a> {
    /// The processor that calls the method.
    pub processor: ProcessorId,
    /// The part that it is called on, which has the component and is in reach.
    pub part: PartId,
    /// The component's name.
    pub component: &'a str,
    /// The method's name.
    pub method: &'a str,
    /// The arguments. They have the declared types, and no part among them is empty.
    pub arguments: &'a [Value],
    /// The caller's ship.
    pub ship: ShipId,
    pub(crate) parts: &'a Parts,
    pub(crate) is_hosts_fault: Flag,
}

impl Invocation<'_> {
    /// Reads a property as [`Machine::get`](crate::Machine::get) does, from a part that the caller could reach.
    /// Other threads may have run ahead with the rest.
    pub fn get(&self, part: PartId, property: PropertyId) -> Result<Value, Error> {
        self.reach(part)?.get(part, property)
    }

    /// Stores into a property as [`Machine::set`](crate::Machine::set) does, in a part that the caller could reach.
    /// Scripts see the value at once. It refuses `enabled`.
    pub fn set(&self, part: PartId, property: PropertyId, value: Value) -> Result<(), Error> {
        let parts = self.reach(part)?;
        if property.0 == ENABLED { Err(Error::BadValue) } else { parts.set(part, property, value) }
    }

    /// Finds a property by its names, as [`Machine::property`](crate::Machine::property) does.
    pub fn property(&self, component: &str, name: &str) -> Option<PropertyId> {
        self.parts.property_id(component, name)
    }

    /// Says that if this call fails, the fault is the host's own. The player is then told so, and is not asked to
    /// check the arguments. The code is still `bad-argument`.
    pub fn blame_host(&self) {
        self.is_hosts_fault.set(true);
    }

    fn reach(&self, part: PartId) -> Result<&Parts, Error> {
        match self.parts.reach(part.0, self.ship) {
            Err(Fault::OutOfReach) => Err(Error::OutOfReach),
            _ => Ok(self.parts),
        }
    }
}

/// A run-time error.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failure {
    /// The processor that failed.
    pub processor: ProcessorId,
    /// The machine's frame in which it happened, counted from 1.
    pub frame: u64,
    /// What went wrong, where, and with which values.
    pub diagnostic: Diagnostic,
}

/// Why a script wants chat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
pub enum ChatNeed {
    /// `console read()`, which fails without a message.
    Read,
    /// `console can_read()`.
    Ask,
}

/// One instruction that has run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace<'a> {
    /// The processor that ran the instruction.
    pub processor: ProcessorId,
    /// The machine's frame in which it happened, counted from 1.
    pub frame: u64,
    /// Where the instruction was written.
    pub span: Span,
    /// What the instruction stored, if anything.
    pub stored: Option<Stored<'a>>,
}

/// A value that an instruction has stored.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stored<'a> {
    /// The variable, or the name by which the script reached the array or the cell.
    pub name: &'a str,
    /// The index or the address.
    pub address: Option<i64>,
    /// The value as a script would write it, `part 2` for a part, or `empty`.
    pub value: String,
}
