//! The requests about threads and their calls.

use msipl_diagnostics::message;
use msipl_ir::catalogue;
use serde_json::{Value as Json, json};

use super::{numbered, without_nulls};
use crate::dap::client::{Answer, Arguments, as_index};
use crate::dap::expressions::StackFrame;
use crate::dap::session::Session;
use crate::dap::symbols::{File, Level};
use crate::dap::values::task_name;

impl Session<'_, '_> {
    pub(super) fn list_threads(&mut self) -> Json {
        let debug_info = self.debug_info;
        let mut listed = Vec::new();
        for (&processor, info) in &debug_info.processors {
            for thread in self.timeline.machine().threads(processor) {
                let function =
                    self.timeline.machine().activations(thread).first().and_then(|it| it.function);
                let name = match function {
                    Some(id) => format!(
                        "{}: {} ({})",
                        info.name,
                        debug_info.symbols(processor).body().function(id).name,
                        task_name(thread)
                    ),
                    None => info.name.clone(),
                };
                listed.push(json!({ "id": self.thread_id(thread), "name": name }));
            }
        }
        json!({ "threads": listed })
    }

    pub(super) fn stack_trace(&mut self, arguments: &Arguments) -> Answer {
        let frames: Vec<_> =
            self.frames_of(*numbered(&self.threads, arguments, "threadId")?)?.collect();
        let first = arguments.optional("startFrame", as_index)?.unwrap_or(0);
        let count = arguments
            .optional("levels", as_index)?
            .filter(|&count| count > 0)
            .unwrap_or(usize::MAX);
        let shown: Vec<_> =
            frames.iter().skip(first).take(count).map(|&frame| self.describe(frame)).collect();
        Ok(json!({ "stackFrames": shown, "totalFrames": frames.len() }))
    }

    fn describe(&mut self, frame: StackFrame) -> Json {
        let symbols = self.debug_info.symbols(frame.thread.processor);
        let body = symbols.body();
        let level = symbols.lines.levels(frame.instruction).get(frame.level);
        let name = match (level.and_then(|it| it.within), body.function_at(frame.instruction)) {
            (Some(call), _) => body.inlined_calls[call as usize].function.to_string(),
            (None, Some(id)) => body.function(id).name.to_string(),
            (None, None) => message!("debug-script").to_string(),
        };
        let file = &symbols.files[level.map_or(0, |Level { line, .. }| line.file)];
        let end_of_script = || msipl_ir::Span::new(0, file.source.text().trim_end().len()).after();
        let span = symbols.span(frame.instruction, frame.level).unwrap_or_else(end_of_script);
        let position = |offset| {
            let line = file.source.position(offset).line;
            let before = file
                .source
                .line_span(line)
                .map_or("", |it| file.source.slice(msipl_ir::Span::new(it.start(), offset)));
            (
                line - 1 + self.client.first_line,
                before.encode_utf16().count() + self.client.first_column,
            )
        };
        let (line, column) = position(span.start());
        let (end_line, end_column) = position(span.end());
        self.frames.push(frame);
        json!({
            "id": self.frames.len(), "name": name, "source": source(file),
            "line": line, "column": column, "endLine": end_line, "endColumn": end_column,
        })
    }

    pub(super) fn source(&self, arguments: &Arguments) -> Answer {
        let named = arguments.optional("source", |it| Some(Arguments(it.clone())))?;
        let identity = self.identity(named.as_ref().unwrap_or(arguments))?;
        let file = self
            .debug_info
            .scripts
            .iter()
            .flat_map(|it| &it.files)
            .find(|file| file.identity == identity);
        Ok(
            json!({ "content": file.ok_or(message!("debug-file-not-run"))?.source.text(), "mimeType": "text/x-msipl" }),
        )
    }

    pub(super) fn exception_info(&self, arguments: &Arguments) -> Answer {
        let processor = numbered(&self.threads, arguments, "threadId")?.processor;
        let diagnostic = &self
            .timeline
            .machine()
            .failure(processor)
            .ok_or(message!("debug-no-error"))?
            .diagnostic;
        let words = [diagnostic.message().clone()].into_iter().chain(diagnostic.help());
        Ok(json!({
            "exceptionId": diagnostic.code().to_string(),
            "description": Vec::from_iter(words.map(|it| it.to_string())).join("\n"),
            "breakMode": "always",
            "details": { "stackTrace": self.launcher.render(diagnostic, self.debug_info.symbols(processor).sources) },
        }))
    }
}

/// Describes a file to the client. A module of the catalogue has no path, so the client asks for its text.
fn source(file: &File) -> Json {
    let module = catalogue::names().position(|name| name == file.identity).map(|index| index + 1);
    without_nulls(json!({ "name": file.name, "path": file.path, "sourceReference": module }))
}
