//! The operands of each instruction.

use msipl_diagnostics::message;

use super::line::Word;
use super::{Checked, Reader, bad_il};
use crate::il::literals::parse_value;
use crate::il::names::{LABEL, VARIABLE};
use crate::verify::require;
use crate::{Action, Direction, Names, Piece, Popped, Role, Type, Value, VariableId};

type ReadAction = fn(&mut Reader) -> Checked<Action>;

pub(super) const INSTRUCTIONS: &[(&str, ReadAction)] = &[
    ("var", |reader| reader.initialise()),
    ("set", |reader| reader.set()),
    ("jump", |reader| reader.jump()),
    ("switch", |reader| reader.switch()),
    ("stop", |_| Ok(Action::Stop)),
    ("wait", |reader| reader.expression().map(Action::Wait)),
    ("yield", |_| Ok(Action::Yield)),
    ("push", |reader| reader.pieces().map(Action::Push)),
    ("print", |reader| reader.pieces().map(Action::Print)),
    ("write", |_| Ok(Action::Write)),
    ("read", |_| Ok(Action::Read)),
    ("clear-in", |_| Ok(Action::ClearInput)),
    ("clear-out", |_| Ok(Action::ClearOutput)),
    ("pop-int", |reader| reader.pop(Popped::Int, Type::Int)),
    ("pop-bool", |reader| reader.pop(Popped::Int, Type::Bool)),
    ("pop-float", |reader| reader.pop(Popped::Float, Type::Float)),
    ("pop-char", |reader| reader.pop(Popped::Character, Type::Int)),
    ("cell-set", |reader| reader.expressions().map(Action::CellSet)),
    ("cell-clear", |reader| reader.expressions().map(Action::CellClear)),
    ("set-element", |reader| reader.expressions().map(Action::SetElement)),
    ("clear-array", |reader| reader.clear_array()),
    ("call", |reader| reader.call()),
    ("tail-call", |reader| reader.tail_call()),
    ("return", |reader| reader.return_value()),
    ("set-property", |reader| reader.set_property()),
    ("invoke", |reader| reader.invoke()),
    ("filter-in", |reader| reader.filter(Direction::In)),
    ("filter-out", |reader| reader.filter(Direction::Out)),
    ("spawn", |reader| reader.spawn()),
    ("await", |reader| reader.await_task()),
    ("cancel", |reader| Ok(Action::Cancel(reader.task()?.0))),
];

const WRITABLE: &[Role] = &[Role::Writable, Role::Temporary];

impl<'a> Reader<'a> {
    /// Reads the name of a variable to store into, which must have one of these roles. It gives the variable, its
    /// type and the word.
    pub(super) fn target(&mut self, roles: &[Role]) -> Checked<(VariableId, Type, Word<'a>)> {
        let word = self.line.word();
        let id = self.variable(word)?;
        match self.body.variable(id) {
            array if array.ty.is_array() => Err(bad_il(word.span, message!("il-array-as-value"))),
            variable if roles.contains(&variable.role) => Ok((id, variable.ty, word)),
            _ => Err(self.misused(id, word, message!("il-not-writable", name = word.text))),
        }
    }

    /// Reads the variable that gets a result, unless the result is dropped.
    pub(super) fn optional_target(&mut self) -> Checked<Option<(VariableId, Type, Word<'a>)>> {
        let has_result = self.line.peek().text.starts_with(VARIABLE);
        has_result.then(|| self.target(WRITABLE)).transpose()
    }

    fn filter(&mut self, direction: Direction) -> Checked<Action> {
        let mut names = Vec::new();
        while self.line.has_operand() {
            names.push(self.node()?.unquoted()?.into());
        }
        Ok(Action::Filter(direction, Names::from(names).into()))
    }

    fn initialise(&mut self) -> Checked<Action> {
        let (variable, _, word) =
            self.target(&[Role::Writable, Role::Temporary, Role::ReadOnly])?;
        if self.body.variable(variable).owner.is_some() {
            return Err(self.misused(variable, word, message!("il-owned-var", name = word.text)));
        }
        Ok(Action::Initialise { variable, value: self.expression()? })
    }

    fn set(&mut self) -> Checked<Action> {
        let (variable, ..) = self.target(WRITABLE)?;
        Ok(Action::Set { variable, value: self.expression()? })
    }

    fn jump(&mut self) -> Checked<Action> {
        Ok(Action::Jump { target: self.used_label()?.number(), condition: self.expression()? })
    }

    fn switch(&mut self) -> Checked<Action> {
        let word = self.line.word();
        let Some(Value::Int(first)) = parse_value(word.text) else { return word.expected("count") };
        let mut targets = Vec::new();
        while self.line.peek().text.starts_with(LABEL) {
            targets.push(self.used_label()?.number());
        }
        Ok(Action::Switch { index: self.expression()?, first, targets: targets.into() })
    }

    fn pop(&mut self, what: Popped, wanted: Type) -> Checked<Action> {
        let (variable, ty, word) = self.target(WRITABLE)?;
        require(wanted, ty, word.span)?;
        Ok(Action::Pop { what, variable })
    }

    fn pieces(&mut self) -> Checked<Box<[Piece]>> {
        let mut pieces = Vec::new();
        while self.line.has_operand() {
            pieces.push(self.piece()?);
        }
        Ok(pieces.into())
    }

    fn piece(&mut self) -> Checked<Piece> {
        if self.line.peek().text.starts_with('"') {
            return self.node()?.unquoted().map(Piece::Text);
        }
        if self.line.take(&["(", "char"]) {
            let code = self.expression()?;
            return self.line.close().and(Ok(Piece::Character(code)));
        }
        if self.line.take(&["(", "either"]) {
            let operands = self.expressions()?;
            return self.line.close().and(Ok(Piece::Either(operands)));
        }
        self.expression().map(Piece::Value)
    }

    fn clear_array(&mut self) -> Checked<Action> {
        let word = self.line.word();
        let id = self.variable(word)?;
        match self.body.variable(id).length {
            Some(_) => Ok(Action::ClearArray(id)),
            None => word.expected("own-array"),
        }
    }
}
