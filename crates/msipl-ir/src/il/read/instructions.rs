//! The operands of each instruction.

use msipl_syntax::message;

use super::expressions::require;
use super::line::Word;
use super::{Checked, LabelUser, Reader, bad, only_once};
use crate::code::{Action, Expr, Piece, Popped, Role, Type, VariableId};

type ReadAction = fn(&mut Reader) -> Checked<Action>;

pub(super) const INSTRUCTIONS: &[(&str, ReadAction)] = &[
    ("var", |reader| reader.initialise()),
    ("set", |reader| reader.set()),
    ("jump", |reader| reader.jump()),
    ("stop", |_| Ok(Action::Stop)),
    ("wait", |reader| reader.typed(Type::Int).map(Action::Wait)),
    ("push", |reader| reader.push()),
    ("write", |_| Ok(Action::Write)),
    ("read", |_| Ok(Action::Read)),
    ("clear-in", |_| Ok(Action::ClearInput)),
    ("clear-out", |_| Ok(Action::ClearOutput)),
    ("pop-int", |reader| reader.pop(Popped::Int, Type::Int)),
    ("pop-bool", |reader| reader.pop(Popped::Int, Type::Bool)),
    ("pop-float", |reader| reader.pop(Popped::Float, Type::Float)),
    ("pop-char", |reader| reader.pop(Popped::Character, Type::Int)),
    ("cell-set", |reader| reader.cell_set()),
    ("cell-clear", |reader| Ok(Action::CellClear(Box::new(reader.cell_and_address()?)))),
];

impl<'a> Reader<'a> {
    /// A variable that has one of these roles, its type, and the word that names it.
    fn target(&mut self, roles: &[Role]) -> Checked<(VariableId, Type, Word<'a>)> {
        let word = self.line.word();
        let id = self.variable(word)?;
        let variable = self.body.variable(id);
        if roles.contains(&variable.role) {
            return Ok((id, variable.ty, word));
        }
        Err(bad(word.span, message!("il-not-writable", name = word.text))
            .with_related(variable.span, message!("declared-here", name = word.text)))
    }

    fn initialise(&mut self) -> Checked<Action> {
        let (variable, ty, word) = self.target(&[Role::Writable, Role::ReadOnly])?;
        let value = self.typed(ty)?;
        let first = self.initialised.insert(variable, word.span);
        only_once(first, word.span, || message!("il-second-var", name = word.text))?;
        Ok(Action::Initialise { variable, value })
    }

    fn set(&mut self) -> Checked<Action> {
        let (variable, ty, _) = self.target(&[Role::Writable])?;
        Ok(Action::Set { variable, value: self.typed(ty)? })
    }

    fn jump(&mut self) -> Checked<Action> {
        self.use_label(LabelUser::Jump(self.body.instructions.len()))?;
        Ok(Action::Jump { target: 0, condition: self.typed(Type::Bool)? })
    }

    fn pop(&mut self, what: Popped, wanted: Type) -> Checked<Action> {
        let (variable, ty, word) = self.target(&[Role::Writable])?;
        require(wanted, ty, word.span)?;
        Ok(Action::Pop { what, variable })
    }

    fn push(&mut self) -> Checked<Action> {
        let mut pieces = Vec::new();
        while self.line.has_operand() {
            pieces.push(self.piece()?);
        }
        Ok(Action::Push(pieces.into()))
    }

    fn piece(&mut self) -> Checked<Piece> {
        if self.line.peek().text.starts_with('"') {
            return self.node()?.unquoted().map(Piece::Text);
        }
        if self.line.take(&["(", "char"]) {
            let code = self.typed(Type::Int)?;
            return self.line.close().and(Ok(Piece::Character(code)));
        }
        match self.expression()? {
            part if part.ty == Type::Part => Err(bad(part.span, message!("il-pushed-part"))),
            value => Ok(Piece::Value(value)),
        }
    }

    fn cell_and_address(&mut self) -> Checked<[Expr; 2]> {
        Ok([self.typed(Type::Part)?, self.typed(Type::Int)?])
    }

    fn cell_set(&mut self) -> Checked<Action> {
        let [cell, address] = self.cell_and_address()?;
        Ok(Action::CellSet(Box::new([cell, address, self.expression()?])))
    }
}
