//! The `console`, `memory`, `time` and `prop` lines.

use msipl_syntax::ast::{DeviceLine, Expression, Infix};
use msipl_syntax::suggest::closest;
use msipl_syntax::tree::{Kind, Node};
use msipl_syntax::{Code, Diagnostic, message};

use super::methods::{Method, find_method};
use super::names::Wanted;
use super::{Lowerer, literals};
use crate::code::{Action, Expr, Piece, Popped, Query, Type, VariableId};

impl<'a> Lowerer<'a, '_> {
    pub(super) fn device_line(&mut self, line: DeviceLine<'a>) -> Option<Action> {
        // The parser has already spoken about letters that are not Latin.
        if !line.method.text().is_ascii() {
            return None;
        }
        let method = match find_method(line) {
            Ok(method) => method,
            Err(error) => return self.error(error),
        };
        let call = line.keyword.span().to(line.arguments.span());
        let mut arguments = line.arguments.parts();
        match method {
            Method::Push => self.push(line.arguments),
            Method::Write => Some(Action::Write),
            Method::Read => Some(Action::Read),
            Method::ClearInput => Some(Action::ClearInput),
            Method::ClearOutput => Some(Action::ClearOutput),
            Method::Pop => self.pop(line.result?),
            Method::CanPop => {
                let asked = self.asked_to_pop(arguments.next()?);
                self.answer(line, asked.map(|what| Expr::query(Query::CanPop(what), [], call)))
            }
            Method::Ask(query) => self.answer(line, Some(Expr::query(query, [], call))),
            Method::Wait => {
                Some(Action::Wait(self.expression(arguments.next()?)?.converted(Type::Int)))
            }
            Method::CellSet => {
                let (place, value) =
                    (self.cell_and_address(line), self.expression(arguments.nth(1)?));
                let [cell, address] = place?;
                Some(Action::CellSet(Box::new([cell, address, value?])))
            }
            Method::CellClear => Some(Action::CellClear(Box::new(self.cell_and_address(line)?))),
            Method::CellGet => {
                let (place, variable) = (self.cell_and_address(line), self.writable(line.result?));
                let query = Query::CellGet(self.body.variable(variable?).ty);
                Some(Action::Set { variable: variable?, value: Expr::query(query, place?, call) })
            }
            Method::CellType => {
                let (place, variable) =
                    (self.cell_and_address(line), self.writable_int(line.result?));
                Some(Action::Set {
                    variable: variable?,
                    value: Expr::query(Query::CellType, place?, call),
                })
            }
            Method::PropertyGet => {
                let size = self.cell_size(arguments.next()?);
                self.answer(line, size)
            }
            Method::PropertySet => {
                let size = self.cell_size(arguments.next()?)?;
                self.error(Diagnostic::error(
                    Code::ReadOnly,
                    size.span,
                    message!("store-into-size"),
                ))
            }
        }
    }

    fn answer(&mut self, line: DeviceLine<'a>, value: Option<Expr>) -> Option<Action> {
        let (variable, value) = (self.writable(line.result?)?, value?);
        self.check_store(value.ty, variable, line.result?.span())?;
        Some(Action::Set { variable, value: value.converted(self.body.variable(variable).ty) })
    }

    fn push(&mut self, arguments: Node<'a>) -> Option<Action> {
        if let Some((span, number)) = literals::decimal_comma(arguments) {
            let message = message!("decimal-comma", number = number.as_str());
            self.diagnostics.push(
                Diagnostic::warning(Code::DecimalComma, span, message).with_fix(span, number),
            );
        }
        let pieces: Vec<_> = arguments.parts().map(|argument| self.piece(argument)).collect();
        Some(Action::Push(pieces.into_iter().collect::<Option<_>>()?))
    }

    fn piece(&mut self, argument: Node<'a>) -> Option<Piece> {
        if let Some(error) = joined_text(argument) {
            return self.error(error);
        }
        Some(match Expression::of(argument)? {
            Expression::Text(text) => Piece::Text(text.into()),
            Expression::QuotedName(_) => Piece::Character(self.character_code(argument)?),
            _ => match self.expression(argument)? {
                part if part.ty == Type::Part => Piece::Value(part.converted(Type::Int)),
                value => Piece::Value(value),
            },
        })
    }

    fn character_code(&mut self, quoted: Node<'a>) -> Option<Expr> {
        let code = self.read(quoted, Wanted::Character)?;
        self.require(code, Type::Int, |found| message!("character-needs-int", found = found))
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

    fn cell(&mut self, name: Node<'a>) -> Option<Expr> {
        let cell = self.read(name, Wanted::Cell)?;
        self.require(cell, Type::Part, |found| message!("cell-needs-part", found = found))
    }

    fn cell_and_address(&mut self, line: DeviceLine<'a>) -> Option<[Expr; 2]> {
        let (cell, address) =
            (self.cell(line.owners().next()?), self.expression(line.arguments.parts().next()?));
        Some([cell?, address?.converted(Type::Int)])
    }

    /// `cell.memory.size`, or `cell.size`.
    fn cell_size(&mut self, path: Node<'a>) -> Option<Expr> {
        let is_path = path.descendants().all(|node| {
            node.kind().is_trivia()
                || matches!(node.kind(), Kind::Member | Kind::Name)
                || node.text() == "."
        });
        let names: Vec<_> =
            path.leaves().filter(|leaf| leaf.kind() == Kind::Name).take(4).collect();
        let expected: &[&str] = match names.len() {
            2 if is_path && names[1].text() != "memory" => &["size"],
            3 if is_path => &["memory", "size"],
            _ => {
                return self.error(Diagnostic::error(
                    Code::Syntax,
                    path.span(),
                    message!("property-path"),
                ));
            }
        };
        let cell = self.cell(names[0]);
        if let Some((name, known)) =
            names[1..].iter().zip(expected).find(|(name, known)| name.text() != **known)
        {
            if !name.text().is_ascii() {
                return None;
            }
            let error = Diagnostic::error(
                Code::UnknownMember,
                name.span(),
                message!("unknown-member", name = name.text()),
            );
            return self.error(error.with_suggestion(closest(name.text(), [*known])));
        }
        Some(Expr::query(Query::CellSize, [cell?], path.span()))
    }
}

/// For `"x is " + x`. Every `+` from the first text on was meant as a comma.
fn joined_text(argument: Node) -> Option<Diagnostic> {
    let (mut rest, mut signs, mut joining) = (argument, Vec::new(), 0);
    while let Some(Expression::Infix { left, operator: Infix::Add, token, right }) =
        Expression::of(rest)
    {
        signs.push((left.span().after().to(right.span().before()), token.span()));
        if left.kind() == Kind::Text || right.kind() == Kind::Text {
            joining = signs.len();
        }
        rest = left;
    }
    let &(_, first_sign) = signs[..joining].last()?;
    let commas = signs[..joining].iter().rev().map(|&(gap, _)| (gap, ", ".into()));
    let error = Diagnostic::error(Code::TypeMismatch, first_sign, message!("text-joined"));
    Some(error.with_edits(message!("fix-commas"), commas))
}
