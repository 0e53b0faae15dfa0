//! Lowers calls of built-in functions.

use msipl_code::{Binary, Expr, Operation, Query, Type, Unary};
use msipl_diagnostics::limits::OPERATORS;
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_syntax::tree::Node;

use super::typing::{binary, numeric, numeric_type, unary};
use super::{Lowerer, literals};
use crate::builtins::{Builtin, BuiltinKind};

impl<'a> Lowerer<'a, '_> {
    /// Lowers a call. `wanted` is the type that the place of the call asks for, if it asks for one.
    pub(super) fn builtin_call(
        &mut self,
        builtin: Builtin,
        name: Node<'a>,
        arguments: Node<'a>,
        wanted: Option<Type>,
    ) -> Option<Expr> {
        if self.check_count(builtin, name, arguments).is_none() {
            return if self.current.operators > OPERATORS {
                None
            } else {
                self.check_arguments(arguments)
            };
        }
        let listed: Vec<_> = arguments.parts().collect();
        let span = name.span().to(arguments.span());
        match (builtin.kind, &listed[..]) {
            (BuiltinKind::If | BuiltinKind::Ifs, arms) => self.choose(arms, wanted, span),
            (BuiltinKind::In, [subject, candidates @ ..])
                if candidates.iter().any(|&node| self.has_effects(node)) =>
            {
                self.one_of_with_calls(*subject, candidates, span)
            }
            (kind, _) => {
                let lower = |lowerer: &mut Self, index, node| {
                    lowerer.operand_for(node, kind.parameter(index))
                };
                let values = self.in_order(arguments.parts(), lower, std::slice::from_mut)?;
                self.apply_builtin(kind, values, span)
            }
        }
    }

    /// Checks the number of arguments, and counts a list of them toward the statement's limit on operators.
    fn check_count(&mut self, builtin: Builtin, name: Node<'a>, arguments: Node<'a>) -> Option<()> {
        let count = arguments.parts().count();
        if matches!(builtin.kind, BuiltinKind::If) && count == 1 {
            let error = argument_count(builtin.usage, name, arguments);
            let word = name.span().to(arguments.span().before());
            return self
                .error(error.with_help(message!("condition-needs-no-if")).with_fix(word, ""));
        }
        if !builtin.takes(count) {
            return self.error(argument_count(builtin.usage, name, arguments));
        }
        let before = self.current.operators;
        self.current.operators += match builtin.kind {
            BuiltinKind::In => count - 1,
            BuiltinKind::If | BuiltinKind::Ifs => count / 2,
            BuiltinKind::Unary(_)
            | BuiltinKind::Binary(_)
            | BuiltinKind::NumericUnary(..)
            | BuiltinKind::NumericBinary(..)
            | BuiltinKind::Convert(_)
            | BuiltinKind::Round
            | BuiltinKind::Clamp
            | BuiltinKind::Exists => 0,
        };
        if self.current.operators <= OPERATORS {
            return Some(());
        }
        if before <= OPERATORS || self.diagnostics.error_count() == 0 {
            let message = message!("too-many-operators", limit = OPERATORS);
            self.diagnostics.push(
                Diagnostic::error(Code::Limit, name.span(), message)
                    .with_note(message!("lists-count")),
            );
        }
        None
    }

    /// Builds the expression for a call whose arguments are already lowered.
    fn apply_builtin(&mut self, kind: BuiltinKind, values: Vec<Expr>, span: Span) -> Option<Expr> {
        let ty = numeric_type(&values);
        let mut values = values.into_iter();
        let first = values.next()?;
        Some(match kind {
            BuiltinKind::Unary(operator) => unary(operator, first, span),
            BuiltinKind::Binary(operator) => binary(operator, first, values.next()?, span),
            BuiltinKind::NumericUnary(for_ints, for_floats) => {
                unary(if ty == Type::Int { for_ints } else { for_floats }, first, span)
            }
            BuiltinKind::NumericBinary(for_ints, for_floats) => {
                numeric(for_ints, for_floats, first, values.next()?, span)
            }
            BuiltinKind::Convert(to) if first.ty == to => first,
            BuiltinKind::Convert(to) => Expr { span, ..first.converted(to) },
            BuiltinKind::Round => match values.next() {
                Some(places) => binary(Binary::RoundTo, first, places, span),
                None => unary(Unary::Round, first, span),
            },
            BuiltinKind::Clamp => {
                let raised = numeric(Binary::MaxInt, Binary::MaxFloat, first, values.next()?, span);
                numeric(Binary::MinInt, Binary::MinFloat, raised, values.next()?, span)
            }
            BuiltinKind::In => one_of(first, values.collect(), span),
            BuiltinKind::Exists => {
                let part = self.require(first, Type::Part, |found| {
                    message!("exists-needs-part", found = found)
                })?;
                Expr::query(Query::Exists, [part], span)
            }
            BuiltinKind::If | BuiltinKind::Ifs => first,
        })
    }
}

/// Builds `in(subject, candidates…)`. Parts are compared as parts, unless a number is among the arguments.
fn one_of(subject: Expr, candidates: Vec<Expr>, span: Span) -> Expr {
    let all_parts =
        subject.ty == Type::Part && candidates.iter().all(|other| other.ty == Type::Part);
    let ty = if all_parts { Type::Part } else { numeric_type([&subject]) };
    let operands = [subject].into_iter().chain(candidates);
    let operands = operands
        .map(|operand| if operand.ty == Type::Float { operand } else { operand.converted(ty) });
    Expr::apply(Operation::OneOf, operands.collect::<Vec<_>>(), span)
}

/// The error for a call with the wrong number of arguments.
pub(super) fn argument_count(usage: &str, name: Node, arguments: Node) -> Diagnostic {
    let count = arguments.parts().count();
    let message = message!("argument-count", name = name.text(), count = count, usage = usage);
    let error = Diagnostic::error(Code::ArgumentCount, arguments.span(), message);
    match literals::decimal_comma(arguments) {
        Some((span, number)) if count > usage.split(',').count() => error
            .with_help(message!("comma-in-number", number = number.as_str()))
            .with_fix(span, number),
        _ => error,
    }
}
