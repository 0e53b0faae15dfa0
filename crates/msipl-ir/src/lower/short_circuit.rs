//! `&&`, `||`, `?:` and `in`. Where a side that may be skipped calls a function, they become jumps.

use msipl_code::{Action, Expr, Target, Type, Unary, Value};
use msipl_diagnostics::Span;
use msipl_syntax::ast::{Expression, Infix, Prefix};
use msipl_syntax::tree::Node;

use super::emit::jump;
use super::{Lowerer, typing};

impl<'a> Lowerer<'a, '_> {
    /// Emits code that jumps if a condition is `when`, and otherwise goes on.
    pub(super) fn branch(&mut self, node: Node<'a>, when: bool, target: Target) -> Option<()> {
        match Expression::of(node).filter(|_| self.has_effects(node)) {
            Some(Expression::Group(inner)) => self.branch(inner, when, target),
            Some(Expression::Prefix { operator: Prefix::Not, operand }) => {
                self.branch(operand, !when, target)
            }
            Some(Expression::Infix {
                left,
                operator: operator @ (Infix::And | Infix::Or),
                right,
                ..
            }) => {
                let decisive = operator == Infix::Or;
                let past = self.builder.target();
                self.branch(left, decisive, if decisive == when { target } else { past });
                let lowered = self.branch(right, when, target);
                self.builder.place(past);
                lowered
            }
            _ => {
                let condition = self.operand_as(node, Type::Bool)?;
                // `while (1)` is as plain as `while (true)`.
                let plain =
                    condition.implicit_operand(Unary::IntToBool).unwrap_or(&condition).literal();
                match (plain.map(|plain| plain.to_bits() != 0), when) {
                    (Some(true), false) => Some(()),
                    (Some(true), true) => self.emit(jump(
                        target,
                        Expr::literal_at(Value::Bool(true), condition.span),
                        true,
                    )),
                    _ => self.emit(jump(target, condition, when)),
                }
            }
        }
    }

    pub(super) fn logical(
        &mut self,
        operator: Infix,
        left: Node<'a>,
        right: Node<'a>,
        span: Span,
    ) -> Option<Expr> {
        let left = self.operand_as(left, Type::Bool);
        if !self.has_effects(right) {
            let right = self.operand_as(right, Type::Bool);
            return Some(typing::infix(operator, left?, right?, span));
        }
        let answer = self.temporary(Type::Bool, span);
        let end = self.builder.target();
        let left = left.and_then(|left| self.set_temporary(&answer, left));
        self.glue(jump(end, answer.clone(), operator == Infix::Or), span);
        let right = self.operand_as(right, Type::Bool)?;
        self.set_temporary(&answer, right);
        self.builder.place(end);
        left.and(Some(answer))
    }

    /// Lowers `?:`, `if` or `ifs`. `arms` are conditions and values in turn, and last the value for when none holds.
    pub(super) fn choose(
        &mut self,
        arms: &[Node<'a>],
        wanted: Option<Type>,
        span: Span,
    ) -> Option<Expr> {
        let [condition, yes, others @ ..] = arms else {
            return self.operand_for(*arms.first()?, wanted);
        };
        let condition = self.operand_as(*condition, Type::Bool);
        if !arms[1..].iter().any(|&arm| self.has_effects(arm)) {
            let yes = self.operand_for(*yes, wanted);
            let no = self.choose(others, wanted, span);
            let [yes, no] = self.alike(yes?, no?)?;
            return Some(typing::choice(condition?, yes, no, span));
        }
        let otherwise = self.builder.target();
        let end = self.builder.target();
        let condition =
            condition.map(|condition| self.glue(jump(otherwise, condition, false), span));
        let yes = self.operand_for(*yes, wanted);
        // The type of the answer is known only after both sides, so the first store is filled in then.
        let first_store = self.builder.code().len();
        self.glue(Action::Stop, span);
        self.go_to(end, span);
        self.builder.place(otherwise);
        let no = self.choose(others, wanted, span);
        let [yes, no] = self.alike(yes?, no?)?;
        let answer = self.temporary(yes.ty, span);
        self.builder.code_mut()[first_store].action =
            Action::Set { variable: answer.variable()?, value: yes };
        self.set_temporary(&answer, no);
        self.builder.place(end);
        condition.and(Some(answer))
    }

    /// Lowers an `in` in which a candidate calls a function.
    pub(super) fn one_of_with_calls(
        &mut self,
        subject: Node<'a>,
        candidates: &[Node<'a>],
        span: Span,
    ) -> Option<Expr> {
        let subject = self.operand(subject).map(|subject| self.spill(subject));
        let answer = self.temporary(Type::Bool, span);
        let end = self.builder.target();
        let mut is_whole = true;
        for &candidate in candidates {
            match (subject.clone(), self.operand(candidate)) {
                (Some(subject), Some(candidate)) => {
                    self.set_temporary(
                        &answer,
                        typing::infix(Infix::Equal, subject, candidate, span),
                    );
                    self.glue(jump(end, answer.clone(), true), span);
                }
                _ => is_whole = false,
            }
        }
        self.builder.place(end);
        is_whole.then_some(answer)
    }
}
