//! What is typed in the debug console, and the expressions of watches and hovers.

use msipl_diagnostics::message;
use msipl_syntax::scan::Scanner;
use serde_json::{Value as Json, json};

use crate::dap::client::{Answer, Arguments};
use crate::dap::expressions::{Evaluated, Snippet};
use crate::dap::session::{Session, State};
use crate::dap::stepping::RunMode;
use crate::dap::timeline::Edit;
use crate::dap::values::Content;

impl Session<'_, '_> {
    pub(super) fn evaluate(&mut self, arguments: &Arguments) -> Answer {
        let text = arguments.required("expression", Json::as_str)?.trim_start();
        // A watch is evaluated at every stop, so only the console may change anything.
        let is_console = arguments.text("context")?.is_none_or(|context| context == "repl");
        let mut result = match text.strip_prefix('/').filter(|_| is_console) {
            Some(command) => self.command(command, arguments)?,
            None if is_console && is_assignment(text) => {
                self.assign(text.trim_end(), &self.chosen_frame(arguments)?)?
            }
            None => self.evaluate_expression(text, arguments)?,
        };
        result["result"] = result["value"].take();
        Ok(super::without_nulls(result))
    }

    fn evaluate_expression(&mut self, text: &str, arguments: &Arguments) -> Answer {
        let frame = self.chosen_frame(arguments)?;
        let symbols = self.debug_info.symbols(frame.thread.processor);
        let machine = self.timeline.now.debuggee.machine_mut();
        let content =
            match Snippet::expression(text, symbols, machine, &frame)?.evaluate(machine, &frame)? {
                Evaluated::Value(_, Some(place)) => Content::Kept(place, None),
                Evaluated::Value(Some(value), None) => Content::Constant(value),
                Evaluated::Value(None, None) => Content::Text(message!("debug-empty").to_string()),
                Evaluated::Text(text) => {
                    Content::Text(msipl_diagnostics::escape::for_terminal(&text).into())
                }
            };
        Ok(self.present(content, Some(frame.thread), Some(text.trim_end().into())))
    }

    fn command(&mut self, line: &str, arguments: &Arguments) -> Answer {
        let reply = match line.split_once(' ').unwrap_or((line, "")) {
            ("say", text) => self.say(None, text, arguments)?,
            ("as", rest) if let Some((from, text)) = rest.split_once(' ') => {
                self.say(Some(from), text, arguments)?
            }
            ("frame", "") => {
                self.go_to_next_frame(self.chosen_frame(arguments)?.thread)?;
                String::new()
            }
            ("help", _) => message!("debug-console-help").to_string(),
            _ => return Err(message!("debug-console-help").into()),
        };
        Ok(json!({ "value": reply, "variablesReference": 0 }))
    }

    /// Sends a chat message. Without a name, it comes from the pilot of the ship that is being looked at.
    fn say(&mut self, from: Option<&str>, text: &str, arguments: &Arguments) -> Answer<String> {
        if !matches!(self.state, State::Running(RunMode::Forward(_)) | State::Configuring) {
            self.stopped()?;
        }
        let looked_at = self
            .chosen_frame(arguments)
            .ok()
            .map(|frame| &self.debug_info.processors[&frame.thread.processor]);
        let pilot =
            looked_at.or(self.debug_info.processors.values().next()).map(|info| &*info.pilot);
        let waiting = |session: &Self| -> usize {
            session
                .debug_info
                .processors
                .keys()
                .filter_map(|&it| Some(session.timeline.machine().console(it)?.inbox.len()))
                .sum()
        };
        let before = waiting(self);
        let mut events = Vec::new();
        self.timeline.edit(
            Edit::Say { from: from.or(pilot).unwrap_or_default().into(), text: text.into() },
            &mut events,
        );
        self.report(&events);
        Ok(message!("debug-heard", count = waiting(self) - before).to_string())
    }
}

fn is_assignment(text: &str) -> bool {
    let is_store = |sign: &str| {
        matches!(sign, "++" | "--")
            || (sign.ends_with('=') && !matches!(sign, "==" | "!=" | "<=" | ">="))
    };
    let mut tokens = Scanner::new(text, 0)
        .structured()
        .filter(|token| token.kind == msipl_syntax::scan::TokenKind::Symbol);
    text.starts_with("set ") || tokens.any(|token| is_store(token.text))
}
