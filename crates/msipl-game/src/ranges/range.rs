//! Bounds on an int, and how operators move them. An overflow is an error, so no bound wraps.

use msipl_code::{Binary, Unary, VariableId};

/// The lowest and the highest value that an int can have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Range {
    pub(crate) low: i64,
    pub(crate) high: i64,
    /// An array and a number, if the int is at most that array's length plus that number.
    pub(super) cap: Option<(VariableId, i64)>,
}

impl Range {
    pub(super) const ANY: Self = Self::new(i64::MIN, i64::MAX);

    pub(super) const fn new(low: i64, high: i64) -> Self {
        Self { low, high, cap: None }
    }

    pub(crate) fn is_within(self, low: i64, high: i64) -> bool {
        low <= self.low && self.high <= high
    }

    pub(crate) fn fits_32_bits(self) -> bool {
        self.is_within(-i64::from(i32::MAX), i32::MAX.into())
    }

    pub(crate) fn only_value(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    /// The range that holds the values of both.
    pub(super) fn join(self, other: Self) -> Self {
        let caps = self.cap.zip(other.cap).filter(|(a, b)| a.0 == b.0);
        let cap = caps.map(|(a, b)| (a.0, a.1.max(b.1)));
        Self { low: self.low.min(other.low), high: self.high.max(other.high), cap }
    }

    /// The range of the values that are in both. Where they share none the code cannot run, and any answer will do.
    pub(super) fn meet(self, limit: Self) -> Self {
        let cap = match (self.cap, limit.cap) {
            (Some(a), Some(b)) if a.0 == b.0 => Some((a.0, a.1.min(b.1))),
            (a, b) => b.or(a),
        };
        let inside = |bound: i64| bound.max(limit.low).min(limit.high);
        Self { low: inside(self.low), high: inside(self.high), cap }
    }

    /// Gives up each bound that has moved since `earlier`, so that a loop settles.
    pub(super) fn widened_from(self, earlier: Self) -> Self {
        let floor = [0, -1].into_iter().find(|&floor| floor <= self.low).unwrap_or(i64::MIN);
        let has_grown =
            |(array, slack)| earlier.cap.is_some_and(|it| it.0 == array && it.1 < slack);
        Self {
            low: if self.low < earlier.low { floor } else { self.low },
            high: if self.high > earlier.high { i64::MAX } else { self.high },
            cap: self.cap.filter(|&cap| !has_grown(cap)),
        }
    }

    fn magnitude(self) -> i64 {
        self.low.saturating_abs().max(self.high.saturating_abs())
    }

    /// The range of `~` of such an int.
    pub(crate) fn inverted(self) -> Self {
        Self::new(!self.high, !self.low)
    }

    /// The part of the range that is a valid count for a shift. A shift by any other count is an error.
    pub(crate) fn as_shift_count(self) -> Self {
        self.meet(Self::new(0, 63))
    }

    /// The range after a shift to the left, or `None` if a bit may be lost.
    pub(crate) fn shifted_left(self, count: Self) -> Option<Self> {
        let count = count.as_shift_count();
        let shifted = |end: i64, is_outward: bool| {
            i64::try_from(i128::from(end) << if is_outward { count.high } else { count.low }).ok()
        };
        Some(Self::new(shifted(self.low, self.low < 0)?, shifted(self.high, self.high > 0)?))
    }

    /// The range of an operator's result, given its operand's.
    #[expect(clippy::wildcard_enum_match_arm, reason = "a new operator can give any value")]
    pub(super) fn unary(self, operator: Unary) -> Self {
        match operator {
            Unary::BoolToInt => Self::new(0, 1),
            Unary::SignInt | Unary::SignFloat => Self::new(-1, 1),
            Unary::AbsInt => Self::new(0, self.magnitude()),
            Unary::BitNot => self.inverted(),
            _ => Self::ANY,
        }
    }

    /// The range of an operator's result, given both operands'.
    #[expect(clippy::wildcard_enum_match_arm, reason = "a new operator can give any value")]
    pub(crate) fn binary(self, operator: Binary, right: Self) -> Self {
        let corners = |apply: fn(i64, i64) -> i64| {
            let ends = [self.low, self.high].map(|a| [right.low, right.high].map(|b| apply(a, b)));
            let ends = ends.as_flattened().iter();
            ends.fold(Self::new(i64::MAX, i64::MIN), |all, &end| all.join(Self::new(end, end)))
        };
        let moved =
            |by: i64| self.cap.and_then(|(array, slack)| Some((array, slack.checked_add(by)?)));
        let are_natural = self.low >= 0 && right.low >= 0;
        match operator {
            Binary::AddInt => Self { cap: moved(right.high), ..corners(i64::saturating_add) },
            Binary::SubtractInt => Self {
                cap: right.low.checked_neg().and_then(moved),
                ..corners(i64::saturating_sub)
            },
            Binary::MultiplyInt => corners(i64::saturating_mul),
            Binary::MinInt => Self { cap: right.cap.or(self.cap), ..corners(i64::min) },
            Binary::MaxInt => Self { cap: self.join(right).cap, ..corners(i64::max) },
            Binary::DivideInt if right.low > 0 => corners(|a, b| a / b),
            Binary::DivideInt => Self::new((-self.magnitude()).saturating_sub(1), self.magnitude()),
            Binary::RemainderInt => {
                let most =
                    if right.low == i64::MIN { i64::MAX } else { (right.magnitude() - 1).max(0) };
                let cap = right.cap.filter(|_| right.low >= 0);
                let cap = cap.map(|(array, slack)| (array, slack.saturating_sub(1)));
                Self { low: self.low.clamp(-most, 0), high: self.high.clamp(0, most), cap }
            }
            Binary::BitAnd if are_natural => Self::new(0, self.high.min(right.high)),
            Binary::BitAnd if right.low >= 0 => Self::new(0, right.high),
            Binary::BitAnd if self.low >= 0 => Self::new(0, self.high),
            Binary::BitOr | Binary::BitXor if are_natural => {
                Self::new(0, i64::MAX >> ((self.high | right.high).leading_zeros() - 1))
            }
            Binary::ShiftLeft => self.shifted_left(right).unwrap_or(Self::ANY),
            Binary::ShiftRight => corners(|a, b| a >> b.clamp(0, 63)),
            _ => Self::ANY,
        }
    }
}
