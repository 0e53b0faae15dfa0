//! What is proved about ints on one path through the code, so that a check can be left out.

use cranelift_codegen::ir::Value;
use msipl_code::Binary;

/// The range that an int lies in. Both ends are included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Bounds {
    pub(super) low: i64,
    pub(super) high: i64,
}

impl Bounds {
    pub(super) const ANY: Self = Self { low: i64::MIN, high: i64::MAX };
    /// The bounds of an index or an address that has passed its check, and of a length.
    pub(super) const INDEX: Self = Self { low: 0, high: u32::MAX as i64 };

    pub(super) fn exactly(number: i64) -> Self {
        Self { low: number, high: number }
    }

    /// The bounds of an operator's result. They are `None` unless the operator is sure to succeed, and its result
    /// can be bounded.
    pub(super) fn apply(operator: Binary, a: Self, b: Self) -> Option<Self> {
        let corners = |apply: fn(i64, i64) -> Option<i64>| {
            let all = [
                apply(a.low, b.low)?,
                apply(a.low, b.high)?,
                apply(a.high, b.low)?,
                apply(a.high, b.high)?,
            ];
            Some(Self { low: all.into_iter().min()?, high: all.into_iter().max()? })
        };
        match operator {
            Binary::AddInt => corners(i64::checked_add),
            Binary::SubtractInt => corners(i64::checked_sub),
            Binary::MultiplyInt => corners(i64::checked_mul),
            Binary::DivideInt if b.low > 0 => corners(i64::checked_div),
            Binary::RemainderInt if b.low > 0 => {
                Some(Self { low: if a.low < 0 { 1 - b.high } else { 0 }, high: b.high - 1 })
            }
            Binary::BitAnd if b.low >= 0 => Some(Self { low: 0, high: b.high }),
            _ => None,
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Facts(Vec<(Value, Bounds)>);

impl Facts {
    const CAPACITY: usize = 32;

    pub(super) fn of(&self, value: Value) -> Bounds {
        self.0.iter().rfind(|(own, _)| *own == value).map_or(Bounds::ANY, |&(_, bounds)| bounds)
    }

    pub(super) fn add(&mut self, value: Value, new: Bounds) {
        let old = self.of(value);
        if self.0.len() == Self::CAPACITY {
            self.0.remove(0);
        }
        self.0.push((value, Bounds { low: old.low.max(new.low), high: old.high.min(new.high) }));
    }

    /// Keeps what holds on both of two paths that meet.
    pub(super) fn meet(&mut self, other: &Self) {
        self.0.retain(|fact| other.0.contains(fact));
    }
}

#[cfg(test)]
mod tests {
    use msipl_code::Value::Int;

    use super::*;

    #[test]
    fn every_result_lies_within_the_bounds() {
        let edges = [i64::MIN, i64::MIN + 1, -7, -1, 0, 1, 2, 7, 1 << 32, i64::MAX - 1, i64::MAX];
        let spans =
            || (0..edges.len()).flat_map(|low| (low..edges.len()).map(move |high| low..=high));
        let bounds = |span: &[i64]| Bounds { low: span[0], high: span[span.len() - 1] };
        let mut proved = 0;
        for (a, b) in spans().flat_map(|a| spans().map(move |b| (a.clone(), b))) {
            let a = &edges[a];
            let b = &edges[b];
            for &operator in Binary::ALL {
                let Some(Bounds { low, high }) = Bounds::apply(operator, bounds(a), bounds(b))
                else {
                    continue;
                };
                for (&x, &y) in a.iter().flat_map(|x| b.iter().map(move |y| (x, y))) {
                    let result = operator.apply(Int(x), Int(y));
                    assert!(
                        matches!(result, Ok(Int(it)) if (low..=high).contains(&it)),
                        "{x} {operator:?} {y}"
                    );
                    proved += 1;
                }
            }
        }
        assert!(proved > 1000);
    }
}
