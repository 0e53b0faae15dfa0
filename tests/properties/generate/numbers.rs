//! The numbers at which arithmetic goes wrong.

use crate::dice::Dice;

const TWO_TO_THE_53: i64 = 1 << 53;

#[rustfmt::skip]
const INTS: &[i64] = &[
    0, 1, 2, 3, 15, 16, 31, 32, 62, 63, 64, 65, 1000, 0xD800, 0x11_0000,
    3_037_000_499, 3_037_000_500, // The last square that fits, and the first that does not.
    TWO_TO_THE_53 - 1, TWO_TO_THE_53, TWO_TO_THE_53 + 1, i64::MAX - 1, i64::MAX,
];

#[rustfmt::skip]
const FLOATS: &[f64] = &[
    0.0, 1.0, 2.0, 0.5, 1.5, 2.5, 3.5, 0.499_999_999_999_999_94, 0.1, 0.125, 2.675, 63.5,
    1e-4, 0.000_099_999_999_999_999_99, 1e15, 999_999_999_999_999.5, 100_000_000_000_000.5, 1e16,
    4_503_599_627_370_495.5, TWO_TO_THE_53 as f64, i64::MAX as f64, (i64::MAX - 1023) as f64,
    5e-324, f64::MIN_POSITIVE, f64::MAX, f64::INFINITY, f64::NAN,
];

pub(crate) fn edge_int(dice: &mut Dice) -> i64 {
    let size = match dice.below(8) {
        0..2 => dice.below(12) as i64,
        2..5 => dice.pick(INTS),
        5 => (1 << dice.below(63)) + dice.pick(&[0, 0, -1, 1]),
        6 => (dice.bits() >> (1 + dice.below(63))) as i64,
        _ => return dice.pick(&[-1, i64::MIN, i64::MAX]),
    };
    if dice.one_in(3) { -size } else { size }
}

pub(crate) fn edge_float(dice: &mut Dice) -> f64 {
    let size = match dice.below(8) {
        0..4 => dice.pick(FLOATS),
        4 => dice.below(4000) as f64 / 200.0,
        5 => libm::ldexp(1.0, dice.pick(&[1, -1, 10, -10, 1023, -1022, -1023, -1074])),
        6 => edge_int(dice) as f64,
        _ => f64::from_bits(dice.bits()),
    };
    if dice.one_in(3) { -size } else { size }
}
