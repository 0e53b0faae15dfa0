//! Evaluates what the user types. The language's own compiler compiles it, as a script of one statement.

use std::collections::HashSet;

use msipl_code::{
    Action, Expr, ExprKind, MemberId, Operation, PartRef, Piece, Query, Role, Type, Value,
    VariableId,
};
use msipl_diagnostics::message;
use msipl_ir::{Code, Component, Diagnostic, HostPart, Options, Severity, compile};
use msipl_syntax::parse::KEYWORDS;
use msipl_syntax::scan::{Scanner, TokenKind};
use msipl_vm::debugging::{Place, Thread};
use msipl_vm::{Machine, Script};

use super::client::{Answer, RequestError};
use super::symbols::{Binding, Name, Reach, Symbols};

/// One call of a thread, as the user sees it: real or inlined.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct StackFrame {
    pub(super) thread: Thread,
    /// The depth of the real call.
    pub(super) depth: usize,
    pub(super) instruction: usize,
    pub(super) level: usize,
    /// Whether the instruction is a call that is in progress.
    pub(super) is_waiting: bool,
}

impl StackFrame {
    pub(super) fn place(&self, variable: VariableId) -> Place {
        Place::Variable { thread: self.thread, depth: self.depth, variable }
    }

    pub(super) fn binding(&self, symbols: &Symbols, name: &Name) -> Binding {
        symbols.binding(name, self.instruction, self.level, self.is_waiting)
    }
}

pub(super) enum Evaluated {
    /// A value, with the place where it is stored if it has one.
    Value(Option<Value>, Option<Place>),
    Text(String),
}

/// A compiled expression or statement. It serves every frame at the same instruction and level.
pub(super) struct Snippet {
    script: Script,
    bindings: Vec<(VariableId, Binding)>,
    kind: Kind,
}

enum Kind {
    /// An array or a task, which cannot be printed.
    Name(VariableId),
    Statement(Action),
}

impl Snippet {
    pub(super) fn expression(
        text: &str,
        symbols: &Symbols,
        machine: &Machine,
        frame: &StackFrame,
    ) -> Answer<Self> {
        let text = text.trim().trim_end_matches(';');
        if text.is_empty() {
            return Err(message!("debug-cannot-evaluate").into());
        }
        let is_name =
            symbols.names(frame.instruction, frame.level).iter().any(|name| name.text == text);
        Self::compile(
            text,
            (!is_name).then(|| format!("print({text}\n);")),
            symbols,
            machine,
            frame,
        )
    }

    pub(super) fn statement(
        text: &str,
        symbols: &Symbols,
        machine: &Machine,
        frame: &StackFrame,
    ) -> Answer<Self> {
        let end = if text.starts_with("set ") || text.ends_with(';') { "" } else { ";" };
        Self::compile(text, Some(format!("{text}{end}")), symbols, machine, frame)
    }

