//! What each name means, and what to say when it means nothing.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use msipl_syntax::ast::{Statement, unquoted};
use msipl_syntax::suggest::{closest, latinised};
use msipl_syntax::tree::Node;
use msipl_syntax::{Code, Diagnostic, Span, message};

use super::Lowerer;
use crate::builtins::Builtin;
use crate::code::{Body, Expr, ExprKind, Label, Role, Type, VariableId};

/// A suggestion looks at this many names, so that a huge script's errors still come quickly.
const CANDIDATES: usize = 2_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Meaning {
    Variable(VariableId),
    /// An index into the body's labels.
    Label(usize),
    /// The cell `mem`, which is made when it is first named.
    DefaultCell,
    /// Its declaration has an error, so any use of it passes in silence.
    Unknown,
}

#[derive(Clone, Copy)]
struct Symbol {
    meaning: Meaning,
    span: Span,
    /// A variable is hidden until its `var` line has been passed.
    visible: bool,
}

#[derive(Default)]
pub(super) struct Names<'a> {
    symbols: HashMap<Cow<'a, str>, Symbol>,
    label_values: HashMap<usize, VariableId>,
    /// An undefined name is reported once in a statement.
    reported: HashSet<&'a str>,
    /// Names that a misspelt `#! connect` was meant to give, with that word. It is only a warning,
    /// so the first use must still be an error.
    pub(super) nearly_connected: HashMap<&'a str, Span>,
}

impl<'a> Names<'a> {
    pub(super) fn start_statement(&mut self) {
        if !self.reported.is_empty() {
            self.reported = HashSet::new();
        }
    }

    pub(super) fn labels_read(&self) -> impl Iterator<Item = (usize, VariableId)> {
        self.label_values.iter().map(|(&label, &variable)| (label, variable))
    }

    pub(super) fn meaning(&self, name: &str) -> Option<Meaning> {
        self.symbols.get(name).map(|symbol| symbol.meaning)
    }

    /// For a name that is in force from the start.
    pub(super) fn provide(&mut self, name: impl Into<Cow<'a, str>>, meaning: Meaning, span: Span) {
        self.symbols.insert(name.into(), Symbol { meaning, span, visible: true });
    }

    /// Passes a declaration, and gives its meaning unless it is a duplicate.
    pub(super) fn reveal(&mut self, name: Node) -> Option<Meaning> {
        let symbol =
            self.symbols.get_mut(name.text()).filter(|symbol| symbol.span == name.span())?;
        symbol.visible = true;
        Some(symbol.meaning)
    }
}

/// What the place of a name calls for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Value,
    Target,
    Label,
    Character,
    Cell,
}

