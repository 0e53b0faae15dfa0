use msipl_diagnostics::Span;

use crate::operators::Speed;
use crate::{Binary, Element, Gives, MemberId, Popped, Type, Unary, Value, VariableId};

/// A typed expression. It changes nothing, though it may fail, and every conversion in it is a node.
#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    Literal(Value),
    Variable(VariableId),
    /// Operands are evaluated from left to right.
    Apply(Operation, Box<[Expr]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Unary(Unary),
    Binary(Binary),
    /// Two bools; the second is evaluated only if it matters.
    And,
    Or,
    /// A bool and two values, of which only the chosen one is evaluated.
    Choose,
    /// Whether the first operand equals any other, evaluating them until one does. They have its
    /// type, except that floats may follow an int.
    OneOf,
    Query(Query),
}

/// What only a running processor can answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Query {
    FrameNumber,
    Seconds,
    DeltaTime,
    CanRead,
    CanPop(Popped),
    /// Of a part.
    PartId,
    Exists,
    CellSize,
    /// Of two parts.
    SamePart,
    /// Of a part and an address.
    CellGet(Type),
    CellType,
    /// Of an array.
    Length,
    /// Of an array and an index.
    Element(Element),
    /// Of a part. The type is the property's.
    Property(MemberId, Element),
    /// Of a task.
    TaskDone,
    /// The same task, with its result forgotten.
    PlainTask,
}

impl Operation {
    /// The type of its result, given operands that it takes.
    pub fn result(self, operands: &[Expr]) -> Type {
        match self {
            Self::Unary(operator) => operator.result(),
            Self::Binary(operator) => operator.result(),
            Self::And | Self::Or | Self::OneOf => Type::Bool,
            Self::Choose => operands[1].ty,
            Self::Query(query) => query.result(),
        }
    }

    /// How long it takes.
    pub fn speed(self) -> Speed {
        match self {
            Self::Unary(operator) => operator.speed(),
            Self::Binary(operator) => operator.speed(),
            Self::And | Self::Or | Self::Choose | Self::OneOf | Self::Query(_) => Speed::Quick,
        }
    }
}

impl Query {
    pub fn result(self) -> Type {
        match self {
            Self::FrameNumber | Self::PartId | Self::CellSize | Self::CellType | Self::Length => {
                Type::Int
            }
            Self::Element(element) | Self::Property(_, element) => element.ty(),
            Self::PlainTask => Type::Task(Gives::Nothing),
            Self::Seconds | Self::DeltaTime => Type::Float,
            Self::CanRead | Self::CanPop(_) | Self::Exists | Self::SamePart | Self::TaskDone => {
                Type::Bool
            }
            Self::CellGet(ty) => ty,
        }
    }

    pub fn can_fail(self) -> bool {
        match self {
            Self::FrameNumber
            | Self::PartId
            | Self::CellSize
            | Self::CellGet(_)
            | Self::CellType
            | Self::Element(_)
            | Self::Property(..) => true,
            Self::Seconds
            | Self::DeltaTime
            | Self::CanRead
            | Self::CanPop(_)
            | Self::Exists
            | Self::SamePart
            | Self::Length
            | Self::TaskDone
            | Self::PlainTask => false,
        }
    }
}

impl Expr {
    pub fn literal_at(value: Value, span: Span) -> Self {
        Self { kind: ExprKind::Literal(value), ty: value.ty(), span }
    }

    pub fn read(variable: VariableId, ty: Type, span: Span) -> Self {
        Self { kind: ExprKind::Variable(variable), ty, span }
    }

    pub fn apply(operation: Operation, operands: impl Into<Box<[Self]>>, span: Span) -> Self {
        let operands = operands.into();
        let ty = operation.result(&operands);
        Self { kind: ExprKind::Apply(operation, operands), ty, span }
    }

    pub fn unary(operator: Unary, operand: Self, span: Span) -> Self {
        Self::apply(Operation::Unary(operator), [operand], span)
    }

    pub fn binary(operator: Binary, left: Self, right: Self, span: Span) -> Self {
        Self::apply(Operation::Binary(operator), [left, right], span)
    }

    pub fn query(query: Query, operands: impl Into<Box<[Self]>>, span: Span) -> Self {
        Self::apply(Operation::Query(query), operands, span)
    }

    /// This value as another type. Nothing converts to a part, nor to or from an array, so the caller
    /// rules that out.
    pub fn converted(self, to: Type) -> Self {
        let span = self.span;
        if self.ty == Type::Part && to != Type::Part {
            return Self::query(Query::PartId, [self], span).converted(to);
        }
        match Unary::conversion(self.ty, to) {
            Some(conversion) => Self::unary(conversion, self, span),
            None => self,
        }
    }

    pub fn literal(&self) -> Option<Value> {
        if let ExprKind::Literal(value) = self.kind { Some(value) } else { None }
    }

    pub fn variable(&self) -> Option<VariableId> {
        if let ExprKind::Variable(id) = self.kind { Some(id) } else { None }
    }

    pub fn query_kind(&self) -> Option<Query> {
        if let ExprKind::Apply(Operation::Query(query), _) = self.kind { Some(query) } else { None }
    }

    /// The operand of a conversion that the compiler put in. One that was written has a longer span.
    pub fn implicit_operand(&self, conversion: Unary) -> Option<&Self> {
        let is_conversion =
            matches!(self.kind, ExprKind::Apply(Operation::Unary(it), _) if it == conversion);
        self.operands().first().filter(|operand| is_conversion && operand.span == self.span)
    }

    /// The `x` of `0-x`, which is also what `-x` is.
    pub fn negated_operand(&self) -> Option<&Self> {
        let ExprKind::Apply(
            Operation::Binary(Binary::SubtractInt | Binary::SubtractFloat),
            operands,
        ) = &self.kind
        else {
            return None;
        };
        (operands[0].literal()?.to_bits() == 0).then_some(&operands[1])
    }

    pub fn operands(&self) -> &[Self] {
        match &self.kind {
            ExprKind::Apply(_, operands) => operands,
            ExprKind::Literal(_) | ExprKind::Variable(_) => &[],
        }
    }

    /// The operations in this node alone. Each further candidate of `in` or choice of `ifs` is one more, and a
    /// function that can take hundreds of nanoseconds is ten.
    pub fn own_weight(&self) -> usize {
        let ExprKind::Apply(operation, operands) = &self.kind else { return 0 };
        match operation.speed() {
            Speed::Quick => operands.len().max(2) - 1,
            Speed::Slow => 10,
        }
    }

    /// What printing it would add. A float takes as long as a slow function.
    pub fn printing_weight(&self) -> usize {
        if self.ty == Type::Float { 9 } else { 0 }
    }

    /// This node and all below it, each before its operands.
    pub fn nodes(&self) -> impl Iterator<Item = &Self> {
        let mut first = Some(self);
        let mut pending = Vec::new();
        std::iter::from_fn(move || {
            let node = first.take().or_else(|| pending.pop())?;
            pending.extend(node.operands().iter().rev());
            Some(node)
        })
    }
}
