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
    // a tie or has too few bits behind it. 767 digits spell any double exactly.
    let (mut digits, mut exponent) = leading_digits(ryu::Buffer::new().format_finite(magnitude));
    if digits % 100 == 50 || !magnitude.is_normal() {
        (digits, exponent) = leading_digits(&format!("{magnitude:.767e}"));
    }
    let rounded = (digits + 50) / 100;
    (rounded, exponent + i32::from(rounded == 10u64.pow(DIGITS)))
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
    use crate::code::Value;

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
