//! Spells an expression so that the game gives it the same value and the same type.

use msipl_code::{Binary, Expr, ExprKind, Operation, Role, Type, Unary};

use super::Translator;
use crate::term::Term;

/// The operand of `expr`, if that is one of these operators.
pub(super) fn operand_of<'e>(expr: &'e Expr, operators: &[Unary]) -> Option<&'e Expr> {
    match &expr.kind {
        ExprKind::Apply(Operation::Unary(it), operands) if operators.contains(it) => {
            operands.first()
        }
        _ => None,
    }
}

impl Translator<'_> {
    pub(super) fn term(&mut self, expr: &Expr) -> Term {
        let term = match &expr.kind {
            ExprKind::Literal(value) => Term::literal(*value),
            ExprKind::Variable(id) if self.body.variable(*id).role == Role::Connection => {
                Self::part_number(*id)
            }
            ExprKind::Variable(id) => self.names.read(*id),
            ExprKind::Apply(operation, operands) => match *operation {
                Operation::Unary(operator) => self.unary(operator, &operands[0]),
                Operation::Binary(operator) => {
                    self.binary(operator, &operands[0], &operands[1], expr)
                }
                Operation::And => self.short_circuit(false, &operands[0], &operands[1]),
                Operation::Or => self.short_circuit(true, &operands[0], &operands[1]),
                Operation::Choose => self.choice(&operands[0], &operands[1], &operands[2]),
                Operation::OneOf => self.one_of(&operands[0], &operands[1..]),
                Operation::Query(query) => self.query(query, expr),
            },
        };
        if term.is_too_long() { self.stored(term) } else { term }
    }

    /// For a place where the game itself converts to the expression's type: a store or an address.
    pub(super) fn unconverted(&mut self, expr: &Expr) -> Term {
        match &expr.kind {
            ExprKind::Apply(Operation::Unary(operator), operands)
                if Unary::conversion(operands[0].ty, expr.ty) == Some(*operator) =>
            {
                self.term(&operands[0])
            }
            ExprKind::Apply(Operation::Binary(Binary::DivideInt), operands) => {
                self.quotient(&operands[0], &operands[1])
            }
            ExprKind::Apply(Operation::Binary(Binary::ShiftRight), operands) => {
                self.shifted(Binary::ShiftRight, &operands[0], &operands[1])
            }
            _ => self.term(expr),
        }
    }

    /// For a place where the game turns an int into a float.
    fn number(&mut self, expr: &Expr) -> Term {
        self.term(operand_of(expr, &[Unary::IntToFloat]).unwrap_or(expr))
    }

    pub(super) fn opposite(&mut self, condition: &Expr) -> Term {
        if let Some(inner) = operand_of(condition, &[Unary::Not]) {
            return self.term(inner);
        }
        if let Some(number) = operand_of(condition, &[Unary::IntToBool, Unary::FloatToBool]) {
            return self.term(number).infix("==", Term::int(0));
        }
        if let ExprKind::Apply(Operation::Binary(operator), operands) = &condition.kind
            && let Some(negated) = operator.negated()
        {
            return self.binary(negated, &operands[0], &operands[1], condition);
        }
        self.term(condition).infix("==", Term::bool(false))
    }

    fn unary(&mut self, operator: Unary, operand: &Expr) -> Term {
        match operator {
            Unary::FloatToInt => {
                let float = self.term(operand);
                self.stored_as(float, Type::Int)
            }
            Unary::IntToFloat => as_float(self.term(operand)),
            Unary::BoolToInt => self.term(operand).choose(Term::int(1), Term::int(0)),
            Unary::BoolToFloat => self.term(operand).choose(Term::float(1.0), Term::float(0.0)),
            Unary::IntToBool | Unary::FloatToBool => self.term(operand).infix("!=", Term::int(0)),
            Unary::Not => self.opposite(operand),
            Unary::BitNot => Term::int(-1).infix("-", self.term(operand)),
            Unary::AbsInt if self.facts.range(operand).low >= 0 => self.term(operand),
            Unary::AbsInt | Unary::AbsFloat => {
                let term = self.term(operand);
                let term =
                    if self.facts.range(operand).fits_32_bits() { term } else { term.widened() };
                let term = self.repeatable(term);
                let ty = term.ty;
                let is_narrow = term.is_narrow;
                Term { is_narrow, ..term.clone().call("Max", [Term::int(0).infix("-", term)], ty) }
            }
            Unary::SignInt | Unary::SignFloat => {
                Term { is_narrow: true, ..self.number(operand).call("Sign", [], Type::Int) }
            }
            Unary::Round => self.number(operand).call("Round", [Term::int(0)], Type::Float),
            Unary::Sin
            | Unary::Cos
            | Unary::Tan
            | Unary::Asin
            | Unary::Acos
            | Unary::Atan
            | Unary::Exp
            | Unary::Ln
            | Unary::Log10
            | Unary::Sqrt
            | Unary::Floor
            | Unary::Ceiling
            | Unary::Truncate => self.number(operand).call(operator.spelling(), [], Type::Float),
        }
    }

    fn binary(&mut self, operator: Binary, left: &Expr, right: &Expr, whole: &Expr) -> Term {
        if left.ty == Type::Int {
            return self.on_ints(operator, left, right, whole);
        }
        let left = self.number(left);
        let right =
            if operator == Binary::RoundTo { self.unconverted(right) } else { self.number(right) };
        let (left, right) = self.fitted(left, right);
        let spelling = operator.spelling();
        match operator {
            // These two convert to the type of their first argument.
            Binary::MinFloat | Binary::MaxFloat => {
                as_float(left).call(spelling, [right], Type::Float)
            }
            _ if spelling.starts_with(char::is_alphabetic) => {
                left.call(spelling, [right], Type::Float)
            }
            _ if operator == Binary::DivideFloat || right.ty == Type::Float => {
                left.infix(spelling, right)
            }
            _ => as_float(left).infix(spelling, right),
        }
    }
}

fn as_float(term: Term) -> Term {
    if term.ty == Type::Float { term } else { term.infix("*", Term::float(1.0)) }
}
