//! The ranges of the variables at one point of a script.

use std::collections::BTreeMap;

use msipl_code::limits::VALUES;
use msipl_code::{
    Action, Binary, Body, Expr, ExprKind, Operation, Popped, Query, Type, Unary, VariableId,
};

use super::Range;

/// The most variables that have a known range at one point. It keeps each step cheap in a script of any size.
const MOST_VARIABLES: usize = 96;

/// What is known of the ints at one point of a script.
#[derive(Clone)]
pub(crate) struct Facts<'a> {
    body: &'a Body,
    /// The range of each int, and of each array's length. A variable that is missing can hold anything.
    ranges: BTreeMap<VariableId, Range>,
}

impl<'a> Facts<'a> {
    pub(crate) fn none(body: &'a Body) -> Self {
        Self { body, ranges: BTreeMap::new() }
    }

    pub(super) fn at_launch(body: &'a Body) -> Self {
        let ints = body
            .variables
            .iter()
            .enumerate()
            .filter(|(_, it)| it.ty == Type::Int && it.owner.is_none());
        let zeros = ints.map(|(index, _)| (VariableId::new(index), Range::new(0, 0)));
        Self { body, ranges: zeros.take(MOST_VARIABLES).collect() }
    }

    pub(super) fn len(&self) -> usize {
        self.ranges.len()
    }

    fn of_variable(&self, id: VariableId) -> Range {
        let variable = self.body.variable(id);
        let fixed =
            variable.constant.map(|value| value.to_bits()).or(variable.length.map(|it| it as u64));
        let known = fixed
            .map(|it| Range::new(it as i64, it as i64))
            .or_else(|| self.ranges.get(&id).copied());
        match variable.ty.is_array() {
            true => Range { cap: Some((id, 0)), ..known.unwrap_or(Range::new(1, VALUES as i64)) },
            false => known.unwrap_or(Range::ANY),
        }
    }

    /// The range of an int, or of an array's length.
    pub(crate) fn range(&self, expr: &Expr) -> Range {
        if expr.ty != Type::Int && !expr.ty.is_array() {
            return Range::ANY;
        }
        match &expr.kind {
            ExprKind::Literal(value) => Range::new(value.to_bits() as i64, value.to_bits() as i64),
            ExprKind::Variable(id) => self.of_variable(*id),
            ExprKind::Apply(operation, operands) => match *operation {
                Operation::Unary(operator) => self.range(&operands[0]).unary(operator),
                Operation::Binary(operator) => {
                    self.range(&operands[0]).binary(operator, self.range(&operands[1]))
                }
                Operation::Choose => self.range(&operands[1]).join(self.range(&operands[2])),
                Operation::Query(query) => self.of_query(query, operands),
                Operation::And | Operation::Or | Operation::OneOf => Range::ANY,
            },
        }
    }

    fn of_query(&self, query: Query, operands: &[Expr]) -> Range {
        match query {
            Query::Length => self.range(&operands[0]),
            Query::CellType => Range::new(0, 5),
            Query::FrameNumber | Query::CellSize => Range::new(1, i64::MAX),
            Query::Seconds
            | Query::DeltaTime
            | Query::CanRead
            | Query::CanPop(_)
            | Query::PartId
            | Query::Exists
            | Query::SamePart
            | Query::CellGet(_)
            | Query::Element(_)
            | Query::Property(..)
            | Query::TaskDone
            | Query::PlainTask => Range::ANY,
        }
    }

    /// Whether every index in a range is below an array's length.
    pub(crate) fn is_below_length(&self, index: Range, array: &Expr) -> bool {
        index.high < self.range(array).low
            || index
                .cap
                .is_some_and(|(capped_by, slack)| Some(capped_by) == array.variable() && slack < 0)
    }

    /// Narrows the ranges for the code that runs when `condition` has this truth.
    pub(crate) fn assume(&mut self, condition: &Expr, truth: bool) {
        let ExprKind::Apply(operation, operands) = &condition.kind else { return };
        match (*operation, &operands[..], truth) {
            (Operation::Unary(Unary::Not), [operand], _) => self.assume(operand, !truth),
            (Operation::And, _, true) | (Operation::Or, _, false) => {
                operands.iter().for_each(|operand| self.assume(operand, truth));
            }
            (Operation::Binary(operator), [left, right], _) if left.ty == Type::Int => {
                let Some(operator) = (if truth { Some(operator) } else { operator.negated() })
                else {
                    return;
                };
                self.compare(left, operator, self.range(right));
                if let Some(mirrored) = operator.mirrored() {
                    self.compare(right, mirrored, self.range(left));
                }
            }
            _ => {}
        }
    }

    /// Narrows an index's range for the code after its element has been used.
    pub(crate) fn assume_inside(&mut self, array: &Expr, index: &Expr) {
        self.compare(index, Binary::GreaterOrEqualInt, Range::new(0, 0));
        self.compare(index, Binary::LessInt, self.range(array));
    }

