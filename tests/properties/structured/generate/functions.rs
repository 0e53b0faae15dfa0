//! Functions and calls. A plain function calls only plain ones above it; a recursive one, any.

use super::{Generator, Role, TYPES};
use crate::model::Type;
use crate::structured::model::{Expr, Function, Kind, Parameter, Statement, infix};

/// The first parameter of a recursive function.
const DEPTH: &str = "depth";

impl Generator<'_> {
    pub(super) fn define_functions(&mut self) {
        let plain = self.several(1, 3, |this| this.signature(false));
        let recursive = self.several(0, 2, |this| this.signature(true));
        let plain_count = plain.len();
        self.functions = [plain, recursive].concat();
        for index in 0..self.functions.len() {
            self.functions[index].body = self.scoped(|this| this.body(index, plain_count));
        }
    }

    fn signature(&mut self, is_recursive: bool) -> Function {
        let mut parameters = Vec::new();
        if is_recursive {
            parameters.push(Parameter { name: DEPTH.into(), ty: Type::Int, is_array: false });
        }
        for name in &["a", "b", "c"][..self.dice.below(4)] {
            let ty = self.dice.pick(TYPES);
            let is_array = self.dice.one_in(4);
            parameters.push(Parameter { name: name.to_string(), ty, is_array });
        }
        let result = (!self.dice.one_in(5)).then(|| self.dice.pick(TYPES));
        Function { name: self.unique("f"), result, parameters, body: Vec::new() }
    }

    fn body(&mut self, index: usize, plain_count: usize) -> Vec<Statement> {
        self.context.function = Some(index);
        self.context.callable = index.min(plain_count);
        self.context.nesting = 1;
        for parameter in self.functions[index].parameters.clone() {
            let role = match parameter.name.as_str() {
                DEPTH => Role::ReadOnly,
                _ if parameter.is_array => Role::Array,
                _ => Role::Variable,
            };
            self.introduce(&parameter.name, parameter.ty, role);
        }
        let mut body = Vec::new();
        if self.is_recursive(index) {
            let is_spent = infix(Expr::Name(DEPTH.into()), "<=", Expr::Int(0));
            let base_case = self.return_statement().into();
            body.push(self.numbered(Kind::If(is_spent, base_case, None)));
            self.context.callable = self.functions.len();
        }
        body.extend(self.several(0, 3, Self::statement));
        if !self.dice.one_in(4) {
            body.push(self.leave_a_trace());
        }
        if self.is_recursive(index) && !self.dice.one_in(3) {
            let callee = plain_count + self.dice.below(self.functions.len() - plain_count);
            body.extend(self.last_call(index, callee));
        } else if self.functions[index].result.is_some() {
            body.push(self.return_statement());
        }
        body
    }

    /// Makes the order of calls show in what is printed.
    fn leave_a_trace(&mut self) -> Statement {
        let trace = Expr::Name("n".into());
        let mixed =
            infix(infix(trace.clone(), "*", Expr::Int(3)), "+", self.expression(Type::Int, 0));
        self.numbered(Kind::Assign(trace, None, infix(mixed, "%", Expr::Int(101))))
    }

    /// A tail call if the result types allow one.
    fn last_call(&mut self, caller: usize, callee: usize) -> Vec<Statement> {
        let mut arguments = self.arguments(callee, 1);
        let own = self.functions[caller].parameters.clone();
        let wanted = self.functions[callee].parameters.clone();
        // Permuted parameters go wrong if one is overwritten before it is read.
        for (position, parameter) in wanted.iter().enumerate().skip(1) {
            let other = &own[own.len() - 1 - (position - 1) % own.len()];
            let fits = other.is_array == parameter.is_array
                && (!other.is_array || other.ty == parameter.ty);
            if fits && !self.dice.one_in(4) {
                arguments[position] = Expr::Name(other.name.clone());
            }
        }
        let call = Expr::Call(callee, arguments);
        if self.functions[caller].result.and(self.functions[callee].result).is_some() {
            vec![self.numbered(Kind::Return(Some(call)))]
        } else {
            vec![self.numbered(Kind::Call(call)), self.return_statement()]
        }
    }

    pub(super) fn return_statement(&mut self) -> Statement {
        let result = self.functions[self.context.function.unwrap()].result;
        let value = result.map(|ty| self.stored_value(ty, 2));
        self.numbered(Kind::Return(value))
    }

    fn is_recursive(&self, function: usize) -> bool {
        self.functions[function].parameters.first().is_some_and(|first| first.name == DEPTH)
    }

    pub(super) fn is_in_recursion(&self) -> bool {
        self.context.function.is_some_and(|function| self.is_recursive(function))
    }

    /// A call that gives `result`, or any call if that is `None`.
    pub(super) fn call(&mut self, result: Option<Type>, size: usize) -> Option<Expr> {
        let suits = |&index: &usize| result.is_none() || self.functions[index].result == result;
        let candidates = Vec::from_iter((0..self.context.callable).filter(suits));
        let callee = (!candidates.is_empty()).then(|| self.dice.pick(&candidates))?;
        Some(Expr::Call(callee, self.arguments(callee, size)))
    }

    fn arguments(&mut self, callee: usize, size: usize) -> Vec<Expr> {
        let parameters = self.functions[callee].parameters.clone();
        let argument = |parameter: Parameter| match parameter.name.as_str() {
            DEPTH if self.is_in_recursion() => infix(Expr::Name(DEPTH.into()), "-", Expr::Int(1)),
            DEPTH => Expr::Int(self.dice.pick(&[1, 2, 2, 3, 4])),
            _ if parameter.is_array => Expr::Name(self.array(parameter.ty)),
            _ => self.stored_value(parameter.ty, size),
        };
        parameters.into_iter().map(argument).collect()
    }
}
