//! Chat between processors and people: inboxes, filters, and messages on their way.

use std::collections::VecDeque;
use std::sync::Arc;

use msipl_code::Names;

use crate::parts::ships::Ship;
use crate::types::error::Error;
use crate::types::ids::{ProcessorId, ShipId};
use crate::types::limits::INBOX_MESSAGES;

/// The names given to `filter_in` or `filter_out`. Most processors never set a filter, and pay nothing for it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Filter(Option<Arc<Names>>);

impl Filter {
    pub(crate) fn new(names: Arc<Names>) -> Self {
        Self(Some(names).filter(|names| !names.is_empty()))
    }

    pub(crate) fn names(&self) -> &[String] {
        self.0.as_deref().map_or(&[], |names| names)
    }

    /// Whether the filter accepts a name, or `None` if no filter is set.
    fn takes(&self, name: &str) -> Option<bool> {
        self.0.as_ref().map(|names| names.takes(name))
    }
}

/// A processor's message, on its way until the end of the frame.
#[derive(Clone, Debug)]
pub(crate) struct SentMessage {
    pub(crate) sender: ProcessorId,
    pub(crate) ship: ShipId,
    pub(crate) recipients: Filter,
    pub(crate) text: Arc<str>,
}

impl SentMessage {
    pub(crate) fn is_for(&self, ship: &Ship) -> bool {
        self.recipients.takes(&ship.name).unwrap_or(true)
    }

    /// Whether both messages have the same sender and the very same filter, and so go to the same processors.
    pub(crate) fn goes_with(&self, other: &Self) -> bool {
        let filter = |it: &Self| it.recipients.0.as_ref().map(Arc::as_ptr);
        self.sender == other.sender && filter(self) == filter(other)
    }
}

/// A processor's inbox and chat filters.
#[derive(Clone, Debug, Default)]
pub(crate) struct Mailbox {
    pub(crate) inbox: VecDeque<Arc<str>>,
    /// Whether a message in the inbox is longer than the input stream.
    pub(crate) has_too_long: bool,
    /// Whom the processor hears. An empty filter means the pilot alone.
    pub(crate) senders: Filter,
    /// Who gets the processor's messages. An empty filter means everyone.
    pub(crate) recipients: Filter,
}

impl Mailbox {
    /// By default no processor is heard, even from a ship that has the pilot's name.
    pub(crate) fn hears_ship(&self, sender: &Ship) -> bool {
        self.senders.takes(&sender.name).unwrap_or(false)
    }

    pub(crate) fn hears_person(&self, sender: &str, own_ship: &Ship) -> bool {
        self.senders.takes(sender).unwrap_or(*sender == *own_ship.pilot)
    }

    /// Adds a message to the inbox. It refuses one of more characters than the input stream holds, since reading
    /// that could only fail.
    pub(crate) fn receive(&mut self, text: &Arc<str>, most_characters: usize) -> Result<(), Error> {
        // A flood into a full inbox is refused without counting its characters.
        if self.inbox.len() < INBOX_MESSAGES && is_longer(text, most_characters) {
            return Err(Error::MessageTooLong(most_characters));
        }
        self.put(text, most_characters)
    }

    /// Adds a message of any length to the inbox. Such a message comes from the host itself, or from a save.
    pub(crate) fn put(&mut self, text: &Arc<str>, most_characters: usize) -> Result<(), Error> {
        if self.inbox.len() >= INBOX_MESSAGES {
            return Err(Error::InboxFull);
        }
        self.has_too_long |= is_longer(text, most_characters);
        self.inbox.push_back(text.clone());
        Ok(())
    }

    /// Takes out the messages that are longer than the input stream.
    pub(crate) fn remove_too_long(&mut self, most_characters: usize) -> VecDeque<Arc<str>> {
        let (too_long, fitting) =
            self.inbox.drain(..).partition(|text| is_longer(text, most_characters));
        self.inbox = fitting;
        self.has_too_long = false;
        too_long
    }
}

/// Whether a text has more than so many characters. A character has 1 to 4 bytes, so few texts have to be counted.
fn is_longer(text: &str, characters: usize) -> bool {
    text.len() > characters && (text.len() > 4 * characters || text.chars().count() > characters)
}
