//! The life of a session: which message goes where, and what is done between messages.

use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use gen_lsp_types::{
    DidChangeWorkspaceFoldersParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    Position, Range,
};
use lsp_server::{ErrorCode, Notification, Request};
use msipl_diagnostics::{Language, message};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::features::{
    actions, completion, folding, highlighting, hover, navigation, outline, rename, signature,
};
use super::protocol::RequestError;
use super::protocol::client::Client;
use super::protocol::transport::{Inbox, Incoming, Outbox, Received};
use super::protocol::uri::uri_of;
use super::workspace::{Change, Urgency, Workspace};
use super::{Disk, Ending};

/// How long the editor must be silent before the server looks at the disk and does slow work.
const QUIET: Duration = Duration::from_millis(500);

enum Stage {
    Starting(Box<dyn Disk>),
    Serving(Box<Workspace>),
    ShutDown,
}

pub(super) struct Server<W> {
    outbox: Outbox<W>,
    stage: Stage,
    is_language_chosen: bool,
}

impl<W: Write> Server<W> {
    pub(super) fn new(output: W, disk: Box<dyn Disk>, is_language_chosen: bool) -> Self {
        Self { outbox: Outbox(output), stage: Stage::Starting(disk), is_language_chosen }
    }

    /// Serves the session. Files are checked only while no message waits, one at a time, so a burst of edits costs
    /// one check.
    pub(super) fn run(mut self, mut inbox: Inbox) -> io::Result<Ending> {
        let mut timeout = QUIET;
        loop {
            let waited = std::mem::replace(&mut timeout, Duration::ZERO);
            match inbox.next(waited) {
                Received::End => break,
                Received::Message(Incoming::Notification(it)) if it.method == "exit" => break,
                Received::Message(Incoming::Notification(notification)) => {
                    self.with_workspace(|workspace| handle_notification(workspace, notification));
                }
                Received::Message(Incoming::Request(request)) => {
                    // What was typed gets its diagnostics first, however many requests follow it.
                    // Fixes wait for every check, since any of them may find one for this file.
                    let is_for_fixes = request.method == "textDocument/codeAction";
                    let least = if is_for_fixes { Urgency::Any } else { Urgency::Edited };
                    while !inbox.has_edits() && self.check_one(least)? {}
                    self.respond(request)?;
                }
                Received::Message(Incoming::Refused(id, request_error)) => {
                    self.outbox.respond(&id, Err(request_error))?;
                }
                Received::Silence if waited == QUIET => {
                    self.with_workspace(Workspace::use_pause);
                }
                Received::Silence if self.check_one(Urgency::Any)? => {}
                Received::Silence => timeout = QUIET,
            }
        }
        Ok(if matches!(self.stage, Stage::ShutDown) {
            Ending::AfterShutdown
        } else {
            Ending::Abrupt
        })
    }

    /// Runs `work` and catches a panic, which is printed on stderr. A bug in one feature must not cost the user all
    /// the others.
    fn with_workspace<T>(&mut self, work: impl FnOnce(&mut Workspace) -> T) -> Option<T> {
        let Stage::Serving(workspace) = &mut self.stage else { return None };
        catch_unwind(AssertUnwindSafe(|| work(workspace))).ok()
    }

    /// Checks one file and publishes the result. Gives whether there was anything to check.
    fn check_one(&mut self, urgency: Urgency) -> io::Result<bool> {
        let has_worked = self.with_workspace(|workspace| workspace.check_one(urgency));
        for update in self.with_workspace(Workspace::take_updates).unwrap_or_default() {
            self.outbox.notify("textDocument/publishDiagnostics", &update)?;
        }
        Ok(has_worked == Some(true))
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let refuse = |code, message| Err(RequestError { code, message });
        let answer = match (&self.stage, method.as_str()) {
            (Stage::Starting(_), "initialize") if params.is_object() => {
                Ok(self.initialize(&params))
            }
            (Stage::Starting(_), "initialize") => Err(bad_params(params.to_string())),
            (Stage::Starting(_), _) => {
                refuse(ErrorCode::ServerNotInitialized, message!("lsp-not-initialized"))
            }
            (Stage::ShutDown, _) => refuse(ErrorCode::InvalidRequest, message!("lsp-shut-down")),
            (_, "initialize") => refuse(ErrorCode::InvalidRequest, message!("lsp-initialized")),
            (_, "shutdown") => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null.to_string())
            }
            _ => self
                .with_workspace(|workspace| answer(workspace, &method, params))
                .unwrap_or_else(|| refuse(ErrorCode::InternalError, message!("lsp-bug"))),
        };
        self.outbox.respond(&json!(id), answer)
    }

    fn initialize(&mut self, params: &Value) -> String {
        if let Some(locale) = params["locale"].as_str().filter(|_| !self.is_language_chosen) {
            Language::for_locale(locale).make_current();
        }
        let listed = params["workspaceFolders"].as_array().into_iter().flatten();
        let mut folders: Vec<String> =
            listed.filter_map(|folder| folder["uri"].as_str().map(Into::into)).collect();
        if folders.is_empty() {
            let root = params["rootUri"].as_str().map(Into::into);
            folders.extend(root.or_else(|| params["rootPath"].as_str().map(uri_of)));
        }
        let client = Client::of(&params["capabilities"]);
        if let Stage::Starting(disk) = std::mem::replace(&mut self.stage, Stage::ShutDown) {
            let mut workspace = Workspace::new(disk, client);
            workspace.change_folders(&folders, &[]);
            self.stage = Stage::Serving(Box::new(workspace));
        }
        client.initialize_result().to_string()
    }
}

