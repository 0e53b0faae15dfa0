//! Assignments, steps, and calls that stand as statements.

use msipl_code::{Action, Expr, Form, Type, Value};
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_syntax::ast::{Effect, Expression, Infix};
use msipl_syntax::tree::{Kind, Node};

use super::dotted_calls::Membership;
use super::{Lowerer, typing};

/// The right side of an assignment.
#[derive(Clone, Copy)]
enum RightSide<'a> {
    Written(Node<'a>),
    /// The implied 1 of `++` or `--`, with the operator's span.
    One(Span),
}

impl<'a> Lowerer<'a, '_> {
    pub(super) fn effect(&mut self, effect: Effect<'a>) -> Option<()> {
        self.start_expression();
        match effect {
            Effect::Assign { target, operator, value } => {
                self.assign(target, operator, RightSide::Written(value))
            }
            Effect::Step { target, operator, sign } => {
                self.assign(target, Some(operator), RightSide::One(sign.span()))
            }
            Effect::Bare(call)
                if call.kind() == Kind::Call
                    || matches!(
                        Expression::of(call),
                        Some(Expression::Spawn(_) | Expression::Await(_))
                    ) =>
            {
                self.call_statement(call)
            }
            Effect::Bare(other) => {
                self.expression_for(other, Some(Type::Int))?;
                self.error(does_nothing(other))
            }
        }
    }

    fn call_statement(&mut self, call: Node<'a>) -> Option<()> {
        let Some(value) = self.call(call, Some(Type::Int))? else { return Some(()) };
        let last = self
            .builder
            .code_mut()
            .last_mut()
            .filter(|last| last.span == call.span() && value.variable().is_some());
        let Some(last) = last else { return self.error(does_nothing(call)) };
        if let Some(result) = last.action.result_mut() {
            *result = None;
        }
        last.form = Form::Structured;
        Some(())
    }

    fn assign(
        &mut self,
        target: Node<'a>,
        operator: Option<Infix>,
        right_side: RightSide<'a>,
    ) -> Option<()> {
        match Expression::of(target)? {
            Expression::Name(name) => {
                let variable = self.writable(name);
                let ty = variable.map_or(Type::Int, |variable| self.body.variable(variable).ty);
                let old = variable.map(|variable| Expr::read(variable, ty, name.span()));
                let value =
                    self.new_value(operator.map(|operator| (operator, old)), right_side, Some(ty));
                let value = self.stored(value?, variable?)?;
                self.store(variable?, value)
            }
            Expression::Index { owner, index } => {
                let place = self.indexed_place(owner, index);
                self.assign_indexed(place, target, operator, right_side)
            }
            Expression::Member { owner, name } => {
                self.assign_member(target, owner, name, operator, right_side)
            }
            _ => self.error(Diagnostic::error(
                Code::Syntax,
                target.span(),
                message!("not-assignable"),
            )),
        }
    }

    fn assign_member(
        &mut self,
        target: Node<'a>,
        owner: Node<'a>,
        name: Node<'a>,
        operator: Option<Infix>,
        right_side: RightSide<'a>,
    ) -> Option<()> {
        let mut selected = match self.member_of(owner, name, target.span())? {
            Membership::OfPart(selected) => selected,
            Membership::Value(_) => {
                return self.error(Diagnostic::error(
                    Code::ReadOnly,
                    name.span(),
                    message!("store-into-member", name = name.text()),
                ));
            }
        };
        let ty = self.writable_property(&selected)?;
        if let RightSide::Written(value) = right_side {
            selected.part = self.before(Some(selected.part), value)?;
        }
        let old = operator.map(|operator| (operator, self.property(&selected, target.span())));
        let value = self.new_value(old, right_side, Some(ty))?;
        self.set_property(selected, value, ty)
    }

    fn assign_indexed(
        &mut self,
        place: Option<[Expr; 2]>,
        target: Node<'a>,
        operator: Option<Infix>,
        right_side: RightSide<'a>,
    ) -> Option<()> {
        let place = place.map(|place| match right_side {
            RightSide::Written(value) if self.has_effects(value) => {
                place.map(|operand| self.spill(operand))
            }
            _ => place,
        });
        let element = match place.as_ref().map(|place| place[0].ty) {
            Some(Type::Array(element)) => Some(element.ty()),
            Some(_) => None,
            None => Some(Type::Int),
        };
        let old = operator.map(|operator| {
            (
                operator,
                place.clone().and_then(|place| match element {
                    Some(_) => self.read_place(place, None, target),
                    None => self.error(Diagnostic::error(
                        Code::TypeMismatch,
                        target.span(),
                        message!("cell-step-needs-type", place = target.text()),
                    )),
                }),
            )
        });
        let value = self.new_value(old, right_side, element);
        let [container, index] = place?;
        let value = value?;
        let Some(ty) = element else {
            return self.emit(Action::CellSet(Box::new([container, index, value])));
        };
        self.check_changeable(container.variable()?, container.span)?;
        let value = self.converted(value, ty)?;
        self.emit(Action::SetElement(Box::new([container, index, value])))
    }

    /// Lowers the value to store. `old` is the operator of a compound assignment, and what the target holds.
    fn new_value(
        &mut self,
        old: Option<(Infix, Option<Expr>)>,
        right_side: RightSide<'a>,
        wanted: Option<Type>,
    ) -> Option<Expr> {
        let (old, value) = match right_side {
            RightSide::One(span) => (old, Some(Expr::literal_at(Value::Int(1), span))),
            RightSide::Written(node) => {
                let old = old.map(|(operator, old)| (operator, self.before(old, node)));
                (old, self.expression_for(node, wanted))
            }
        };
        let Some((operator, old)) = old else { return value };
        let old = self.check_task(old?, None)?;
        let value = value?;
        let span = old.span.to(value.span);
        Some(typing::infix(operator, old, value, span))
    }
}

fn does_nothing(node: Node) -> Diagnostic {
    let error = Diagnostic::error(Code::Syntax, node.span(), message!("does-nothing"));
    match Expression::of(node) {
        Some(Expression::Infix { operator: Infix::Equal, token, .. }) => {
            error.with_fix(token.span(), "=")
        }
        _ => super::literals::fraction_after_comma(node).unwrap_or(error),
    }
}
