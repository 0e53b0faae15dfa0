//! Calls by name: of a script's own functions, and on to the built-in ones.

use msipl_code::{Action, Expr, Form, Function, FunctionId, Type, VariableId};
use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{Code, Diagnostic, message};
use msipl_syntax::ast::Expression;
use msipl_syntax::tree::{Kind, Node};

use super::Lowerer;
use super::builtin_calls::argument_count;
use super::scopes::Callable;
use super::undefined::{CANDIDATES, Define, Habits};
use crate::builtins::Builtin;
use crate::catalogue;

/// What a call gives: `None` after an error, and no value for a call of type `void`.
pub(super) type Called = Option<Option<Expr>>;

impl<'a> Lowerer<'a, '_> {
    /// Lowers any kind of call, a `spawn` or an `await`.
    pub(super) fn call(&mut self, node: Node<'a>, wanted: Option<Type>) -> Called {
        let (name, arguments) = match Expression::of(node)? {
            Expression::Call { name, arguments } => (name, arguments),
            Expression::MethodCall { owner, name, arguments } => {
                if let Some(error) = self.habits().method(owner, name, arguments) {
                    return self.error(error);
                }
                return self.dotted_call(node, owner, name, arguments, wanted);
            }
            Expression::Spawn(call) => return self.spawn(call, node.span()).map(Some),
            Expression::Await(task) => return self.await_task(task, node.span()),
            _ => return None,
        };
        match (self.scopes.function(name.text()), name.text()) {
            (Callable::Function(id), _) => return self.function_call(id, name, arguments),
            (Callable::Ambiguous(first, second), _) => {
                return self.report_ambiguous(name, [first, second]);
            }
            (Callable::None, "print") => return self.print(arguments).and(Some(None)),
            (Callable::None, "wait") => return self.wait("wait(frames)", name, arguments),
            (Callable::None, text) if let Some(builtin) = Builtin::named(text) => {
                return self.builtin_call(builtin, name, arguments, wanted).map(Some);
            }
            (Callable::None, text) if text.is_ascii() && !self.scopes.own().has_failed_import => {
                let functions = &self.body.functions;
                let visible = functions.iter().take(CANDIDATES).map(|function| &*function.name);
                let visible = visible.filter(|other| self.scopes.function(other) != Callable::None);
                let habits = Habits { body: &self.body, scopes: &self.scopes };
                self.diagnostics.push_error_with(name.span(), || {
                    unknown_function(name, arguments, habits, visible)
                });
            }
            _ => {}
        }
        self.check_arguments(arguments)
    }

    /// Finds the mistakes in the arguments of a call that is wrong itself.
    pub(super) fn check_arguments<T>(&mut self, arguments: Node<'a>) -> Option<T> {
        let values = arguments.parts().filter(|argument| {
            !matches!(argument.kind(), Kind::Text | Kind::EscapedText | Kind::QuotedName)
        });
        values.for_each(|argument| _ = self.value_or_array(argument, Some(Type::Int)));
        None
    }

    fn function_call(
        &mut self,
        function: FunctionId,
        name: Node<'a>,
        arguments: Node<'a>,
    ) -> Called {
        let span = name.span().to(arguments.span());
        let arguments = self.arguments_for(function, name, arguments)?;
        let value = self.body.function(function).result.map(|ty| self.temporary(ty, span));
        self.current.form = Form::Structured;
        self.emit_giving(
            Action::Call { function, arguments, result: value.as_ref().and_then(Expr::variable) },
            span,
        );
        self.routine.has_called = true;
        Some(value)
    }

    pub(super) fn arguments_for(
        &mut self,
        function: FunctionId,
        name: Node<'a>,
        arguments: Node<'a>,
    ) -> Option<Box<[Expr]>> {
        let Function { parameters, span: declared, .. } = self.body.function(function).clone();
        if arguments.parts().count() != parameters.len() {
            let names: Vec<_> =
                parameters.iter().map(|&id| &*self.body.variable(id).name).collect();
            let error =
                argument_count(&format!("{}({})", name.text(), names.join(", ")), name, arguments);
            self.diagnostics
                .push(error.with_related(declared, message!("declared-here", name = name.text())));
            return self.check_arguments(arguments);
        }
        let lower =
            |lowerer: &mut Self, index: usize, node| lowerer.argument(node, parameters[index]);
        Some(self.in_order(arguments.parts(), lower, std::slice::from_mut)?.into())
    }

    fn argument(&mut self, node: Node<'a>, parameter: VariableId) -> Option<Expr> {
        let ty = self.body.variable(parameter).ty;
        if !ty.is_array() {
            let value = self.operand_for(node, Some(ty))?;
            return self.stored(value, parameter);
        }
        let array = self.value_or_array(node, Some(Type::Int))?;
        if array.ty != ty {
            let message = message!("array-needed", wanted = ty.name(), found = array.ty.name());
            return self.error(self.mismatch_about(parameter, array.span, message));
        }
        if !self.const_variables.contains(&parameter)
            && self.const_variables.contains(&array.variable()?)
        {
            let error =
                Diagnostic::error(Code::ReadOnly, array.span, message!("const-array-passed"));
            let variable = self.body.variable(parameter);
            return self.error(
                error
                    .with_related(variable.span, message!("declared-here", name = &*variable.name)),
            );
        }
        Some(array)
    }
}

fn unknown_function<'n>(
    name: Node,
    arguments: Node,
    habits: Habits,
    visible: impl Iterator<Item = &'n str>,
) -> Diagnostic {
    let text = name.text();
    let error = Diagnostic::error(
        Code::UnknownFunction,
        name.span(),
        message!("unknown-function", name = text),
    );
    match text {
        _ if let Some(define) = Define::of(name) => define.explain(error),
        _ if let Some(function) = catalogue::function(text) => {
            let import = catalogue::import_line(function.module);
            let help = message!("function-needs-import", name = text, import = import.as_str());
            error.with_help(help).with_fix(habits.scopes.own().top, import + "\n")
        }
        _ if let Some(hinted) = habits.function(&error, text, arguments) => hinted,
        _ if habits.scopes.knows(text) => error.with_help(message!("variable-called", name = text)),
        "char" => error.with_help(message!("char-only-in-print")),
        "printf" | "println" | "puts" | "echo" | "say" | "log" => {
            error.with_help(message!("print-takes-pieces"))
        }
        "push" | "write" | "read" | "can_read" | "clear_in" | "clear_out" => {
            error.with_suggestion(Some(&format!("console.{text}")))
        }
        _ => error.with_suggestion(
            closest(text, visible.chain(["print", "wait"])).or_else(|| Builtin::nearest(text)),
        ),
    }
}
