//! One processor, which gets a new script for each entry and keeps its variables.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};

use msipl_code::{Action, PartRef, Piece, Query, Type, Value, VariableId};
use msipl_diagnostics::{Source, message};
use msipl_ir::{Code, Compiled, Diagnostic, Diagnostics, Sources, Span, catalogue, compile};
use msipl_syntax::parse::parse;
use msipl_syntax::scan::{Scanner, TokenKind};
use msipl_vm::debugging::{Place, Thread};
use msipl_vm::{ChatMessage, Host, Invocation, Machine, ProcessorId, Script, Setup, Status};

use super::declarations::{Additions, Declarations};
use super::print;
use crate::escape::for_terminal;
use crate::files;
use crate::outcome::Problem;
use crate::render::Printer;

pub(super) const NAME: &str = "<input>";
const EARLIER: &str = "<earlier>";
/// The name of the variable that holds an expression's value.
const RESULT: &str = "_result_of_entry";
const FRAMES_BETWEEN_CHECKS: u64 = 200;
const ELEMENTS_SHOWN: usize = 100;

pub(super) struct Session {
    machine: Machine,
    processor: ProcessorId,
    declarations: Declarations,
}

/// An entry compiled among the earlier declarations.
struct Attempt {
    compiled: Compiled,
    entry: Span,
    kept: Declarations,
    additions: Additions,
}

impl Session {
    pub(super) fn new() -> Result<Self, Problem> {
        let mut machine = msipl_sim::machine()?;
        let empty =
            compile(NAME, "", &files::options()).program.ok_or(msipl_vm::Error::NoSuchProcessor)?;
        let processor =
            machine.add_processor(&Script::new(&empty), &Setup::new().one_pass(true))?;
        Ok(Self { machine, processor, declarations: Declarations::default() })
    }

    pub(super) fn say(&mut self, text: &str) -> Result<(), Problem> {
        Ok(self.machine.send(self.processor, text)?)
    }

    pub(super) fn enter(
        &mut self,
        entry: &str,
        printer: &mut Printer,
        is_interrupted: &AtomicBool,
    ) -> Result<(), Problem> {
        // A comment at the end would hide what has to be added there, but a directive is one too.
        let last = Scanner::new(entry, 0)
            .structured()
            .filter(|it| {
                !it.is_trivia()
                    || it.kind == TokenKind::UnclosedComment
                    || it.text.starts_with("#!")
            })
            .last();
        let entry = &entry[..last.map_or(0, |it| it.span.end())];
        let name = entry.trim().trim_end_matches(';');
        if let Some(value) =
            self.declarations.variables.contains_key(name).then(|| self.value(name)).flatten()
        {
            return Ok(print(&self.show(value))?);
        }
        let mut attempt = self.best_attempt(entry);
        if attempt.compiled.program.is_none() && self.forget_broken_declarations() {
            attempt = self.best_attempt(entry);
        }
        let sources = attempt.sources();
        let is_new = |it: &Diagnostic| {
            attempt.compiled.program.is_none() || attempt.entry.contains(it.span())
        };
        printer.print(
            &Vec::from_iter(attempt.compiled.diagnostics.to_vec().into_iter().filter(is_new)),
            &sources,
        )?;
        let Attempt {
            compiled: Compiled { program: Some(program), .. },
            entry,
            mut kept,
            additions,
        } = attempt
        else {
            return Ok(());
        };
        let script = Script::new(&program);
        if let Err(error) = self.machine.continue_with(self.processor, &script, &|it| {
            !entry.contains(it.span) && *it.name != *RESULT
        }) {
            Problem::from(error).report();
            return Ok(());
        }
        kept.add(additions, program.body(), entry.start());
        self.declarations = kept;

        self.switch_on();
        let mut host = ReplHost(Ok(()));
        while self.machine.status(self.processor) == Some(Status::On) {
            if is_interrupted.load(Ordering::Relaxed) {
                eprintln!("{}", message!("repl-interrupted"));
                return Ok(());
            }
            self.machine.run(
                FRAMES_BETWEEN_CHECKS.saturating_add(self.machine.idle_frames(self.processor)),
                &mut host,
            );
            std::mem::replace(&mut host.0, Ok(()))?;
        }
        match (self.machine.failure(self.processor), self.value(RESULT)) {
            (Some(failure), _) => {
                let diagnostic = match failure.diagnostic.clone() {
                    it if it.code() == Code::NoMessage => it.with_help(message!("repl-say-first")),
                    other => msipl_sim::advise_alone(other, &sources),
                };
                printer.print(&[diagnostic], &sources)
            }
            (None, Some(value))
                if self.machine.status(self.processor) == Some(Status::Finished) =>
            {
                Ok(print(&self.show(value))?)
            }
            _ => Ok(()),
        }
    }

    /// Drops the declarations that have broken, and gives whether there were any.
    fn forget_broken_declarations(&mut self) -> bool {
        let notes = self.declarations.forget_broken();
        notes.iter().for_each(|note| eprintln!("{}", for_terminal(&note.to_string())));
        !notes.is_empty()
    }

    /// Switches the processor on, since an entry may have switched it off.
    fn switch_on(&mut self) {
        if let Some((Value::Part(part), property)) =
            self.value("this").zip(self.machine.property("processor", "enabled"))
        {
            self.machine.poke(Place::Property { part, property }, Value::Bool(true));
        }
    }

