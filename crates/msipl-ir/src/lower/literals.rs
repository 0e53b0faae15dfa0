//! The values of numbers.

use msipl_code::Value;
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_syntax::scan::{is_name, is_name_character};
use msipl_syntax::tree::{Kind, Node};

pub(super) fn number(node: Node) -> Result<Value, Diagnostic> {
    let text = node.text();
    let too_large = |message| Diagnostic::error(Code::Syntax, node.span(), message);
    match digits_and_radix(text) {
        Some((digits, radix)) => i64::from_str_radix(digits, radix).map(Value::Int).map_err(|_| {
            let error = too_large(message!("int-too-large"));
            if radix == 10 { error.with_fix(node.span().after(), ".0") } else { error }
        }),
        None => match text.parse::<f64>() {
            Ok(float) if float.is_finite() => Ok(Value::Float(float)),
            _ => Err(too_large(message!("float-literal-too-large"))),
        },
    }
}

/// The error for `1.5f`, which parses as a member of `1`. `2nd.length` is a true member, since `2nd` is a name.
pub(super) fn letters_after_number(member: Node) -> Option<Diagnostic> {
    let text = member.text();
    let first =
        text.starts_with(|c: char| c.is_ascii_digit()).then(|| member.leaves().next())??;
    if is_name(first.text()) {
        return None;
    }
    let error = Diagnostic::error(Code::Syntax, member.span(), message!("letters-after-number"));
    let bare = text.strip_suffix(['f', 'F', 'd', 'D', 'm', 'M']);
    Some(match bare.filter(|bare| bare.parse::<f64>().is_ok()) {
        Some(number) => error.with_fix(member.span(), number),
        None => error,
    })
}

/// The error for the `5` of `for (…; t += 0,5)`, which parses as a step of its own.
pub(super) fn fraction_after_comma(node: Node) -> Option<Diagnostic> {
    let file = node.root();
    let before = file.text()[..node.span().start() - file.span().start()].strip_suffix(',')?;
    let rest = before.trim_end_matches(|c: char| c.is_ascii_digit());
    let whole = &before[rest.len()..];
    let is_fraction = node.text().bytes().all(|byte| byte.is_ascii_digit());
    if !is_fraction || whole.is_empty() || rest.ends_with(|c| is_name_character(c) || c == '.') {
        return None;
    }
    let span = Span::new(file.span().start() + rest.len(), node.span().end());
    let number = format!("{whole}.{}", node.text());
    let message = message!("decimal-comma", number = number.as_str());
    Some(Diagnostic::error(Code::Syntax, span, message).with_fix(span, number))
}

/// Whether this is 9223372036854775808, which is an int only after a minus.
pub(super) fn is_size_of_lowest_int(node: Node) -> bool {
    let size = digits_and_radix(node.text())
        .and_then(|(digits, radix)| u64::from_str_radix(digits, radix).ok());
    node.kind() == Kind::Number && size == Some(i64::MIN.unsigned_abs())
}

fn digits_and_radix(text: &str) -> Option<(&str, u32)> {
    match text.split_at_checked(2) {
        Some(("0x", digits)) => Some((digits, 16)),
        Some(("0b", digits)) => Some((digits, 2)),
        _ => text.bytes().all(|byte| byte.is_ascii_digit()).then_some((text, 10)),
    }
}

/// The first `3,14` among arguments: its place, and the number that was meant.
pub(super) fn decimal_comma(arguments: Node) -> Option<(Span, String)> {
    let edges = arguments
        .parts()
        .filter_map(|argument| Some((argument.leaves().next()?, argument.leaves().last()?)));
    let is_digits = |node: Node| node.text().bytes().all(|byte| byte.is_ascii_digit());
    let (whole, fraction) = edges
        .clone()
        .zip(edges.skip(1))
        .map(|((_, whole), (fraction, _))| (whole, fraction))
        .find(|&(a, b)| is_digits(a) && is_digits(b) && a.span().end() + 1 == b.span().start())?;
    Some((whole.span().to(fraction.span()), format!("{}.{}", whole.text(), fraction.text())))
}
