//! Expressions, as values and as branches.
#![warn(clippy::wildcard_enum_match_arm)]

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{self, Block, InstBuilder, Value};
use msipl_code as code;
use msipl_code::{Expr, ExprKind, Operation, Query, Type, Unary};

use super::Emitter;
use super::memory::machine_type;
use super::requests::given;
use crate::engines::native::cache::{Cache, Key};
use crate::engines::native::services::Service;

/// A place inside one instruction that several paths may lead to.
pub(super) struct Label {
    block: Block,
    /// What is cached on all of those paths.
    cache: Option<Cache>,
}

impl Emitter<'_, '_> {
    pub(super) fn label(&mut self, parameters: &[ir::Type]) -> Label {
        Label { block: self.block(parameters), cache: None }
    }

    fn lead_to(&self, label: &mut Label) -> Block {
        label.cache.get_or_insert_with(|| self.path.cache.clone()).meet(&self.path.cache);
        label.block
    }

    pub(super) fn jump_to(&mut self, label: &mut Label, values: &[Value]) {
        let block = self.lead_to(label);
        self.jump(block, values);
    }

    pub(super) fn arrive(&mut self, label: Label) -> Vec<Value> {
        self.path.cache = label.cache.unwrap_or_default();
        self.enter(label.block)
    }

    /// What an expression is sure to give.
    pub(super) fn known(&self, expr: &Expr) -> Option<code::Value> {
        match &expr.kind {
            ExprKind::Literal(value) => Some(*value),
            ExprKind::Variable(id) => self.body.variables.get(id.index())?.constant,
            ExprKind::Apply(Operation::Unary(operator), operands) => {
                operator.apply(self.known(&operands[0])?).ok()
            }
            ExprKind::Apply(Operation::Binary(operator), operands) => {
                operator.apply(self.known(&operands[0])?, self.known(&operands[1])?).ok()
            }
            ExprKind::Apply(..) => None,
        }
    }

    pub(super) fn value(&mut self, expr: &Expr) -> Value {
        if let Some(value) = self.known(expr) {
            return self.constant(value);
        }
        match &expr.kind {
            ExprKind::Literal(value) => self.constant(*value),
            ExprKind::Variable(id)
                if let Some(&(_, value)) = self.substitutes.iter().find(|it| it.0 == *id) =>
            {
                value
            }
            ExprKind::Variable(id) => {
                self.fixed_reference(expr).unwrap_or_else(|| self.cached(Key::Variable(*id)))
            }
            ExprKind::Apply(Operation::Query(query), operands) => self.query(*query, operands),
            ExprKind::Apply(Operation::Choose, operands) => {
                self.choose(&operands[0], machine_type(expr.ty), |it, is_true| {
                    it.value(&operands[if is_true { 1 } else { 2 }])
                })
            }
            ExprKind::Apply(Operation::And | Operation::Or | Operation::OneOf, _) => {
                self.choose(expr, I64, |it, is_true| it.int(is_true.into()))
            }
            ExprKind::Apply(Operation::Unary(_) | Operation::Binary(_), _)
                if expr.ty == Type::Bool =>
            {
                let flag = self.flag(expr, true);
                self.builder.ins().uextend(I64, flag)
            }
            ExprKind::Apply(Operation::Unary(operator), operands) => {
                self.unary(*operator, &operands[0])
            }
            ExprKind::Apply(Operation::Binary(operator), operands) => {
                self.binary(*operator, &operands[0], &operands[1])
            }
        }
    }

    fn choose(
        &mut self,
        test: &Expr,
        ty: ir::Type,
        arm: impl Fn(&mut Self, bool) -> Value,
    ) -> Value {
        let mut otherwise = self.label(&[]);
        let mut end = self.label(&[ty]);
        self.branch(test, false, &mut otherwise);
        let value = arm(self, true);
        self.jump_to(&mut end, &[value]);
        self.arrive(otherwise);
        let value = arm(self, false);
        self.jump_to(&mut end, &[value]);
        self.arrive(end)[0]
    }

    /// Jumps to the label if the test gives `when`, and otherwise goes straight on.
    pub(super) fn branch(&mut self, test: &Expr, when: bool, label: &mut Label) {
        self.branch_with(test, when, &mut |emitter, flag| {
            let block = emitter.lead_to(label);
            emitter.jump_if(flag, block, &[]);
        });
    }

