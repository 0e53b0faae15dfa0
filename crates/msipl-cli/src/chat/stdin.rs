//! Stdin that a signal can stop waiting for.

use std::io::{self, Read};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use crate::interrupt;

/// A reader that gives the end of input once a signal has come. A thread does the reading, and only when asked.
pub(super) struct InterruptibleStdin {
    /// How many bytes to read at most.
    requests: Sender<usize>,
    replies: Receiver<io::Result<Vec<u8>>>,
}

impl InterruptibleStdin {
    pub(super) fn new() -> Self {
        let (requests, lengths) = mpsc::channel();
        let (sender, replies) = mpsc::channel();
        thread::spawn(move || {
            lengths.iter().try_for_each(|length| {
                let mut bytes = vec![0; length];
                let read = io::stdin().read(&mut bytes).map(|count| bytes.truncate(count));
                sender.send(read.map(|()| bytes))
            })
        });
        Self { requests, replies }
    }
}

impl Read for InterruptibleStdin {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if interrupt::is_requested() || self.requests.send(buffer.len()).is_err() {
            return Ok(0);
        }
        let bytes = interrupt::receive(&self.replies).transpose()?.unwrap_or_default();
        buffer[..bytes.len()].copy_from_slice(&bytes);
        Ok(bytes.len())
    }
}