impl<'a> Lowerer<'a, '_> {
    /// Runs over all statements first, since a label is visible above its line.
    pub(super) fn declare(&mut self, node: Node, statement: Statement<'a>, name: Node<'a>) {
        let (text, span) = (name.text(), name.span());
        let meaning = match statement {
            Statement::Var { type_name, read_only, .. } => {
                let role = if read_only { Role::ReadOnly } else { Role::Writable };
                let ty = Type::from_name(type_name.text()).unwrap_or(Type::Int);
                Meaning::Variable(self.body.add_variable(text, ty, role, span))
            }
            Statement::Label { .. } => {
                self.notes.unused_labels.insert(self.body.labels.len(), node.span());
                self.body.labels.push(Label { name: text.into(), span, target: 0 });
                Meaning::Label(self.body.labels.len() - 1)
            }
            _ => Meaning::Unknown,
        };
        if let Some(twin) = Some(text).filter(|text| !text.is_ascii()).and_then(latinised) {
            let unknown = Symbol { meaning: Meaning::Unknown, span, visible: true };
            self.names.symbols.entry(twin.into()).or_insert(unknown);
        }
        let symbol = Symbol { meaning, span, visible: !matches!(meaning, Meaning::Variable(_)) };
        let first = *self.names.symbols.entry(text.into()).or_insert(symbol);
        if first.span == span || [first.meaning, meaning].contains(&Meaning::Unknown) {
            return;
        }
        self.report_duplicate(text, span);
        let alike = match (first.meaning, meaning) {
            (Meaning::Variable(a), Meaning::Variable(b)) => {
                self.body.variable(a).ty == self.body.variable(b).ty
            }
            (a, b) => matches!((a, b), (Meaning::Label(_), Meaning::Label(_))),
        };
        if !alike {
            self.names.provide(text, Meaning::Unknown, first.span);
        }
    }

    pub(super) fn report_duplicate(&mut self, name: &str, span: Span) {
        let first = self.names.symbols.get(name).and_then(|first| Self::declared_at(first.span));
        self.diagnostics.push(match first {
            Some(first) => Diagnostic::error(
                Code::DuplicateName,
                span,
                message!("duplicate-name", name = name),
            )
            .with_related(first, message!("first-declared-here")),
            None => Diagnostic::error(
                Code::DuplicateName,
                span,
                message!("name-of-given-part", name = name),
            ),
        });
    }

    pub(super) fn resolve(&mut self, node: Node<'a>, wanted: Wanted) -> Option<Meaning> {
        let name = unquoted(node);
        let symbol = self.names.symbols.get(name).copied();
        match symbol {
            Some(Symbol { meaning: Meaning::Unknown, .. }) => return None,
            Some(Symbol { meaning: Meaning::DefaultCell, .. }) => {
                return self.make_default_cell(node.span());
            }
            Some(Symbol { meaning, visible, .. }) if visible || wanted == Wanted::Label => {
                if let Meaning::Label(label) = meaning {
                    self.notes.unused_labels.remove(&label);
                }
                return Some(meaning);
            }
            _ => {}
        }
        if symbol.is_none()
            && let Some(word) = self.names.nearly_connected.remove(name)
        {
            self.names.provide(name, Meaning::Unknown, word);
            let error = Diagnostic::error(
                Code::UndefinedName,
                node.span(),
                message!("nearly-connected", name = name),
            );
            return self.error(error.with_related(word, message!("not-a-directive")));
        }
        // The parser has already spoken about letters that are not Latin.
        if name.is_ascii() && self.names.reported.insert(name) {
            let (body, names) = (&self.body, &self.names);
            self.diagnostics.push_error_with(node.span(), || match symbol {
                Some(later) => used_too_early(name, node.span(), later.span),
                None => undefined(name, node.span(), wanted, body, names),
            });
        }
        None
    }

    pub(super) fn read(&mut self, name: Node<'a>, wanted: Wanted) -> Option<Expr> {
        let id = match self.resolve(name, wanted)? {
            Meaning::Variable(id) => id,
            Meaning::Label(label) => *self.names.label_values.entry(label).or_insert_with(|| {
                let span = self.body.labels[label].span;
                self.body.add_variable(unquoted(name), Type::Int, Role::LabelIndex, span)
            }),
            Meaning::DefaultCell | Meaning::Unknown => return None,
        };
        self.notes.used_variables.insert(id);
        Some(Expr {
            kind: ExprKind::Variable(id),
            ty: self.body.variable(id).ty,
            span: name.span(),
        })
    }

    pub(super) fn writable(&mut self, node: Node<'a>) -> Option<VariableId> {
        let name = unquoted(node);
        let (message, declared) = match self.resolve(node, Wanted::Target)? {
            Meaning::Variable(id) => match self.body.variable(id) {
                variable if variable.role == Role::Writable => return Some(id),
                variable if variable.role == Role::Connection => {
                    (message!("store-into-connection", name = name), variable.span)
                }
                variable => (message!("store-into-constant", name = name), variable.span),
            },
            Meaning::Label(label) => {
                (message!("store-into-label", name = name), self.body.labels[label].span)
            }
            Meaning::DefaultCell | Meaning::Unknown => return None,
        };
        let error = Diagnostic::error(Code::ReadOnly, node.span(), message);
        self.error(match Self::declared_at(declared) {
            Some(declared) => error.with_related(declared, message!("declared-here", name = name)),
            None => error,
        })
    }

    pub(super) fn label(&mut self, node: Node<'a>) -> Option<usize> {
        match self.resolve(node, Wanted::Label)? {
            Meaning::Label(label) => Some(label),
            Meaning::Variable(id) => {
                let message = message!("jump-to-variable", name = node.text());
                self.error(self.mismatch_about(id, node.span(), message))
            }
            Meaning::DefaultCell | Meaning::Unknown => None,
        }
    }
}

fn used_too_early(name: &str, span: Span, declared: Span) -> Diagnostic {
    let message = match declared < span {
        true => message!("used-in-own-var", name = name),
        false => message!("used-above-var", name = name),
    };
    Diagnostic::error(Code::UndefinedName, span, message)
        .with_related(declared, message!("declared-here", name = name))
}

fn undefined(name: &str, span: Span, wanted: Wanted, body: &Body, names: &Names) -> Diagnostic {
    let error = |message| Diagnostic::error(Code::UndefinedName, span, message);
    if wanted == Wanted::Label {
        let labels = body.labels.iter().take(CANDIDATES).map(|label| &*label.name);
        return error(message!("undefined-label", name = name))
            .with_suggestion(closest(name, labels));
    }
    let above =
        body.variables.iter().rev().filter(|variable| variable.span < span).take(CANDIDATES);
    let given = ["mem"].into_iter().filter(|name| names.meaning(name).is_some());
    let values = ["true", "false"].into_iter().filter(|_| wanted == Wanted::Value);
    let nearest = closest(name, above.map(|variable| &*variable.name).chain(given).chain(values));
    let error = error(message!("undefined-variable", name = name));
    let factor = name.trim_start_matches(|c: char| c.is_ascii_digit());
    match (wanted, nearest) {
        (Wanted::Character, None) => error
            .with_help(message!("quote-text-doubly", name = name))
            .with_fix(span, format!("\"{name}\"")),
        (Wanted::Character, Some(nearest)) => error.with_suggestion(Some(&format!("'{nearest}'"))),
        (Wanted::Cell, None) => error.with_help(message!("connect-a-cell", name = name)),
        (Wanted::Value, _) if name.eq_ignore_ascii_case("pi") => {
            error.with_help(message!("no-pi")).with_fix(span, std::f64::consts::PI.to_string())
        }
        (Wanted::Value, None) if let Some(builtin) = Builtin::named(name) => {
            error.with_help(message!("function-without-brackets", usage = builtin.usage))
        }
        (Wanted::Value, _)
            if factor != name && !name.starts_with('0') && names.meaning(factor).is_some() =>
        {
            let digits = &name[..name.len() - factor.len()];
            error
                .with_help(message!("digits-then-letters"))
                .with_fix(span, format!("{digits}*{factor}"))
        }
        (Wanted::Value, None) if factor != name => error.with_help(message!("digits-then-letters")),
        _ => error.with_suggestion(nearest),
    }
}
