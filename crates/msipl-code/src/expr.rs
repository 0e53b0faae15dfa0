//! Expressions: the typed trees that are the operands of instructions.

use msipl_diagnostics::Span;

use crate::operators::Speed;
use crate::{Binary, Element, Gives, MemberId, Popped, Type, Unary, Value, VariableId};

/// A typed expression. It changes nothing, though it may fail, and every conversion in it is a node.
#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    /// What the node computes.
    pub kind: ExprKind,
    /// The type of its value.
    pub ty: Type,
    /// The text that it came from, at which its run-time errors point.
    pub span: Span,
}

/// A node of an expression.
#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    /// A constant value. It is never an array, and a part or a task is always the empty one.
    Literal(Value),
    /// The current value of a variable.
    Variable(VariableId),
    /// An operation and its operands, which are evaluated from left to right.
    Apply(Operation, Box<[Expr]>),
}

/// What an [`ExprKind::Apply`] does. Its operands must have exactly the types that it takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// An operator on one operand.
    Unary(Unary),
    /// An operator on two operands.
    Binary(Binary),
    /// Whether two bools are both true. The second is evaluated only if the first is true.
    And,
    /// Whether either of two bools is true. The second is evaluated only if the first is false.
    Or,
    /// The second operand if the first, a bool, is true, and else the third. Only the chosen one is evaluated. Both
    /// have one type, which is not an array.
    Choose,
    /// Whether the first operand, an int, a float or a part, equals any other. The others are evaluated until one
    /// does. They have its type, except that floats may follow an int.
    OneOf,
    /// A question for the running processor.
    Query(Query),
}

/// An operation that only a running processor can answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Query {
    /// The number of the current frame, an int that starts at 1. It has no operands.
    FrameNumber,
    /// The length of all frames so far, including this one, as a float of seconds. It has no operands.
    Seconds,
    /// The length of the current frame, as a float of seconds. It has no operands.
    DeltaTime,
    /// Whether the inbox has a message for [`Read`](crate::Action::Read). It has no operands.
    CanRead,
    /// Whether the input stream has this for [`Pop`](crate::Action::Pop). It has no operands.
    CanPop(Popped),
    /// The id of the part in the only operand, as an int.
    PartId,
    /// Whether the only operand refers to a part that has not been destroyed.
    Exists,
    /// The number of addresses of the memory cell in the only operand, which is a part.
    CellSize,
    /// Whether the two operands refer to the same part.
    SamePart,
    /// The value in a memory cell, converted to this type. The operands are the cell, which is a part, and an int
    /// address. An empty address gives zero.
    CellGet(Type),
    /// The type of the value in a memory cell: 0 for none, 1 for an int, 2 for a float, 3 for a bool and 5 for a
    /// part. The operands are the cell and an int address.
    CellType,
    /// The number of elements of the array in the only operand.
    Length,
    /// An element of this type. The operands are the array and an int index, counted from 0.
    Element(Element),
    /// The value of a property, of the part in the only operand. The fields are the property and its type.
    Property(MemberId, Element),
    /// Whether the task in the only operand has ended.
    TaskDone,
    /// The task in the only operand, which has a result, as a task with none.
    PlainTask,
}

impl Operation {
    /// The type of its result, given operands that it takes.
    #[inline]
    pub fn result(self, operands: &[Expr]) -> Type {
        match self {
            Self::Unary(operator) => operator.result(),
            Self::Binary(operator) => operator.result(),
            Self::And | Self::Or | Self::OneOf => Type::Bool,
            Self::Choose => operands[1].ty,
            Self::Query(query) => query.result(),
        }
    }

    /// Its cost class.
    #[inline]
    pub fn speed(self) -> Speed {
        match self {
            Self::Unary(operator) => operator.speed(),
            Self::Binary(operator) => operator.speed(),
            Self::And | Self::Or | Self::Choose | Self::OneOf | Self::Query(_) => Speed::Quick,
        }
    }
}

impl Query {
    /// The type of its answer.
    #[inline]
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

    /// Whether asking can be a run-time error.
    #[inline]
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
    /// A node that is this value.
    pub fn literal_at(value: Value, span: Span) -> Self {
        Self { kind: ExprKind::Literal(value), ty: value.ty(), span }
    }

    /// A node that reads a variable, whose type must be `ty`.
    pub fn read(variable: VariableId, ty: Type, span: Span) -> Self {
        Self { kind: ExprKind::Variable(variable), ty, span }
    }

    /// A node that applies an operation. Its type follows from the operation and the operands.
    pub fn apply(operation: Operation, operands: impl Into<Box<[Self]>>, span: Span) -> Self {
        let operands = operands.into();
        let ty = operation.result(&operands);
        Self { kind: ExprKind::Apply(operation, operands), ty, span }
    }

    /// A node that applies an operator to one operand.
    pub fn unary(operator: Unary, operand: Self, span: Span) -> Self {
        Self::apply(Operation::Unary(operator), [operand], span)
    }

    /// A node that applies an operator to two operands.
    pub fn binary(operator: Binary, left: Self, right: Self, span: Span) -> Self {
        Self::apply(Operation::Binary(operator), [left, right], span)
    }

    /// A node that asks the running processor.
    pub fn query(query: Query, operands: impl Into<Box<[Self]>>, span: Span) -> Self {
        Self::apply(Operation::Query(query), operands, span)
    }

    /// This expression, converted to another type. Nothing converts to a part, nor to or from an array, so the
    /// caller rules that out.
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

    /// The value, if this node is a literal.
    #[inline]
    pub fn literal(&self) -> Option<Value> {
        if let ExprKind::Literal(value) = self.kind { Some(value) } else { None }
    }

    /// The variable, if this node reads one.
    #[inline]
    pub fn variable(&self) -> Option<VariableId> {
        if let ExprKind::Variable(id) = self.kind { Some(id) } else { None }
    }

    /// The query, if this node is one.
    #[inline]
    pub fn query_kind(&self) -> Option<Query> {
        if let ExprKind::Apply(Operation::Query(query), _) = self.kind { Some(query) } else { None }
    }

    /// The operand, if this node is a `conversion` that the compiler put in. One that was written has a longer
    /// span.
    pub fn implicit_operand(&self, conversion: Unary) -> Option<&Self> {
        let is_conversion =
            matches!(self.kind, ExprKind::Apply(Operation::Unary(it), _) if it == conversion);
        self.operands().first().filter(|operand| is_conversion && operand.span == self.span)
    }

    /// The `x`, if this node is `0-x`, which is also what `-x` becomes.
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

    /// The node's operands. A literal and a variable have none.
    #[inline]
    pub fn operands(&self) -> &[Self] {
        match &self.kind {
            ExprKind::Apply(_, operands) => operands,
            ExprKind::Literal(_) | ExprKind::Variable(_) => &[],
        }
    }

    /// The number of operations in this node alone. Each further candidate of `in` or choice of `ifs` is one more,
    /// and a [slow](Speed::Slow) operator is ten.
    pub fn own_weight(&self) -> usize {
        let ExprKind::Apply(operation, operands) = &self.kind else { return 0 };
        match operation.speed() {
            Speed::Quick => operands.len().max(2) - 1,
            Speed::Slow => 10,
        }
    }

    /// The number of operations that printing this value adds. A float takes as long as a slow operator.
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
