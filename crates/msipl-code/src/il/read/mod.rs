//! Reads IL into a program. The verifier checks the result, and the reader reports what lies in one word, such as a
//! name.
//!
//! Reading stops at the first error: IL is written by a program, and is mended by building it again.

mod declarations;
mod expressions;
mod functions;
mod instructions;
mod line;
mod members;
mod tasks;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use msipl_diagnostics::stack::with_deep_stack;
use msipl_diagnostics::{Diagnostics, Message, Sources, Span, decode_any_size, message};

use self::declarations::DECLARATIONS;
use self::instructions::INSTRUCTIONS;
use self::line::{Line, Word, lines};
use super::names::{INLINED, Name};
use super::{FIRST_WORD, FORM_MARKS, LAST_WORD, MAX_FILE_BYTES, TEXT_BYTES, VERSION};
use crate::verify::{Checked, bad_il};
use crate::{
    Body, Builder, Component, Form, FunctionId, HostPart, Instruction, MemberId, Origin, Origins,
    Program, Target, VariableId,
};

/// The parts and components that the IL may name.
#[derive(Default)]
pub struct Environment<'a> {
    /// The parts that a host connects. A script that runs alone has no such list.
    pub host_parts: Option<&'a [HostPart]>,
    /// The built-in components, and then the host's.
    pub components: Vec<&'a Component>,
}

/// All that reading IL gave.
pub struct Reading {
    /// The program, unless there was an error.
    pub program: Option<Program>,
    /// The first error, and any warning about the encoding.
    pub diagnostics: Diagnostics,
    /// The text of the IL.
    pub sources: Sources,
}

/// Decodes a file's bytes, and reads and checks the IL in them.
pub fn read(name: &str, bytes: &[u8], environment: Environment) -> Reading {
    let mut diagnostics = Diagnostics::default();
    let decoded = (bytes.len() <= MAX_FILE_BYTES).then(|| decode_any_size(bytes));
    let Some(decoded) = decoded.filter(|decoded| decoded.text.len() <= TEXT_BYTES) else {
        let message = message!("il-too-large", mebibytes = TEXT_BYTES >> 20);
        diagnostics.push(bad_il(Span::default(), message));
        return Reading { program: None, diagnostics, sources: Sources::new(name, "") };
    };
    if let Some(diagnostic) = decoded.diagnostic {
        diagnostics.push(diagnostic);
    }
    let sources = Sources::new(name, decoded.text);
    let mut program = None;
    if diagnostics.error_count() == 0 {
        match with_deep_stack(|| read_body(sources.main().text(), environment)) {
            Ok(body) => program = Some(Program::new(body, sources.clone())),
            Err(error) => diagnostics.push(error),
        }
    }
    Reading { program, diagnostics, sources }
}

fn read_body(text: &str, environment: Environment) -> Checked<Body> {
    let mut lines = lines(text);
    check_version(lines.next().unwrap_or_default())?;
    // A cut damages the line that it goes through, and that would be the wrong thing to report.
    if !lines.clone().any(|line| line.peek().text == LAST_WORD) {
        let end = text.trim_end().len();
        return Err(bad_il(Span::new(end, end), message!("il-cut-short", last = LAST_WORD)));
    }
    let Environment { host_parts, components } = environment;
    let mut reader = Reader { host_parts, components, ..Reader::default() };
    reader.body.is_hosted = host_parts.is_some();
    for line in lines.by_ref() {
        reader.line = line;
        let keyword = reader.line.word();
        match keyword.text {
            "" => continue,
            LAST_WORD => break,
            _ => reader.statement(keyword)?,
        }
        reader.line.finish()?;
    }
    let mut after_end = [reader.line].into_iter().chain(lines).map(Line::peek);
    match after_end.find(|word| !word.text.is_empty()) {
        Some(word) => Err(bad_il(word.span, message!("il-after-end", last = LAST_WORD))),
        None => reader.finish(),
    }
}

fn check_version(mut line: Line) -> Checked<()> {
    let first = line.word();
    let version = line.word();
    match (first.text, version.count()) {
        (FIRST_WORD, Ok(1..=VERSION)) => line.finish(),
        (FIRST_WORD, Ok(newer)) if newer > VERSION => {
            Err(bad_il(version.span, message!("il-newer", found = version.text, known = VERSION)))
        }
        _ => {
            let message = message!("il-first-line", first = FIRST_WORD);
            Err(bad_il(first.span.to(version.span), message))
        }
    }
}

