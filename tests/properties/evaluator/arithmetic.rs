//! Operators and functions on plain numbers.

use msipl_ir::Code;

/// Works in 128 bits, where nothing overflows, and then sees whether the result fits.
pub(crate) fn on_ints(a: i64, operator: &str, b: i64) -> Result<i64, Code> {
    let a = i128::from(a);
    let b = i128::from(b);
    let exact = match operator {
        "%" | "div" if b == 0 => return Err(Code::DivisionByZero),
        "<<" | ">>" if !(0..64).contains(&b) => return Err(Code::BadArgument),
        "<<" => return Ok((a << b) as i64),
        ">>" => a >> b,
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "%" => a % b,
        "div" => a / b,
        "&" => a & b,
        "|" => a | b,
        "^" => a ^ b,
        _ => unreachable!("{operator} on ints"),
    };
    exact.try_into().map_err(|_| Code::Overflow)
}

pub(crate) fn on_floats(a: f64, operator: &str, b: f64) -> f64 {
    match operator {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "%" => a % b,
        "**" if b == 2.0 => a * a,
        "**" => libm::pow(a, b),
        _ => unreachable!("{operator} on floats"),
    }
}

pub(crate) fn int_function(function: &str, arguments: &[i64]) -> Result<i64, Code> {
    Ok(match (function, arguments) {
        ("abs", &[x]) => x.checked_abs().ok_or(Code::Overflow)?,
        ("min", &[a, b]) => a.min(b),
        ("max", &[a, b]) => a.max(b),
        ("clamp", &[x, low, high]) => x.max(low).min(high),
        _ => unreachable!("{function} on ints"),
    })
}

pub(crate) fn float_function(function: &str, arguments: &[f64]) -> f64 {
    match (function, arguments) {
        ("sin", &[x]) => libm::sin(x),
        ("cos", &[x]) => libm::cos(x),
        ("tan", &[x]) => libm::tan(x),
        ("asin", &[x]) => libm::asin(x),
        ("acos", &[x]) => libm::acos(x),
        ("atan", &[x]) => libm::atan(x),
        ("exp", &[x]) => libm::exp(x),
        ("ln", &[x]) => libm::log(x),
        ("log10", &[x]) => libm::log10(x),
        ("sqrt", &[x]) => x.sqrt(),
        ("floor", &[x]) => x.floor(),
        ("ceiling", &[x]) => x.ceil(),
        ("truncate", &[x]) => x.trunc(),
        ("round", &[x]) => x.round_ties_even(),
        ("abs", &[x]) => x.abs(),
        ("atan2", &[y, x]) => libm::atan2(y, x),
        ("pow", &[x, y]) => on_floats(x, "**", y),
        ("log", &[x, base]) => libm::log(x) / libm::log(base),
        ("ieeeremainder", &[x, y]) => libm::remainder(x, y),
        ("min" | "max", &[a, b]) if a.is_nan() || b.is_nan() => f64::NAN,
        ("min" | "max", &[a, b]) if a == b => a,
        ("min", &[a, b]) => std::cmp::min_by(a, b, f64::total_cmp),
        ("max", &[a, b]) => std::cmp::max_by(a, b, f64::total_cmp),
        ("clamp", &[x, low, high]) => {
            float_function("min", &[float_function("max", &[x, low]), high])
        }
        _ => unreachable!("{function} on floats"),
    }
}

pub(crate) fn round(x: f64, places: i64) -> Result<f64, Code> {
    if !(0..=15).contains(&places) {
        return Err(Code::BadArgument);
    }
    let scale = 10_i64.pow(places as u32) as f64;
    Ok(if x.abs() >= 1e16 { x } else { (x * scale).round_ties_even() / scale })
}
