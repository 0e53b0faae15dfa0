//! Reads the client's messages.

use std::io::{self, BufRead};
use std::sync::mpsc::{self, Receiver};

use msipl_diagnostics::message;
use msipl_ir::Message;
use serde_json::Value as Json;

use crate::framing::{self, Packet};

pub(super) enum Incoming {
    Json(Json),
    /// A bad message, after which the next one can still be found.
    Garbled(Message),
    /// An error after which no further message can be found.
    Broken(io::Error),
}

/// Reads on a thread of its own, so that a script that is running can be paused.
pub(super) fn listen(mut input: impl BufRead + Send + 'static) -> io::Result<Receiver<Incoming>> {
    let (sender, receiver) = mpsc::channel();
    std::thread::Builder::new().spawn(move || {
        while let Some(incoming) = framing::read(&mut input).map(parse) {
            let is_last = matches!(incoming, Incoming::Broken(_));
            if sender.send(incoming).is_err() || is_last {
                return;
            }
        }
    })?;
    Ok(receiver)
}

fn parse(packet: Packet) -> Incoming {
    let Packet::Body(body) = packet else {
        return Incoming::Broken(io::Error::other(message!("debug-bad-header").to_string()));
    };
    serde_json::from_slice(&body).map_or_else(
        |error| Incoming::Garbled(message!("debug-bad-json", reason = error.to_string())),
        Incoming::Json,
    )
}
