//! Spells an expression so that the game gives it the same value and the same type.

use msipl_code::operators::Operator;
use msipl_code::{Binary, Expr, ExprKind, Operation, Role, Type, Unary, Value};
use msipl_diagnostics::message;

use super::Translator;
use crate::functions::is_float_function;
use crate::term::Term;

/// The operand of `expr`, if that is one of these operators.
pub(super) fn operand_of<'e>(expr: &'e Expr, operators: &[Unary]) -> Option<&'e Expr> {
    let ExprKind::Apply(Operation::Unary(operator), operands) = &expr.kind else { return None };
    operands.first().filter(|_| operators.contains(operator))
}

impl Translator<'_> {
    /// Spells an expression, and writes any lines that it needs first.
    pub(super) fn term(&mut self, expr: &Expr) -> Term {
        let term = match &expr.kind {
            ExprKind::Literal(value) => Term::literal(*value),
            ExprKind::Variable(id) if self.body.variable(*id).role == Role::Connection => {
                Self::part_number(*id)
            }
            ExprKind::Variable(id) => self.names.read(*id),
            ExprKind::Apply(operation, operands) => match *operation {
                Operation::Unary(operator) => self.unary(operator, &operands[0], expr),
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
        if term.is_too_long() { self.spill(term) } else { term }
    }

    /// Spells an expression for a place where the game itself converts to its type: a store or an address.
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
            ExprKind::Apply(..) | ExprKind::Literal(_) | ExprKind::Variable(_) => self.term(expr),
        }
    }

    /// Spells an expression for a place where the game turns an int into a float.
    fn number(&mut self, expr: &Expr) -> Term {
        self.term(operand_of(expr, &[Unary::IntToFloat]).unwrap_or(expr))
    }

    /// Spells the negation of a condition.
    pub(super) fn negation(&mut self, condition: &Expr) -> Term {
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

    #[expect(clippy::wildcard_enum_match_arm, reason = "a new operator is one that the game lacks")]
    fn unary(&mut self, operator: Unary, operand: &Expr, whole: &Expr) -> Term {
        match operator {
            Unary::FloatToInt => {
                let float = self.term(operand);
                self.spill_as(float, Type::Int)
            }
            Unary::IntToFloat => as_float(self.term(operand)),
            Unary::BoolToInt => self.term(operand).choose(Term::int(1), Term::int(0)),
            Unary::BoolToFloat => self.term(operand).choose(Term::float(1.0), Term::float(0.0)),
            Unary::IntToBool | Unary::FloatToBool => self.term(operand).infix("!=", Term::int(0)),
            Unary::Not => self.negation(operand),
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
            _ if is_float_function(Operator::Unary(operator)) => {
                self.number(operand).call(operator.spelling(), [], Type::Float)
            }
            _ => self.missing_operator(operator.spelling(), whole),
        }
    }

    #[expect(clippy::wildcard_enum_match_arm, reason = "a new operator is one that the game lacks")]
    fn binary(&mut self, operator: Binary, left: &Expr, right: &Expr, whole: &Expr) -> Term {
        use Binary as B;
        let spelling = operator.spelling();
        match operator {
            B::AddInt
            | B::SubtractInt
            | B::MultiplyInt
            | B::RemainderInt
            | B::EqualInt
            | B::NotEqualInt
            | B::LessInt
            | B::LessOrEqualInt
            | B::GreaterInt
            | B::GreaterOrEqualInt => self.int_infix(operator, left, right, whole),
            B::MinInt | B::MaxInt => self.int_min_or_max(spelling, left, right),
            B::BitAnd | B::BitOr | B::BitXor => self.bitwise(operator, left, right),
            B::DivideInt => {
                let quotient = self.quotient(left, right);
                self.as_int(quotient)
            }
            B::ShiftLeft | B::ShiftRight => {
                let shifted = self.shifted(operator, left, right);
                self.as_int(shifted)
            }
            B::AddFloat
            | B::SubtractFloat
            | B::MultiplyFloat
            | B::DivideFloat
            | B::RemainderFloat
            | B::EqualFloat
            | B::NotEqualFloat
            | B::LessFloat
            | B::LessOrEqualFloat
            | B::GreaterFloat
            | B::GreaterOrEqualFloat => {
                let (left, right) = self.float_operands(operator, left, right);
                let gives_float = operator == B::DivideFloat || right.ty == Type::Float;
                if gives_float { left } else { as_float(left) }.infix(spelling, right)
            }
            // These two convert to the type of their first argument.
            B::MinFloat | B::MaxFloat => {
                let (left, right) = self.float_operands(operator, left, right);
                as_float(left).call(spelling, [right], Type::Float)
            }
            _ if is_float_function(Operator::Binary(operator)) => {
                let (left, right) = self.float_operands(operator, left, right);
                left.call(spelling, [right], Type::Float)
            }
            _ => self.missing_operator(spelling, whole),
        }
    }

    /// Spells both operands of an operator on floats, without the conversions that the game makes itself.
    fn float_operands(&mut self, operator: Binary, left: &Expr, right: &Expr) -> (Term, Term) {
        let left = self.number(left);
        let right =
            if operator == Binary::RoundTo { self.unconverted(right) } else { self.number(right) };
        self.fit_pair(left, right)
    }

    /// Reports an operator that the game lacks, and gives a zero so that translation can find further errors.
    fn missing_operator(&mut self, name: &str, whole: &Expr) -> Term {
        self.refuse(whole.span, message!("game-lacks", name = name));
        whole.operands().iter().for_each(|operand| _ = self.term(operand));
        Term::literal(Value::from_bits(whole.ty, 0))
    }
}

fn as_float(term: Term) -> Term {
    if term.ty == Type::Float { term } else { term.infix("*", Term::float(1.0)) }
}
