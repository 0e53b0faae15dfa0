//! Declares names, and resolves their uses.

use std::borrow::Cow;

use msipl_code::{Expr, Form, Role, Type, VariableId};
use msipl_diagnostics::suggest::latinised;
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_syntax::ast::unquoted;
use msipl_syntax::tree::Node;

use super::Lowerer;
use super::scopes::{Lookup, Meaning, Symbol};
use super::undefined::{undefined, used_too_early};

/// What the place of a name calls for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Value,
    Target,
    Label,
    Character,
    Cell,
    Part,
}

/// The Latin name that one with Cyrillic letters looks like. Its uses are no further mistakes.
fn latin_spelling(name: &str) -> Option<Cow<'static, str>> {
    Some(name).filter(|name| !name.is_ascii()).and_then(latinised).map(Cow::Owned)
}

impl<'a> Lowerer<'a, '_> {
    /// Declares a label or a top-level variable, before any statement is lowered.
    pub(super) fn declare_ahead(&mut self, name: Node<'a>, meaning: Meaning) {
        let text = name.text();
        let span = name.span();
        let is_in_function = self.scopes.function_labels.is_some();
        let connection = self
            .scopes
            .connections
            .get(text)
            .copied()
            .filter(|_| self.scopes.file == 0 && !is_in_function);
        if !is_in_function {
            self.scopes.export(text);
            if let Meaning::Variable(id) = meaning {
                self.notes.top_level.insert(id);
            }
        }
        let table = match &mut self.scopes.function_labels {
            Some(labels) => labels,
            None => &mut self.scopes.own_mut().names,
        };
        if let Some(twin) = latin_spelling(text) {
            table.entry(twin).or_insert(Symbol { meaning: Meaning::Unknown, span, visible: true });
        }
        let symbol = Symbol { meaning, span, visible: !matches!(meaning, Meaning::Variable(_)) };
        let first = table.entry(text.into()).or_insert(connection.unwrap_or(symbol));
        let earlier = first.meaning;
        let declared = first.span;
        if declared == span || [earlier, meaning].contains(&Meaning::Unknown) {
            return;
        }
        let is_alike = match (earlier, meaning) {
            (Meaning::Variable(a), Meaning::Variable(b)) => {
                self.body.variable(a).ty == self.body.variable(b).ty
            }
            pair => matches!(pair, (Meaning::Label(_), Meaning::Label(_))),
        };
        if !is_alike {
            first.meaning = Meaning::Unknown;
            first.visible = true;
        }
        self.report_duplicate(text, span, declared);
    }

    /// Passes a top-level declaration, and returns its variable unless it is a duplicate.
    pub(super) fn reveal(&mut self, name: Node, is_sound: bool) -> Option<VariableId> {
        let symbol = self
            .scopes
            .own_mut()
            .names
            .get_mut(name.text())
            .filter(|symbol| symbol.span == name.span())?;
        symbol.visible = true;
        if !is_sound {
            symbol.meaning = Meaning::Unknown;
        }
        if let Meaning::Variable(id) = symbol.meaning { Some(id) } else { None }
    }

    pub(super) fn declare_local(&mut self, name: Node<'a>, meaning: Meaning) {
        let text = name.text();
        let span = name.span();
        if let Some(twin) = latin_spelling(text) {
            self.scopes.add_local(twin, Meaning::Unknown, span);
        }
        let label = self.scopes.label(text).filter(|_| self.scopes.is_outermost_in_function());
        let first = self.scopes.in_this_block(text).copied().or(label);
        let is_duplicate =
            first.is_some_and(|first| ![first.meaning, meaning].contains(&Meaning::Unknown));
        if let Some(first) = first.filter(|_| is_duplicate) {
            self.report_duplicate(text, span.max(first.span), span.min(first.span));
        }
        if let Meaning::Variable(inner) = meaning {
            self.body.variables[inner.index()].scope = self.enclosing;
            self.notes.hiding.extend(self.scopes.hidden_by(text).map(|outer| (inner, outer)));
        }
        self.scopes.add_local(
            text.into(),
            if is_duplicate { Meaning::Unknown } else { meaning },
            span,
        );
    }

    pub(super) fn report_duplicate(&mut self, name: &str, span: Span, first: Span) {
        let error = |message| Diagnostic::error(Code::DuplicateName, span, message);
        self.diagnostics.push(match Self::declared_at(first) {
            Some(first) => error(message!("duplicate-name", name = name))
                .with_related(first, message!("first-declared-here")),
            None => error(message!("name-of-given-part", name = name)),
        });
    }

    pub(super) fn report_ambiguous<T>(&mut self, name: Node, places: [Span; 2]) -> Option<T> {
        let text = unquoted(name);
        let error = Diagnostic::error(
            Code::DuplicateName,
            name.span(),
            message!("ambiguous-name", name = text),
        );
        self.error(places.into_iter().fold(error, |error, place| {
            error.with_related(place, message!("declared-here", name = text))
        }))
    }

    pub(super) fn resolve(&mut self, node: Node<'a>, wanted: Wanted) -> Option<Meaning> {
        let name = unquoted(node);
        let label = if wanted == Wanted::Label { self.scopes.label(name) } else { None };
        let found = label.map_or_else(|| self.scopes.lookup(name), Lookup::Found);
        if let Lookup::Found(symbol) = found {
            self.record(name, node.span(), symbol.span);
        }
        let symbol = match found {
            Lookup::Ambiguous(first, second) => {
                return self.report_ambiguous(node, [first, second]);
            }
            Lookup::Found(Symbol { meaning: Meaning::Unknown, .. }) => return None,
            Lookup::Found(Symbol { meaning: Meaning::DefaultCell, .. }) => {
                return self.make_default_cell(node.span());
            }
            Lookup::Found(Symbol { meaning, visible, .. })
                if visible || wanted == Wanted::Label =>
            {
                if let Meaning::Label(label) = meaning {
                    self.notes.unused_labels.remove(&label);
                }
                return Some(meaning);
            }
            Lookup::Found(later) => Some(later),
            Lookup::Missing if self.scopes.own().has_failed_import && wanted != Wanted::Label => {
                return None;
            }
            Lookup::Missing => None,
        };
        if symbol.is_none()
            && let Some(word) = self.scopes.nearly_connected.remove(name)
        {
            self.provide(name, Meaning::Unknown, word);
            let error = Diagnostic::error(
                Code::UndefinedName,
                node.span(),
                message!("nearly-connected", name = name),
            );
            return self.error(error.with_related(word, message!("not-a-directive")));
        }
        // The parser has already spoken about letters that are not Latin.
        if name.is_ascii() && self.current.reported.insert(name) {
            let body = &self.body;
            let scopes = &self.scopes;
            self.diagnostics.push_error_with(node.span(), || match symbol {
                Some(later) => used_too_early(name, node.span(), later.span),
                None => undefined(node, wanted, body, scopes),
            });
            // `i = 0;` declares in many languages, so the uses that follow are the same mistake.
            if symbol.is_none() && wanted == Wanted::Target && self.current.form == Form::Structured
            {
                self.provide(name, Meaning::Unknown, node.span());
            }
        }
        None
    }

    /// Gives every file a name that it need not declare.
    pub(super) fn provide(&mut self, name: impl Into<Cow<'a, str>>, meaning: Meaning, span: Span) {
        self.scopes.connections.insert(name.into(), Symbol { meaning, span, visible: true });
    }

    /// Lowers a read of a name, which may be an array.
    pub(super) fn read(&mut self, name: Node<'a>, wanted: Wanted) -> Option<Expr> {
        let id = match self.resolve(name, wanted)? {
            Meaning::Variable(id) => id,
            Meaning::Label(label) => {
                let target = self.label_places[label].target;
                *self.label_places[label].value.get_or_insert_with(|| {
                    let span = self.body.labels[label].span;
                    let id =
                        self.body.add_variable(unquoted(name), Type::Int, Role::LabelIndex, span);
                    self.builder.number_target(id, target);
                    id
                })
            }
            Meaning::DefaultCell | Meaning::Unknown => return None,
        };
        self.notes.used_variables.insert(id);
        Some(Expr::read(id, self.body.variable(id).ty, name.span()))
    }

    pub(super) fn writable(&mut self, node: Node<'a>) -> Option<VariableId> {
        let name = unquoted(node);
        let id = match self.resolve(node, Wanted::Target)? {
            Meaning::Variable(id) => id,
            Meaning::Label(label) => {
                let declared = self.body.labels[label].span;
                return self.read_only(
                    node.span(),
                    message!("store-into-label", name = name),
                    name,
                    declared,
                );
            }
            Meaning::DefaultCell | Meaning::Unknown => return None,
        };
        self.check_changeable(id, node.span())?;
        if self.body.variable(id).ty.is_array() {
            return self.error(self.mismatch_about(
                id,
                node.span(),
                message!("whole-array", name = name),
            ));
        }
        Some(id)
    }

    pub(super) fn check_changeable(&mut self, id: VariableId, span: Span) -> Option<()> {
        let variable = self.body.variable(id);
        let name = variable.name.clone();
        let declared = variable.span;
        let message = match variable.role {
            _ if self.const_variables.contains(&id) => message!("store-into-const", name = &*name),
            Role::Writable | Role::Temporary => return Some(()),
            Role::Connection => message!("store-into-connection", name = &*name),
            Role::ReadOnly | Role::Constant | Role::LabelIndex => {
                message!("store-into-constant", name = &*name)
            }
        };
        self.read_only(span, message, &name, declared)
    }

    fn read_only<T>(
        &mut self,
        span: Span,
        message: msipl_diagnostics::Message,
        name: &str,
        declared: Span,
    ) -> Option<T> {
        let error = Diagnostic::error(Code::ReadOnly, span, message);
        self.error(match Self::declared_at(declared) {
            Some(declared) => error.with_related(declared, message!("declared-here", name = name)),
            None => error,
        })
    }
}
