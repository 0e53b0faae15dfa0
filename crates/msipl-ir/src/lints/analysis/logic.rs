//! Tells when tests of one value exclude each other, by trying that value around each number that they name.
//!
//! NaN is left aside: nobody who writes `x < 0 && x > 10` is looking for it.

use msipl_code::{Binary, Expr, ExprKind, MemberKind, Operation, Query, Type, Unary};

use super::{Comparison, Relation, is_same, unconverted};
use crate::lints::Context;

/// A condition with more nodes is not looked into, since the work grows with their cube.
const MOST_NODES: usize = 80;
/// Above this, not every int is a float.
const EXACT: f64 = (1u64 << 52) as f64;

/// A condition, as comparisons of values with numbers.
pub(crate) enum Test<'a> {
    /// A part that is not understood, or that a toggle decides.
    Unknown,
    Compare(Subject<'a>, Relation, f64),
    Not(Box<Self>),
    All(Vec<Self>),
    Any(Vec<Self>),
}

/// The thing that is compared with a number: a value, or the difference of two.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    value: &'a Expr,
    less: Option<&'a Expr>,
    lowest: f64,
    highest: f64,
}

impl<'a> Test<'a> {
    pub(crate) fn of(context: &Context, index: usize, condition: &'a Expr) -> Self {
        match condition.nodes().nth(MOST_NODES) {
            Some(_) => Self::Unknown,
            None => Self::read(context, index, condition),
        }
    }

    fn read(context: &Context, index: usize, expr: &'a Expr) -> Self {
        let all = || expr.operands().iter().map(|it| Self::read(context, index, it)).collect();
        let differs_from_zero =
            |value| Self::Compare(Subject::new(value), Relation::EQUAL.negated(), 0.0);
        if context.flow.outcome(index, expr).value().is_some() {
            return Self::Unknown;
        }
        match &expr.kind {
            ExprKind::Apply(Operation::And, _) => Self::All(all()),
            ExprKind::Apply(Operation::Or, _) => Self::Any(all()),
            ExprKind::Apply(Operation::Unary(Unary::Not), operands) => {
                Self::Not(Self::read(context, index, &operands[0]).into())
            }
            ExprKind::Apply(Operation::Unary(Unary::IntToBool | Unary::FloatToBool), operands) => {
                differs_from_zero(&operands[0])
            }
            ExprKind::Apply(Operation::OneOf, operands) => {
                let left = unconverted(&operands[0]);
                let equals = |right| Comparison { left, relation: Relation::EQUAL, right };
                let tests =
                    operands[1..].iter().map(|it| Self::compare(context, index, equals(it)));
                Self::Any(tests.collect())
            }
            _ => match Comparison::of(expr) {
                Some(comparison) => Self::compare(context, index, comparison),
                None => differs_from_zero(expr),
            },
        }
    }

    fn compare(context: &Context, index: usize, comparison: Comparison<'a>) -> Self {
        // `0 < x < 10` and `n & 2 == 0` have lints of their own.
        if comparison.both_ways().iter().any(|it| Comparison::of(it.left).is_some()) {
            return Self::Unknown;
        }
        for Comparison { left, relation, right } in comparison.both_ways() {
            match context.number(index, right) {
                Some(number) if number.abs() < EXACT => {
                    let subject =
                        Subject::new(left).compared_with(context, index, relation, number);
                    return Self::Compare(subject, relation, number);
                }
                Some(_) => return Self::Unknown,
                None => {}
            }
        }
        let Comparison { left, relation, right } = comparison;
        // `x != x` asks whether `x` is NaN.
        let asks_for_nan = left.ty == Type::Float && relation.is_equality();
        let reach = if is_same(left, right) && !asks_for_nan { 0.0 } else { f64::INFINITY };
        let difference = Subject { value: left, less: Some(right), lowest: -reach, highest: reach };
        Self::Compare(difference, relation, 0.0)
    }

    /// Whether the condition can be `truth` while each of `given` has the truth beside it.
    pub(crate) fn can_be(&self, truth: bool, given: &[(&Self, bool)]) -> bool {
        if given.iter().any(|&(other, known)| known != truth && self.is_same(other)) {
            return false;
        }
        let all = || [(self, truth)].into_iter().chain(given.iter().copied());
        self.comparisons().into_iter().all(|(subject, _)| {
            let named = all().flat_map(|(test, _)| test.comparisons());
            let numbers = named.filter(|(other, _)| other.is_same(subject)).map(|(_, it)| it);
            let ends = [subject.lowest, subject.highest];
            let mut samples = numbers.flat_map(|number| subject.around(number)).chain(ends);
            samples.any(|sample| {
                (subject.lowest..=subject.highest).contains(&sample)
                    && all().all(|(test, truth)| test.at(subject, sample) != Some(!truth))
            })
        })
    }