    #[expect(
        clippy::wildcard_enum_match_arm,
        reason = "a new operator says nothing of its operands"
    )]
    /// Narrows the range of `expr`, given that it compares like this with a value in `other`.
    fn compare(&mut self, expr: &Expr, operator: Binary, other: Range) {
        let moved = |by| other.binary(Binary::AddInt, Range::new(by, by));
        let limit = match operator {
            Binary::EqualInt => other,
            Binary::LessInt => Range { low: i64::MIN, ..moved(-1) },
            Binary::LessOrEqualInt => Range { low: i64::MIN, ..other },
            Binary::GreaterInt => Range::new(moved(1).low, i64::MAX),
            Binary::GreaterOrEqualInt => Range::new(other.low, i64::MAX),
            Binary::NotEqualInt if other.only_value() == Some(self.range(expr).low) => {
                Range::new(moved(1).low, i64::MAX)
            }
            _ => return,
        };
        self.narrow_to(expr, limit);
    }

    /// Narrows the range of the variable in `expr`, given that `expr` lies within `limit`.
    fn narrow_to(&mut self, expr: &Expr, limit: Range) {
        match &expr.kind {
            ExprKind::Variable(id) => self.record(*id, self.of_variable(*id).meet(limit)),
            ExprKind::Apply(operation, operands) => match (*operation, &operands[..]) {
                (Operation::Query(Query::Length), [array]) => self.narrow_to(array, limit),
                (Operation::Binary(Binary::AddInt), [left, right]) if right.literal().is_some() => {
                    self.narrow_to(left, limit.binary(Binary::SubtractInt, self.range(right)));
                }
                (Operation::Binary(Binary::SubtractInt), [left, right])
                    if right.literal().is_some() =>
                {
                    self.narrow_to(left, limit.binary(Binary::AddInt, self.range(right)));
                }
                _ => {}
            },
            ExprKind::Literal(_) => {}
        }
    }

    fn record(&mut self, id: VariableId, range: Range) {
        self.ranges.remove(&id);
        if range != Range::ANY {
            if self.ranges.len() == MOST_VARIABLES {
                self.ranges.pop_first();
            }
            self.ranges.insert(id, range);
        }
    }

    /// Moves past an instruction. `calls_change` says which variables a call may store into.
    pub(super) fn step(&mut self, action: &Action, calls_change: &[bool]) {
        if let Action::SetElement(operands) = action {
            self.assume_inside(&operands[0], &operands[1]);
        }
        for read in
            action.expressions().filter(|it| matches!(it.query_kind(), Some(Query::Element(_))))
        {
            if let (Action::Set { .. }, [array, index]) = (action, read.operands()) {
                self.assume_inside(array, index);
            }
        }
        if action.callee().is_some() {
            self.ranges.retain(|id, _| !calls_change[id.index()]);
        }
        let Some(stored) = action.stored_variable() else { return };
        let range = if let Some((_, value)) = action.assignment() {
            // A `var` that has run before leaves the old value.
            let may_keep = matches!(action, Action::Initialise { .. });
            if may_keep {
                self.range(value).join(self.of_variable(stored))
            } else {
                self.range(value)
            }
        } else if let Action::Pop { what, .. } = action
            && self.body.variable(stored).ty == Type::Int
        {
            Range::new(0, if *what == Popped::Character { u16::MAX.into() } else { i64::MAX })
        } else {
            Range::ANY
        };
        self.record(stored, range);
        if self.body.variable(stored).ty.is_array() {
            self.ranges.values_mut().for_each(|range| _ = range.cap.take_if(|cap| cap.0 == stored));
        }
    }

    /// Passes on to a store what a test right after it has shown of its operands. The optimiser leaves
    /// `j = i` and then tests `i`.
    pub(super) fn revisit(&mut self, action: &Action) {
        if let Action::Set { variable, value } = action
            && value.ty == Type::Int
            && value.nodes().all(|node| node.variable() != Some(*variable))
        {
            self.record(*variable, self.of_variable(*variable).meet(self.range(value)));
        }
    }

    /// `range` with the cap that its plain bounds imply, for joining it with `other`, which has a cap outright.
    fn capped_like(&self, range: Range, other: Range) -> Range {
        match other.cap {
            Some((array, _)) if range.cap.is_none_or(|cap| cap.0 != array) => {
                let slack = range.high.saturating_sub(self.of_variable(array).low);
                Range { cap: (slack <= 0).then_some((array, slack)), ..range }
            }
            _ => range,
        }
    }

    /// Keeps what holds on another path too, and says whether that is any less.
    pub(super) fn join(&mut self, other: &Self) -> bool {
        let mut has_changed = false;
        let joined = self.ranges.iter().filter_map(|(&id, &ours)| {
            let joined = other.ranges.get(&id).map(|&theirs| {
                self.capped_like(ours, theirs).join(other.capped_like(theirs, ours))
            });
            has_changed |= joined != Some(ours);
            Some((id, joined?))
        });
        self.ranges = joined.collect();
        has_changed
    }

    /// Gives up each bound that has moved since `earlier`, so that a loop settles.
    pub(super) fn widen_from(&mut self, earlier: &Self) {
        for (id, range) in &mut self.ranges {
            if let Some(&before) =
                earlier.ranges.get(id).filter(|_| !self.body.variable(*id).ty.is_array())
            {
                *range = range.widened_from(before);
            }
        }
    }
}
