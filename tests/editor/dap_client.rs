//! Drives `msipl dap` as an editor does.
#![allow(dead_code, reason = "each test target uses its own part")]

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;

/// Only a hang takes this long.
const HANG: Duration = Duration::from_secs(120);

pub(crate) struct Debugger {
    pub(crate) process: Child,
    messages: Receiver<Value>,
    events: VecDeque<Value>,
    sent: u64,
    pub(crate) folder: TempDir,
    /// The last `stopped` event's body.
    pub(crate) stop: Value,
    /// What has been printed, as `category: text`.
    pub(crate) printed: Vec<String>,
    pub(crate) exit_code: Option<i64>,
}

impl Drop for Debugger {
    fn drop(&mut self) {
        let _ = (self.process.kill(), self.process.wait());
    }
}

fn read_message(input: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    input.read_line(&mut header).ok()?;
    let mut body =
        vec![0; header.trim().strip_prefix("Content-Length: ")?.parse::<usize>().ok()? + 2];
    input.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}

impl Debugger {
    /// Not even initialised.
    pub(crate) fn start(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::with_prefix("мои корабли ").unwrap();
        files
            .iter()
            .for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
        let mut command = Command::new(env!("CARGO_BIN_EXE_msipl"));
        command
            .arg("dap")
            .env("LC_ALL", "C")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut process = command.spawn().unwrap();
        let mut output = BufReader::new(process.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output)).try_for_each(|it| sender.send(it))
        });
        Self {
            process,
            messages,
            events: Default::default(),
            sent: 0,
            folder,
            stop: Value::Null,
            printed: Vec::new(),
            exit_code: None,
        }
    }

    /// The first file is the program. It is launched, and not yet running.
    pub(crate) fn launch(files: &[(&str, &str)], mut arguments: Value) -> Self {
        let mut debugger = Self::start(files);
        debugger.ask("initialize", json!({ "adapterID": "msipl" }));
        if arguments["program"].is_null() {
            arguments["program"] = debugger.path(files[0].0).into();
        }
        debugger.ask("launch", arguments);
        debugger
    }

    /// Stopped on the first line of `ship.msipl`.
    pub(crate) fn on_entry(script: &str, mut arguments: Value) -> Self {
        arguments["stopOnEntry"] = true.into();
        let mut debugger = Self::launch(&[("ship.msipl", script)], arguments);
        debugger.go("configurationDone");
        debugger
    }

    pub(crate) fn path(&self, name: impl AsRef<Path>) -> String {
        self.folder.path().join(name).to_str().unwrap().into()
    }

    pub(crate) fn send_bytes(&mut self, body: &[u8]) {
        let input = self.process.stdin.as_mut().unwrap();
        input
            .write_all(
                &[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat(),
            )
            .unwrap();
    }

    fn receive(&mut self) -> Value {
        let message = self.messages.recv_timeout(HANG).unwrap_or_else(|error| {
            let _ = self.process.kill();
            let mut complaint = String::new();
            self.process.stderr.take().unwrap().read_to_string(&mut complaint).unwrap();
            panic!("{error}: {complaint}")
        });
        let body = &message["body"];
        match message["event"].as_str() {
            Some("output") => self.printed.push(format!(
                "{}: {}",
                text(&body["category"]),
                text(&body["output"]).trim_end()
            )),
            Some("exited") => self.exit_code = body["exitCode"].as_i64(),
            _ => {}
        }
        message
    }

    /// The body, or the reason.
    pub(crate) fn try_to(&mut self, command: &str, arguments: Value) -> Result<Value, String> {
        self.sent += 1;
        self.send_bytes(json!({ "seq": self.sent, "type": "request", "command": command, "arguments": arguments }).to_string().as_bytes());
        loop {
            let mut message = self.receive();
            if message["request_seq"] == self.sent {
                return if message["success"] == true {
                    Ok(message["body"].take())
                } else {
                    Err(text(&message["message"]).into())
                };
            }
            assert!(
                message["event"] != "stopped" || !command.starts_with("step"),
                "an event came before its response"
            );
            self.events.push_back(message);
        }
    }

    #[track_caller]
    pub(crate) fn ask(&mut self, command: &str, arguments: Value) -> Value {
        self.try_to(command, arguments).unwrap()
    }

    pub(crate) fn event(&mut self, names: &[&str]) -> Value {
        loop {
            let event = self.events.pop_front().unwrap_or_else(|| self.receive());
            if names.iter().any(|name| event["event"] == *name) {
                return event;
            }
        }
    }

    /// Gives the line that it stops on, or zero if the run ends.
    pub(crate) fn wait(&mut self) -> u64 {
        let mut event = self.event(&["stopped", "terminated"]);
        if event["event"] == "terminated" {
            return 0;
        }
        self.stop = event["body"].take();
        self.stack()[0]["line"].as_u64().unwrap()
    }

    /// For the thread that stopped.
    #[track_caller]
    pub(crate) fn go(&mut self, command: &str) -> u64 {
        self.ask(command, json!({ "threadId": self.stop["threadId"] }));
        self.wait()
    }

    pub(crate) fn set_breakpoints(&mut self, file: &str, breakpoints: Value) -> Value {
        self.ask(
            "setBreakpoints",
            json!({ "source": { "path": self.path(file) }, "breakpoints": breakpoints }),
        )["breakpoints"]
            .take()
    }

    pub(crate) fn stack_of(&mut self, thread: &Value) -> Vec<Value> {
        list(&self.ask("stackTrace", json!({ "threadId": thread }))["stackFrames"])
    }

    pub(crate) fn stack(&mut self) -> Vec<Value> {
        self.stack_of(&self.stop["threadId"].clone())
    }

    pub(crate) fn scope(&mut self, frame: usize, name: &str) -> Value {
        let frame = self.stack()[frame]["id"].take();
        let scopes = list(&self.ask("scopes", json!({ "frameId": frame }))["scopes"]);
        scopes
            .into_iter()
            .find(|scope| scope["name"] == name)
            .unwrap_or_else(|| panic!("no scope {name}"))
    }

    pub(crate) fn children(&mut self, parent: &Value) -> Vec<Value> {
        list(
            &self.ask("variables", json!({ "variablesReference": parent["variablesReference"] }))["variables"],
        )
    }

    pub(crate) fn child(&mut self, parent: &Value, name: &str) -> Value {
        self.children(parent)
            .into_iter()
            .find(|it| it["name"] == name)
            .unwrap_or_else(|| panic!("no {name}"))
    }

    pub(crate) fn listing(&mut self, parent: &Value) -> String {
        Vec::from_iter(
            self.children(parent)
                .iter()
                .map(|it| format!("{}={}", text(&it["name"]), text(&it["value"]))),
        )
        .join(" ")
    }

    pub(crate) fn shown(&mut self, frame: usize, scope: &str) -> String {
        let scope = self.scope(frame, scope);
        self.listing(&scope)
    }

    /// As typed in the console. A refusal starts with `!`.
    pub(crate) fn evaluate(&mut self, expression: &str) -> String {
        let answer =
            self.try_to("evaluate", json!({ "expression": expression, "context": "repl" }));
        answer.map_or_else(|reason| format!("!{reason}"), |body| text(&body["result"]).into())
    }

    /// All that can be seen, but for the numbers that name it.
    pub(crate) fn everything(&mut self) -> String {
        let mut seen = String::new();
        for thread in list(&self.ask("threads", json!({}))["threads"]) {
            for frame in self.stack_of(&thread["id"]).iter().take(3) {
                seen += &format!(
                    "\n{} {} {}:{}",
                    thread["name"], frame["name"], frame["line"], frame["column"]
                );
                for scope in list(&self.ask("scopes", json!({ "frameId": frame["id"] }))["scopes"])
                {
                    self.dump(&scope, 2, &mut seen);
                }
            }
        }
        seen
    }

    fn dump(&mut self, parent: &Value, depth: usize, seen: &mut String) {
        for child in self.children(parent) {
            *seen += &format!(" {}={}", text(&child["name"]), text(&child["value"]));
            if depth > 1 && child["variablesReference"] != 0 {
                self.dump(&child, depth - 1, seen);
            }
        }
    }
}

pub(crate) fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

pub(crate) fn list(value: &Value) -> Vec<Value> {
    value.as_array().unwrap().clone()
}
