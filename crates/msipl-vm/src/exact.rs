//! Runs one instruction from its tree. This is the whole meaning of the language; threaded code is a
//! faster way to get the same result.

use msipl_ir::Span;
use msipl_ir::code::{
    Action, Expr, ExprKind, Fault, Operation, PartRef, Piece, Query, Role, Type, Value, VariableId,
};

use crate::clock::narrow;
use crate::memory::array_length;
use crate::turn::Turn;
use crate::{ChatNeed, Message, Step, Stored};

pub(crate) enum Flow {
    /// On to this instruction.
    Go(usize),
    /// Ends the frame, and skips this many more.
    Wait(u64),
    Stop,
}

/// A fault, and the part of the script that caused it.
pub(crate) struct Trouble {
    pub(crate) fault: Fault,
    pub(crate) span: Span,
}

type Outcome<T> = Result<T, Box<Trouble>>;

fn at(span: Span) -> impl FnOnce(Fault) -> Box<Trouble> {
    move |fault| Box::new(Trouble { fault, span })
}

/// Blames the cell, or the address or index, whichever is wrong.
fn at_place(operands: &[Expr], whole: Span) -> impl FnOnce(Fault) -> Box<Trouble> {
    move |fault| match (fault, operands) {
        (Fault::NoPart | Fault::NotACell, [cell, ..]) => at(cell.span)(fault),
        (Fault::BadAddress { .. } | Fault::BadIndex { .. }, [_, address, ..]) => {
            at(address.span)(fault)
        }
        _ => at(whole)(fault),
    }
}

/// What an instruction has changed, for the trace.
enum Change<'a> {
    None,
    Variable(VariableId),
    Address(&'a Expr, i64, Option<Value>),
}

impl<'a> Turn<'a> {
    pub(crate) fn execute(&mut self, index: usize) -> Outcome<Flow> {
        let script = self.script;
        let instruction = &script.body().instructions[index];
        let span = instruction.span;
        let (mut flow, mut change) = (Flow::Go(index + 1), Change::None);
        match &instruction.action {
            Action::Initialise { variable, .. } if self.state.initialised[variable.index()] => {}
            Action::Initialise { variable, value } | Action::Set { variable, value } => {
                let value = self.evaluate(value)?;
                change = self.store(*variable, value);
                if matches!(instruction.action, Action::Initialise { .. }) {
                    self.state.initialised[variable.index()] = true;
                }
            }
            Action::Jump { target, condition } => {
                if self.truth(condition)? {
                    flow = Flow::Go(*target);
                }
            }
            Action::Stop => flow = Flow::Stop,
            Action::Wait(frames) => {
                if let frames @ 1.. = self.int(frames)? {
                    flow = Flow::Wait(frames as u64);
                }
            }
            Action::Yield => flow = Flow::Wait(0),
            Action::Push(pieces) => self.push(pieces, span)?,
            Action::Write => self.write(),
            Action::Print(pieces) => {
                self.push(pieces, span)?;
                self.write();
                self.state.output.clear();
            }
            Action::Read => self.read().map_err(at(span))?,
            Action::ClearInput => self.state.input.clear(),
            Action::ClearOutput => self.state.output.clear(),
            Action::Pop { what, variable } => {
                let ty = script.body().variable(*variable).ty;
                let value = self
                    .state
                    .input
                    .pop(*what)
                    .and_then(|value| value.convert(ty))
                    .map_err(at(span))?;
                change = self.store(*variable, value);
            }
            Action::CellSet(operands) => change = self.write_cell(&operands[..], span)?,
            Action::CellClear(operands) => change = self.write_cell(&operands[..], span)?,
            Action::SetElement(operands) => {
                let (array, index) =
                    (self.evaluate(&operands[0])?.to_bits(), self.int(&operands[1])?);
                let value = self.evaluate(&operands[2])?;
                *self
                    .state
                    .memory
                    .element(array, index)
                    .map_err(at_place(&operands[..], span))? = value.to_bits();
                change = Change::Address(&operands[0], index, Some(value));
            }
            Action::ClearArray(array) => self.clear_array(*array),
            Action::Call { function, arguments, .. } | Action::TailCall { function, arguments } => {
                let arguments = arguments
                    .iter()
                    .map(|argument| self.evaluate(argument))
                    .collect::<Outcome<Vec<_>>>()?;
                let entry = match (&instruction.action, script.body().function_at(index)) {
                    (Action::TailCall { .. }, Some(caller)) => {
                        self.tail_call(caller, *function, &arguments)
                    }
                    _ => self.call(index, *function, &arguments),
                };
                flow = Flow::Go(entry.map_err(at(span))?);
            }
            Action::Return(value) => {
                let value = value.as_ref().map(|value| self.evaluate(value)).transpose()?;
                let Some(function) = script.body().function_at(index) else {
                    return Ok(Flow::Stop);
                };
                let (next, result) = self.return_from(function);
                flow = Flow::Go(next);
                if let Some((variable, value)) = result.zip(value) {
                    change = self.store(variable, value);
                }
            }
        }
        if self.state.traces {
            self.trace(span, change);
        }
        Ok(flow)
    }

