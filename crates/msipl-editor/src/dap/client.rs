//! The editor at the other end: its requests, and what we tell it.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use msipl_diagnostics::message;
use msipl_ir::Message;
use serde_json::{Value as Json, json};

use super::transport::Incoming;
use crate::framing;

pub(super) struct Request {
    seq: Json,
    pub(super) command: String,
    pub(super) arguments: Arguments,
}

/// An object from the client. A field that is null counts as left out.
#[derive(Clone)]
pub(super) struct Arguments(pub(super) Json);

/// Why a request cannot be carried out, for the user.
#[derive(Clone)]
pub(super) struct RequestError(pub(super) String);

pub(super) type Answer<T = Json> = Result<T, RequestError>;

impl From<Message> for RequestError {
    fn from(message: Message) -> Self {
        Self(message.to_string())
    }
}

impl From<msipl_vm::Error> for RequestError {
    fn from(error: msipl_vm::Error) -> Self {
        Self(error.to_string())
    }
}

impl Arguments {
    pub(super) fn optional<'a, T>(
        &'a self,
        name: &str,
        read: impl FnOnce(&'a Json) -> Option<T>,
    ) -> Answer<Option<T>> {
        let given = self.0.get(name).filter(|it| !it.is_null());
        given
            .map(|it| read(it).ok_or_else(|| message!("debug-bad-argument", name = name).into()))
            .transpose()
    }

    pub(super) fn required<'a, T>(
        &'a self,
        name: &str,
        read: impl FnOnce(&'a Json) -> Option<T>,
    ) -> Answer<T> {
        self.optional(name, read)?
            .ok_or_else(|| message!("debug-missing-argument", name = name).into())
    }

    pub(super) fn flag(&self, name: &str, default: bool) -> Answer<bool> {
        Ok(self.optional(name, Json::as_bool)?.unwrap_or(default))
    }

    /// A text field, or `None` if it is blank.
    pub(super) fn text(&self, name: &str) -> Answer<Option<&str>> {
        Ok(self.optional(name, Json::as_str)?.filter(|text| !text.trim().is_empty()))
    }

    pub(super) fn list(&self, name: &str) -> Answer<Vec<Self>> {
        Ok(self.optional(name, Json::as_array)?.into_iter().flatten().cloned().map(Self).collect())
    }
}

pub(super) fn as_index(json: &Json) -> Option<usize> {
    json.as_u64()?.try_into().ok()
}

pub(super) struct Client<'a> {
    incoming: Receiver<Incoming>,
    /// Requests that have been read and put off.
    pub(super) postponed: VecDeque<Request>,
    output: &'a mut dyn Write,
    sent: u64,
    pub(super) is_gone: bool,
    io_error: Option<io::Error>,
    pub(super) first_line: usize,
    pub(super) first_column: usize,
}

impl<'a> Client<'a> {
    pub(super) fn new(incoming: Receiver<Incoming>, output: &'a mut dyn Write) -> Self {
        let postponed = VecDeque::new();
        Self {
            incoming,
            postponed,
            output,
            sent: 0,
            is_gone: false,
            io_error: None,
            first_line: 1,
            first_column: 1,
        }
    }

    /// Gives the next request. With no timeout, it waits for as long as the client is there.
    pub(super) fn receive(&mut self, timeout: Option<Duration>) -> Option<Request> {
        self.postponed.pop_front().or_else(|| self.receive_new(timeout))
    }

    pub(super) fn receive_new(&mut self, timeout: Option<Duration>) -> Option<Request> {
        while !self.is_gone {
            let incoming = match timeout {
                Some(timeout) => self.incoming.recv_timeout(timeout),
                None => self.incoming.recv().map_err(RecvTimeoutError::from),
            };
            match incoming {
                Ok(Incoming::Json(mut json)) if json["type"] == "request" => {
                    let command = json["command"].as_str().unwrap_or_default().into();
                    let seq = json["seq"].as_i64().unwrap_or(0).into();
                    return Some(Request {
                        seq,
                        command,
                        arguments: Arguments(json["arguments"].take()),
                    });
                }
                Ok(Incoming::Json(_)) => {}
                Ok(Incoming::Garbled(reason)) => self.note(&reason),
                Ok(Incoming::Broken(error)) => self.lose(error),
                Err(RecvTimeoutError::Timeout) => return None,
                Err(RecvTimeoutError::Disconnected) => self.is_gone = true,
            }
        }
        None
    }

    fn lose(&mut self, error: io::Error) {
        self.is_gone = true;
        self.io_error.get_or_insert(error);
    }

    pub(super) fn finish(self) -> io::Result<()> {
        self.io_error.map_or(Ok(()), Err)
    }

    fn send(&mut self, mut message: Json) {
        self.sent += 1;
        message["seq"] = self.sent.into();
        if let Err(error) = framing::write(self.output, &message.to_string()) {
            self.lose(error);
        }
    }

    pub(super) fn respond(&mut self, request: &Request, answer: Answer) {
        let mut response = json!({
            "type": "response", "request_seq": request.seq, "command": request.command, "success": answer.is_ok(),
        });
        match answer {
            Ok(body) => response["body"] = body,
            Err(RequestError(reason)) => {
                // The reason goes in a variable, so that braces in it are not taken for one.
                let shows = matches!(&*request.command, "launch" | "attach");
                let error = json!({ "id": 1, "format": "{_reason}", "variables": { "_reason": reason }, "showUser": shows });
                response["message"] = reason.into();
                response["body"] = json!({ "error": error });
            }
        }
        self.send(response);
    }

    pub(super) fn event(&mut self, event: &str, body: Json) {
        self.send(json!({ "type": "event", "event": event, "body": body }));
    }

    /// Prints text in the editor's console. The text is escaped, since that console obeys a terminal's escapes too.
    pub(super) fn print(&mut self, category: &str, text: &str) {
        let output =
            format!("{}\n", msipl_diagnostics::escape::for_terminal(text.trim_end_matches('\n')));
        self.event("output", json!({ "category": category, "output": output }));
    }

    /// Prints a message of the debugger's own, as opposed to the script's.
    pub(super) fn note(&mut self, message: &Message) {
        self.print("console", &message.to_string());
    }
}
