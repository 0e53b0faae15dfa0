//! Which typed operation an operator stands for, given its operands.

use msipl_code::{Binary, Expr, Operation, Query, Type, Unary, Value, VariableId};
use msipl_diagnostics::{Code, Diagnostic, Message, Span, message};
use msipl_syntax::ast::{Infix, Prefix};

use super::Lowerer;

/// The type that operands are converted to: float if any of them is, or else int. A bool counts as 0 or 1, and a part
/// as its id.
pub(super) fn numeric_type<'e>(operands: impl IntoIterator<Item = &'e Expr>) -> Type {
    if operands.into_iter().any(|operand| operand.ty == Type::Float) {
        Type::Float
    } else {
        Type::Int
    }
}

pub(super) fn unary(operator: Unary, operand: Expr, span: Span) -> Expr {
    Expr::unary(operator, operand.converted(operator.operands()[0]), span)
}

pub(super) fn binary(operator: Binary, left: Expr, right: Expr, span: Span) -> Expr {
    let types = operator.operands();
    Expr::binary(operator, left.converted(types[0]), right.converted(types[1]), span)
}

pub(super) fn numeric(
    for_ints: Binary,
    for_floats: Binary,
    left: Expr,
    right: Expr,
    span: Span,
) -> Expr {
    let operator = if numeric_type([&left, &right]) == Type::Int { for_ints } else { for_floats };
    binary(operator, left, right, span)
}

pub(super) fn prefix(operator: Prefix, operand: Expr, span: Span) -> Expr {
    let ty = numeric_type([&operand]);
    match operator {
        Prefix::Minus => {
            let zero = Expr::literal_at(Value::from_bits(ty, 0), span.before());
            infix(Infix::Subtract, zero, operand, span)
        }
        Prefix::Plus => operand.converted(ty),
        Prefix::Not => unary(Unary::Not, operand, span),
        Prefix::BitNot => unary(Unary::BitNot, operand, span),
    }
}

pub(super) fn infix(operator: Infix, left: Expr, right: Expr, span: Span) -> Expr {
    use Binary as B;
    let same = |operator| (operator, operator);
    let (for_ints, for_floats) = match operator {
        Infix::And | Infix::Or => {
            let operation = if operator == Infix::And { Operation::And } else { Operation::Or };
            return Expr::apply(
                operation,
                [left.converted(Type::Bool), right.converted(Type::Bool)],
                span,
            );
        }
        Infix::Equal | Infix::NotEqual if left.ty == Type::Part && right.ty == Type::Part => {
            let same = Expr::query(Query::SamePart, [left, right], span);
            return if operator == Infix::Equal {
                same
            } else {
                Expr::unary(Unary::Not, same, span)
            };
        }
        Infix::Equal => (B::EqualInt, B::EqualFloat),
        Infix::NotEqual => (B::NotEqualInt, B::NotEqualFloat),
        Infix::Less => (B::LessInt, B::LessFloat),
        Infix::LessOrEqual => (B::LessOrEqualInt, B::LessOrEqualFloat),
        Infix::Greater => (B::GreaterInt, B::GreaterFloat),
        Infix::GreaterOrEqual => (B::GreaterOrEqualInt, B::GreaterOrEqualFloat),
        Infix::Add => (B::AddInt, B::AddFloat),
        Infix::Subtract => (B::SubtractInt, B::SubtractFloat),
        Infix::Multiply => (B::MultiplyInt, B::MultiplyFloat),
        Infix::Remainder => (B::RemainderInt, B::RemainderFloat),
        Infix::Divide => same(B::DivideFloat),
        Infix::Power => same(B::Power),
        Infix::BitOr => same(B::BitOr),
        Infix::BitXor => same(B::BitXor),
        Infix::BitAnd => same(B::BitAnd),
        Infix::ShiftLeft => same(B::ShiftLeft),
        Infix::ShiftRight => same(B::ShiftRight),
    };
    numeric(for_ints, for_floats, left, right, span)
}

pub(super) fn choice(condition: Expr, yes: Expr, no: Expr, span: Span) -> Expr {
    Expr::apply(Operation::Choose, [condition, yes, no], span)
}

impl Lowerer<'_, '_> {
    /// Converts the two sides of a choice to one type.
    pub(super) fn alike(&mut self, yes: Expr, no: Expr) -> Option<[Expr; 2]> {
        let ty = if yes.ty == no.ty { yes.ty } else { numeric_type([&yes, &no]) };
        if ty != Type::Part && (yes.ty == Type::Part || no.ty == Type::Part) {
            let error = Diagnostic::error(
                Code::TypeMismatch,
                no.span,
                message!("choice-of-part-and-number"),
            )
            .with_related(yes.span, message!("other-side", found = yes.ty.name()));
            return self.error(error);
        }
        Some([yes.converted(ty), no.converted(ty)])
    }

    /// Converts `value` for storing in `variable`.
    pub(super) fn stored(&mut self, value: Expr, variable: VariableId) -> Option<Expr> {
        self.check_store(value.ty, variable, value.span)?;
        Some(value.converted(self.body.variable(variable).ty))
    }

    pub(super) fn check_store(
        &mut self,
        found: Type,
        variable: VariableId,
        span: Span,
    ) -> Option<()> {
        let target = self.body.variable(variable);
        if target.ty.is_task() && target.ty != found {
            let message = message!("task-needed", wanted = target.ty.name(), found = found.name());
            return self.error(self.mismatch_about(variable, span, message));
        }
        if target.ty != Type::Part || found == Type::Part {
            return Some(());
        }
        let message = message!("number-into-part", name = &*target.name, found = found.name());
        self.error(self.mismatch_about(variable, span, message))
    }

    /// Returns `value` if it has the type that `message` says it must.
    pub(super) fn require(
        &mut self,
        value: Expr,
        ty: Type,
        message: impl FnOnce(&str) -> Message,
    ) -> Option<Expr> {
        if value.ty == ty {
            return Some(value);
        }
        let message = message(value.ty.name());
        self.error(match value.variable() {
            Some(id) => self.mismatch_about(id, value.span, message),
            None => Diagnostic::error(Code::TypeMismatch, value.span, message),
        })
    }

    /// A mismatch that also points at the declaration of the variable in it.
    pub(super) fn mismatch_about(
        &self,
        id: VariableId,
        span: Span,
        message: Message,
    ) -> Diagnostic {
        let variable = self.body.variable(id);
        let error = Diagnostic::error(Code::TypeMismatch, span, message);
        let declared = message!("declared-as", name = &*variable.name, found = variable.ty.name());
        match Self::declared_at(variable.span) {
            Some(place) => error.with_related(place, declared),
            None => error,
        }
    }
}
