//! The parts that a script is given, and those that its `#! connect` lines ask for.

use msipl_code::{
    Connection, Fitting, MemberKind, Provider, Role, Type, Value, VariableId, limits,
};
use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_syntax::directive::{Directive, Word};
use msipl_syntax::scan::is_name;

use super::Lowerer;
use super::directives::{bad, setting};
use super::scopes::Meaning;
use crate::{Component, HostPart};

const DEFAULT_CELL: &str = "mem";
const MEMORY: &str = "memory";

/// What one `#! connect` line asks for.
struct Request<'a> {
    name: Word<'a>,
    component: Word<'a>,
    settings: Vec<(Box<str>, Value)>,
    /// A cell's size if it is written, and where.
    size: Option<(usize, Span)>,
}

impl<'a> Lowerer<'a, '_> {
    pub(super) fn components(&self) -> impl Iterator<Item = &'a Component> + Clone + use<'a> {
        self.options.all_components()
    }

    pub(super) fn connect_given_parts(&mut self) {
        self.body.is_hosted = self.options.host_parts.is_some();
        self.connect("this", Span::default(), Provider::Processor);
        for part in self.options.host_parts.iter().flatten() {
            if !self.scopes.connections.contains_key(&*part.name) {
                self.connect(&part.name, Span::default(), Provider::Host);
            }
            let fitting = |name: &String| {
                let size = part
                    .cell_size
                    .filter(|_| name == MEMORY)
                    .map(|size| ("size".into(), Value::Int(size as i64)));
                Fitting { component: name.as_str().into(), settings: size.into_iter().collect() }
            };
            if let Some(connection) = self.connection_named(&part.name) {
                self.body.connections[connection].fittings =
                    part.components.iter().flatten().map(fitting).collect();
            }
        }
    }

    pub(super) fn offer_default_cell(&mut self) {
        if self.options.host_parts.is_none() && !self.scopes.connections.contains_key(DEFAULT_CELL)
        {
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
        self.body.connections.push(Connection { variable, provider, fittings: Vec::new() });
        self.provide(name.to_owned(), Meaning::Variable(variable), span);
        Meaning::Variable(variable)
    }

    fn connection_named(&self, name: &str) -> Option<usize> {
        match self.scopes.connections.get(name)?.meaning {
            Meaning::Variable(variable) => self.connection_of(variable),
            _ => None,
        }
    }

    pub(super) fn connection_of(&self, variable: VariableId) -> Option<usize> {
        self.body.connections.binary_search_by_key(&variable, |connection| connection.variable).ok()
    }

    fn host_part(&self, name: &str) -> Option<&'a HostPart> {
        self.options.host_parts.as_ref()?.iter().find(|part| part.name == name)
    }

    /// The components that the part behind a name is sure to have, and whether it has no others.
    pub(super) fn known_components(&self, variable: VariableId) -> Option<(Vec<&str>, bool)> {
        let Connection { provider, fittings, .. } =
            &self.body.connections[self.connection_of(variable)?];
        let mut names: Vec<_> =
            fittings.iter().map(|fitting| &*fitting.component).chain(["part"]).collect();
        match provider {
            Provider::Processor => names.push("processor"),
            Provider::Cell { .. } => names.push(MEMORY),
            Provider::Part | Provider::Host => {}
        }
        let mut listed = std::collections::HashSet::new();
        names.retain(|name| listed.insert(*name));
        // A lone script says what it needs of a part, and the part in a ship may well have more.
        let is_all = self
            .host_part(&self.body.variable(variable).name)
            .is_some_and(|part| part.components.is_some());
        Some((names, is_all))
    }

    /// Adds a note to an error about what a connected part lacks. If the host lists a component for the part that it
    /// never declared, that is the likely cause.
    pub(super) fn blame_host(&self, part: VariableId, error: Diagnostic) -> Diagnostic {
        let name = &*self.body.variable(part).name;
        let given = self.connection_of(part).and_then(|_| self.host_part(name));
        let mut listed = given.into_iter().flat_map(|part| &part.components).flatten();
        let declared = || self.components().map(Component::name);
        let Some(unknown) = listed.find(|it| !declared().any(|known| known == *it)) else {
            return error;
        };
        let message = message!("host-part-undeclared", name = name, component = unknown.as_str());
        let meant = closest(unknown, declared());
        // The script may have a slip of its own, in a component that is declared.
        if meant.is_none() && !error.fixes().is_empty() {
            return error.with_note(message);
        }
        let note = match meant {
            Some(meant) => message!("host-may-mean", component = meant),
            None => message!(
                "host-declares",
                known = msipl_diagnostics::Argument::Text(Vec::from_iter(declared()).join(", "))
            ),
        };
        Diagnostic::error(error.code(), error.span(), message).with_note(note)
    }

    pub(super) fn connect_directive(
        &mut self,
        directive: &Directive<'a>,
        file: Span,
    ) -> Result<(), Diagnostic> {
        let connected = self.request(directive).and_then(|request| match self.options.host_parts {
            Some(_) => self.require_of_host(request),
            None => self.make_part(request, file),
        });
        if let Some(name) = directive
            .arguments
            .first()
            .filter(|name| !self.scopes.connections.contains_key(name.text))
        {
            self.provide(name.text, Meaning::Unknown, name.span);
        }
        connected
    }

    fn request(&self, directive: &Directive<'a>) -> Result<Request<'a>, Diagnostic> {
        let [name, component, ref settings @ ..] = directive.arguments[..] else {
            return Err(bad(directive.span, message!("connect-usage")));
        };
        if !is_name(name.text) {
            return Err(bad(name.span, message!("value-as-name", found = name.text)));
        }
        let Some(declared) = self.components().find(|declared| declared.name() == component.text)
        else {
            let known: Vec<_> = self.components().map(Component::name).collect();
            let error = bad(
                component.span,
                message!("unknown-component", name = component.text, known = known.join(", ")),
            );
            return Err(error.with_suggestion(closest(component.text, known)));
        };
        if component.text != MEMORY {
            let settings = settings.chunks(3).map(|words| property_setting(declared, words));
            return Ok(Request {
                name,
                component,
                settings: settings.collect::<Result<_, _>>()?,
                size: None,
            });
        }
        match setting(settings, "size")? {
            Some((0, span)) => Err(bad(span, message!("empty-cell"))),
            Some((size, span)) if size > limits::ADDRESSES => Err(too_many_addresses(span)),
            size => Ok(Request { name, component, settings: Vec::new(), size }),
        }
    }

    fn require_of_host(
        &mut self,
        Request { name, component, size, .. }: Request,
    ) -> Result<(), Diagnostic> {
        let missing =
            |span, message| Err(Diagnostic::error(Code::MissingConnection, span, message));
        let Some(connection) = self.connection_named(name.text) else {
            return missing(name.span, message!("missing-connection", name = name.text));
        };
        let (has, is_all) =
            self.known_components(self.body.connections[connection].variable).unwrap_or_default();
        match (
            has.contains(&component.text),
            size,
            self.host_part(name.text).and_then(|part| part.cell_size),
        ) {
            (false, ..) if is_all => {
                let part = self.body.connections[connection].variable;
                let message =
                    message!("missing-component", name = name.text, component = component.text);
                return missing(component.span, message)
                    .map_err(|error| self.blame_host(part, error));
            }
            (false, ..) => self.body.connections[connection]
                .fittings
                .push(Fitting { component: component.text.into(), settings: Vec::new() }),
            (_, Some((needed, span)), Some(given)) if needed > given => {
                return missing(span, message!("cell-too-small", name = name.text, size = given));
            }
            _ => {}
        }
        Ok(())
    }

    /// Makes the part that a `#! connect` line asks for. Several lines may name one part, each with another component.
    fn make_part(
        &mut self,
        Request { name, component, settings, size }: Request,
        file: Span,
    ) -> Result<(), Diagnostic> {
        if !self.scopes.connections.contains_key(name.text) {
            self.connect(name.text, name.span, Provider::Part);
        } else if let Some(index) = self.connection_named(name.text) {
            let variable = self.body.connections[index].variable;
            let first = self.body.variable(variable).span;
            let is_repeat = match component.text {
                // Every part has it, but a line may still give its settings.
                "part" => {
                    self.body.connections[index].fittings.iter().any(|it| &*it.component == "part")
                }
                wanted => {
                    self.known_components(variable).is_some_and(|(has, _)| has.contains(&wanted))
                }
            };
            // The files share the part, as the first of them describes it.
            if is_repeat && Self::declared_at(first).is_some_and(|first| first < file) {
                return Ok(());
            }
            if is_repeat || (name.text == "this" && component.text == MEMORY) {
                self.report_duplicate(name.text, name.span, first);
                return Ok(());
            }
        }
        let Some(index) = self.connection_named(name.text) else { return Ok(()) };
        if component.text != MEMORY {
            self.body.connections[index]
                .fittings
                .push(Fitting { component: component.text.into(), settings });
            return Ok(());
        }
        let (size, span) = size.unwrap_or((limits::DEFAULT_CELL_SIZE, name.span));
        if size > limits::ADDRESSES - self.addresses {
            return Err(too_many_addresses(span));
        }
        self.addresses += size;
        self.body.connections[index].provider = Provider::Cell { size };
        Ok(())
    }
}

