//! Division is slow, and by a constant it can be a multiplication that gives the same bits.

/// The multiplier and shift that replace a division, for a divisor above 1 and dividends up to 2⁶³, after Granlund
/// and Montgomery. The quotient is the high word of the product, shifted right.
pub(crate) fn multiplier_and_shift(divisor: u64) -> (u64, u16) {
    let shift = (divisor - 1).ilog2();
    ((1u128 << (64 + shift)).div_ceil(divisor.into()) as u64, shift as u16)
}

pub(crate) fn exact_reciprocal(divisor: f64) -> Option<f64> {
    let is_power_of_two = divisor.to_bits() << 12 == 0;
    Some(1.0 / divisor).filter(|it| is_power_of_two && divisor.is_normal() && it.is_normal())
}