    pub(crate) fn variable(&self, id: VariableId, ty: Type) -> Value {
        Value::from_bits(ty, self.registers.slot(self.script.layout().slot(id)))
    }

    fn store(&mut self, variable: VariableId, value: Value) -> Change<'a> {
        self.registers.slots()[self.script.layout().slot(variable)] = value.to_bits();
        Change::Variable(variable)
    }

    fn push(&mut self, pieces: &[Piece], span: Span) -> Outcome<()> {
        let mark = self.state.output.mark();
        let pushed = pieces.iter().try_for_each(|piece| match piece {
            Piece::Text(text) => self.state.output.push_text(text).map_err(at(span)),
            Piece::Value(value) => {
                let value = self.evaluate(value)?;
                self.state.output.push_value(value).map_err(at(span))
            }
            Piece::Either(operands) => {
                let (is_float, float, int) = (
                    self.truth(&operands[0])?,
                    self.evaluate(&operands[1])?,
                    self.evaluate(&operands[2])?,
                );
                self.state.output.push_value(if is_float { float } else { int }).map_err(at(span))
            }
            Piece::Character(code) => {
                let value = self.int(code)?;
                self.state.output.push_character(value).map_err(at(code.span))
            }
        });
        pushed.inspect_err(|_| self.state.output.rewind(mark))
    }

    fn write(&mut self) {
        let message = Message {
            processor: self.id,
            frame: narrow(self.frame()),
            text: self.state.output.text(),
        };
        self.host.message(&message);
    }

    fn has_message(&mut self, need: ChatNeed) -> bool {
        if self.state.inbox.is_empty() {
            self.state.inbox.extend(self.host.fetch_chat(self.id, need));
        }
        !self.state.inbox.is_empty()
    }

    fn read(&mut self) -> Result<(), Fault> {
        self.has_message(ChatNeed::Read);
        self.state.input.append(self.state.inbox.front().ok_or(Fault::NoMessage)?)?;
        self.state.inbox.pop_front();
        Ok(())
    }

    /// The cell, the address, and the value unless the address is to be cleared.
    fn write_cell(&mut self, operands: &'a [Expr], span: Span) -> Outcome<Change<'a>> {
        let (cell, address) = (self.part(&operands[0])?, self.int(&operands[1])?);
        let value = operands.get(2).map(|value| self.evaluate(value)).transpose()?;
        self.parts.write(cell, address, value).map_err(at_place(operands, span))?;
        Ok(Change::Address(&operands[0], address, value))
    }

    fn trace(&mut self, span: Span, change: Change) {
        let body = self.script.body();
        let stored = match change {
            Change::None => None,
            Change::Variable(id) if body.variable(id).role == Role::Temporary => None,
            Change::Variable(id) => {
                let variable = body.variable(id);
                let value = self.parts.show(Some(self.variable(id, variable.ty)));
                Some(Stored { name: &variable.name, address: None, value })
            }
            Change::Address(cell, address, value) => {
                let name = cell.variable().map_or("", |id| &body.variable(id).name);
                Some(Stored { name, address: Some(address), value: self.parts.show(value) })
            }
        };
        self.host.trace(&Step { processor: self.id, frame: narrow(self.frame()), span, stored });
    }

    #[inline]
    fn evaluate(&mut self, expr: &Expr) -> Outcome<Value> {
        match &expr.kind {
            ExprKind::Literal(value) => Ok(*value),
            ExprKind::Variable(id) => Ok(self.variable(*id, expr.ty)),
            ExprKind::Apply(operation, operands) => self.apply(*operation, operands, expr.span),
        }
    }

    fn truth(&mut self, expr: &Expr) -> Outcome<bool> {
        Ok(self.evaluate(expr)?.to_bits() != 0)
    }

    fn int(&mut self, expr: &Expr) -> Outcome<i64> {
        Ok(self.evaluate(expr)?.to_bits() as i64)
    }

    fn part(&mut self, expr: &Expr) -> Outcome<PartRef> {
        Ok(PartRef(self.evaluate(expr)?.to_bits()))
    }

    fn apply(&mut self, operation: Operation, operands: &[Expr], span: Span) -> Outcome<Value> {
        match operation {
            Operation::Unary(operator) => {
                operator.apply(self.evaluate(&operands[0])?).map_err(at(span))
            }
            Operation::Binary(operator) => operator
                .apply(self.evaluate(&operands[0])?, self.evaluate(&operands[1])?)
                .map_err(at(span)),
            Operation::And => {
                Ok(Value::Bool(self.truth(&operands[0])? && self.truth(&operands[1])?))
            }
            Operation::Or => {
                Ok(Value::Bool(self.truth(&operands[0])? || self.truth(&operands[1])?))
            }
            Operation::Choose => {
                let chosen = if self.truth(&operands[0])? { 1 } else { 2 };
                self.evaluate(&operands[chosen])
            }
            Operation::OneOf => {
                let subject = self.evaluate(&operands[0])?;
                for candidate in &operands[1..] {
                    let candidate = self.evaluate(candidate)?;
                    if self.is_same(subject, candidate) {
                        return Ok(Value::Bool(true));
                    }
                }
                Ok(Value::Bool(false))
            }
            Operation::Query(query) => {
                let mut values = [Value::Int(0); 2];
                for (value, operand) in values.iter_mut().zip(operands) {
                    *value = self.evaluate(operand)?;
                }
                self.answer(query, values).map_err(at_place(operands, span))
            }
        }
    }

    fn is_same(&self, a: Value, b: Value) -> bool {
        match (a, b) {
            (Value::Part(a), Value::Part(b)) => self.parts.id(a) == self.parts.id(b),
            _ => a.is_same_number(b),
        }
    }

    fn answer(&mut self, query: Query, [first, second]: [Value; 2]) -> Result<Value, Fault> {
        let (part, address) = (PartRef(first.to_bits()), second.to_bits() as i64);
        Ok(match query {
            Query::FrameNumber => {
                let frames = self.frame() - self.state.launched.frame;
                Value::Int(frames.try_into().map_err(|_| Fault::FrameOverflow)?)
            }
            Query::Seconds => {
                Value::Float(self.clock.seconds_between(self.state.launched, self.frame()))
            }
            Query::DeltaTime => Value::Float(self.clock.frame_length()),
            Query::CanRead => Value::Bool(self.has_message(ChatNeed::Ask)),
            Query::CanPop(what) => Value::Bool(self.state.input.can_pop(what)),
            Query::PartId => self.parts.convert(first, Type::Int)?,
            Query::Exists => Value::Bool(self.parts.id(part).is_some()),
            Query::SamePart => Value::Bool(self.is_same(first, second)),
            Query::CellSize => Value::Int(self.parts.cell(part)?.size() as i64),
            Query::CellGet(ty) => match self.parts.read(part, address)? {
                Some(value) => self.parts.convert(value, ty)?,
                None => Value::from_bits(ty, 0),
            },
            Query::CellType => Value::Int(match self.parts.read(part, address)? {
                None => 0,
                Some(Value::Int(_)) => 1,
                Some(Value::Float(_)) => 2,
                Some(Value::Bool(_)) => 3,
                Some(Value::Part(_) | Value::Array(..)) => 5,
            }),
            Query::Length => Value::Int(array_length(first.to_bits()) as i64),
            Query::Element(element) => Value::from_bits(
                element.ty(),
                *self.state.memory.element(first.to_bits(), address)?,
            ),
        })
    }
}
