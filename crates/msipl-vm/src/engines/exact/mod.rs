//! Runs one instruction from its tree. This is the whole meaning of the language; threaded code is a
//! faster way to get the same result.

mod calls;
mod evaluate;
mod members;

use msipl_code::{Action, Direction, Expr, Fault, Piece, Role, Type, Value, VariableId};
use msipl_ir::Span;

use crate::engines::trap::{Outcome, at, at_place};
use crate::engines::turn::{AfterInstruction, Pause, Turn};
use crate::host::{ChatMessage, ChatNeed, Refused, Stored, Trace};
use crate::state::chat::{Filter, SentMessage};
use crate::state::tasks::Blocked;
use crate::types::clock::{Frame, narrow};
use crate::types::error::Error;

/// What an instruction has changed, for the trace.
enum Change<'a> {
    None,
    Variable(VariableId),
    Address(&'a Expr, i64, Option<Value>),
}

impl<'a> Turn<'a> {
    pub(crate) fn execute(&mut self, index: usize) -> Outcome<AfterInstruction> {
        let script = self.script;
        let instruction = &script.body().instructions[index];
        let span = instruction.span;
        let mut after = AfterInstruction::Go(index + 1);
        let mut change = Change::None;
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
                    after = AfterInstruction::Go(*target);
                }
            }
            switch @ Action::Switch { index, .. } => {
                if let Some(target) = switch.chosen_target(self.evaluate(index)?) {
                    after = AfterInstruction::Go(target);
                }
            }
            Action::Stop => after = AfterInstruction::Stop,
            Action::Wait(frames) => {
                if let frames @ 1.. = self.int(frames)? {
                    after = self.skip(frames as Frame);
                }
            }
            Action::Yield => after = self.skip(0),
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
                let array = self.evaluate(&operands[0])?.to_bits();
                let index = self.int(&operands[1])?;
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
                let arguments = self.evaluate_all(arguments)?;
                let entry = match (&instruction.action, script.body().function_at(index)) {
                    (Action::TailCall { .. }, Some(caller)) => {
                        self.tail_call(caller, *function, &arguments)
                    }
                    _ => self.call(index, *function, &arguments),
                };
                after = AfterInstruction::Go(entry.map_err(at(span))?);
            }
            Action::Return(value) => {
                let value = value.as_ref().map(|value| self.evaluate(value)).transpose()?;
                let Some(function) = script.body().function_at(index) else {
                    return Ok(AfterInstruction::Stop);
                };
                if self.state.memory.stack.depth == 0 {
                    after = AfterInstruction::Pause(Pause::Blocked(Blocked::Ended(
                        value.map_or(0, Value::to_bits),
                    )));
                } else {
                    let (next, result) = self.return_from(function);
                    after = AfterInstruction::Go(next);
                    change = self.store_any(result, value);
                }
            }
            Action::SetProperty { member, operands } => {
                if !self.set_property(*member, operands)? {
                    after = AfterInstruction::Pause(Pause::TurnOver);
                }
            }
            Action::Invoke { member, operands, result } => {
                let (value, goes_on) = self.invoke(*member, operands, span)?;
                let value = value
                    .zip(*result)
                    .map(|(value, id)| self.parts.convert(value, script.body().variable(id).ty));
                change = self.store_any(*result, value.transpose().map_err(at(span))?);
                if !goes_on {
                    after = AfterInstruction::Pause(Pause::TurnOver);
                }
            }
            Action::Filter(Direction::In, names) => {
                self.state.mailbox.senders = Filter::new(names.clone());
                self.control.set_listening(!names.is_empty());
            }
            Action::Filter(Direction::Out, names) => {
                self.state.mailbox.recipients = Filter::new(names.clone())
            }
            Action::Spawn { function, arguments, result } => {
                let arguments = self.evaluate_all(arguments)?;
                let handle = self.spawn(*function, &arguments).map_err(at(span))?;
                change = self.store_any(*result, Some(Value::Int(handle as i64)));
            }
            Action::Await { task, result } => match self.evaluate(task)?.to_bits() {
                handle if self.is_live(handle) => {
                    after = AfterInstruction::Pause(Pause::Blocked(Blocked::Awaiting(handle)))
                }
                handle => {
                    change =
                        self.store_any(*result, Some(Value::Int(self.task_result(handle) as i64)))
                }
            },
            Action::Cancel(task) => {
                let handle = self.evaluate(task)?.to_bits();
                if self.cancel(handle) {
                    after = AfterInstruction::Pause(Pause::Blocked(Blocked::Ended(0)));
                }
            }
        }
        if self.state.config.traces {
            self.trace(span, change);
        }
        Ok(after)
    }

    pub(crate) fn variable(&self, id: VariableId, ty: Type) -> Value {
        Value::from_bits(ty, self.registers.slot(self.script.layout().slot(id)))
    }

    fn store(&mut self, variable: VariableId, value: Value) -> Change<'a> {
        self.registers.slots()[self.script.layout().slot(variable)] = value.to_bits();
        Change::Variable(variable)
    }

    /// Stores a value if there is both a variable and a value. Only the value's bits matter, and not its type.
    fn store_any(&mut self, variable: Option<VariableId>, value: Option<Value>) -> Change<'a> {
        variable.zip(value).map_or(Change::None, |(variable, value)| self.store(variable, value))
    }

    /// Ends this frame, and skips so many more.
    fn skip(&self, frames: Frame) -> AfterInstruction {
        AfterInstruction::Pause(Pause::Blocked(Blocked::Until(self.frame() + frames + 1)))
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
                let is_float = self.truth(&operands[0])?;
                let float = self.evaluate(&operands[1])?;
                let int = self.evaluate(&operands[2])?;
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
        let text = self.state.output.text();
        let recipients = &self.state.mailbox.recipients;
        self.host.message(&ChatMessage {
            processor: self.state.config.id,
            frame: narrow(self.frame()),
            text,
            recipients: recipients.names(),
        });
        if self.parts.controls.len() > 1 {
            self.outbox.push(SentMessage {
                sender: self.state.config.id,
                ship: self.state.config.ship,
                recipients: recipients.clone(),
                text: text.into(),
            });
        }
    }

    /// Drops the messages that are too long, so that `can_read` is true only of a message that fits the input
    /// stream.
    #[cold]
    fn drop_too_long(&mut self) {
        let limit = self.state.config.limits.most_characters();
        let reason = &Error::MessageTooLong(limit);
        for text in &self.state.mailbox.remove_too_long(limit) {
            self.host.refused(&Refused {
                processor: self.state.config.id,
                sender: "",
                text,
                reason,
            });
        }
    }

    pub(crate) fn has_message(&mut self, need: ChatNeed) -> bool {
        // One who types the chat learns more from `stream-full` than from a line that vanishes.
        if need == ChatNeed::Ask
            && self.state.mailbox.has_too_long
            && !self.state.config.fetches_chat
        {
            self.drop_too_long();
        }
        let inbox = &mut self.state.mailbox.inbox;
        if inbox.is_empty() && self.state.config.fetches_chat {
            inbox.extend(self.host.fetch_chat(self.state.config.id, need).map(Into::into));
        }
        !inbox.is_empty()
    }

    fn read(&mut self) -> Result<(), Fault> {
        self.has_message(ChatNeed::Read);
        self.read_from_inbox()
    }

    pub(crate) fn read_from_inbox(&mut self) -> Result<(), Fault> {
        self.state.input.append(self.state.mailbox.inbox.front().ok_or(Fault::NoMessage)?)?;
        self.state.mailbox.inbox.pop_front();
        Ok(())
    }

    /// Writes or clears an address. The operands are the cell, the address, and the value unless the address is to
    /// be cleared.
    fn write_cell(&mut self, operands: &'a [Expr], span: Span) -> Outcome<Change<'a>> {
        let cell = self.part(&operands[0])?;
        let address = self.int(&operands[1])?;
        let value = operands.get(2).map(|value| self.evaluate(value)).transpose()?;
        self.parts
            .cell(cell, self.state.config.ship)
            .and_then(|cell| cell.write(address, value))
            .map_err(at_place(operands, span))?;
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
        self.host.trace(&Trace {
            processor: self.state.config.id,
            frame: narrow(self.frame()),
            span,
            stored,
        });
    }
}