    /// Branches if the test gives `when`. `take` emits a jump that is taken if its flag is set. It may be called
    /// several times.
    pub(super) fn branch_with(
        &mut self,
        test: &Expr,
        when: bool,
        take: &mut dyn FnMut(&mut Self, Value),
    ) {
        match &test.kind {
            ExprKind::Apply(Operation::Unary(Unary::Not), operands) => {
                self.branch_with(&operands[0], !when, take)
            }
            ExprKind::Apply(operation @ (Operation::And | Operation::Or), operands) => {
                let decides = *operation == Operation::Or;
                if when == decides {
                    return operands
                        .iter()
                        .for_each(|operand| self.branch_with(operand, when, take));
                }
                let mut past = self.label(&[]);
                self.branch(&operands[0], decides, &mut past);
                self.branch_with(&operands[1], when, take);
                self.jump_to(&mut past, &[]);
                self.arrive(past);
            }
            ExprKind::Apply(Operation::OneOf, operands) => {
                let is_found = self.one_of(&operands[0], &operands[1..]);
                let flag = self.is_bool(is_found, when);
                take(self, flag);
            }
            ExprKind::Literal(_)
            | ExprKind::Variable(_)
            | ExprKind::Apply(
                Operation::Unary(_)
                | Operation::Binary(_)
                | Operation::Choose
                | Operation::Query(_),
                _,
            ) => {
                let flag = self.flag(test, when);
                take(self, flag);
            }
        }
    }

    fn one_of(&mut self, subject: &Expr, candidates: &[Expr]) -> Value {
        let sought = self.value(subject);
        let mut end = self.label(&[I64]);
        let yes = self.int(1);
        for candidate in candidates {
            let value = self.value(candidate);
            let is_same = match (subject.ty, candidate.ty) {
                (Type::Part, _) => self.request(
                    Service::query(Query::SamePart, Type::Part),
                    &given(&[sought, value]),
                    I64,
                ),
                (Type::Float, _) => self.builder.ins().fcmp(FloatCC::Equal, sought, value),
                (_, Type::Float) => {
                    let sought = self.builder.ins().fcvt_from_sint(F64, sought);
                    self.builder.ins().fcmp(FloatCC::Equal, sought, value)
                }
                _ => self.builder.ins().icmp(IntCC::Equal, sought, value),
            };
            let block = self.lead_to(&mut end);
            self.jump_if(is_same, block, &[yes]);
        }
        let no = self.int(0);
        self.jump_to(&mut end, &[no]);
        self.arrive(end)[0]
    }

    fn is_bool(&mut self, value: Value, when: bool) -> Value {
        self.builder.ins().icmp_imm_u(if when { IntCC::NotEqual } else { IntCC::Equal }, value, 0)
    }

    /// A byte that says whether the test gives `when`.
    fn flag(&mut self, test: &Expr, when: bool) -> Value {
        match &test.kind {
            ExprKind::Apply(Operation::Unary(Unary::Not), operands) => {
                self.flag(&operands[0], !when)
            }
            ExprKind::Apply(Operation::Unary(Unary::FloatToBool), operands) => {
                let value = self.value(&operands[0]);
                let zero = self.float(0.0);
                self.builder.ins().fcmp(
                    if when { FloatCC::NotEqual } else { FloatCC::Equal },
                    value,
                    zero,
                )
            }
            ExprKind::Apply(Operation::Unary(Unary::IntToBool), operands) => {
                let value = self.value(&operands[0]);
                self.is_bool(value, when)
            }
            ExprKind::Apply(Operation::Unary(operator), operands) => {
                let value = self.unary(*operator, &operands[0]);
                self.is_bool(value, when)
            }
            ExprKind::Apply(Operation::Binary(operator), operands) => {
                self.compare(*operator, &operands[0], &operands[1], when)
            }
            ExprKind::Literal(_) | ExprKind::Variable(_) | ExprKind::Apply(..) => {
                let value = self.value(test);
                self.is_bool(value, when)
            }
        }
    }

    fn query(&mut self, query: Query, operands: &[Expr]) -> Value {
        let ty = machine_type(query.result());
        match query {
            Query::CellGet(ty) => self.cell_get(ty, [&operands[0], &operands[1]]),
            Query::Property(member, ty) => self.property(member, &operands[0], ty.ty()),
            Query::PlainTask => self.value(&operands[0]),
            Query::Length => {
                let reference = self.value(&operands[0]);
                self.length_in(reference)
            }
            Query::Element(_) => {
                let index = self.value(&operands[1]);
                let (address, offset) = self.element(&operands[0], index);
                self.load(ty, address, offset)
            }
            Query::FrameNumber | Query::Seconds => {
                let fuel = self.plus(self.path.fuel, self.path.credit.into());
                self.request(Service::query(query, Type::Int), &given(&[fuel]), ty)
            }
            Query::DeltaTime
            | Query::CanRead
            | Query::CanPop(_)
            | Query::PartId
            | Query::Exists
            | Query::CellSize
            | Query::SamePart
            | Query::CellType
            | Query::TaskDone => {
                let values: Vec<_> = operands.iter().map(|operand| self.value(operand)).collect();
                let first = operands.first().map_or(Type::Int, |operand| operand.ty);
                self.request(Service::query(query, first), &given(&values), ty)
            }
        }
    }
}
