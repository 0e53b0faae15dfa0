//! Evaluates a condition between two frames, with the operators that the VM uses.

use msipl_code::{Expr, ExprKind, Fault, Operation, PartRef, Query, Type, Value};

use crate::{FRAME_LENGTH, Flight, Probe};

/// Why an expression has no value, and the node at fault.
pub(super) struct EvaluationError<'e> {
    pub fault: Fault,
    pub node: &'e Expr,
}

type Outcome<'e, T> = Result<T, EvaluationError<'e>>;

/// Evaluates one condition against the present state of a flight.
#[derive(Clone, Copy)]
pub(super) struct Evaluator<'a> {
    pub flight: &'a Flight<'a>,
    /// A probe for each of the condition's readings.
    pub probes: &'a [Option<Probe>],
}

/// The value of a part that has been destroyed. Any other part's value is its id plus one.
const GONE: Value = Value::Part(PartRef(0));

impl Evaluator<'_> {
    pub(super) fn holds<'e>(self, expr: &'e Expr) -> Outcome<'e, bool> {
        Ok(self.value(expr)?.to_bits() != 0)
    }

    pub(super) fn value<'e>(self, expr: &'e Expr) -> Outcome<'e, Value> {
        self.visit(expr, &mut |_, _| {})
    }

    /// Evaluates `node`, and calls `seen` with each node that gets a value, after its operands.
    pub(super) fn visit<'e>(
        self,
        node: &'e Expr,
        seen: &mut impl FnMut(&'e Expr, Value),
    ) -> Outcome<'e, Value> {
        let value = match &node.kind {
            ExprKind::Literal(value) => *value,
            ExprKind::Variable(id) => self
                .read(id.index(), node.ty)
                .ok_or(EvaluationError { fault: Fault::NoPart, node })?,
            ExprKind::Apply(operation, _) => self.apply(*operation, node, seen)?,
        };
        seen(node, value);
        Ok(value)
    }

    fn read(self, reading: usize, ty: Type) -> Option<Value> {
        use msipl_vm::Value::{Bool, Float, Int};
        match (self.probes[reading].and_then(|probe| self.flight.read(probe)), ty) {
            (Some(Int(id)), Type::Part) => Some(Value::Part(PartRef(id as u64 + 1))),
            (_, Type::Part) => Some(GONE),
            (Some(Int(int)), _) => Some(Value::Int(int)),
            (Some(Float(float)), _) => Some(Value::Float(float)),
            (Some(Bool(flag)), _) => Some(Value::Bool(flag)),
            _ => None,
        }
    }

    fn apply<'e>(
        self,
        operation: Operation,
        node: &'e Expr,
        seen: &mut impl FnMut(&'e Expr, Value),
    ) -> Outcome<'e, Value> {
        let operands = node.operands();
        let mut operand = |index: usize| self.visit(&operands[index], seen);
        let here = |fault| EvaluationError { fault, node };
        let yes = Value::Bool(true);
        Ok(match operation {
            Operation::Unary(operator) => operator.apply(operand(0)?).map_err(here)?,
            Operation::Binary(operator) => {
                operator.apply(operand(0)?, operand(1)?).map_err(here)?
            }
            Operation::And => Value::Bool(operand(0)? == yes && operand(1)? == yes),
            Operation::Or => Value::Bool(operand(0)? == yes || operand(1)? == yes),
            Operation::Choose => {
                let chosen = if operand(0)? == yes { 1 } else { 2 };
                operand(chosen)?
            }
            Operation::OneOf | Operation::Query(Query::SamePart) => {
                let subject = operand(0)?;
                for index in 1..operands.len() {
                    let is_same = match operand(index)? {
                        part @ Value::Part(_) => part == subject,
                        number => subject.is_same_number(number),
                    };
                    if is_same {
                        return Ok(yes);
                    }
                }
                Value::Bool(false)
            }
            Operation::Query(Query::Exists) => Value::Bool(operand(0)? != GONE),
            Operation::Query(Query::PartId) => match operand(0)? {
                GONE => return Err(EvaluationError { fault: Fault::NoPart, node: &operands[0] }),
                part => Value::Int(part.to_bits() as i64 - 1),
            },
            Operation::Query(Query::FrameNumber) => Value::Int(self.flight.frame() as i64),
            Operation::Query(Query::Seconds) => {
                Value::Float(self.flight.frame() as f64 * FRAME_LENGTH)
            }
            // Compiling lets no other query through than `delta_time`.
            Operation::Query(_) => Value::Float(FRAME_LENGTH),
        })
    }
}
