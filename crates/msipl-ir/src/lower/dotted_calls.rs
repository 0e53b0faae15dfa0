//! `console.read()`, `time.wait(n)`, `cell.get_type(i)`, and members such as `xs.length`.

use msipl_code::{Action, Direction, Expr, Form, Names, Popped, Query, Type, Value};
use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_syntax::ast::Expression;
use msipl_syntax::tree::{Kind, Node};

use super::Lowerer;
use super::builtin_calls::argument_count;
use super::calls::Called;
use super::cells::CELL;
use super::members::Selected;
use super::names::Wanted;
use super::undefined::foreign_library;
use crate::Component;

#[derive(Clone)]
enum Device {
    Push,
    Wait,
    Filter(Direction),
    Does(Action),
    Asks(Query),
    Pops(Popped),
}

const CONSOLE: &[(&str, Device)] = &[
    ("push", Device::Push),
    ("write", Device::Does(Action::Write)),
    ("read", Device::Does(Action::Read)),
    ("clear_in", Device::Does(Action::ClearInput)),
    ("clear_out", Device::Does(Action::ClearOutput)),
    ("filter_in", Device::Filter(Direction::In)),
    ("filter_out", Device::Filter(Direction::Out)),
    ("can_read", Device::Asks(Query::CanRead)),
    ("pop_int", Device::Pops(Popped::Int)),
    ("pop_float", Device::Pops(Popped::Float)),
    ("pop_char", Device::Pops(Popped::Character)),
    ("can_pop_int", Device::Asks(Query::CanPop(Popped::Int))),
    ("can_pop_float", Device::Asks(Query::CanPop(Popped::Float))),
    ("can_pop_char", Device::Asks(Query::CanPop(Popped::Character))),
];

const TIME: &[(&str, Device)] = &[
    ("frames_since_launch", Device::Asks(Query::FrameNumber)),
    ("seconds_since_launch", Device::Asks(Query::Seconds)),
    ("delta_time", Device::Asks(Query::DeltaTime)),
    ("wait", Device::Wait),
];

/// How each call of `console.`, `time.` and a cell is written.
pub fn dotted_calls() -> impl Iterator<Item = String> {
    let devices = [("console", CONSOLE), ("time", TIME)].into_iter().flat_map(|(owner, calls)| {
        calls.iter().map(move |(name, call)| {
            let parameters = match call {
                Device::Push => "value, …",
                Device::Wait => "frames",
                Device::Filter(_) => "\"name\", …",
                Device::Does(_) | Device::Asks(_) | Device::Pops(_) => "",
            };
            format!("{owner}.{name}({parameters})")
        })
    });
    devices.chain(CELL.map(|(_, usage)| usage.into()))
}

fn device_named(owner: Node) -> Option<&'static [(&'static str, Device)]> {
    match (owner.kind(), owner.text()) {
        (Kind::Name, "console") => Some(CONSOLE),
        (Kind::Name, "time") => Some(TIME),
        _ => None,
    }
}

pub(super) enum Membership<'a> {
    OfPart(Selected<'a>),
    /// An array's length, or whether a task is done.
    Value(Expr),
}