    fn compile(
        text: &str,
        statement: Option<String>,
        symbols: &Symbols,
        machine: &Machine,
        frame: &StackFrame,
    ) -> Answer<Self> {
        let words =
            Scanner::new(text, 0).structured().filter(|token| token.kind == TokenKind::Word);
        let words: HashSet<_> = words.map(|token| token.text).collect();
        let mut parameters = Vec::new();
        let mut parts = Vec::new();
        let mut named = Vec::new();
        let mut classic = String::new();
        for name in symbols
            .names(frame.instruction, frame.level)
            .iter()
            .filter(|name| words.contains(name.text))
        {
            let binding = frame.binding(symbols, name);
            let text = name.text;
            match (binding, name.ty) {
                (Binding::OptimisedOut, _) => {
                    return Err(message!("debug-name-optimised-out", name = name.text).into());
                }
                (Binding::Variable(id, _), _) if name.reach == Reach::Connection => {
                    parts.push(host_part(
                        name.text,
                        machine,
                        machine.peek(frame.place(id)).flatten(),
                    ));
                }
                // Only a classic line can declare such a name.
                (_, ty) if KEYWORDS.contains(&text) => {
                    classic += &format!(
                        "var {} {text} {}\n",
                        ty.name(),
                        if ty == Type::Part { "this" } else { "0" }
                    );
                }
                (_, Type::Array(element)) => {
                    parameters.push(format!("{} {text}[]", element.ty().name()))
                }
                (_, ty) => parameters.push(format!("{} {text}", ty.name())),
            }
            named.push((text, binding));
        }
        let options = msipl_sim::components()
            .into_iter()
            .map(Component::all_writable)
            .fold(Options::hosted(parts), Options::component);
        // Nothing is assumed of a parameter, not even an array's length.
        let head = format!("{classic}void snippet({}) {{\n", parameters.join(", "));
        let whole = format!("{head}{}\n}}", statement.as_deref().unwrap_or_default());
        let compiled = compile("", &whole, &options.optimize(false));
        let errors = compiled.diagnostics.to_vec();
        if let Some(error) = errors.iter().find(|it| it.severity() == Severity::Error) {
            return Err(request_error(
                error,
                compiled.sources.slice(error.span()),
                error.span().start() > head.len() + text.len() + 6,
                symbols,
            ));
        }
        let cannot = || RequestError::from(message!("debug-cannot-evaluate"));
        let script = Script::new(&compiled.program.ok_or_else(cannot)?);
        let body = script.body();
        let variables = &script.body().variables;
        let id = |name: &str| {
            variables
                .iter()
                .position(|it| *it.name == *name && it.role != Role::Temporary)
                .map(VariableId::new)
        };
        let bindings: Vec<_> =
            named.into_iter().filter_map(|(name, binding)| Some((id(name)?, binding))).collect();
        let kind = match (&body.instructions[..body.main().start], bindings.first()) {
            ([only, _return], _) => Kind::Statement(only.action.clone()),
            ([_return], Some(&(id, _))) if statement.is_none() => Kind::Name(id),
            _ => return Err(cannot()),
        };
        Ok(Self { script, bindings, kind })
    }

    fn binding(&self, id: VariableId) -> Option<Binding> {
        self.bindings.iter().find(|(own, _)| *own == id).map(|&(_, binding)| binding)
    }

    fn value(&self, expr: &Expr, machine: &mut Machine, frame: &StackFrame) -> Answer<Value> {
        let value = |&(id, binding): &(VariableId, Binding)| match binding {
            Binding::Constant(value, _) => Some((id, value)),
            Binding::Variable(own, _) => Some((id, machine.peek(frame.place(own))??)),
            Binding::OptimisedOut => None,
        };
        let given = self
            .bindings
            .iter()
            .map(value)
            .collect::<Option<Vec<_>>>()
            .ok_or(message!("debug-thread-gone"))?;
        Ok(machine.evaluate(frame.thread, &self.script, &given, expr)?)
    }

    pub(super) fn evaluate(&self, machine: &mut Machine, frame: &StackFrame) -> Answer<Evaluated> {
        let pieces = match &self.kind {
            &Kind::Name(id) => {
                let read = Expr::read(id, self.script.body().variable(id).ty, Default::default());
                return self.evaluate_piece(&Piece::Value(read), machine, frame);
            }
            Kind::Statement(Action::Print(pieces)) => pieces,
            Kind::Statement(_) => return Err(message!("debug-cannot-evaluate").into()),
        };
        if let [only] = &pieces[..] {
            return self.evaluate_piece(only, machine, frame);
        }
        let text = |piece| match self.evaluate_piece(piece, machine, frame)? {
            Evaluated::Value(value, _) => {
                Ok(value.map_or_else(|| "0".into(), |value| value.to_string()))
            }
            Evaluated::Text(text) => Ok(text),
        };
        pieces.iter().map(text).collect::<Answer<_>>().map(Evaluated::Text)
    }

    fn evaluate_piece(
        &self,
        piece: &Piece,
        machine: &mut Machine,
        frame: &StackFrame,
    ) -> Answer<Evaluated> {
        Ok(match piece {
            Piece::Text(text) => Evaluated::Text(text.to_string()),
            Piece::Character(code) => {
                let code = self.value(code, machine, frame)?.to_bits();
                Evaluated::Text(
                    code.try_into().ok().and_then(char::from_u32).unwrap_or('\u{FFFD}').into(),
                )
            }
            Piece::Value(expr) => {
                // Printing turns a part into its id.
                let is_implied = |part: &&Expr| {
                    expr.query_kind() == Some(Query::PartId) && part.span == expr.span
                };
                let expr = expr.operands().first().filter(is_implied).unwrap_or(expr);
                Evaluated::Value(
                    Some(self.value(expr, machine, frame)?),
                    self.place_of(expr, machine, frame).ok(),
                )
            }
            Piece::Either(operands) => {
                self.value(&operands[0], machine, frame)?;
                let place = self.place_of(&operands[1], machine, frame)?;
                Evaluated::Value(machine.peek(place).flatten(), Some(place))
            }
        })
    }

