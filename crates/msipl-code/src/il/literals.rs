//! How values and texts are spelled. Each reads back exactly as it was.

use std::fmt::{self, Display, Write};

use crate::{Gives, PartRef, Type, Value};

const EMPTY_PART: &str = "no-part";
const NAN: &str = "nan:";
const ESCAPES: [(char, char); 4] = [('"', '"'), ('\\', '\\'), ('\n', 'n'), ('\t', 't')];

/// Displays a value as IL spells it.
pub(super) struct Literal(pub(super) Value);

impl Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Value::Int(int) => write!(f, "{int}"),
            Value::Float(float) if float.is_nan() => write!(f, "{NAN}{:016x}", float.to_bits()),
            Value::Float(float) => f.write_str(ryu::Buffer::new().format(float)),
            Value::Bool(flag) => write!(f, "{flag}"),
            // Only the VM makes a part or a task that refers to something.
            Value::Part(_) | Value::Array(..) => f.write_str(EMPTY_PART),
            Value::Task(..) => write!(f, "no-{}", self.0.ty().name()),
        }
    }
}

pub(super) fn parse_value(word: &str) -> Option<Value> {
    let magnitude = word.strip_prefix('-').unwrap_or(word);
    match word {
        "true" | "false" => Some(Value::Bool(word == "true")),
        EMPTY_PART => Some(Value::Part(PartRef(0))),
        _ if let Some(name) = word.strip_prefix("no-") => {
            parse_type(name).filter(|ty| ty.is_task()).map(|ty| Value::from_bits(ty, 0))
        }
        _ if is_digits(magnitude) => word.parse().ok().map(Value::Int),
        _ if magnitude == "inf" => word.parse().ok().map(Value::Float),
        _ if magnitude.starts_with(|c: char| c.is_ascii_digit()) => {
            word.parse().ok().filter(|float: &f64| float.is_finite()).map(Value::Float)
        }
        _ => {
            let float = f64::from_bits(parse_hex(word.strip_prefix(NAN)?)?);
            float.is_nan().then_some(Value::Float(float))
        }
    }
}

/// Parses the name of any type but an array.
pub(super) fn parse_type(word: &str) -> Option<Type> {
    Type::ALL.into_iter().chain(Gives::ALL.map(Type::Task)).find(|ty| ty.name() == word)
}

/// Parses digits. A number too large to hold is given as the largest, which is past every limit.
pub(super) fn parse_number(word: &str) -> Option<u64> {
    is_digits(word).then(|| word.parse().unwrap_or(u64::MAX))
}

/// Parses digits as [`parse_number`] does. The largest count is one that `usize` holds on every machine.
pub(super) fn parse_count(word: &str) -> Option<usize> {
    Some(parse_number(word)?.min(u32::MAX.into()) as usize)
}

fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

fn parse_hex(digits: &str) -> Option<u64> {
    u64::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}

/// Displays a text in quotes, with escapes.
pub(super) struct Quoted<'a>(pub(super) &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for c in self.0.chars() {
            match ESCAPES.iter().find(|(meant, _)| *meant == c) {
                Some((_, letter)) => write!(f, "\\{letter}")?,
                None if is_unseen(c) => write!(f, "{}", c.escape_unicode())?,
                None => f.write_char(c)?,
            }
        }
        f.write_char('"')
    }
}

/// Whether an editor would hide this character, or a terminal obey it.
fn is_unseen(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{A0}' | '\u{AD}' | '\u{FEFF}')
        || matches!(c, '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}')
}

/// The text at the start of `word`, and what follows its closing quote.
pub(super) fn parse_text(word: &str) -> Option<(String, &str)> {
    let mut text = String::new();
    let mut rest = word.strip_prefix('"')?.chars();
    loop {
        text.push(match rest.next()? {
            '"' => return Some((text, rest.as_str())),
            '\\' => match rest.next()? {
                'u' => {
                    let (digits, after) = rest.as_str().strip_prefix('{')?.split_once('}')?;
                    rest = after.chars();
                    char::from_u32(parse_hex(digits)?.try_into().ok()?)?
                }
                letter => ESCAPES.iter().find(|(_, known)| *known == letter)?.0,
            },
            c => c,
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_read_back_to_the_bit() {
        let odd_nan = f64::from_bits(0xFFF0_0000_0000_0123);
        let infinity = f64::INFINITY;
        for float in [-0.0, 0.1 + 0.2, 3.0, 1e16, 5e-324, f64::MAX, infinity, -infinity, odd_nan] {
            let read = parse_value(&Literal(Value::Float(float)).to_string());
            assert!(matches!(read, Some(Value::Float(read)) if read.to_bits() == float.to_bits()));
        }
    }

    #[test]
    fn every_character_reads_back() {
        let text: String = ('\0'..=char::MAX).collect();
        assert_eq!(parse_text(&Quoted(&text).to_string()), Some((text, "")));
    }
}