    /// The condition's truth when `subject` is `sample`, if that decides it.
    fn at(&self, subject: Subject, sample: f64) -> Option<bool> {
        let decided_by = |tests: &[Self], decisive: bool| {
            let mut truth = Some(!decisive);
            for test in tests {
                match test.at(subject, sample) {
                    Some(found) if found == decisive => return Some(decisive),
                    Some(_) => {}
                    None => truth = None,
                }
            }
            truth
        };
        match self {
            Self::Compare(own, relation, number) if own.is_same(subject) => {
                Some(relation.holds(sample.partial_cmp(number)?))
            }
            Self::Unknown | Self::Compare(..) => None,
            Self::Not(test) => test.at(subject, sample).map(|truth| !truth),
            Self::All(tests) => decided_by(tests, false),
            Self::Any(tests) => decided_by(tests, true),
        }
    }

    fn comparisons(&self) -> Vec<(Subject<'a>, f64)> {
        match self {
            Self::Unknown => Vec::new(),
            Self::Compare(subject, _, number) => vec![(*subject, *number)],
            Self::Not(test) => test.comparisons(),
            Self::All(tests) | Self::Any(tests) => {
                tests.iter().flat_map(Self::comparisons).collect()
            }
        }
    }

    fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Compare(subject, relation, number), Self::Compare(other, same, equal)) => {
                relation == same && number == equal && subject.is_same(*other)
            }
            (Self::Not(test), Self::Not(other)) => test.is_same(other),
            (Self::All(tests), Self::All(others)) | (Self::Any(tests), Self::Any(others)) => {
                tests.len() == others.len() && tests.iter().zip(others).all(|(a, b)| a.is_same(b))
            }
            _ => false,
        }
    }
}

impl<'a> Subject<'a> {
    fn new(value: &'a Expr) -> Self {
        let highest = if value.ty == Type::Bool { 1.0 } else { f64::INFINITY };
        let lowest = if value.ty == Type::Bool { 0.0 } else { f64::NEG_INFINITY };
        Self { value, less: None, lowest, highest }
    }

    /// This subject with the range that its operation keeps it in, if the number lies outside. A test of the
    /// range's very end, such as `throttle > 1`, is only careful.
    fn compared_with(
        self,
        context: &Context,
        index: usize,
        relation: Relation,
        number: f64,
    ) -> Self {
        let ExprKind::Apply(operation, operands) = &self.value.kind else { return self };
        let right = operands.get(1).and_then(|right| context.number(index, right));
        let range = match (operation, right) {
            (Operation::Unary(Unary::AbsInt | Unary::AbsFloat), _) => 0.0..=f64::INFINITY,
            (Operation::Binary(Binary::RemainderInt), Some(divisor)) if relation.is_equality() => {
                1.0 - divisor.abs()..=divisor.abs() - 1.0
            }
            // No value has a bit that the mask lacks, so any one value shows that.
            (Operation::Binary(Binary::BitAnd), Some(mask))
                if relation.is_equality()
                    && mask.abs() < EXACT
                    && number as i64 & !(mask as i64) != 0 =>
            {
                0.0..=0.0
            }
            (Operation::Query(Query::Property(member, _)), _) => {
                match context.body.members[usize::from(member.0)].kind {
                    MemberKind::Property { range: Some((low, high)), .. } => low..=high,
                    _ => return self,
                }
            }
            _ => return self,
        };
        if range.is_empty() || range.contains(&number) {
            return self;
        }
        Self { lowest: *range.start(), highest: *range.end(), ..self }
    }

    fn is_same(self, other: Self) -> bool {
        is_same(self.value, other.value)
            && match (self.less, other.less) {
                (Some(own), Some(other)) => is_same(own, other),
                (own, other) => own.is_none() && other.is_none(),
            }
    }

    /// The values that the subject can have next to a number, and the number itself if it can have that.
    fn around(self, number: f64) -> [f64; 3] {
        match self.value.ty {
            Type::Float => [number, number.next_down(), number.next_up()],
            _ => [number.floor(), number.floor() - 1.0, number.floor() + 1.0],
        }
    }
}
