//! `cell[i]`, and the calls that a cell takes.

use msipl_syntax::suggest::closest;
use msipl_syntax::tree::Node;
use msipl_syntax::{Code, Diagnostic, message};

use super::Lowerer;
use super::builtin_calls::argument_count;
use super::calls::Called;
use crate::Component;
use crate::code::{Action, Expr, Query, Type};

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
        let is_of_cell = component.is_none_or(|component| component.text() == "memory");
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

    pub(super) fn cell_place(&mut self, cell: Node<'a>, address: Node<'a>) -> Option<[Expr; 2]> {
        let cell = self.cell(cell);
        let (cell, address) = (self.before(cell, address), self.expression_as(address, Type::Int));
        Some([cell?, address?])
    }

    pub(super) fn cell_set(&mut self, place: Option<[Expr; 2]>, value: Node<'a>) -> Option<()> {
        let place = place.map(|place| place.map(|operand| self.before(Some(operand), value)));
        let value = self.expression(value);
        let [cell, address] = place?;
        self.emit(Action::CellSet(Box::new([cell?, address?, value?])))
    }
}