/// A label's name, which may be used above its `label` line.
struct LabelName<'a> {
    target: Target,
    first_mention: Word<'a>,
    declaration: Option<Span>,
}

#[derive(Default)]
struct Reader<'a> {
    host_parts: Option<&'a [HostPart]>,
    components: Vec<&'a Component>,
    /// The id of each member, and where it is declared.
    members: HashMap<Name<'a>, (MemberId, Span)>,
    line: Line<'a>,
    /// The span of the current line's keyword.
    keyword: Span,
    /// The number of nodes in the current instruction so far.
    nodes: usize,
    body: Body,
    builder: Builder,
    origins: Origins,
    source: Option<Arc<str>>,
    variables: HashMap<Name<'a>, VariableId>,
    labels: HashMap<Name<'a>, LabelName<'a>>,
    /// The labels since the last instruction. They name the next, even if a function begins or ends between.
    unplaced: Vec<Target>,
    functions: HashMap<Name<'a>, FunctionId>,
    has_script_code: bool,
    functions_ended: usize,
    parameters: HashSet<VariableId>,
    /// Indices into the body's inlined calls, and how deep each lies.
    inlined: HashMap<Name<'a>, (u32, usize)>,
    /// The number of values in each function's arrays, and in the script's.
    array_values: HashMap<Option<FunctionId>, usize>,
    /// Where the budget was given, if it was.
    budget: Option<Span>,
    /// Where the processor was connected, if it was.
    processor: Option<Span>,
    /// The number of addresses in the cells so far.
    addresses: usize,
}

impl<'a> Reader<'a> {
    fn statement(&mut self, first: Word<'a>) -> Checked<()> {
        self.keyword = first.span;
        match DECLARATIONS.iter().find(|(word, _)| *word == first.text) {
            Some((_, declare)) => declare(self),
            None => self.instruction(first),
        }
    }

    fn instruction(&mut self, mut keyword: Word<'a>) -> Checked<()> {
        let mut form = Form::Classic;
        let mut inlined = None;
        if let Some((marked, _)) = FORM_MARKS.iter().find(|(_, mark)| *mark == keyword.text) {
            form = *marked;
            keyword = self.line.word();
        }
        if keyword.text.starts_with(INLINED) {
            inlined = Some(self.inlined_call(keyword)?.0);
            keyword = self.line.word();
        }
        if keyword.text.is_empty() {
            return keyword.expected("instruction");
        }
        let Some((_, action)) = INSTRUCTIONS.iter().find(|(word, _)| *word == keyword.text) else {
            let instructions = INSTRUCTIONS.iter().map(|(word, _)| *word);
            return keyword.unknown(instructions.chain(DECLARATIONS.iter().map(|(word, _)| *word)));
        };
        self.nodes = 0;
        self.keyword = keyword.span;
        let action = action(self)?;
        let span = keyword.span.to(self.line.here());
        self.place_labels();
        self.has_script_code |= self.builder.function().is_none();
        self.builder.push(Instruction { action, span, form, inlined });
        self.origin(span)
    }

    fn place_labels(&mut self) {
        self.unplaced.drain(..).for_each(|target| self.builder.place(target));
    }

    /// Reads where the current line came from, if it says.
    fn origin(&mut self, instruction: Span) -> Checked<()> {
        if !self.line.take(&[";"]) {
            return Ok(());
        }
        let number = self.line.word();
        let line = number.count()?;
        let text = self.line.word().unquoted()?;
        let file =
            self.source.clone().ok_or_else(|| bad_il(number.span, message!("il-no-source")))?;
        self.origins.push(instruction, Origin { file, line, text });
        Ok(())
    }

    fn finish(mut self) -> Checked<Body> {
        if let Some(function) = self.body.functions.get(self.functions_ended) {
            return Err(bad_il(function.span, message!("il-no-code", name = &*function.name)));
        }
        let undefined = self.labels.values().filter(|label| label.declaration.is_none());
        if let Some(word) = undefined.map(|label| label.first_mention).min_by_key(|it| it.span) {
            return Err(bad_il(word.span, message!("il-undefined-label", name = word.text)));
        }
        self.place_labels();
        self.builder.finish(Body { origins: Some(self.origins), ..self.body })
    }
}

/// Refuses a repeat of what may be said only once. `first` is where it was said before, if it was.
fn only_once(first: Option<Span>, again: Span, message: impl FnOnce() -> Message) -> Checked<()> {
    match first {
        Some(first) => {
            Err(bad_il(again, message()).with_related(first, message!("first-given-here")))
        }
        None => Ok(()),
    }
}
