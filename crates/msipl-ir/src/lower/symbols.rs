//! Turns what was recorded while lowering into the definitions and mentions of an index.

use std::collections::{BTreeMap, HashMap, HashSet};

use msipl_code::limits::DEFAULT_CELL_SIZE;
use msipl_code::symbols::{Definition, DefinitionKind, Home, Mention, Symbols, VariableFacts};
use msipl_code::{Provider, Role, Value, VariableId};
use msipl_diagnostics::Span;
use msipl_syntax::directive::Directive;

use super::Lowerer;
use super::recording::{Declared, Recorder};
use super::scopes::Meaning;
use crate::imports::File;

impl Lowerer<'_, '_> {
    pub(super) fn take_symbols(&mut self, files: &[File]) -> Symbols {
        let comments = files.iter().flat_map(|file| file.tree.root().leaves());
        for directive in comments.filter_map(Directive::of) {
            if matches!(directive.name.text, "connect" | "stack")
                && let Some(part) = directive.arguments.first()
                && let Some(symbol) = self.scopes.connections.get(part.text).copied()
            {
                self.record(part.text, part.span, symbol.span);
            }
        }
        let Recorder { uses, visible, unfinished, .. } = *self.recorder.take().unwrap_or_default();
        let mut table = Table::default();
        self.define_all(&mut table);
        for declared in unfinished {
            table.define(declared, DefinitionKind::Unfinished);
        }
        let mut mentions: BTreeMap<_, _> =
            uses.into_iter().map(|(span, declared)| (span, table.find(declared))).collect();
        mentions.extend(table.declarations.iter().copied());
        let visible = visible.into_iter().map(|declared| table.find(declared)).collect();
        let mentions = mentions.into_iter().map(|(span, definition)| Mention { span, definition });
        Symbols { definitions: table.definitions, mentions: mentions.collect(), visible }
    }

    fn define_all(&self, table: &mut Table) {
        let functions = &self.body.functions;
        let parameters: HashSet<_> = functions.iter().flat_map(|it| &it.parameters).collect();
        let facts = |id: VariableId| {
            let variable = self.body.variable(id);
            VariableFacts {
                ty: variable.ty,
                home: match id {
                    _ if parameters.contains(&id) => Home::Parameter,
                    _ if self.notes.top_level.contains(&id) => Home::TopLevel,
                    _ => Home::Block,
                },
                is_read_only: variable.role != Role::Writable || self.const_variables.contains(&id),
                value: variable.constant.or(self.sure_values.get(&id).map(|(value, _)| *value)),
                length: variable.length,
            }
        };
        for (index, variable) in self.body.variables.iter().enumerate() {
            let id = VariableId::new(index);
            let kind = match variable.role {
                Role::Temporary | Role::LabelIndex => continue,
                Role::Connection => self.connection_facts(id),
                _ => DefinitionKind::Variable(facts(id)),
            };
            table.define((variable.name.clone(), variable.span), kind);
        }
        for label in &self.body.labels {
            table.define((label.name.clone(), label.span), DefinitionKind::Label);
        }
        for function in functions {
            let parameter = |&id| (self.body.variable(id).name.clone(), facts(id));
            let parameters = function.parameters.iter().map(parameter).collect();
            let kind = DefinitionKind::Function { parameters, result: function.result };
            table.define((function.name.clone(), function.span), kind);
        }
        for (name, symbol) in &self.scopes.connections {
            if symbol.meaning == Meaning::DefaultCell {
                let kind = DefinitionKind::Connection {
                    components: vec!["part".into(), "memory".into()],
                    has_no_others: false,
                    cell_size: Some(DEFAULT_CELL_SIZE),
                };
                table.define((name.as_ref().into(), symbol.span), kind);
            }
        }
    }

    fn connection_facts(&self, variable: VariableId) -> DefinitionKind {
        let (components, has_no_others) = self.known_components(variable).unwrap_or_default();
        let connection = self.connection_of(variable).map(|index| &self.body.connections[index]);
        let cell_size = connection.and_then(|connection| match connection.provider {
            Provider::Cell { size } => Some(size),
            _ => (connection.fittings.iter().flat_map(|fitting| &fitting.settings)).find_map(
                |(key, value)| match (&**key, value) {
                    ("size", &Value::Int(size)) => usize::try_from(size).ok(),
                    _ => None,
                },
            ),
        });
        let mut seen = HashSet::new();
        let components = components.into_iter().filter(|name| seen.insert(*name)).map(Into::into);
        DefinitionKind::Connection { components: components.collect(), has_no_others, cell_size }
    }
}

#[derive(Default)]
struct Table {
    definitions: Vec<Definition>,
    numbers: HashMap<Declared, usize>,
    declarations: Vec<(Span, usize)>,
}

impl Table {
    fn define(&mut self, declared: Declared, kind: DefinitionKind) {
        let number = self.find(declared);
        let definition = &mut self.definitions[number];
        definition.kind = kind;
        self.declarations.extend(definition.span.map(|span| (span, number)));
    }

    fn find(&mut self, declared: Declared) -> usize {
        *self.numbers.entry(declared).or_insert_with_key(|(name, span)| {
            let name = name.clone();
            let span = Lowerer::declared_at(*span);
            self.definitions.push(Definition { name, span, kind: DefinitionKind::Unfinished });
            self.definitions.len() - 1
        })
    }
}
