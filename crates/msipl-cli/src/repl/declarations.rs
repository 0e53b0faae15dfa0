//! What earlier entries have declared, as text for the next entry's script.

use std::collections::BTreeMap;

use msipl_code::{Body, Provider, Role, Type, Value, Variable};
use msipl_diagnostics::Source;
use msipl_ir::{Diagnostics, Span};
use msipl_syntax::ast::{Statement, statements};
use msipl_syntax::directive::Directive;
use msipl_syntax::parse::{KEYWORDS, parse};

#[derive(Clone, Default)]
pub(super) struct Declarations {
    /// The imports and connections.
    pub(super) headings: Vec<String>,
    pub(super) variables: BTreeMap<String, String>,
    pub(super) functions: BTreeMap<String, String>,
}

/// What one entry declares.
#[derive(Default)]
pub(super) struct Additions {
    headings: Vec<String>,
    /// Each variable's name, the place of the name in the entry, and whether it is `const`.
    variables: Vec<(String, Span, bool)>,
    functions: Vec<(String, String)>,
}

impl Additions {
    pub(super) fn of(entry: &str) -> Self {
        let source = Source::new("", entry, 0);
        let mut found = Self::default();
        let tree = parse(&source, &mut Diagnostics::default());
        let connects = tree.root().leaves().filter(|&it| {
            Directive::of(it).is_some_and(|it| it.spaced && it.name.text == "connect")
        });
        found.headings.extend(connects.map(|comment| comment.text().into()));
        for (node, statement) in statements(tree.root()) {
            let names: Vec<_> = match statement {
                Statement::Var { name, .. } => vec![name],
                Statement::Declaration(declaration) => {
                    declaration.declarators().map(|it| it.name).collect()
                }
                Statement::Function(function) => {
                    found.functions.push((function.name.text().into(), node.text().into()));
                    continue;
                }
                Statement::Import(_) => {
                    found.headings.push(node.text().into());
                    continue;
                }
                _ => continue,
            };
            let is_const = matches!(statement, Statement::Declaration(it) if it.is_const);
            found
                .variables
                .extend(names.into_iter().map(|name| (name.text().into(), name.span(), is_const)));
        }
        found
    }
}

impl Declarations {
    /// These declarations without those that an entry declares again.
    pub(super) fn besides(&self, additions: &Additions) -> Self {
        let mut rest = self.clone();
        rest.headings.retain(|heading| !additions.headings.contains(heading));
        additions.variables.iter().for_each(|(name, ..)| _ = rest.variables.remove(name));
        additions.functions.iter().for_each(|(name, _)| _ = rest.functions.remove(name));
        rest
    }

    /// The text to put before and after an entry. Functions come last, so that they can name a variable which it
    /// declares again.
    pub(super) fn before_and_after(&self) -> [String; 2] {
        let lines = |texts: &mut dyn Iterator<Item = &String>| {
            texts.flat_map(|text| [text, "\n"]).collect()
        };
        [
            lines(&mut self.headings.iter().chain(self.variables.values())),
            lines(&mut self.functions.values()),
        ]
    }

    /// Adds what an entry declares. The entry starts at `offset` in the script that `body` was compiled from.
    pub(super) fn add(&mut self, additions: Additions, body: &Body, offset: usize) {
        self.headings.extend(additions.headings);
        self.functions.extend(additions.functions);
        for (name, span, is_const) in additions.variables {
            let variable = body
                .variables
                .iter()
                .find(|it| it.span.start() == offset + span.start() && *it.name == *name);
            // A task ends with its entry. Its handle stays, empty, only for the functions that name it.
            let is_in_a_function = || {
                let mut code = body.instructions[..body.main().start].iter().map(|it| &it.action);
                code.any(|action| {
                    let reads = action.read_variables();
                    reads
                        .chain(action.stored_variable())
                        .any(|id| Some(body.variable(id).span) == variable.map(|it| it.span))
                })
            };
            let lasting =
                variable.filter(|it| !it.ty.as_element().ty().is_task() || is_in_a_function());
            self.variables
                .extend(lasting.map(|variable| (name, bare_declaration(variable, is_const))));
        }
        // The cell that every script has is made only for one that names it.
        let is_default = |it: &&msipl_code::Connection| {
            matches!(it.provider, Provider::Cell { .. })
                && body.variable(it.variable).span.range().is_empty()
        };
        let defaults = body.connections.iter().filter(is_default);
        self.headings.extend(
            defaults.map(|it| format!("#! connect {} memory", body.variable(it.variable).name)),
        );
    }
}

/// A declaration that depends on no other name. The variable's value is handed over apart from it.
fn bare_declaration(
    Variable { name, ty, role, constant, length, .. }: &Variable,
    is_const: bool,
) -> String {
    let type_name = ty.as_element().ty().name();
    let fixed = match (role, constant, ty) {
        (Role::Constant | Role::ReadOnly, Some(value), _) => Some(literal(*value)),
        (Role::ReadOnly, None, Type::Int | Type::Float | Type::Bool) => {
            Some("time.frames_since_launch()".into())
        }
        (Role::ReadOnly, None, Type::Part) => Some("this".into()),
        _ => None,
    };
    let zero = |ty| if ty == Type::Part { "this" } else { "0" };
    match (length, fixed, KEYWORDS.contains(&&**name)) {
        (Some(length), ..) if is_const => {
            format!("const {type_name} {name}[{length}] = {{{}}};", zero(ty.as_element().ty()))
        }
        (Some(length), ..) => format!("{type_name} {name}[{length}];"),
        (None, Some(value), false) => format!("const {type_name} {name} = {value};"),
        (None, None, false) => format!("{type_name} {name};"),
        // Only a classic line can have such a name.
        (None, _, true) => {
            format!("var {type_name} {name} {}", constant.map_or(zero(*ty).into(), literal))
        }
    }
}

fn literal(value: Value) -> String {
    match value {
        Value::Int(i64::MIN) => format!("{}-1", i64::MIN + 1),
        Value::Float(float) if float.is_nan() => "0/0.0".into(),
        Value::Float(float) if float.is_infinite() => format!("{}/0.0", float.signum()),
        Value::Float(float) if float == 0.0 && float.is_sign_negative() => "0.0*-1".into(),
        Value::Float(float) => format!("{float:?}"),
        other => other.spelling(),
    }
}
