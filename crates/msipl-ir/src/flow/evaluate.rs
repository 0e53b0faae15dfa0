//! Evaluates an expression of which only some variables are known.

use msipl_code::{
    Action, Binary, Body, Expr, ExprKind, Fault, Operation, PartRef, Piece, Provider, Query, Type,
    Value, VariableId,
};
use msipl_diagnostics::Span;

/// What is known about the result of an expression.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    /// The expression gives this value, unless it fails.
    Value(Value),
    Unknown,
    Fails(Fault, Span),
}

impl Outcome {
    /// The value, if it is known.
    pub fn value(self) -> Option<Value> {
        if let Self::Value(value) = self { Some(value) } else { None }
    }

    /// The value of a condition, if it is known.
    pub fn truth(self) -> Option<bool> {
        self.value().map(|value| value == Value::Bool(true))
    }
}

/// A value that stands for the part behind a connection, whose real reference only the VM knows.
pub(super) fn connected_part(connection: usize) -> Value {
    Value::Part(PartRef(connection as u64 + 1))
}

/// A known value, `None` for an unknown one, or a sure failure.
type Partial = Result<Option<Value>, (Fault, Span)>;

pub(super) struct Evaluator<'a> {
    body: &'a Body,
    variables: &'a dyn Fn(VariableId) -> Option<Value>,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(body: &'a Body, variables: &'a dyn Fn(VariableId) -> Option<Value>) -> Self {
        Self { body, variables }
    }

    pub(super) fn evaluate(&self, expr: &Expr) -> Outcome {
        outcome(self.partial(expr))
    }

    pub(super) fn action(&self, action: &Action) -> Outcome {
        let expressions = action.expressions().try_for_each(|expr| self.partial(expr).map(drop));
        outcome(expressions.and_then(|()| match action {
            Action::CellSet(operands) => self.reach_cell(&operands[..2]),
            Action::CellClear(operands) => self.reach_cell(&operands[..]),
            Action::SetElement(operands) => self.reach_element(&operands[..2]),
            Action::Push(pieces) | Action::Print(pieces) => {
                pieces.iter().try_fold(None, |_, piece| self.piece(piece))
            }
            Action::Initialise { .. }
            | Action::Set { .. }
            | Action::Jump { .. }
            | Action::Switch { .. }
            | Action::Stop
            | Action::Wait(_)
            | Action::Yield
            | Action::Write
            | Action::Read
            | Action::ClearInput
            | Action::ClearOutput
            | Action::Pop { .. }
            | Action::ClearArray(_)
            | Action::Call { .. }
            | Action::TailCall { .. }
            | Action::Return(_)
            | Action::SetProperty { .. }
            | Action::Invoke { .. }
            | Action::Filter(..)
            | Action::Spawn { .. }
            | Action::Await { .. }
            | Action::Cancel(_) => Ok(None),
        }))
    }

    fn piece(&self, piece: &Piece) -> Partial {
        if let Piece::Character(code) = piece
            && let Some(Value::Int(value)) = self.partial(code)?
        {
            Fault::check_character(value).map_err(|fault| (fault, code.span))?;
        }
        Ok(None)
    }

    fn partial(&self, expr: &Expr) -> Partial {
        let (operation, operands) = match &expr.kind {
            ExprKind::Literal(value) => return Ok(Some(*value)),
            ExprKind::Variable(id) => return Ok((self.variables)(*id)),
            ExprKind::Apply(operation, operands) => (*operation, &operands[..]),
        };
        let here = |fault| (fault, expr.span);
        // What may not be reached is not sure to fail.
        let maybe = |index: usize| self.partial(&operands[index]).unwrap_or(None);
        match operation {
            Operation::Unary(operator) => self
                .partial(&operands[0])?
                .map(|value| operator.apply(value))
                .transpose()
                .map_err(here),
            Operation::Binary(operator) => {
                match (self.partial(&operands[0])?, self.partial(&operands[1])?) {
                    (Some(left), Some(right)) => {
                        operator.apply(left, right).map(Some).map_err(here)
                    }
                    (None, Some(right)) => fault_of_right_operand(operator, right)
                        .map_or(Ok(None), |fault| Err(here(fault))),
                    _ => Ok(None),
                }
            }
            Operation::And | Operation::Or => {
                let decisive = Value::Bool(operation == Operation::Or);
                match self.partial(&operands[0])? {
                    Some(left) if left == decisive => Ok(Some(left)),
                    Some(_) => self.partial(&operands[1]),
                    None => Ok(maybe(1).filter(|&right| right == decisive)),
                }
            }
            Operation::Choose => {
                match self.partial(&operands[0])? {
                    Some(condition) => {
                        self.partial(&operands[if condition == Value::Bool(true) { 1 } else { 2 }])
                    }
                    None => Ok(maybe(1)
                        .filter(|yes| maybe(2).is_some_and(|no| no.to_bits() == yes.to_bits()))),
                }
            }
            Operation::OneOf => self.one_of(operands),
            Operation::Query(Query::CellGet(_) | Query::CellType | Query::CellSize) => {
                self.reach_cell(operands)
            }
            Operation::Query(Query::PartId)
                if self.partial(&operands[0])? == Some(Value::Part(PartRef(0))) =>
            {
                Err(here(Fault::NoPart))
            }
            Operation::Query(Query::Element(_)) => self.reach_element(operands),
            Operation::Query(Query::Length) => {
                Ok(self.length(&operands[0]).map(|length| Value::Int(length as i64)))
            }
            Operation::Query(
                Query::FrameNumber
                | Query::Seconds
                | Query::DeltaTime
                | Query::CanRead
                | Query::CanPop(_)
                | Query::PartId
                | Query::Exists
                | Query::SamePart
                | Query::Property(..)
                | Query::TaskDone
                | Query::PlainTask,
            ) => Ok(None),
        }
    }

    fn one_of(&self, operands: &[Expr]) -> Partial {
        let subject = self.partial(&operands[0])?.filter(|subject| subject.ty() != Type::Part);
        for candidate in &operands[1..] {
            let Some((subject, candidate)) =
                subject.zip(subject.map_or(Ok(None), |_| self.partial(candidate))?)
            else {
                return Ok(None);
            };
            if subject.is_same_number(candidate) {
                return Ok(Some(Value::Bool(true)));
            }
        }
        Ok(Some(Value::Bool(false)))
    }

    fn length(&self, array: &Expr) -> Option<usize> {
        self.body.variable(array.variable()?).length
    }

    /// Checks an access to an array. The operands are the array and an index.
    fn reach_element(&self, operands: &[Expr]) -> Partial {
        match (self.length(&operands[0]), self.partial(&operands[1])?) {
            (Some(length), Some(Value::Int(index))) if index as u64 >= length as u64 => {
                Err((Fault::BadIndex { index, length }, operands[1].span))
            }
            _ => Ok(None),
        }
    }

    /// Checks an access to a cell. The operands are the cell and perhaps an address. What the cell holds is never
    /// known.
    fn reach_cell(&self, operands: &[Expr]) -> Partial {
        let cell = self.partial(&operands[0])?;
        let address = operands.get(1).map_or(Ok(None), |address| self.partial(address))?;
        let Some(Value::Part(PartRef(reference))) = cell else { return Ok(None) };
        let Some(connection) = reference.checked_sub(1) else {
            return Err((Fault::NoPart, operands[0].span));
        };
        match (self.body.connections[connection as usize].provider, address) {
            (Provider::Cell { size }, Some(Value::Int(address)))
                if address as u64 >= size as u64 =>
            {
                Err((Fault::BadAddress { address, size }, operands[1].span))
            }
            // A host's processor may be a cell as well.
            (Provider::Processor, _) if !self.body.is_hosted => {
                Err((Fault::NotACell, operands[0].span))
            }
            _ => Ok(None),
        }
    }
}

