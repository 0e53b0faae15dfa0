//! How a float prints: 15 significant digits, ties away from zero, no trailing zeros.

use std::fmt::{self, Write};

const DIGITS: usize = 15;

pub(super) fn write_float(value: f64, out: &mut impl Write) -> fmt::Result {
    if value.is_nan() {
        return out.write_str("NaN");
    }
    if value.abs() < 1e15 && value as i64 as f64 == value {
        return write!(out, "{}", value as i64);
    }
    if value < 0.0 {
        out.write_char('-')?;
    }
    if value.is_infinite() {
        return out.write_str("Infinity");
    }
    let (digits, exponent) = significant_digits(value.abs());
    let digits = digits.to_string();
    let digits = digits.trim_end_matches('0');
    match exponent {
        -4..0 => write!(out, "0.{}{digits}", &"000"[..(-exponent - 1) as usize]),
        0..15 => match digits.split_at_checked(exponent as usize + 1) {
            Some((whole, "")) => out.write_str(whole),
            Some((whole, fraction)) => write!(out, "{whole}.{fraction}"),
            None => write!(out, "{digits:0<width$}", width = exponent as usize + 1),
        },
        _ => match digits.split_at(1) {
            (first, "") => write!(out, "{first}E{exponent:+03}"),
            (first, rest) => write!(out, "{first}.{rest}E{exponent:+03}"),
        },
    }
}

/// The rounded digits as a number, and the power of ten of the first.
fn significant_digits(magnitude: f64) -> (u64, i32) {
    // Rust rounds ties to even, so ask for two digits more and round those. They can mislead only
    // when they are `50`, which may have been rounded up; 767 digits spell any double exactly.
    let mut text = format!("{magnitude:.16e}");
    if &text[DIGITS + 1..DIGITS + 3] == "50" {
        text = format!("{magnitude:.767e}");
    }
    let exponent = text.rsplit('e').next().and_then(|power| power.parse().ok()).unwrap_or(0);
    let digits = text.bytes().filter(u8::is_ascii_digit).take(DIGITS + 1);
    let rounded = (digits.fold(0, |number, digit| number * 10 + u64::from(digit - b'0')) + 5) / 10;
    (rounded, exponent + i32::from(rounded == 10u64.pow(DIGITS as u32)))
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
