//! Reads expressions as they were written: without the compiler's conversions, and whatever their types.

use std::cmp::Ordering;

use msipl_code::{Binary, Expr, ExprKind, Operation, Unary};

/// The orders of its two sides for which a comparison is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Relation {
    pub(crate) less: bool,
    pub(crate) equal: bool,
    pub(crate) greater: bool,
}

impl Relation {
    pub(crate) const EQUAL: Self = Self { less: false, equal: true, greater: false };
    pub(crate) const LESS: Self = Self { less: true, equal: false, greater: false };

    fn of(operator: Binary) -> Option<Self> {
        Some(match operator.spelling() {
            "==" => Self::EQUAL,
            "!=" => Self::EQUAL.negated(),
            "<" => Self::LESS,
            ">" => Self::LESS.mirrored(),
            ">=" => Self::LESS.negated(),
            "<=" => Self::LESS.mirrored().negated(),
            _ => return None,
        })
    }

    /// The opposite relation, leaving NaN aside.
    pub(crate) fn negated(self) -> Self {
        Self { less: !self.less, equal: !self.equal, greater: !self.greater }
    }

    /// The relation with its sides swapped.
    pub(crate) fn mirrored(self) -> Self {
        Self { less: self.greater, greater: self.less, ..self }
    }

    /// Whether it is `==` or `!=`.
    pub(crate) fn is_equality(self) -> bool {
        self.less == self.greater
    }

    pub(crate) fn holds(self, order: Ordering) -> bool {
        match order {
            Ordering::Less => self.less,
            Ordering::Equal => self.equal,
            Ordering::Greater => self.greater,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Comparison<'a> {
    pub(crate) left: &'a Expr,
    pub(crate) relation: Relation,
    pub(crate) right: &'a Expr,
}

impl<'a> Comparison<'a> {
    pub(crate) fn of(expr: &'a Expr) -> Option<Self> {
        let (operator, [left, right]) = binary(expr)?;
        Some(Self { left, relation: Relation::of(operator)?, right })
    }

    /// The comparison as it is, and with its sides swapped.
    pub(crate) fn both_ways(self) -> [Self; 2] {
        [self, Self { left: self.right, relation: self.relation.mirrored(), right: self.left }]
    }
}

/// An operator and its operands, less their implicit conversions.
pub(crate) fn binary(expr: &Expr) -> Option<(Binary, [&Expr; 2])> {
    let ExprKind::Apply(Operation::Binary(operator), operands) = &expr.kind else { return None };
    Some((*operator, [unconverted(&operands[0]), unconverted(&operands[1])]))
}

/// An expression less an implicit conversion that keeps its value.
pub(crate) fn unconverted(expr: &Expr) -> &Expr {
    let exact = [Unary::IntToFloat, Unary::BoolToInt, Unary::BoolToFloat];
    exact.into_iter().find_map(|conversion| expr.implicit_operand(conversion)).unwrap_or(expr)
}

/// Whether two expressions are the same but for where they stand.
pub(crate) fn is_same(first: &Expr, second: &Expr) -> bool {
    match (&first.kind, &second.kind) {
        (ExprKind::Apply(operation, operands), ExprKind::Apply(other, others)) => {
            operation == other
                && operands.len() == others.len()
                && operands.iter().zip(others).all(|(first, second)| is_same(first, second))
        }
        (first, second) => first == second,
    }
}