fn answer(workspace: &mut Workspace, method: &str, params: Value) -> Result<String, RequestError> {
    let call = Call { workspace, params };
    match method {
        "textDocument/completion" => call.ask(completion::complete),
        "textDocument/hover" => call.ask(hover::hover),
        "textDocument/signatureHelp" => call.ask(signature::help),
        "textDocument/definition" => call.ask(navigation::definition),
        "textDocument/references" => call.ask(navigation::references),
        "textDocument/documentHighlight" => call.ask(navigation::highlights),
        "textDocument/prepareRename" => call.attempt(rename::prepare),
        "textDocument/rename" => call.attempt(rename::rename),
        "textDocument/documentSymbol" => call.ask(outline::of_document),
        "workspace/symbol" => call.ask(outline::of_workspace),
        "textDocument/foldingRange" => call.ask(folding::ranges),
        "textDocument/codeAction" => call.ask(actions::code_actions),
        "textDocument/formatting" => call.ask(actions::format),
        "textDocument/semanticTokens/full" => call.ask(highlighting::of_document),
        "textDocument/semanticTokens/range" => call.ask(highlighting::of_range),
        _ => Err(RequestError {
            code: ErrorCode::MethodNotFound,
            message: message!("lsp-unknown-method", name = method),
        }),
    }
}

struct Call<'w> {
    workspace: &'w mut Workspace,
    params: Value,
}

impl Call<'_> {
    fn ask<P: DeserializeOwned, R: Serialize>(
        self,
        feature: fn(&mut Workspace, P) -> R,
    ) -> Result<String, RequestError> {
        self.attempt(|workspace, params| Ok(feature(workspace, params)))
    }

    fn attempt<P: DeserializeOwned, R: Serialize>(
        self,
        feature: impl FnOnce(&mut Workspace, P) -> Result<R, RequestError>,
    ) -> Result<String, RequestError> {
        let params =
            serde_json::from_value(self.params).map_err(|it| bad_params(it.to_string()))?;
        serde_json::to_string(&feature(self.workspace, params)?).map_err(|_| RequestError {
            code: ErrorCode::InternalError,
            message: message!("lsp-bug"),
        })
    }
}

fn bad_params(reason: String) -> RequestError {
    RequestError {
        code: ErrorCode::InvalidParams,
        message: message!("lsp-bad-params", reason = reason),
    }
}

/// Handles a notification. It cannot be answered, so one that is unknown or malformed is dropped.
fn handle_notification(
    workspace: &mut Workspace,
    Notification { method, params }: Notification,
) -> Option<()> {
    match method.as_str() {
        "textDocument/didOpen" => {
            let DidOpenTextDocumentParams { text_document: it } =
                serde_json::from_value(params).ok()?;
            workspace.open(it.uri.0, it.version, it.text);
        }
        "textDocument/didChange" => {
            let document = &params["textDocument"];
            let changes = params["contentChanges"].as_array()?.iter().filter_map(change);
            let version = document["version"].as_i64().and_then(|it| it.try_into().ok());
            workspace.edit(document["uri"].as_str()?, version, changes);
        }
        "textDocument/didClose" => {
            let closed: DidCloseTextDocumentParams = serde_json::from_value(params).ok()?;
            workspace.close(&closed.text_document.uri.0);
        }
        "textDocument/didSave" | "workspace/didChangeWatchedFiles" => workspace.look_at_disk(),
        "workspace/didChangeWorkspaceFolders" => {
            let DidChangeWorkspaceFoldersParams { event } = serde_json::from_value(params).ok()?;
            let added: Vec<_> = event.added.into_iter().map(|it| it.uri.0).collect();
            let removed: Vec<_> = event.removed.into_iter().map(|it| it.uri.0).collect();
            workspace.change_folders(&added, &removed);
        }
        _ => {}
    }
    Some(())
}

/// Reads a change by hand, because the typed form takes a change with a bad range for the whole new text.
fn change(event: &Value) -> Option<Change<'_>> {
    let position = |position: &Value| {
        let number = |key| position[key].as_f64().map(|number| number as u32);
        Some(Position { line: number("line")?, character: number("character")? })
    };
    let range = match &event["range"] {
        Value::Null => None,
        range => Some(Range { start: position(&range["start"])?, end: position(&range["end"])? }),
    };
    Some(Change { range, text: event["text"].as_str()? })
}
