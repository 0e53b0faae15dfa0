//! `#!` lines, and the parts that a script has without asking.

use std::cell::LazyCell;

use msipl_syntax::ast::Statement;
use msipl_syntax::directive::{Directive, Word};
use msipl_syntax::scan::is_name;
use msipl_syntax::suggest::closest;
use msipl_syntax::tree::Node;
use msipl_syntax::{Code, Diagnostic, Message, Span, message};

use super::Lowerer;
use super::scopes::Meaning;
use crate::code::{Connection, Provider, Role, Stack, Type};
use crate::notes::Allow;
use crate::{Options, limits, lints};

const DIRECTIVES: [&str; 5] = ["connect", "budget", "stack", "allow", "allow-file"];
const DEFAULT_CELL: &str = "mem";

/// What the directives above the current one have said.
#[derive(Default)]
struct Seen<'a> {
    budget: Option<Span>,
    stack: Option<Span>,
    stack_cell: Option<StackRequest<'a>>,
}

pub(super) struct StackRequest<'a> {
    cell: Word<'a>,
    first: usize,
    span: Span,
}

fn bad(span: Span, message: Message) -> Diagnostic {
    Diagnostic::error(Code::BadDirective, span, message)
}

impl<'a> Lowerer<'a, '_> {
    pub(super) fn connect_given_parts(&mut self, options: &Options) {
        self.connect("this", Span::default(), Provider::Processor);
        for name in options.host_parts.iter().flatten() {
            if !self.scopes.connections.contains_key(name.as_str()) {
                self.connect(name, Span::default(), Provider::Host);
            }
        }
    }

    pub(super) fn offer_default_cell(&mut self, options: &Options) {
        if options.host_parts.is_none() && !self.scopes.connections.contains_key(DEFAULT_CELL) {
            self.provide(DEFAULT_CELL, Meaning::DefaultCell, Span::default());
        }
    }

    pub(super) fn make_default_cell(&mut self, named_at: Span) -> Option<Meaning> {
        let meaning = self.connect(
            DEFAULT_CELL,
            Span::default(),
            Provider::Cell { size: limits::DEFAULT_CELL_SIZE },
        );
        self.addresses += limits::DEFAULT_CELL_SIZE;
        if self.addresses > limits::ADDRESSES {
            return self.error(too_many_addresses(named_at));
        }
        Some(meaning)
    }

    fn connect(&mut self, name: &str, span: Span, provider: Provider) -> Meaning {
        let variable = self.body.add_variable(name, Type::Part, Role::Connection, span);
        self.body.connections.push(Connection { variable, provider });
        self.provide(name.to_owned(), Meaning::Variable(variable), span);
        Meaning::Variable(variable)
    }

    pub(super) fn directives(
        &mut self,
        script: Node<'a>,
        options: &Options,
    ) -> Option<StackRequest<'a>> {
        let mut seen = Seen::default();
        let statements = LazyCell::new(|| {
            let nodes = script.descendants().filter(|node| Statement::of(*node).is_some());
            nodes.map(Node::span).collect::<Vec<_>>()
        });
        for directive in script.leaves().filter_map(Directive::of) {
            let name = directive.name;
            let unknown = |message| Diagnostic::warning(Code::UnknownDirective, name.span, message);
            let outcome = match (directive.spaced, name.text) {
                (false, text) if DIRECTIVES.contains(&text) => {
                    Err(unknown(message!("directive-without-blank"))
                        .with_fix(name.span.before(), " "))
                }
                (false, _) => Ok(()),
                (_, "connect") => self.connect_directive(&directive, script, options),
                // A library may have these for when it is run by itself.
                (_, "budget" | "stack" | "allow" | "allow-file") if self.scopes.file > 0 => Ok(()),
                (_, "budget") => self.budget_directive(&directive, &mut seen),
                (_, "stack") => stack_directive(&directive, &mut seen),
                (_, "allow" | "allow-file") if directive.arguments.is_empty() => {
                    Err(bad(directive.span, message!("allow-usage", name = name.text)))
                }
                (_, "allow" | "allow-file") => {
                    self.allow_directive(&directive, script, &statements)
                }
                (_, text) => Err(unknown(message!("unknown-directive", name = text))
                    .with_suggestion(closest(text, DIRECTIVES))),
            };
            if let Err(diagnostic) = outcome {
                let meant_connect = diagnostic.code() == Code::UnknownDirective
                    && (name.text == "connect" || closest(name.text, ["connect"]).is_some());
                if let Some(part) = directive.arguments.first().filter(|_| meant_connect) {
                    self.scopes.nearly_connected.insert(part.text, name.span);
                }
                self.diagnostics.push(diagnostic);
            }
        }
        seen.stack_cell
    }

    /// Comes last, since the cell may be connected below the directive, or be the default one.
    pub(super) fn place_stack(
        &mut self,
        StackRequest { cell, first, span }: StackRequest,
    ) -> Option<()> {
        let meaning = match self.scopes.connections.get(cell.text).map(|symbol| symbol.meaning) {
            Some(Meaning::DefaultCell) => self.make_default_cell(cell.span)?,
            Some(Meaning::Unknown) => return None,
            other => other.unwrap_or(Meaning::Unknown),
        };
        let mut connections = self.body.connections.iter();
        let connection = connections.find(|it| {
            Meaning::Variable(it.variable) == meaning && it.provider != Provider::Processor
        });
        let Some(&Connection { variable, provider }) = connection else {
            return self.error(bad(cell.span, message!("stack-not-connected", name = cell.text)));
        };
        let size = if let Provider::Cell { size } = provider { size } else { limits::ADDRESSES };
        if first >= size {
            return self
                .error(bad(span, message!("stack-past-cell", name = cell.text, size = size)));
        }
        self.body.stack = Some(Stack { cell: variable, first, span });
        Some(())
    }

    fn connect_directive(
        &mut self,
        directive: &Directive<'a>,
        script: Node,
        options: &Options,
    ) -> Result<(), Diagnostic> {
        let usage = || bad(directive.span, message!("connect-usage"));
        let (name, rest) = directive.arguments.split_first().ok_or_else(usage)?;
        let size = rest.split_first().ok_or_else(usage).and_then(|(component, settings)| {
            if !is_name(name.text) {
                return Err(bad(name.span, message!("value-as-name", found = name.text)));
            }
            if component.text != "memory" {
                let error =
                    bad(component.span, message!("unknown-component", name = component.text));
                return Err(error.with_suggestion(closest(component.text, ["memory"])));
            }
            let size = setting(settings, "size")?;
            let (size, span) = size.unwrap_or((limits::DEFAULT_CELL_SIZE, directive.span));
            if size == 0 {
                return Err(bad(span, message!("empty-cell")));
            }
            if size > limits::ADDRESSES - self.addresses {
                return Err(too_many_addresses(span));
            }
            Ok(size)
        });
        let first = self.scopes.connections.get(name.text).map(|symbol| symbol.span);
        let is_new = first.is_none();
        let is_from_another_file =
            first.and_then(Self::declared_at).is_some_and(|first| first < script.span());
        match (&options.host_parts, size) {
            (Some(given), Ok(_)) if given.iter().any(|part| part == name.text) => {}
            // The files share the cell, whose size the first one gives.
            (_, Ok(_)) if is_from_another_file => {}
            (_, Ok(_)) if let Some(first) = first => {
                self.report_duplicate(name.text, name.span, first)
            }
            (None, Ok(size)) => {
                self.addresses += size;
                self.connect(name.text, name.span, Provider::Cell { size });
            }
            (_, size) => {
                if is_new {
                    self.provide(name.text, Meaning::Unknown, name.span);
                }
                size?;
                let message = message!("missing-connection", name = name.text);
                return Err(Diagnostic::error(Code::MissingConnection, name.span, message));
            }
        }
        Ok(())
    }

    fn allow_directive(
        &mut self,
        directive: &Directive,
        script: Node,
        statements: &[Span],
    ) -> Result<(), Diagnostic> {
        let next =
            statements.get(statements.partition_point(|statement| *statement < directive.span));
        let scope = if directive.name.text == "allow" {
            next.copied().unwrap_or_default()
        } else {
            script.span()
        };
        for name in &directive.arguments {
            let lint = lints::named(name.text).ok_or_else(|| {
                bad(name.span, message!("unknown-lint", name = name.text))
                    .with_suggestion(lints::nearest(name.text))
            })?;
            self.notes.allows.push(Allow {
                lint,
                name: name.span,
                directive: directive.span,
                scope,
            });
        }
        Ok(())
    }

    fn budget_directive(
        &mut self,
        directive: &Directive,
        seen: &mut Seen,
    ) -> Result<(), Diagnostic> {
        only_once(directive, &mut seen.budget)?;
        let [word] = directive.arguments[..] else {
            return Err(bad(directive.span, message!("budget-usage")));
        };
        let budget = u32::try_from(whole_number(word)?)
            .ok()
            .filter(|budget| (1..=limits::BUDGET).contains(budget));
        let message = message!("budget-range", limit = limits::BUDGET as usize);
        self.body.budget =
            Some(budget.ok_or_else(|| Diagnostic::error(Code::Limit, word.span, message))?);
        Ok(())
    }
}

