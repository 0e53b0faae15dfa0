//! Evaluates an expression from its tree.

use msipl_code::{Expr, ExprKind, Fault, Operation, PartRef, Query, Type, Value};

use crate::engines::trap::{Outcome, at, at_place};
use crate::engines::turn::Turn;
use crate::host::ChatNeed;
use crate::parts::cell::MemoryCell;
use crate::state::memory::array_length;

/// The levels of a tree that may be on the stack. A frame runs on the host's, which may be small.
const RECURSION: u32 = if cfg!(debug_assertions) { 8 } else { 300 };

/// An operation that waits for an operand.
struct PendingOperation<'e> {
    expr: &'e Expr,
    /// How many operands have been evaluated.
    taken: usize,
    first: Value,
}

enum Evaluation<'e> {
    Needs(&'e Expr),
    Gives(Value),
}

impl Turn<'_> {
    #[inline]
    pub(crate) fn evaluate(&mut self, expr: &Expr) -> Outcome<Value> {
        self.evaluate_within(expr, RECURSION)
    }

    #[inline(always)]
    fn evaluate_within(&mut self, expr: &Expr, levels: u32) -> Outcome<Value> {
        self.leaf(expr).map_or_else(|| self.recurse(expr, levels), Ok)
    }

    /// Evaluates by recursion, as a short cut for arithmetic, which is most of any tree.
    fn recurse(&mut self, expr: &Expr, levels: u32) -> Outcome<Value> {
        let result = match (&expr.kind, levels.checked_sub(1)) {
            (ExprKind::Apply(Operation::Unary(operator), operands), Some(levels)) => {
                operator.apply(self.evaluate_within(&operands[0], levels)?)
            }
            (ExprKind::Apply(Operation::Binary(operator), operands), Some(levels)) => {
                let first = self.evaluate_within(&operands[0], levels)?;
                operator.apply(first, self.evaluate_within(&operands[1], levels)?)
            }
            _ => return self.walk(expr),
        };
        result.map_err(at(expr.span))
    }

    #[inline(always)]
    fn leaf(&self, expr: &Expr) -> Option<Value> {
        match &expr.kind {
            ExprKind::Literal(value) => Some(*value),
            ExprKind::Variable(id) => Some(self.variable(*id, expr.ty)),
            ExprKind::Apply(..) => None,
        }
    }

    pub(crate) fn evaluate_all(&mut self, exprs: &[Expr]) -> Outcome<Vec<Value>> {
        exprs.iter().map(|expr| self.evaluate(expr)).collect()
    }

    pub(crate) fn truth(&mut self, expr: &Expr) -> Outcome<bool> {
        Ok(self.evaluate(expr)?.to_bits() != 0)
    }

    pub(crate) fn int(&mut self, expr: &Expr) -> Outcome<i64> {
        Ok(self.evaluate(expr)?.to_bits() as i64)
    }

    pub(crate) fn part(&mut self, expr: &Expr) -> Outcome<PartRef> {
        Ok(PartRef(self.evaluate(expr)?.to_bits()))
    }

    /// Evaluates any tree, with no recursion.
    #[inline(never)]
    fn walk(&mut self, expr: &Expr) -> Outcome<Value> {
        let mut outer = Vec::new();
        let mut last = Value::Int(0);
        let mut current = PendingOperation { expr, taken: 0, first: last };
        loop {
            last = match self.advance(&current, last)? {
                Evaluation::Needs(operand) if let Some(value) = self.leaf(operand) => value,
                Evaluation::Needs(operand) => {
                    let inner = PendingOperation { expr: operand, taken: 0, first: last };
                    outer.push(std::mem::replace(&mut current, inner));
                    continue;
                }
                Evaluation::Gives(value) => {
                    let Some(waiting) = outer.pop() else { return Ok(value) };
                    current = waiting;
                    value
                }
            };
            current.first = if current.taken == 0 { last } else { current.first };
            current.taken += 1;
        }
    }

    /// Takes the next step of an operation. `last` is the operand that was evaluated last.
    #[inline(always)]
    fn advance<'e>(
        &mut self,
        pending: &PendingOperation<'e>,
        last: Value,
    ) -> Outcome<Evaluation<'e>> {
        let &PendingOperation { expr, taken, first } = pending;
        let (operation, operands, span) = match &expr.kind {
            ExprKind::Apply(operation, operands) => (*operation, operands, expr.span),
            _ => return Ok(Evaluation::Gives(self.leaf(expr).unwrap_or(last))),
        };
        let holds = last.to_bits() != 0;
        Ok(Evaluation::Gives(match (operation, taken) {
            (Operation::And, 1) if !holds => Value::Bool(false),
            (Operation::Or, 1) if holds => Value::Bool(true),
            (Operation::Choose, 1) => {
                return Ok(Evaluation::Needs(&operands[if holds { 1 } else { 2 }]));
            }
            (Operation::Choose, 2..) => last,
            (Operation::OneOf, 2..) if self.is_same(first, last) => Value::Bool(true),
            _ if taken < operands.len() => return Ok(Evaluation::Needs(&operands[taken])),
            (Operation::And | Operation::Or | Operation::Choose, _) => Value::Bool(holds),
            (Operation::OneOf, _) => Value::Bool(false),
            (Operation::Unary(operator), _) => operator.apply(first).map_err(at(span))?,
            (Operation::Binary(operator), _) => operator.apply(first, last).map_err(at(span))?,
            (Operation::Query(Query::Property(member, ty)), _) => {
                self.property(member, PartRef(first.to_bits()), operands[0].span, ty.ty())?
            }
            (Operation::Query(query), _) => {
                self.answer(query, [first, last]).map_err(at_place(operands, span))?
            }
        }))
    }

    fn is_same(&self, a: Value, b: Value) -> bool {
        match (a, b) {
            (Value::Part(a), Value::Part(b)) => self.parts.id(a) == self.parts.id(b),
            _ => a.is_same_number(b),
        }
    }

    #[inline]
    pub(crate) fn answer(
        &mut self,
        query: Query,
        [first, second]: [Value; 2],
    ) -> Result<Value, Fault> {
        let part = PartRef(first.to_bits());
        let address = second.to_bits() as i64;
        let cell = || self.parts.cell(part, self.state.config.ship).map(MemoryCell::view);
        Ok(match query {
            Query::FrameNumber => {
                let frames = self.frame() - self.state.launched.frame;
                Value::Int(frames.try_into().map_err(|_| Fault::FrameOverflow)?)
            }
            Query::Seconds => {
                Value::Float(self.context.clock.seconds_between(self.state.launched, self.frame()))
            }
            Query::DeltaTime => Value::Float(self.context.clock.frame_length()),
            Query::CanRead => Value::Bool(self.has_message(ChatNeed::Ask)),
            Query::CanPop(what) => Value::Bool(self.state.input.can_pop(what)),
            Query::PartId => self.parts.convert(first, Type::Int)?,
            Query::Exists => Value::Bool(self.parts.id(part).is_some()),
            Query::SamePart => Value::Bool(self.is_same(first, second)),
            Query::CellSize => Value::Int(cell()?.size() as i64),
            Query::CellGet(ty) => match self.parts.read(cell()?, address)? {
                Some(value) => self.parts.convert(value, ty)?,
                None => Value::from_bits(ty, 0),
            },
            Query::CellType => Value::Int(match self.parts.read(cell()?, address)? {
                None => 0,
                Some(Value::Int(_)) => 1,
                Some(Value::Float(_)) => 2,
                Some(Value::Bool(_)) => 3,
                Some(Value::Part(_) | Value::Array(..) | Value::Task(..)) => 5,
            }),
            Query::TaskDone => Value::Bool(!self.is_live(first.to_bits())),
            Query::PlainTask | Query::Property(..) => {
                Value::from_bits(query.result(), first.to_bits())
            }
            Query::Length => Value::Int(array_length(first.to_bits()) as i64),
            Query::Element(element) => Value::from_bits(
                element.ty(),
                *self.state.memory.element(first.to_bits(), address)?,
            ),
        })
    }
}
