//! The instructions that start and end tasks.

use msipl_diagnostics::message;

use super::{Checked, Reader, bad_il};
use crate::verify::require;
use crate::{Action, Expr, Gives, Type};

impl Reader<'_> {
    pub(super) fn spawn(&mut self) -> Checked<Action> {
        let result = self.optional_target()?;
        let function = self.named_function()?;
        let gives = self.body.function(function).result.and_then(Gives::of);
        if let Some((_, ty, word)) = result {
            require(Type::Task(gives.unwrap_or(Gives::Nothing)), ty, word.span)?;
        }
        // Inlining can bring a local array here, so it is the VM that refuses one.
        Ok(Action::Spawn { function, arguments: self.arguments()?, result: result.map(|it| it.0) })
    }

    pub(super) fn await_task(&mut self) -> Checked<Action> {
        // The task may be a variable too, so only a second operand shows that the first takes the result.
        let mut ahead = self.line;
        ahead.word();
        let result = if ahead.has_operand() { self.optional_target()? } else { None };
        let (task, gives) = self.task()?;
        match (result, gives.ty()) {
            (Some((_, found, word)), Some(ty)) => require(ty, found, word.span)?,
            (Some((.., word)), None) => return Err(bad_il(word.span, message!("il-no-result"))),
            (None, _) => {}
        }
        Ok(Action::Await { task, result: result.map(|it| it.0) })
    }

    pub(super) fn task(&mut self) -> Checked<(Expr, Gives)> {
        let word = self.line.peek();
        let task = self.expression()?;
        let Type::Task(gives) = task.ty else { return word.expected("task") };
        Ok((task, gives))
    }
}
