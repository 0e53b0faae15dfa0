//! Who hears whom.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::ProcessorId;
use crate::ships::{Ship, ShipId};

pub(crate) const INBOX_MESSAGES: usize = 1_024;
const ANYONE: &str = "*";

/// A processor's message, on its way until the end of the frame.
#[derive(Clone, Debug)]
pub(crate) struct Letter {
    pub(crate) sender: ProcessorId,
    pub(crate) ship: ShipId,
    pub(crate) recipients: Arc<[String]>,
    pub(crate) text: Arc<str>,
}

impl Letter {
    pub(crate) fn is_for(&self, ship: &Ship) -> bool {
        self.recipients.is_empty() || names(&self.recipients, &ship.name)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Mailbox {
    pub(crate) inbox: VecDeque<Arc<str>>,
    /// Empty for the pilot alone.
    pub(crate) senders: Arc<[String]>,
    /// Empty for everyone.
    pub(crate) recipients: Arc<[String]>,
}

impl Mailbox {
    /// By default no processor is heard, even from a ship that has the pilot's name.
    pub(crate) fn hears_ship(&self, sender: &Ship) -> bool {
        names(&self.senders, &sender.name)
    }

    pub(crate) fn hears_person(&self, sender: &str, own_ship: &Ship) -> bool {
        if self.senders.is_empty() {
            *sender == *own_ship.pilot
        } else {
            names(&self.senders, sender)
        }
    }

    /// Returns whether there was room.
    pub(crate) fn receive(&mut self, text: &Arc<str>) -> bool {
        let has_room = self.inbox.len() < INBOX_MESSAGES;
        self.inbox.extend(has_room.then(|| text.clone()));
        has_room
    }
}

fn names(list: &[String], name: &str) -> bool {
    list.iter().any(|listed| listed == name || listed == ANYONE)
}