/// Reads `key=value`, where the key is a property that a part of this component keeps.
fn property_setting(
    component: &Component,
    words: &[Word],
) -> Result<(Box<str>, Value), Diagnostic> {
    let [key, Word { text: "=", .. }, value] = *words else {
        return Err(bad(words[0].span.to(words[words.len() - 1].span), message!("setting-shape")));
    };
    let is_kept = |name: &str| {
        !Component::built_in().contains(component) || matches!(name, "mass" | "health")
    };
    let properties =
        component.members().iter().filter(|member| is_kept(&member.name)).filter_map(|member| {
            match member.kind {
                MemberKind::Property { ty, .. } if ty != Type::Part => Some((&*member.name, ty)),
                _ => None,
            }
        });
    let Some((_, ty)) = properties.clone().find(|(name, _)| *name == key.text) else {
        let error = bad(
            key.span,
            message!("unknown-setting", component = component.name(), name = key.text),
        );
        return Err(error.with_suggestion(closest(key.text, properties.map(|(name, _)| name))));
    };
    let parsed = match ty {
        Type::Int => value.text.parse().ok().map(Value::Int),
        Type::Bool => value.text.parse().ok().map(Value::Bool),
        _ => value.text.parse().ok().filter(|float: &f64| float.is_finite()).map(Value::Float),
    };
    let wrong = || bad(value.span, message!("setting-type", name = key.text, found = ty.name()));
    Ok((key.text.into(), parsed.ok_or_else(wrong)?))
}

fn too_many_addresses(span: Span) -> Diagnostic {
    Diagnostic::error(Code::Limit, span, message!("too-many-addresses", limit = limits::ADDRESSES))
}
