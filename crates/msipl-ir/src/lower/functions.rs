//! A script's own functions: their definitions, calls and returns.

use msipl_syntax::ast::{self, Expression};
use msipl_syntax::suggest::closest;
use msipl_syntax::tree::{Kind, Node};
use msipl_syntax::{Code, Diagnostic, Span, message};

use super::Lowerer;
use super::builtin_calls::argument_count;
use super::emit::Routine;
use super::scopes::{Callable, Meaning};
use super::statements::type_named;
use super::undefined::CANDIDATES;
use crate::builtins::Builtin;
use crate::catalogue;
use crate::code::{Action, Expr, Form, Function, FunctionId, Instruction, Type, Value, VariableId};

/// What a call gives: nothing after an error, and no value for a call of type `void`.
pub(super) type Called = Option<Option<Expr>>;

impl<'a> Lowerer<'a, '_> {
    pub(super) fn declare_function(&mut self, function: ast::Function<'a>) {
        let (name, span) = (function.name.text(), function.name.span());
        if let Some((first, first_span)) = self.scopes.own_mut().functions.get_mut(name) {
            let first_span = *first_span;
            if first.take().is_some() {
                let error = Diagnostic::error(
                    Code::DuplicateName,
                    span,
                    message!("duplicate-function", name = name),
                );
                self.diagnostics
                    .push(error.with_related(first_span, message!("first-declared-here")));
            }
        }
        let id = FunctionId::new(self.body.functions.len());
        self.routine.function = Some(id);
        let parameters = function
            .parameters()
            .map(|(declaration, declarator)| self.add_declared(declaration, declarator));
        let (parameters, result) = (
            parameters.collect(),
            (function.result.kind() == Kind::TypeName).then(|| type_named(function.result)),
        );
        self.routine.function = None;
        self.body.functions.push(Function {
            name: name.into(),
            span,
            parameters,
            result,
            code: 0..0,
        });
        self.scopes.own_mut().functions.entry(name).or_insert((Some(id), span));
        self.scopes.export(name);
    }

    pub(super) fn declare_broken_function(&mut self, name: Node<'a>) {
        self.scopes.own_mut().functions.entry(name.text()).or_insert((None, name.span()));
    }

    pub(super) fn function(&mut self, function: ast::Function<'a>) -> Option<()> {
        let index = self
            .body
            .functions
            .binary_search_by_key(&function.name.span(), |function| function.span)
            .ok()?;
        let (id, block, errors_before) =
            (FunctionId::new(index), function.body?, self.diagnostics.error_count());
        let routine = Routine { function: Some(id), ..Routine::default() };
        let script =
            (std::mem::replace(&mut self.routine, routine), std::mem::take(&mut self.current));
        let first_target = self.targets.len();
        self.scopes.function_labels = Some(Default::default());
        self.declare_labels_of_block(block);
        self.scoped(|lowerer| {
            for ((_, declarator), variable) in
                function.parameters().zip(lowerer.body.function(id).parameters.clone())
            {
                if let Some(length) =
                    declarator.dimension.and_then(|dimension| dimension.parts().next())
                {
                    let error = Diagnostic::error(
                        Code::Syntax,
                        length.span(),
                        message!("parameter-with-length"),
                    );
                    lowerer.diagnostics.push(error.with_fix(length.span(), ""));
                }
                lowerer.declare_local(declarator.name, Meaning::Variable(variable));
            }
            lowerer.statement_list(block);
        });
        self.scopes.function_labels = None;

        let end = block.children().last().unwrap_or(block).span();
        let gives_value = self.body.function(id).result.is_some();
        let is_sound = self.diagnostics.error_count() == errors_before
            && block.descendants().all(|node| node.kind() != Kind::Broken);
        if gives_value && is_sound && self.can_reach_end() {
            let message = message!(
                "missing-return",
                name = function.name.text(),
                found = function.result.text()
            );
            let error = Diagnostic::error(Code::MissingReturn, function.name.span(), message);
            self.diagnostics.push(error.with_related(end, message!("can-end-here")));
        }
        let code = &self.routine.code;
        if code.last().is_none_or(|last| last.action.goes_on())
            || self.targets[first_target..].contains(&code.len())
        {
            self.glue(if gives_value { Action::Stop } else { Action::Return(None) }, end);
        }
        self.current = script.1;
        self.finished.push(std::mem::replace(&mut self.routine, script.0));
        Some(())
    }

    fn can_reach_end(&self) -> bool {
        let code = &self.routine.code;
        let (mut is_seen, mut pending) = (vec![false; code.len()], vec![0]);
        while let Some(index) = pending.pop() {
            let Some(Instruction { action, .. }) = code.get(index) else { return true };
            if std::mem::replace(&mut is_seen[index], true) {
                continue;
            }
            if let Action::Jump { target, condition } = action {
                let known = self.constant(condition);
                pending
                    .extend((known != Some(Value::Bool(false))).then_some(self.targets[*target]));
                pending.extend((known != Some(Value::Bool(true))).then_some(index + 1));
            } else if action.goes_on() {
                pending.push(index + 1);
            }
        }
        false
    }

    /// Any kind of call, a `spawn` or an `await`.
    pub(super) fn call(&mut self, node: Node<'a>, wanted: Option<Type>) -> Called {
        let (name, arguments) = match Expression::of(node)? {
            Expression::Call { name, arguments } => (name, arguments),
            Expression::MethodCall { owner, name, arguments } => {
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
                let (functions, is_variable) = (&self.body.functions, self.scopes.knows(text));
                let visible = functions.iter().take(CANDIDATES).map(|function| &*function.name);
                let visible = visible.filter(|other| self.scopes.function(other) != Callable::None);
                let top = self.scopes.own().top;
                self.diagnostics.push_error_with(name.span(), || {
                    unknown_function(name, top, is_variable, visible)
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

    pub(super) fn return_statement(&mut self, value: Option<Node<'a>>) -> Option<()> {
        let span = self.current.span;
        let Some(function) = self.routine.function else {
            return self.error(
                Diagnostic::error(Code::Syntax, span, message!("return-outside-function"))
                    .with_fix(span, "stop;"),
            );
        };
        let Function { name, span: declared, result, .. } = self.body.function(function).clone();
        let mismatch = |span, message| {
            Diagnostic::error(Code::TypeMismatch, span, message)
                .with_related(declared, message!("declared-here", name = &*name))
        };
        let (node, value) = match (value, result) {
            (None, None) => return self.emit(Action::Return(None)),
            (None, Some(ty)) => {
                return self.error(mismatch(
                    span,
                    message!("return-needs-value", name = &*name, found = ty.name()),
                ));
            }
            (Some(node), Some(ty)) => (node, Some(self.expression_as(node, ty)?)),
            (Some(node), None)
                if node.kind() == Kind::Call && self.call(node, Some(Type::Int))?.is_none() =>
            {
                (node, None)
            }
            (Some(node), None) => {
                return self.error(mismatch(
                    node.span(),
                    message!("return-takes-no-value", name = &*name),
                ));
            }
        };
        match self
            .take_tail_call(value.as_ref().map_or(node.span(), |value| value.span), value.as_ref())
        {
            Some(tail_call) => self.emit(tail_call),
            None => self.emit(Action::Return(value)),
        }
    }

    /// Takes back the call that was just emitted, if what it gives is returned as it is.
    fn take_tail_call(&mut self, span: msipl_syntax::Span, value: Option<&Expr>) -> Option<Action> {
        let is_own_array = |argument: &Expr| {
            let variable = argument.variable().map(|id| self.body.variable(id));
            variable.is_some_and(|variable| variable.length.is_some() && variable.owner.is_some())
        };
        let is_tail = |last: &mut Instruction| match &last.action {
            Action::Call { arguments, result, .. } => {
                last.span == span
                    && value.map(Expr::variable) == result.map(Some)
                    && !arguments.iter().any(is_own_array)
            }
            _ => false,
        };
        match self.routine.code.pop_if(is_tail)?.action {
            Action::Call { function, arguments, .. } => {
                Some(Action::TailCall { function, arguments })
            }
            _ => None,
        }
    }
}

fn unknown_function<'n>(
    name: Node,
    top: Span,
    is_variable: bool,
    visible: impl Iterator<Item = &'n str>,
) -> Diagnostic {
    let text = name.text();
    let error = Diagnostic::error(
        Code::UnknownFunction,
        name.span(),
        message!("unknown-function", name = text),
    );
    match text {
        _ if let Some(function) = catalogue::function(text) => {
            let import = catalogue::import_line(function.module);
            let help = message!("function-needs-import", name = text, import = import.as_str());
            error.with_help(help).with_fix(top, import + "\n")
        }
        _ if is_variable => error.with_help(message!("variable-called", name = text)),
        "char" => error.with_help(message!("char-only-in-print")),
        "printf" | "println" | "puts" | "echo" | "say" | "log" => {
            error.with_help(message!("print-takes-pieces"))
        }
        "push" | "write" | "read" | "can_read" | "clear_in" | "clear_out" => {
            error.with_suggestion(Some(&format!("console.{text}")))
        }
        "sleep" | "delay" => error.with_suggestion(Some("wait")),
        _ => error.with_suggestion(
            closest(text, visible.chain(["print", "wait"])).or_else(|| Builtin::nearest(text)),
        ),
    }
}
