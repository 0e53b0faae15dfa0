//! A script's own functions: their definitions and returns.

use msipl_code::{Action, Expr, Function, FunctionId, Instruction, Type};
use msipl_diagnostics::{Code, Diagnostic, message};
use msipl_syntax::ast;
use msipl_syntax::tree::{Kind, Node};

use super::Lowerer;
use super::scopes::Meaning;
use super::statements::type_named;

impl<'a> Lowerer<'a, '_> {
    pub(super) fn declare_function(&mut self, function: ast::Function<'a>) {
        let name = function.name.text();
        let span = function.name.span();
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
        let has_result = function.result.kind() == Kind::TypeName;
        let id =
            self.body.add_function(name, span, has_result.then(|| type_named(function.result)));
        self.builder.switch_to(Some(id));
        for (declaration, declarator) in function.parameters() {
            let parameter = self.add_declared(declaration, declarator);
            self.body.functions[id.index()].parameters.push(parameter);
        }
        self.builder.switch_to(None);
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
        let id = FunctionId::new(index);
        let block = function.body?;
        let errors_before = self.diagnostics.error_count();
        let outer_routine = std::mem::take(&mut self.routine);
        let outer_statement = std::mem::take(&mut self.current);
        self.builder.switch_to(Some(id));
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
        if self.builder.is_open_ended() {
            self.glue(if gives_value { Action::Stop } else { Action::Return(None) }, end);
        }
        self.builder.switch_to(None);
        self.routine = outer_routine;
        self.current = outer_statement;
        Some(())
    }

    fn can_reach_end(&self) -> bool {
        let code = self.builder.code();
        let mut is_seen = vec![false; code.len()];
        let mut pending = vec![0];
        while let Some(index) = pending.pop() {
            let Some(Instruction { action, .. }) = code.get(index) else { return true };
            if std::mem::replace(&mut is_seen[index], true) {
                continue;
            }
            let known = action.expressions().next().filter(|_| !action.targets().is_empty());
            let chosen =
                known.and_then(|test| self.constant(test)).map(|it| action.chosen_target(it));
            let targets = chosen.as_ref().map_or(action.targets(), Option::as_slice);
            pending.extend(targets.iter().filter_map(|&target| self.builder.offset_of(target)));
            if chosen.flatten().is_none() && action.goes_on() {
                pending.push(index + 1);
            }
        }
        false
    }

    pub(super) fn return_statement(&mut self, value: Option<Node<'a>>) -> Option<()> {
        let span = self.current.span;
        let Some(function) = self.builder.function() else {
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
    fn take_tail_call(
        &mut self,
        span: msipl_diagnostics::Span,
        value: Option<&Expr>,
    ) -> Option<Action> {
        let is_own_array = |argument: &Expr| {
            let variable = argument.variable().map(|id| self.body.variable(id));
            variable.is_some_and(|variable| variable.length.is_some() && variable.owner.is_some())
        };
        let is_tail = |last: &Instruction| match &last.action {
            Action::Call { arguments, result, .. } => {
                last.span == span
                    && value.map(Expr::variable) == result.map(Some)
                    && !arguments.iter().any(is_own_array)
            }
            _ => false,
        };
        match self.builder.pop_if(is_tail)?.action {
            Action::Call { function, arguments, .. } => {
                Some(Action::TailCall { function, arguments })
            }
            _ => None,
        }
    }
}
