//! `#!` lines.

use std::cell::LazyCell;

use msipl_code::{Connection, Provider, Stack, limits};
use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{Code, Diagnostic, Message, Span, lint_codes, message};
use msipl_syntax::ast::Statement;
use msipl_syntax::directive::{Directive, Word};
use msipl_syntax::tree::{Kind, Node};

use super::Lowerer;
use super::scopes::Meaning;
use crate::notes::Allow;

/// The names of all the directives.
pub const DIRECTIVES: [&str; 5] = ["connect", "budget", "stack", "allow", "allow-file"];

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

pub(super) fn bad(span: Span, message: Message) -> Diagnostic {
    Diagnostic::error(Code::BadDirective, span, message)
}

impl<'a> Lowerer<'a, '_> {
    pub(super) fn directives(&mut self, script: Node<'a>) -> Option<StackRequest<'a>> {
        let mut seen = Seen::default();
        let statements = LazyCell::new(|| {
            script.descendants().filter(|node| Statement::of(*node).is_some()).collect::<Vec<_>>()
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
                (_, "connect") => self.connect_directive(&directive, script.span()),
                // A library may have these for when it is run by itself.
                (_, "budget" | "stack" | "allow-file") if self.scopes.file > 0 => Ok(()),
                // It may mark a toggle that the importer tests. A mistake in it is the library's own.
                (_, "allow") if self.scopes.file > 0 => {
                    self.allow_directive(&directive, script, &statements).or(Ok(()))
                }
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

    /// Applies `#! stack`. It comes last, since the cell may be connected below the directive, or be the default one.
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
            Meaning::Variable(it.variable) == meaning
                && matches!(it.provider, Provider::Cell { .. } | Provider::Host)
        });
        let Some(&Connection { variable, provider, .. }) = connection else {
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

    fn allow_directive(
        &mut self,
        directive: &Directive,
        script: Node,
        statements: &[Node],
    ) -> Result<(), Diagnostic> {
        let next = statements.partition_point(|statement| statement.span() < directive.span);
        let covered =
            if directive.name.text == "allow" { statements.get(next) } else { Some(&script) };
        let scope = covered.map(|node| node.span()).unwrap_or_default();
        let is_on_declaration =
            covered.is_some_and(|node| matches!(node.kind(), Kind::Declaration | Kind::VarLine));
        for name in &directive.arguments {
            let lint = lint_codes::named(name.text).ok_or_else(|| {
                bad(name.span, message!("unknown-lint", name = name.text))
                    .with_suggestion(lint_codes::nearest(name.text))
            })?;
            self.notes.allows.push(Allow {
                lint,
                name: name.span,
                directive: directive.span,
                scope,
                is_on_declaration,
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
pub(super) fn setting(
    words: &[Word],
    key: &'static str,
) -> Result<Option<(usize, Span)>, Diagnostic> {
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

/// Reads a whole number. One that is too large to hold is read as the largest, which is past every limit.
fn whole_number(word: Word) -> Result<usize, Diagnostic> {
    match word.text.bytes().all(|byte| byte.is_ascii_digit()) {
        true => Ok(word.text.parse().unwrap_or(usize::MAX)),
        false => Err(bad(word.span, message!("not-a-whole-number", found = word.text))),
    }
}
