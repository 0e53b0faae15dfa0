//! What statements and calls do.

use super::{Evaluator, Halt, MOST_STATEMENTS};
use crate::evaluator::value::Value;
use crate::structured::model::{Case, Expr, Kind, Statement, Storage};

pub(super) enum Flow<'a> {
    Next,
    Break,
    Continue,
    Jump(&'a str),
    Return(Value),
}

/// What a `void` function gives. Nothing reads it.
pub(super) const NOTHING: Value = Value::Part(None);

impl<'a> Evaluator<'a> {
    pub(super) fn statement(
        &mut self,
        statement: &'a Statement,
        is_top_level: bool,
    ) -> Result<Flow<'a>, Halt> {
        self.current = statement.id;
        self.statements_run += 1;
        if self.statements_run > MOST_STATEMENTS {
            return Err(Halt::TooLong);
        }
        match &statement.kind {
            Kind::Declare { name, .. } | Kind::DeclareArray { name, .. } => {
                self.declare(name, statement, is_top_level)?;
            }
            Kind::Assign(place, operator, value) => self.assign(place, *operator, value)?,
            Kind::Step { place, operator, .. } => {
                self.assign(place, Some(operator), &Expr::Int(1))?;
            }
            Kind::Set(name, value) => self.assign(&Expr::Name(name.clone()), None, value)?,
            Kind::MemorySet(address, value) => {
                self.assign(&Expr::Cell(address.clone().into()), None, value)?;
            }
            Kind::MemoryGet(address, name) => {
                self.assign(&Expr::Name(name.clone()), None, &Expr::Cell(address.clone().into()))?;
            }
            Kind::Call(call) => _ = self.value(call)?,
            Kind::Print(arguments) => {
                let pieces = arguments.iter().map(|argument| match argument {
                    Expr::Text(text) => Ok(text.to_string()),
                    _ => Ok(self.value(argument)?.printed()?),
                });
                let message = pieces.collect::<Result<_, Halt>>()?;
                self.run.outcome.messages.push(message);
            }
            Kind::Block(statements) => return self.block(statements),
            Kind::If(condition, yes, no) => {
                let chosen = if self.value(condition)?.bool()? { Some(yes) } else { no.as_ref() };
                return chosen.map_or(Ok(Flow::Next), |chosen| self.statement(chosen, false));
            }
            Kind::While(condition, body) | Kind::DoWhile(body, condition) => {
                return self.repeat(statement, condition, body, None);
            }
            Kind::For { start, condition, step, body } => {
                let outer = self.locals.len();
                self.statement(start, false)?;
                let flow = self.repeat(statement, condition, body, Some(step));
                self.locals.truncate(outer);
                return flow;
            }
            Kind::Switch(subject, cases) => return self.switch(subject, cases),
            Kind::Break => return Ok(Flow::Break),
            Kind::Continue => return Ok(Flow::Continue),
            Kind::Return(None) => return Ok(Flow::Return(NOTHING)),
            Kind::Return(Some(value)) => {
                let function = &self.program.functions[*self.active_functions.last().unwrap()];
                return Ok(Flow::Return(self.value(value)?.to(function.result.unwrap())?));
            }
            Kind::Jump(label, condition) => {
                return Ok(if self.value(condition)?.bool()? {
                    Flow::Jump(label)
                } else {
                    Flow::Next
                });
            }
            Kind::Stop => return Err(Halt::Stopped),
            Kind::Yield | Kind::Label(_) => {}
        }
        Ok(Flow::Next)
    }

    fn declare(
        &mut self,
        name: &'a str,
        statement: &Statement,
        is_top_level: bool,
    ) -> Result<(), Halt> {
        let (ty, length, values) = match &statement.kind {
            Kind::Declare { ty, value, .. } => (*ty, 1, value.as_slice()),
            Kind::DeclareArray { ty, length, values, .. } => (*ty, *length, values.as_slice()),
            _ => unreachable!("not a declaration"),
        };
        let variable = match self.declared_once.get(&statement.id) {
            Some(&variable) => variable,
            None => {
                let variable = self.allocate(vec![Value::zero(ty); length]);
                let is_var = matches!(statement.kind, Kind::Declare { storage: Storage::Var, .. });
                if is_top_level || is_var {
                    self.declared_once.insert(statement.id, variable);
                }
                for (index, value) in values.iter().enumerate() {
                    self.variables[variable][index] = self.value(value)?.to(ty)?;
                }
                variable
            }
        };
        self.locals.push((name, variable));
        Ok(())
    }

    fn assign(&mut self, place: &Expr, operator: Option<&str>, value: &Expr) -> Result<(), Halt> {
        let place = self.place(place)?;
        let value = match operator {
            Some(operator) => self.operate(self.read(place)?, operator, value)?,
            None => self.value(value)?,
        };
        Ok(self.write(place, value)?)
    }

    fn block(&mut self, statements: &'a [Statement]) -> Result<Flow<'a>, Halt> {
        let outer = self.locals.len();
        let mut next = 0;
        let mut flow = Flow::Next;
        while let (Some(statement), Flow::Next) = (statements.get(next), &flow) {
            flow = self.statement(statement, false)?;
            next += 1;
            if let Flow::Jump(label) = flow
                && let Some(position) = statements.iter().position(
                    |statement| matches!(&statement.kind, Kind::Label(name) if name == label),
                )
            {
                next = position;
                flow = Flow::Next;
            }
        }
        self.locals.truncate(outer);
        Ok(flow)
    }

    fn repeat(
        &mut self,
        whole: &Statement,
        condition: &Expr,
        body: &'a Statement,
        step: Option<&'a Statement>,
    ) -> Result<Flow<'a>, Halt> {
        let mut skips_test = matches!(whole.kind, Kind::DoWhile(..));
        loop {
            self.current = whole.id;
            if !std::mem::take(&mut skips_test) && !self.value(condition)?.bool()? {
                return Ok(Flow::Next);
            }
            self.run.iterations += 1;
            match self.statement(body, false)? {
                Flow::Next | Flow::Continue => {}
                Flow::Break => return Ok(Flow::Next),
                leaving => return Ok(leaving),
            }
            if let Some(step) = step {
                self.statement(step, false)?;
            }
        }
    }

    fn switch(&mut self, subject: &Expr, cases: &'a [Case]) -> Result<Flow<'a>, Halt> {
        let subject = self.value(subject)?.int()?;
        let mut first = cases.iter().position(|case| case.value.is_none()).unwrap_or(cases.len());
        for (index, case) in cases.iter().enumerate() {
            if let Some(value) = &case.value
                && self.value(value)?.int()? == subject
            {
                first = index;
            }
        }
        for case in &cases[first..] {
            match self.block(&case.body)? {
                Flow::Next => {}
                Flow::Break => break,
                leaving => return Ok(leaving),
            }
        }
        Ok(Flow::Next)
    }

    pub(super) fn call(&mut self, index: usize, arguments: &[Expr]) -> Result<Value, Halt> {
        let function = &self.program.functions[index];
        let mut parameters = Vec::new();
        for (parameter, argument) in function.parameters.iter().zip(arguments) {
            let variable = match argument {
                Expr::Name(array) if parameter.is_array => self.find(array),
                _ => {
                    let value = self.value(argument)?.to(parameter.ty)?;
                    self.allocate(vec![value])
                }
            };
            parameters.push((parameter.name.as_str(), variable));
        }
        self.run.calls += 1;
        self.run.recursive_calls += usize::from(self.active_functions.contains(&index));

        let caller = (self.current, std::mem::replace(&mut self.locals, parameters));
        self.active_functions.push(index);
        let flow = self.block(&function.body)?;
        self.active_functions.pop();
        (self.current, self.locals) = caller;
        Ok(if let Flow::Return(value) = flow { value } else { NOTHING })
    }
}