    pub(super) fn holds(&self, machine: &mut Machine, frame: &StackFrame) -> Answer<bool> {
        match self.evaluate(machine, frame)? {
            Evaluated::Value(None, _) => Ok(false),
            Evaluated::Value(Some(Value::Part(part)), _) => Ok(machine.part_number(part).is_some()),
            Evaluated::Value(Some(value), _) if let Ok(truth) = value.convert(Type::Bool) => {
                Ok(truth == Value::Bool(true))
            }
            _ => Err(message!("debug-not-a-condition").into()),
        }
    }

    fn place_of(&self, expr: &Expr, machine: &mut Machine, frame: &StackFrame) -> Answer<Place> {
        match &expr.kind {
            ExprKind::Variable(id) if let Some(Binding::Variable(own, _)) = self.binding(*id) => {
                Ok(frame.place(own))
            }
            ExprKind::Apply(Operation::Query(Query::Element(_) | Query::CellGet(_)), operands) => {
                self.indexed(operands, machine, frame)
            }
            ExprKind::Apply(Operation::Query(Query::Property(member, _)), owner) => {
                self.property(*member, &owner[0], machine, frame)
            }
            _ => Err(message!("debug-cannot-set").into()),
        }
    }

    fn indexed(
        &self,
        operands: &[Expr],
        machine: &mut Machine,
        frame: &StackFrame,
    ) -> Answer<Place> {
        let owner = self.value(&operands[0], machine, frame)?;
        let index = self.value(&operands[1], machine, frame)?.to_bits() as i64;
        Ok(match owner {
            Value::Array(element, array) => {
                Place::Element { thread: frame.thread, array, element, index }
            }
            cell => Place::Address { cell: PartRef(cell.to_bits()), address: index },
        })
    }

    fn property(
        &self,
        member: MemberId,
        owner: &Expr,
        machine: &mut Machine,
        frame: &StackFrame,
    ) -> Answer<Place> {
        let member = &self.script.body().members[usize::from(member.0)];
        let part = PartRef(self.value(owner, machine, frame)?.to_bits());
        let property = machine
            .property(&member.component, &member.name)
            .ok_or(message!("debug-cannot-set"))?;
        Ok(Place::Property { part, property })
    }

    /// What a statement would store, and where.
    pub(super) fn assignment(
        &self,
        machine: &mut Machine,
        frame: &StackFrame,
    ) -> Answer<(Place, Value)> {
        let (place, value) = match &self.kind {
            Kind::Statement(Action::Set { variable, value }) => match self.binding(*variable) {
                Some(Binding::Variable(own, None)) => (frame.place(own), value),
                Some(Binding::Variable(_, Some(frozen)) | Binding::Constant(_, frozen)) => {
                    return Err(frozen.reason().into());
                }
                _ => return Err(message!("debug-cannot-set").into()),
            },
            Kind::Statement(Action::SetElement(operands) | Action::CellSet(operands)) => {
                (self.indexed(&operands[..], machine, frame)?, &operands[2])
            }
            Kind::Statement(Action::SetProperty { member, operands }) => {
                (self.property(*member, &operands[0], machine, frame)?, &operands[1])
            }
            _ => return Err(message!("debug-cannot-evaluate").into()),
        };
        Ok((place, self.value(value, machine, frame)?))
    }
}

/// Describes a part for the compiler, with the components that it really has.
fn host_part(name: &str, machine: &Machine, value: Option<Value>) -> HostPart {
    let part = PartRef(value.map_or(0, Value::to_bits));
    let mut components: Vec<_> =
        machine.properties(part).into_iter().map(|(member, _)| &*member.component).collect();
    components.dedup();
    if components.is_empty() { name.into() } else { HostPart::new(name, components) }
}

fn request_error(
    error: &Diagnostic,
    culprit: &str,
    is_past_the_end: bool,
    symbols: &Symbols,
) -> RequestError {
    match error.code() {
        Code::Syntax if is_past_the_end => message!("debug-unfinished").into(),
        _ if symbols.has_function(culprit) => message!("debug-cannot-call", name = culprit).into(),
        _ => error.message().clone().into(),
    }
}
