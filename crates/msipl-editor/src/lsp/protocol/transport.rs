//! Reads and writes JSON-RPC. `lsp-server` has a transport too, but it cannot answer with a null id.

use std::collections::VecDeque;
use std::io::{self, BufRead, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use lsp_server::{ErrorCode, Notification, Request, RequestId};
use msipl_diagnostics::message;
use serde::Serialize;
use serde_json::{Value, json};

use super::RequestError;
use crate::framing::{self, Packet};

pub(crate) enum Incoming {
    Request(Request),
    Notification(Notification),
    /// A message to answer with an error, under this id. The id is null if it cannot be told.
    Refused(Value, RequestError),
}

pub(crate) enum Received {
    Message(Incoming),
    Silence,
    End,
}

/// The incoming messages. A thread reads ahead, so that the server sees a burst of edits as a whole.
pub(crate) struct Inbox {
    receiver: Receiver<Incoming>,
    waiting: VecDeque<Incoming>,
}

impl Inbox {
    pub(crate) fn reading(mut input: impl BufRead + Send + 'static) -> io::Result<Self> {
        let (sender, receiver) = mpsc::channel();
        thread::Builder::new().spawn(move || {
            while let Some(packet) = framing::read(&mut input) {
                let body = match packet {
                    Packet::Body(body) => body,
                    Packet::BadLength => Vec::new(),
                    Packet::Stray => continue,
                };
                if parse(&body).is_some_and(|incoming| sender.send(incoming).is_err()) {
                    break;
                }
            }
        })?;
        Ok(Self { receiver, waiting: VecDeque::new() })
    }

    pub(crate) fn next(&mut self, timeout: Duration) -> Received {
        while let Ok(incoming) = self.receiver.try_recv() {
            self.add(incoming);
        }
        match self.waiting.pop_front().map_or_else(|| self.receiver.recv_timeout(timeout), Ok) {
            Ok(incoming) => Received::Message(incoming),
            Err(RecvTimeoutError::Timeout) => Received::Silence,
            Err(RecvTimeoutError::Disconnected) => Received::End,
        }
    }

    pub(crate) fn has_edits(&self) -> bool {
        self.waiting.iter().any(|incoming| {
            matches!(incoming, Incoming::Notification(it) if it.method == "textDocument/didChange")
        })
    }

    /// Queues a message. A request that is cancelled while it waits is answered without being worked on.
    fn add(&mut self, incoming: Incoming) {
        match incoming {
            Incoming::Notification(cancel) if cancel.method == "$/cancelRequest" => {
                let id = &cancel.params["id"];
                let is_meant = |waiting: &&mut Incoming| matches!(waiting, Incoming::Request(request) if json!(request.id) == *id);
                if let Some(waiting) = self.waiting.iter_mut().find(is_meant) {
                    let code = ErrorCode::RequestCanceled;
                    let message = message!("lsp-cancelled");
                    *waiting = Incoming::Refused(id.clone(), RequestError { code, message });
                }
            }
            other => self.waiting.push_back(other),
        }
    }
}

/// Parses a message. A response gives `None`, since the server asks nothing.
fn parse(body: &[u8]) -> Option<Incoming> {
    let refused = |id, code, message| Some(Incoming::Refused(id, RequestError { code, message }));
    let parsed = serde_json::from_slice(body)
        .or_else(|_| serde_json::from_slice(&without_lone_surrogates(body)));
    let mut value: Value = match parsed {
        Ok(value) => value,
        Err(error) => {
            let message = message!("lsp-not-json", reason = error.to_string());
            return refused(Value::Null, ErrorCode::ParseError, message);
        }
    };
    let mut take = |key| value.get_mut(key).map(Value::take);
    let id = take("id");
    let params = take("params").unwrap_or_default();
    let request_id = id.clone().and_then(|id| serde_json::from_value::<RequestId>(id).ok());
    match (take("method"), id, request_id) {
        (Some(Value::String(method)), None, _) => {
            Some(Incoming::Notification(Notification { method, params }))
        }
        (Some(Value::String(method)), _, Some(id)) => {
            Some(Incoming::Request(Request { id, method, params }))
        }
        (None, ..) if take("result").or(take("error")).is_some() => None,
        (_, id, _) => {
            let id = id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default();
            refused(id, ErrorCode::InvalidRequest, message!("lsp-not-a-request"))
        }
    }
}

/// Replaces each half of an emoji, which an editor's buffer can hold. U+FFFD is as wide, so positions stay right.
fn without_lone_surrogates(body: &[u8]) -> Vec<u8> {
    let mut mended = String::from_utf8_lossy(body).into_owned().into_bytes();
    let unit = |bytes: &[u8], at: usize| {
        let digits = bytes.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut at = 0;
    while at < mended.len() {
        at += match (unit(&mended, at), unit(&mended, at + 6)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => 12,
            (Some(0xD800..=0xDFFF), _) => {
                mended[at..at + 6].copy_from_slice(b"\\uFFFD");
                6
            }
            _ if mended[at] == b'\\' => 2,
            _ => 1,
        };
    }
    mended
}

pub(crate) struct Outbox<W>(pub(crate) W);

impl<W: Write> Outbox<W> {
    /// Answers a request. A result is already JSON.
    pub(crate) fn respond(
        &mut self,
        id: &Value,
        answer: Result<String, RequestError>,
    ) -> io::Result<()> {
        match answer {
            Ok(result) => self.send(&format!(r#""id":{id},"result":{result}"#)),
            Err(RequestError { code, message }) => {
                let error = json!({ "code": code as i32, "message": message.to_string() });
                self.send(&format!(r#""id":{id},"error":{error}"#))
            }
        }
    }

    pub(crate) fn notify(&mut self, method: &str, params: &impl Serialize) -> io::Result<()> {
        self.send(&format!(r#""method":"{method}","params":{}"#, serde_json::to_string(params)?))
    }

    fn send(&mut self, fields: &str) -> io::Result<()> {
        framing::write(&mut self.0, &format!(r#"{{"jsonrpc":"2.0",{fields}}}"#))
    }
}
