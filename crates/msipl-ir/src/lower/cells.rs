//! `cell[i]`, and the calls that a cell takes.

use msipl_code::{Action, Expr, Member, MemberKind, Query, Type};
use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{Code, Diagnostic, message};
use msipl_syntax::ast::Expression;
use msipl_syntax::tree::{Kind, Node};

use super::Lowerer;
use super::builtin_calls::argument_count;
use super::calls::Called;
use super::scopes::{Lookup, Meaning, Symbol};
use crate::Component;

pub(super) const CELL: [(&str, &str); 4] = [
    ("get", "cell.get(address)"),
    ("set", "cell.set(address, value)"),
    ("get_type", "cell.get_type(address)"),
    ("clear", "cell.clear(address)"),
];

impl<'a> Lowerer<'a, '_> {
    pub(super) fn cell_call(
        &mut self,
        call: Node<'a>,
        owner: Node<'a>,
        name: Node<'a>,
        arguments: Node<'a>,
        wanted: Option<Type>,
    ) -> Called {
        let (part, component) = self.split_component(owner);
        let is_of_cell = !self.calls_host_method(call)
            && component.is_none_or(|component| component.text() == "memory");
        let Some((method, usage)) =
            CELL.into_iter().find(|(known, _)| is_of_cell && *known == name.text())
        else {
            let value = self.owner(part)?;
            let is_member = self
                .components()
                .flat_map(Component::members)
                .any(|member| *member.name == *name.text());
            let slip = closest(name.text(), CELL.map(|(known, _)| known))
                .filter(|_| is_of_cell && !is_member);
            if value.ty != Type::Part || slip.is_some() {
                let error = Diagnostic::error(
                    Code::UnknownMember,
                    name.span(),
                    message!("no-methods", name = name.text()),
                );
                return self.error(error.with_suggestion(slip.filter(|_| value.ty == Type::Part)));
            }
            let selected = self.select(value, component, name)?;
            return self.invoke(selected, arguments, call.span());
        };
        let owner = part;
        let listed: Vec<_> = arguments.parts().collect();
        if listed.len() != usage.split(',').count() {
            return self.error(argument_count(usage, name, arguments));
        }
        let place = self.cell_place(owner, listed[0]);
        match method {
            "get" => self.read_place(place?, wanted, call).map(Some),
            "get_type" => Some(Some(Expr::query(Query::CellType, place?, call.span()))),
            "clear" => self.emit(Action::CellClear(Box::new(place?))).and(Some(None)),
            _ => self.cell_set(place, listed[1]).and(Some(None)),
        }
    }

    /// The host's methods of this name, each with its number of parameters.
    pub(super) fn host_methods(&self, name: Node) -> impl Iterator<Item = (&'a Member, usize)> {
        let members = self.components().flat_map(Component::members);
        members.filter_map(move |member| match &member.kind {
            MemberKind::Method { parameters, .. } if *member.name == *name.text() => {
                Some((member, parameters.len()))
            }
            _ => None,
        })
    }

    /// Whether a call such as `p.get(1)` is of a method of the host's. Where it fits a cell as well, it is the cell's.
    pub(super) fn calls_host_method(&self, call: Node<'a>) -> bool {
        let (owner, name, arguments) = match Expression::of(call) {
            Some(Expression::Group(inner)) => return self.calls_host_method(inner),
            Some(Expression::MethodCall { owner, name, arguments }) => (owner, name, arguments),
            _ => return false,
        };
        let Some((_, usage)) = CELL.into_iter().find(|(known, _)| *known == name.text()) else {
            return false;
        };
        let (part, component) = self.split_component(owner);
        if let Some(component) = component {
            return component.text() != "memory";
        }
        let count = arguments.parts().count();
        let fits_cell = count == usage.split(',').count();
        let has = self.components_named(part);
        self.host_methods(name).any(|(method, parameters)| {
            let is_there = has.contains(&&*method.component);
            (is_there && !has.contains(&"memory")) || (!fits_cell && parameters == count)
        })
    }

    /// The components that a part is sure to have, if it is a connected name.
    fn components_named(&self, part: Node) -> Vec<&str> {
        match (Expression::of(part), part.kind()) {
            (Some(Expression::Group(inner)), _) => self.components_named(inner),
            (_, Kind::Name)
                if let Lookup::Found(Symbol { meaning: Meaning::Variable(id), .. }) =
                    self.scopes.lookup(part.text()) =>
            {
                self.known_components(id).unwrap_or_default().0
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn cell_place(&mut self, cell: Node<'a>, address: Node<'a>) -> Option<[Expr; 2]> {
        let cell = self.cell(cell);
        let cell = self.before(cell, address);
        let address = self.expression_as(address, Type::Int);
        Some([cell?, address?])
    }

    pub(super) fn cell_set(&mut self, place: Option<[Expr; 2]>, value: Node<'a>) -> Option<()> {
        let place = place.map(|place| place.map(|operand| self.before(Some(operand), value)));
        let value = self.expression(value);
        let [cell, address] = place?;
        self.emit(Action::CellSet(Box::new([cell?, address?, value?])))
    }
}
