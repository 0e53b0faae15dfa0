//! How a float prints: 15 significant digits, ties away from zero, no trailing zeros.

use std::fmt::{self, Write};

const DIGITS: u32 = 15;
const ZEROS: &str = "00000000000000";

pub(super) fn write_float(value: f64, out: &mut impl Write) -> fmt::Result {
    if value.is_nan() {
        return out.write_str("NaN");
    }
    if value.abs() < 1e15 && value as i64 as f64 == value {
        return out.write_str(itoa::Buffer::new().format(value as i64));
    }
    if value < 0.0 {
        out.write_char('-')?;
    }
    if value.is_infinite() {
        return out.write_str("Infinity");
    }
    let (digits, exponent) = significant_digits(value.abs());
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(digits).trim_end_matches('0');
    let mut write =
        |pieces: [&str; 3]| pieces.into_iter().try_for_each(|piece| out.write_str(piece));
    match exponent {
        -4..0 => write(["0.", &ZEROS[..(-exponent - 1) as usize], digits]),
        0..15 => match digits.split_at_checked(exponent as usize + 1) {
            None | Some((_, "")) => {
                write([digits, &ZEROS[..exponent as usize + 1 - digits.len()], ""])
            }
            Some((whole, fraction)) => write([whole, ".", fraction]),
        },
        _ => match digits.split_at(1) {
            (first, "") => write!(out, "{first}E{exponent:+03}"),
            (first, rest) => write!(out, "{first}.{rest}E{exponent:+03}"),
        },
    }
}

/// The rounded digits as a number, and the power of ten of the first.
fn significant_digits(magnitude: f64) -> (u64, i32) {
    // The shortest text that reads back as this double rounds as the double does, unless it looks like
    // a tie or has too few bits behind it. Scaled up, such a double gives all but its last two digits.
    let power = if magnitude.is_normal() { 0 } else { 300 };
    let scaled = if magnitude.is_normal() { magnitude } else { magnitude * 1e300 };
    let (digits, exponent) = leading_digits(ryu::Buffer::new().format_finite(scaled));
    let exponent = exponent - power;
    let rounds_up = match digits % 100 == 50 || !magnitude.is_normal() {
        true => is_at_least(magnitude, digits / 100 * 10 + 5, exponent - DIGITS as i32),
        false => digits % 100 > 50,
    };
    let rounded = digits / 100 + u64::from(rounds_up);
    (rounded, exponent + i32::from(rounded == 10u64.pow(DIGITS)))
}

/// Whether `magnitude` is `digits` × 10^`power` or more, exactly. The standard library's exact digits take a
/// hundred times as long, which a script could spend on every piece of a message.
fn is_at_least(magnitude: f64, digits: u64, power: i32) -> bool {
    let biased = (magnitude.to_bits() >> 52) as i32;
    let fraction = magnitude.to_bits() % (1 << 52);
    let mantissa = fraction + (u64::from(biased > 0) << 52);
    let twos = biased.max(1) - 1075;
    // Each side takes the other's negative powers.
    product(mantissa, -power, twos - power) >= product(digits, power, power - twos)
}

/// A number times powers of 5 and of 2, where those are above zero, from the highest word down.
fn product(number: u64, fives: i32, twos: i32) -> [u64; 14] {
    let mut words = [0; 14];
    words[13] = number;
    for (base, count, most) in [(5u64, fives, 27), (2, twos, 63)] {
        for done in (0..count).step_by(most as usize) {
            let factor = u128::from(base.pow((count - done).min(most) as u32));
            let mut carry = 0;
            for word in words.iter_mut().rev() {
                let wide = u128::from(*word) * factor + carry;
                *word = wide as u64;
                carry = wide >> 64;
            }
        }
    }
    words
}

/// The first 17 significant digits of a number above zero, and the power of ten of the first.
fn leading_digits(text: &str) -> (u64, i32) {
    let (mantissa, power) = text.split_once('e').unwrap_or((text, "0"));
    let digits = mantissa.bytes().filter(u8::is_ascii_digit).map(|digit| u64::from(digit - b'0'));
    let zeros = digits.clone().take_while(|&digit| digit == 0).count();
    let padded = digits.skip(zeros).chain(std::iter::repeat(0)).take(DIGITS as usize + 2);
    let whole_digits = mantissa.bytes().take_while(u8::is_ascii_digit).count();
    let exponent = power.parse().unwrap_or(0) + whole_digits as i32 - zeros as i32 - 1;
    (padded.fold(0, |number, digit| number * 10 + digit), exponent)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Value;

    #[test]
    fn near_ties_and_subnormals_round_as_their_exact_digits_do() {
        let mut seed = 1u64;
        for power in -323..=307 {
            for round in 0..40 {
                seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                let digits = if round == 0 {
                    999_999_999_999_999
                } else {
                    10u64.pow(14) + (seed >> 8) % (9 * 10u64.pow(14))
                };
                let tie: f64 = format!("{digits}5e{}", power - 15).parse().unwrap();
                for value in
                    [tie.next_down(), tie, tie.next_up(), f64::from_bits(seed >> (12 + round) | 1)]
                {
                    // 767 digits spell any double exactly.
                    let (exact, exponent) = leading_digits(&format!("{value:.767e}"));
                    let expected: f64 =
                        format!("{}e{}", (exact + 50) / 100, exponent - 14).parse().unwrap();
                    let (found, first) = significant_digits(value);
                    let carried =
                        |digits| if digits == 10u64.pow(DIGITS) { digits / 10 } else { digits };
                    assert_eq!(carried(found), carried((exact + 50) / 100), "{value:e}");
                    assert_eq!(format!("{}e{}", carried(found), first - 14).parse(), Ok(expected));
                }
            }
        }
    }

    #[test]
    fn floats_print_as_the_game_prints_them() {
        for (value, text) in [
            (0.1 + 0.2, "0.3"),
            (-0.0, "0"),
            (-1234.5, "-1234.5"),
            (0.0001, "0.0001"),
            (0.000_099_999_999_999_999_99, "0.0001"),
            (0.00001, "1E-05"),
            (999.999_999_999_999_9, "1000"),
            (999_999_999_999_999.5, "1E+15"),
            (1.5e15, "1.5E+15"),
            (100_000_000_000_000.5, "100000000000001"),
            (0.100_000_000_000_000_5, "0.100000000000001"),
            (0.300_000_000_000_000_5, "0.3"),
            (5e-324, "4.94065645841247E-324"),
            (f64::MAX, "1.79769313486232E+308"),
            (f64::NEG_INFINITY, "-Infinity"),
            (-f64::NAN, "NaN"),
        ] {
            assert_eq!(Value::Float(value).to_string(), text, "{value:e}");
        }
    }
}
