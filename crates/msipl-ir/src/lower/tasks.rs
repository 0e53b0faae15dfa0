//! `spawn`, `await` and `cancel`.

use msipl_code::{Action, Expr, Gives, Type};
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_syntax::ast::Expression;
use msipl_syntax::tree::Node;

use super::Lowerer;
use super::calls::Called;
use super::scopes::Callable;

impl<'a> Lowerer<'a, '_> {
    pub(super) fn spawn(&mut self, call: Node<'a>, span: Span) -> Option<Expr> {
        let not_a_function =
            || Diagnostic::error(Code::TypeMismatch, call.span(), message!("spawn-needs-call"));
        let Some(Expression::Call { name, arguments }) = Expression::of(call) else {
            return self.error(not_a_function());
        };
        let Callable::Function(function) = self.scopes.function(name.text()) else {
            self.call(call, Some(Type::Int))?;
            return self.error(not_a_function());
        };
        let arguments = self.arguments_for(function, name, arguments)?;
        let is_local_array =
            |id| self.body.variable(id).length.is_some() && !self.notes.top_level.contains(&id);
        if let Some((argument, id)) = arguments
            .iter()
            .find_map(|it| Some((it, it.variable().filter(|&id| is_local_array(id))?)))
        {
            return self.error(self.mismatch_about(
                id,
                argument.span,
                message!("spawn-with-local-array"),
            ));
        }
        // A task that gives a task is only waited for.
        let gives =
            self.body.function(function).result.and_then(Gives::of).unwrap_or(Gives::Nothing);
        let task = self.temporary(Type::Task(gives), span);
        self.emit_giving(Action::Spawn { function, arguments, result: task.variable() }, span);
        self.routine.has_called = true;
        Some(task)
    }

    pub(super) fn await_task(&mut self, task: Node<'a>, span: Span) -> Called {
        let (task, gives) = self.task(task)?;
        let value = gives.ty().map(|ty| self.temporary(ty, span));
        self.emit_giving(
            Action::Await { task, result: value.as_ref().and_then(Expr::variable) },
            span,
        );
        Some(value)
    }

    pub(super) fn cancel(&mut self, task: Node<'a>) -> Option<()> {
        let (task, _) = self.task(task)?;
        self.emit(Action::Cancel(task))
    }

    fn task(&mut self, node: Node<'a>) -> Option<(Expr, Gives)> {
        if let Some(Expression::Call { name, .. }) = Expression::of(node)
            && let Callable::Function(function) = self.scopes.function(name.text())
            && !self.body.function(function).result.is_some_and(Type::is_task)
        {
            self.call(node, None)?;
            return self.error(Diagnostic::error(
                Code::TypeMismatch,
                node.span(),
                message!("task-needs-spawn"),
            ));
        }
        let task = self.value_or_array(node, Some(Type::Int))?;
        match task.ty {
            Type::Task(gives) => Some((task, gives)),
            other => {
                let error = Diagnostic::error(
                    Code::TypeMismatch,
                    node.span(),
                    message!("task-needed", wanted = "task", found = other.name()),
                );
                self.error(error)
            }
        }
    }
}
