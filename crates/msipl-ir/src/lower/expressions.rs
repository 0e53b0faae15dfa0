//! Expressions, apart from calls.

use msipl_syntax::ast::{Expression, Prefix};
use msipl_syntax::tree::Node;
use msipl_syntax::{Code, Diagnostic, message};

use super::names::Wanted;
use super::{Lowerer, literals, typing};
use crate::code::{Expr, Value};

impl<'a> Lowerer<'a, '_> {
    /// A whole expression, as a statement holds it.
    pub(super) fn expression(&mut self, node: Node<'a>) -> Option<Expr> {
        self.operators = 0;
        self.operand(node)
    }

    pub(super) fn operand(&mut self, node: Node<'a>) -> Option<Expr> {
        let span = node.span();
        let mismatch = |message| Diagnostic::error(Code::TypeMismatch, span, message);
        match Expression::of(node)? {
            Expression::Number(number) => match literals::number(number) {
                Ok(value) => Some(Expr::literal_at(value, span)),
                Err(error) => self.error(error),
            },
            Expression::Boolean(flag) => Some(Expr::literal_at(Value::Bool(flag), span)),
            Expression::Text(_) => self.error(mismatch(message!("text-as-value"))),
            Expression::QuotedName(name) if name.is_ascii() => {
                self.error(mismatch(message!("character-as-value")))
            }
            Expression::QuotedName(_) => None,
            Expression::Name(name) => self.read(name, Wanted::Value),
            Expression::Group(inner) => self.operand(inner),
            Expression::Prefix { operator: Prefix::Minus, operand }
                if literals::is_size_of_lowest_int(operand) =>
            {
                Some(Expr::literal_at(Value::Int(i64::MIN), span))
            }
            Expression::Prefix { operator, operand } => {
                self.operators += 1;
                Some(typing::prefix(operator, self.operand(operand)?, span))
            }
            Expression::Infix { left, operator, right, .. } => {
                self.operators += 1;
                let (left, right) = (self.operand(left), self.operand(right));
                Some(typing::infix(operator, left?, right?, span))
            }
            Expression::Choice { condition, yes, no } => {
                self.operators += 1;
                let [condition, yes, no] = [condition, yes, no].map(|part| self.operand(part));
                self.choice(condition?, yes?, no?, span)
            }
            Expression::Call { name, arguments } => self.call(name, arguments),
            Expression::Member { .. } if node.text().starts_with(|c: char| c.is_ascii_digit()) => {
                self.error(Diagnostic::error(Code::Syntax, span, message!("letters-after-number")))
            }
            Expression::Member { .. } => {
                self.error(Diagnostic::error(Code::Syntax, span, message!("member-in-expression")))
            }
        }
    }
}