impl<'a> Lowerer<'a, '_> {
    /// The calls of `console` or `time`. A part may have either name, and then has the members that the device lacks.
    fn device(&self, owner: Node, name: Node) -> Option<&'static [(&'static str, Device)]> {
        let methods = device_named(owner)?;
        let is_devices = methods.iter().any(|(known, _)| *known == name.text());
        let is_member =
            || self.components().flat_map(Component::members).any(|it| *it.name == *name.text());
        (is_devices || !self.scopes.knows(owner.text()) || !is_member()).then_some(methods)
    }

    /// Whether a dotted call is sure to be an expression like any other, and no instruction of its own.
    pub(super) fn only_asks(&self, owner: Node, name: Node) -> bool {
        match self.device(owner, name) {
            Some(methods) => methods
                .iter()
                .any(|(known, method)| *known == name.text() && matches!(method, Device::Asks(_))),
            None => {
                matches!(name.text(), "get" | "get_type")
                    && self.host_methods(name).next().is_none()
            }
        }
    }

    pub(super) fn dotted_call(
        &mut self,
        call: Node<'a>,
        owner: Node<'a>,
        name: Node<'a>,
        arguments: Node<'a>,
        wanted: Option<Type>,
    ) -> Called {
        self.current.form = Form::Structured;
        let Some(methods) = self.device(owner, name) else {
            if let Some(error) =
                foreign_library(owner, name).filter(|_| !self.scopes.knows(owner.text()))
            {
                return self.error(error);
            }
            return self.cell_call(call, owner, name, arguments, wanted);
        };
        let Some((_, method)) = methods.iter().find(|(known, _)| *known == name.text()) else {
            self.diagnostics.push(unknown_method(
                owner.text(),
                name,
                methods.iter().map(|(known, _)| *known),
            ));
            return self.check_arguments(arguments);
        };
        let has_arguments = arguments.parts().next().is_some();
        match method.clone() {
            Device::Wait => self.wait("time.wait(frames)", name, arguments),
            Device::Filter(direction) => self.filter(direction, arguments).and(Some(None)),
            Device::Push if has_arguments => self.push(arguments).and(Some(None)),
            Device::Push => self.error(argument_count("console.push(value, …)", name, arguments)),
            _ if has_arguments => self.error(argument_count(
                &format!("{}.{}()", owner.text(), name.text()),
                name,
                arguments,
            )),
            Device::Does(action) => self.emit(action).and(Some(None)),
            Device::Asks(query) => Some(Some(Expr::query(query, [], call.span()))),
            Device::Pops(what) => {
                let value = self.temporary(
                    if what == Popped::Float { Type::Float } else { Type::Int },
                    call.span(),
                );
                self.glue(Action::Pop { what, variable: value.variable()? }, call.span());
                Some(Some(value))
            }
        }
    }

    pub(super) fn wait(&mut self, usage: &str, name: Node<'a>, arguments: Node<'a>) -> Called {
        let [frames] = arguments.parts().collect::<Vec<_>>()[..] else {
            return self.error(argument_count(usage, name, arguments));
        };
        let frames = self.operand_as(frames, Type::Int)?;
        self.emit(Action::Wait(frames)).and(Some(None))
    }

    /// Lowers the expression before a dot.
    pub(super) fn owner(&mut self, node: Node<'a>) -> Option<Expr> {
        match node.kind() {
            Kind::Name => self.read(node, Wanted::Part),
            _ => self.value_or_array(node, Some(Type::Part)),
        }
    }

    pub(super) fn member(&mut self, owner: Node<'a>, name: Node<'a>, span: Span) -> Option<Expr> {
        match self.member_of(owner, name, span)? {
            Membership::OfPart(selected) => self.property(&selected, span),
            Membership::Value(value) => Some(value),
        }
    }

    pub(super) fn member_of(
        &mut self,
        owner: Node<'a>,
        name: Node<'a>,
        span: Span,
    ) -> Option<Membership<'a>> {
        if self.device(owner, name).is_some() {
            let error = Diagnostic::error(
                Code::Syntax,
                name.span(),
                message!("call-without-brackets", name = name.text()),
            );
            return self.error(error.with_fix(name.span().after(), "()"));
        }
        if let Some(error) =
            foreign_library(owner, name).filter(|_| !self.scopes.knows(owner.text()))
        {
            return self.error(error);
        }
        let (owner, component) = self.split_component(owner);
        let value = self.owner(owner)?;
        let known = match value.ty {
            Type::Array(_) => "length",
            Type::Task(_) => "done",
            _ => return self.select(value, component, name).map(Membership::OfPart),
        };
        if let Some(wrong) = component.or(Some(name).filter(|name| name.text() != known)) {
            let error = Diagnostic::error(
                Code::UnknownMember,
                wrong.span(),
                message!("unknown-member", name = wrong.text()),
            );
            return self.error(error.with_suggestion(component.is_none().then_some(known)));
        }
        Some(Membership::Value(
            match value.variable().and_then(|id| self.body.variable(id).length) {
                Some(length) => Expr::literal_at(Value::Int(length as i64), span),
                None => Expr::query(
                    if value.ty.is_task() { Query::TaskDone } else { Query::Length },
                    [value],
                    span,
                ),
            },
        ))
    }

    pub(super) fn filter(&mut self, direction: Direction, arguments: Node<'a>) -> Option<()> {
        let name = |argument: Node| match Expression::of(argument) {
            Some(Expression::Text(text)) => Ok(text.to_owned()),
            Some(Expression::EscapedText(text)) => msipl_syntax::ast::unescape(text),
            _ => Err(Diagnostic::error(
                Code::TypeMismatch,
                argument.span(),
                message!("filter-needs-text"),
            )),
        };
        match arguments.parts().map(name).collect() {
            Ok::<Vec<_>, _>(names) => {
                self.emit(Action::Filter(direction, Names::from(names).into()))
            }
            Err(error) => self.error(error),
        }
    }
}

fn unknown_method<'n>(
    owner: &str,
    name: Node,
    known: impl Iterator<Item = &'n str> + Clone,
) -> Diagnostic {
    let list = known.clone().collect::<Vec<_>>().join(", ");
    let message = message!(
        "unknown-method",
        keyword = owner,
        name = name.text(),
        known = msipl_diagnostics::Argument::Text(list)
    );
    let error = Diagnostic::error(Code::UnknownFunction, name.span(), message);
    match name.text() {
        "log" | "print" | "println" | "WriteLine" => {
            error.with_help(message!("print-takes-pieces"))
        }
        "pop" | "can_pop" => error.with_suggestion(Some(&format!("{}_int", name.text()))),
        text => error.with_suggestion(closest(text, known)),
    }
}
