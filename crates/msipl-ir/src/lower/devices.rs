//! The `console`, `memory`, `time` and `prop` lines.

use msipl_code::{Action, Expr, Popped, Query, Type, VariableId};
use msipl_diagnostics::{Code, Diagnostic, message};
use msipl_syntax::ast::{DeviceLine, Expression};
use msipl_syntax::tree::{Kind, Node};

use super::Lowerer;
use super::methods::{Method, find_method};
use super::names::Wanted;

impl<'a> Lowerer<'a, '_> {
    pub(super) fn device_line(&mut self, line: DeviceLine<'a>) -> Option<()> {
        // The parser has already spoken about letters that are not Latin.
        if !line.method.text().is_ascii() {
            return None;
        }
        if line.keyword.text() == "invoke" {
            return self.invoke_line(line);
        }
        let method = match find_method(line) {
            Ok(method) => method,
            Err(error) => return self.error(error),
        };
        let call = line.keyword.span().to(line.arguments.span());
        let mut arguments = line.arguments.parts();
        let action = match method {
            Method::Push => return self.push(line.arguments),
            Method::Write => Action::Write,
            Method::Read => Action::Read,
            Method::ClearInput => Action::ClearInput,
            Method::ClearOutput => Action::ClearOutput,
            Method::Pop => self.pop(line.result?)?,
            Method::CanPop => {
                let asked = self.asked_to_pop(arguments.next()?);
                self.answer(line, asked.map(|what| Expr::query(Query::CanPop(what), [], call)))?
            }
            Method::Ask(query) => self.answer(line, Some(Expr::query(query, [], call)))?,
            Method::Wait => Action::Wait(self.expression_as(arguments.next()?, Type::Int)?),
            Method::CellSet => {
                let place = self.cell_and_address(line);
                return self.cell_set(place, arguments.nth(1)?);
            }
            Method::CellClear => Action::CellClear(Box::new(self.cell_and_address(line)?)),
            Method::CellGet => {
                let place = self.cell_and_address(line);
                let variable = self.writable(line.result?);
                self.check_store(Type::Part, variable?, line.result?.span())?;
                let query = Query::CellGet(self.body.variable(variable?).ty);
                Action::Set { variable: variable?, value: Expr::query(query, place?, call) }
            }
            Method::CellType => {
                let place = self.cell_and_address(line);
                let variable = self.writable_int(line.result?);
                Action::Set {
                    variable: variable?,
                    value: Expr::query(Query::CellType, place?, call),
                }
            }
            Method::PropertyGet => {
                let path = arguments.next()?;
                let value = self
                    .select_path(path)
                    .and_then(|selected| self.property(&selected, path.span()));
                self.answer(line, value)?
            }
            Method::PropertySet => {
                let mut selected = self.select_path(arguments.next()?)?;
                let value = arguments.next()?;
                let ty = self.writable_property(&selected)?;
                selected.part = self.before(Some(selected.part), value)?;
                let value = self.expression_for(value, Some(ty))?;
                return self.set_property(selected, value, ty);
            }
            Method::Filter(direction) => return self.filter(direction, line.arguments),
        };
        self.emit(action)
    }

    fn answer(&mut self, line: DeviceLine<'a>, value: Option<Expr>) -> Option<Action> {
        let variable = self.writable(line.result?)?;
        let value = value?;
        self.check_store(value.ty, variable, line.result?.span())?;
        Some(Action::Set { variable, value: value.converted(self.body.variable(variable).ty) })
    }

    fn pop(&mut self, target: Node<'a>) -> Option<Action> {
        if target.kind() == Kind::QuotedName {
            return Some(Action::Pop {
                what: Popped::Character,
                variable: self.writable_int(target)?,
            });
        }
        let variable = self.writable(target)?;
        self.check_store(Type::Int, variable, target.span())?;
        Some(Action::Pop { what: Popped::number_for(self.body.variable(variable).ty), variable })
    }

    fn asked_to_pop(&mut self, argument: Node<'a>) -> Option<Popped> {
        match Expression::of(argument)? {
            Expression::QuotedName(_) => self.character_code(argument).and(Some(Popped::Character)),
            Expression::Name(name) => Some(Popped::number_for(self.read(name, Wanted::Target)?.ty)),
            _ => self.error(Diagnostic::error(
                Code::Syntax,
                argument.span(),
                message!("can-pop-needs-name"),
            )),
        }
    }

    fn writable_int(&mut self, name: Node<'a>) -> Option<VariableId> {
        let variable = self.writable(name)?;
        let found = match self.body.variable(variable).ty {
            Type::Int => return Some(variable),
            other => other.name(),
        };
        let message = match name.kind() {
            Kind::QuotedName => message!("character-needs-int", found = found),
            _ => message!("type-code-needs-int", found = found),
        };
        self.error(self.mismatch_about(variable, name.span(), message))
    }

    pub(super) fn cell(&mut self, node: Node<'a>) -> Option<Expr> {
        let cell = match node.kind() {
            Kind::Name => self.read(node, Wanted::Cell)?,
            _ => self.operand_for(node, Some(Type::Part))?,
        };
        self.require(cell, Type::Part, |found| message!("cell-needs-part", found = found))
    }

    fn cell_and_address(&mut self, line: DeviceLine<'a>) -> Option<[Expr; 2]> {
        self.cell_place(line.owners().next()?, line.arguments.parts().next()?)
    }

    fn invoke_line(&mut self, line: DeviceLine<'a>) -> Option<()> {
        let syntax = |span, message| Diagnostic::error(Code::Syntax, span, message);
        let (part, component) = match line.owners().collect::<Vec<_>>()[..] {
            [part] => (part, None),
            [part, component] => (part, Some(component)),
            _ => {
                return self.error(syntax(
                    line.method.span(),
                    message!("call-shape", usage = "invoke part.component.method(…) name"),
                ));
            }
        };
        let part = self.read(part, Wanted::Part)?;
        let selected = self.select(part, component, line.method)?;
        let value = self.invoke(selected, line.arguments, line.node.span())?;
        let variable = match (line.result, &value) {
            (None, _) => None,
            (Some(name), Some(value)) if name.kind() == Kind::Name => {
                let variable = self.writable(name)?;
                self.check_store(value.ty, variable, name.span())?;
                Some(variable)
            }
            (Some(name), _) => {
                let usage = format!("invoke part.component.{}(…)", line.method.text());
                return self.error(syntax(
                    name.span(),
                    message!("result-unwanted", name = line.method.text(), usage = usage),
                ));
            }
        };
        // It converts its own result, so that the line stays one instruction.
        let last = self.builder.code_mut().last_mut()?;
        *last.action.result_mut()? = variable;
        last.form = self.current.form;
        Some(())
    }
}