fn outcome(partial: Partial) -> Outcome {
    match partial {
        Ok(value) => value.map_or(Outcome::Unknown, Outcome::Value),
        Err((fault, span)) => Outcome::Fails(fault, span),
    }
}

/// The fault that a right operand causes whatever the left one is.
fn fault_of_right_operand(operator: Binary, right: Value) -> Option<Fault> {
    let fault = operator.apply(Value::from_bits(operator.operands()[0], 0), right).err()?;
    if matches!(fault, Fault::DivisionByZero { .. }) {
        return Some(Fault::DivisionByZero { dividend: None });
    }
    (!matches!(fault, Fault::Overflow { .. })).then_some(fault)
}

/// Whether evaluating a folded expression can end in an error.
pub(crate) fn can_fail(expr: &Expr) -> bool {
    expr.nodes().any(|node| {
        let ExprKind::Apply(operation, operands) = &node.kind else { return false };
        match *operation {
            Operation::Unary(operator) => operator.can_fail(),
            Operation::Binary(operator) => match (operator, operands[1].literal()) {
                (Binary::DivideInt, Some(Value::Int(-1))) => true,
                (Binary::AddInt | Binary::SubtractInt | Binary::MultiplyInt, _) | (_, None) => {
                    operator.can_fail()
                }
                (_, Some(right)) => fault_of_right_operand(operator, right).is_some(),
            },
            Operation::Query(query) => query.can_fail(),
            Operation::And | Operation::Or | Operation::Choose | Operation::OneOf => false,
        }
    })
}
