//! Reads numbers, text and names in a world file.

use std::ops::RangeInclusive;

use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use toml::de::DeValue;

use super::limits;
use super::reader::{Field, Reader, bad, wrong_type};

/// Reads any number as a float. `10` and `10.0` are one number. Every range of the format is narrow enough for a
/// float to be exact.
fn as_float(value: &DeValue) -> Option<f64> {
    match value {
        DeValue::Integer(int) => Some(match i64::from_str_radix(int.as_str(), int.radix()) {
            Ok(int) => int as f64,
            Err(_) if int.as_str().starts_with('-') => f64::MIN,
            Err(_) => f64::MAX,
        }),
        // Adding zero turns `-0.0` into what `-0` gives.
        DeValue::Float(float) => Some(float.as_str().parse().unwrap_or(f64::NAN) + 0.0),
        _ => None,
    }
}

impl<'a> Reader<'a> {
    fn finite(&mut self, field: Field, wanted: &str) -> Option<f64> {
        match as_float(field.value) {
            Some(number) if number.is_finite() => Some(number),
            Some(_) => self.error(bad(field.span, message!("world-not-finite", key = field.key))),
            None => {
                let is_number = |text: &&str| text.parse().is_ok_and(f64::is_finite);
                let error = wrong_type(field, wanted);
                self.error(match field.value.as_str().filter(is_number) {
                    Some(unquoted) => error.with_fix(field.span, unquoted),
                    None => error,
                })
            }
        }
    }

    fn within(&mut self, field: Field, number: f64, range: RangeInclusive<f64>) -> Option<f64> {
        let key = field.key;
        let (low, high) = range.into_inner();
        let range =
            || message!("world-range", key = key, low = low.to_string(), high = high.to_string());
        if (low..=high).contains(&number) {
            Some(number)
        } else if number < 0.0 && low >= 0.0 {
            self.error(bad(field.span, message!("world-negative", key = key)).with_help(range()))
        } else if number == 0.0 && low > 0.0 {
            self.error(
                bad(field.span, message!("world-not-positive", key = key)).with_help(range()),
            )
        } else {
            let message = message!("world-out-of-range", key = key);
            self.error(Diagnostic::error(Code::Limit, field.span, message).with_help(range()))
        }
    }

    pub(super) fn number(&mut self, field: Field, range: RangeInclusive<f64>) -> Option<f64> {
        let number = self.finite(field, "number")?;
        self.within(field, number, range)
    }

    pub(super) fn whole(&mut self, field: Field, range: RangeInclusive<i64>) -> Option<i64> {
        let number = self.finite(field, "whole")?;
        if number.fract() != 0.0 {
            return self.error(bad(field.span, message!("world-not-whole", key = field.key)));
        }
        self.within(field, number, *range.start() as f64..=*range.end() as f64).map(|it| it as i64)
    }

    pub(super) fn pair<T>(
        &mut self,
        field: Field<'a>,
        mut read: impl FnMut(&mut Self, Field) -> Option<T>,
    ) -> Option<[T; 2]> {
        let DeValue::Array(elements) = field.value else { return self.wrong_type(field, "pair") };
        let [x, y] = &elements[..] else {
            let message = message!("world-not-a-pair", key = field.key, count = elements.len());
            return self.error(bad(field.span, message));
        };
        let x = read(self, field.element(x));
        let y = read(self, field.element(y));
        Some([x?, y?])
    }

    pub(super) fn vector(
        &mut self,
        field: Field<'a>,
        range: RangeInclusive<f64>,
    ) -> Option<[f64; 2]> {
        self.pair(field, |reader, element| reader.number(element, range.clone()))
    }

    pub(super) fn text(&mut self, field: Field) -> Option<String> {
        let Some(text) = field.value.as_str() else { return self.wrong_type(field, "text") };
        // A string of several lines must not depend on how the file ends its lines.
        Some(match self.source.slice(field.span).contains("\r\n") {
            true => text.replace("\r\n", "\n"),
            false => text.into(),
        })
    }

    /// Checks the name of a ship or a part. It may have no dot, since paths join names with dots.
    pub(super) fn check_key_as_name(&mut self, field: Field) {
        if self.check_name(field.key, field.key_span).is_some() && field.key.contains('.') {
            self.diagnostics.push(bad(field.key_span, message!("world-dot-in-name")));
        }
    }

    /// Reads the name of someone who chats.
    pub(super) fn speaker(&mut self, field: Field) -> Option<String> {
        let name = self.text(field)?;
        self.check_name(&name, field.span).map(|()| name)
    }

    fn check_name(&mut self, name: &str, span: Span) -> Option<()> {
        if name.chars().count() > limits::NAME_CHARACTERS {
            let message = message!("world-long-name", limit = limits::NAME_CHARACTERS);
            return self.error(Diagnostic::error(Code::Limit, span, message));
        }
        if name.trim().is_empty() || name == "*" || name.contains(char::is_control) {
            return self.error(bad(span, message!("world-bad-name")));
        }
        Some(())
    }

    /// The word at `offset` in a string's value, if the file spells the value without escapes.
    pub(super) fn word_in(&self, field: Field, offset: usize, text: &'a str) -> Word<'a> {
        let written = self.source.slice(field.span);
        let quotes = written.len() - written.trim_start_matches(['"', '\'']).len();
        let is_plain =
            written.get(quotes..written.len().saturating_sub(quotes)) == field.value.as_str();
        let start = field.span.start() + quotes + offset;
        match is_plain && !text.is_empty() {
            true => Word { text, span: Span::new(start, start + text.len()), is_exact: true },
            false => Word { text, span: field.span, is_exact: false },
        }
    }

    /// Splits a string such as `"ship.part"` into words. Words beyond the longest path are left unsplit.
    pub(super) fn path(&mut self, field: Field<'a>) -> Option<Vec<Word<'a>>> {
        let Some(text) = field.value.as_str() else { return self.wrong_type(field, "text") };
        let mut offset = 0;
        let words = text.splitn(5, '.').map(|word| {
            offset += word.len() + 1;
            self.word_in(field, offset - word.len() - 1, word)
        });
        Some(words.collect())
    }
}

/// A piece of a string in the world file.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    pub span: Span,
    /// Whether the span holds just this word, so that a fix may replace it.
    is_exact: bool,
}

impl<'a> Word<'a> {
    pub(super) fn exact(text: &'a str, span: Span) -> Self {
        Self { text, span, is_exact: true }
    }

    pub(super) fn offer(self, error: Diagnostic, candidate: Option<&str>) -> Diagnostic {
        match candidate {
            Some(name) if !self.is_exact => error.with_help(message!("did-you-mean", name = name)),
            candidate => error.with_suggestion(candidate),
        }
    }

    pub(super) fn offer_closest<'n>(
        self,
        error: Diagnostic,
        names: impl IntoIterator<Item = &'n str>,
    ) -> Diagnostic {
        self.offer(error, closest(self.text, names))
    }
}