fn stack_directive<'a>(directive: &Directive<'a>, seen: &mut Seen<'a>) -> Result<(), Diagnostic> {
    only_once(directive, &mut seen.stack)?;
    let (cell, settings) = directive
        .arguments
        .split_first()
        .ok_or_else(|| bad(directive.span, message!("stack-usage")))?;
    let first = setting(settings, "first")?.map_or(0, |(first, _)| first);
    seen.stack_cell = Some(StackRequest { cell: *cell, first, span: directive.span });
    Ok(())
}

fn only_once(directive: &Directive, first: &mut Option<Span>) -> Result<(), Diagnostic> {
    match *first.get_or_insert(directive.span) {
        first if first == directive.span => Ok(()),
        first => {
            Err(bad(directive.span, message!("repeated-directive", name = directive.name.text))
                .with_related(first, message!("first-given-here")))
        }
    }
}

/// The value of `key=N` and its place, where that is all that may be there.
fn setting(words: &[Word], key: &'static str) -> Result<Option<(usize, Span)>, Diagnostic> {
    match *words {
        [] => Ok(None),
        [name, equals, value] if equals.text == "=" => match name.text == key {
            true => Ok(Some((whole_number(value)?, value.span))),
            false => Err(bad(name.span, message!("bad-setting", key = key))
                .with_suggestion(closest(name.text, [key]))),
        },
        [first, ..] => {
            Err(bad(first.span.to(words[words.len() - 1].span), message!("bad-setting", key = key)))
        }
    }
}

/// A number too large to hold is given as the largest, which is past every limit.
fn whole_number(word: Word) -> Result<usize, Diagnostic> {
    match word.text.bytes().all(|byte| byte.is_ascii_digit()) {
        true => Ok(word.text.parse().unwrap_or(usize::MAX)),
        false => Err(bad(word.span, message!("not-a-whole-number", found = word.text))),
    }
}

fn too_many_addresses(span: Span) -> Diagnostic {
    Diagnostic::error(Code::Limit, span, message!("too-many-addresses", limit = limits::ADDRESSES))
}