    /// Compiles an entry as whatever fits: statements, an expression, or a statement without its `;`.
    fn best_attempt(&self, entry: &str) -> Attempt {
        let whole = self.attempt("", entry, "");
        if whole.compiled.program.is_some() {
            return whole;
        }
        let expression = entry.trim_end_matches(';');
        // The player may have a `print` of their own, but not a `console.push`.
        if let Some(ty) = self.attempt("console.push(", expression, "\n);").type_of_value() {
            return self.attempt(&format!("{} {RESULT} = (", ty.name()), expression, "\n);");
        }
        let attempts =
            [whole, self.attempt("", entry, ";"), self.attempt("print(", expression, "\n);")];
        let rank = |attempt: &Attempt| {
            let errors = attempt.compiled.diagnostics.to_vec();
            (attempt.compiled.program.is_none(), errors.iter().any(|it| it.code() == Code::Syntax))
        };
        let [first, others @ ..] = attempts;
        others
            .into_iter()
            .fold(first, |best, other| if rank(&other) < rank(&best) { other } else { best })
    }

    fn attempt(&self, opening: &str, entry: &str, closing: &str) -> Attempt {
        let additions = if opening.is_empty() {
            Additions::of(&format!("{entry}{closing}"))
        } else {
            Additions::default()
        };
        let kept = self.declarations.besides(&additions);
        let [before, after] = kept.before_and_after();
        let start = before.len() + opening.len();
        // An entry that is not finished must not run on into the functions.
        let mut mistakes = Diagnostics::default();
        parse(&Source::new(NAME, format!("{opening}{entry}{closing}"), 0), &mut mistakes);
        let after = if mistakes.error_count() == 0 { after } else { String::new() };
        let compiled = compile(
            NAME,
            &format!("{before}{opening}{entry}{closing}\n{after}"),
            &files::options().optimize(false),
        );
        Attempt { compiled, entry: Span::new(start, start + entry.len()), kept, additions }
    }

    fn value(&self, name: &str) -> Option<Value> {
        let body = self.machine.script(self.processor)?.body();
        let is_it = |it: &msipl_code::Variable| *it.name == *name && it.owner.is_none();
        let variable = VariableId::new(body.variables.iter().position(is_it)?);
        self.machine.peek(Place::Variable {
            thread: Thread::main(self.processor),
            depth: 0,
            variable,
        })?
    }

    fn show(&self, value: Value) -> String {
        match value {
            Value::Array(element, array) => {
                let thread = Thread::main(self.processor);
                let length = Machine::array_length(array);
                let at =
                    |index| self.machine.peek(Place::Element { thread, array, element, index })?;
                let mut shown: Vec<_> = (0..length.min(ELEMENTS_SHOWN) as i64)
                    .filter_map(at)
                    .map(|it| self.show(it))
                    .collect();
                shown.extend((length > ELEMENTS_SHOWN).then(|| "…".into()));
                format!("{{{}}}", shown.join(", "))
            }
            Value::Part(part) => self.show_part(part),
            other => other.spelling(),
        }
    }

    fn show_part(&self, part: PartRef) -> String {
        let number = self.machine.part_number(part);
        number
            .map_or(message!("debug-empty"), |number| {
                message!("debug-part", number = number.to_string())
            })
            .to_string()
    }

    pub(super) fn listing(&self) -> Vec<String> {
        let Declarations { headings, variables, functions } = &self.declarations;
        let variables = variables.keys().filter_map(|name| {
            let value = self.value(name)?;
            Some(format!("{} {name} = {}", value.ty().name(), self.show(value)))
        });
        let heads =
            functions.values().map(|text| text.split('{').next().unwrap_or_default().trim().into());
        headings.iter().cloned().chain(variables).chain(heads).collect()
    }

    /// The names that an entry can use, apart from the language's own.
    pub(super) fn words(&self) -> Vec<String> {
        let Declarations { headings, variables, functions } = &self.declarations;
        let imported = catalogue::functions()
            .filter(|it| headings.contains(&catalogue::import_line(it.module)));
        let body = self.machine.script(self.processor).map(Script::body);
        let parts = body.into_iter().flat_map(|body| {
            body.connections.iter().map(|it| body.variable(it.variable).name.to_string())
        });
        variables
            .keys()
            .chain(functions.keys())
            .cloned()
            .chain(imported.map(|it| it.name.into()))
            .chain(parts)
            .collect()
    }
}

impl Attempt {
    /// The type of the value, if the entry pushes just one value of a known type.
    fn type_of_value(&self) -> Option<Type> {
        let Action::Push(pieces) =
            &self.compiled.program.as_ref()?.body().instructions.last()?.action
        else {
            return None;
        };
        let [Piece::Value(value)] = &pieces[..] else { return None };
        // Printing turns a part into its id.
        let is_part =
            value.query_kind() == Some(Query::PartId) && value.operands()[0].span == value.span;
        Some(if is_part { Type::Part } else { value.ty })
    }

    /// The sources, with the entry as a file of its own, so that its lines count from 1.
    fn sources(&self) -> Sources {
        let text = self.compiled.sources.main().text();
        let start = self.entry.start();
        let end = self.entry.end();
        // What is missing at the entry's end is reported on the entry, and not on what closes it.
        let after = text[end..]
            .char_indices()
            .find(|&(_, c)| !matches!(c, '\n' | ')' | ';'))
            .map_or(text.len(), |(at, _)| end + at);
        let mut later = vec![Source::new(NAME, &text[start..end], start)];
        later.extend((after < text.len()).then(|| Source::new(EARLIER, &text[after..], after)));
        later.extend_from_slice(self.compiled.sources.imported());
        Sources::of(Source::new(EARLIER, &text[..start], 0), later)
    }
}

/// Prints a script's messages, and keeps the first error with stdout.
struct ReplHost(io::Result<()>);

impl Host for ReplHost {
    fn message(&mut self, message: &ChatMessage) {
        if self.0.is_ok() {
            self.0 = print(message.text);
        }
    }

    fn invoke(&mut self, _: &Invocation) -> Result<Option<msipl_vm::Value>, String> {
        msipl_sim::refuse_alone()
    }
}
