//! How names are spelled: a sigil, the name, and a number where several share it.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::{self, Display};

use super::literals::{Quoted, parse_number, parse_text};

pub(super) const VARIABLE: char = '$';
pub(super) const LABEL: char = '@';
pub(super) const FUNCTION: char = '&';
pub(super) const INLINED: char = '%';
pub(super) const COMPONENT: char = ':';
pub(super) const MEMBER: char = '.';

/// The most characters of a name. IL repeats a name where its script does not, so without a bound it could grow
/// quadratically.
const LONGEST: usize = 100;

pub(super) fn shortened(name: &str) -> &str {
    name.char_indices().nth(LONGEST).map_or(name, |(end, _)| &name[..end])
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Name<'a> {
    sigil: char,
    pub(super) text: Cow<'a, str>,
    /// Its number among the names with this text. The first is 1, which is not written.
    number: u64,
}

impl<'a> Name<'a> {
    pub(super) fn first(sigil: char, text: &'a str) -> Self {
        Self { sigil, text: text.into(), number: 1 }
    }

    /// Numbers the names that repeat, in order.
    pub(super) fn unique(sigil: char, texts: impl Iterator<Item = &'a str>) -> Vec<String> {
        let mut counts = HashMap::new();
        let spell = |text: &'a str| {
            let number = *counts.entry(text).and_modify(|count| *count += 1).or_insert(1);
            Self { sigil, text: text.into(), number }.to_string()
        };
        texts.map(spell).collect()
    }

    pub(super) fn parse(sigil: char, word: &'a str) -> Option<Self> {
        let word = word.strip_prefix(sigil)?;
        let (text, suffix) = match word.split_at(word.find('.').unwrap_or(word.len())) {
            (text, suffix) if is_plain(text) => (text.into(), suffix),
            _ => parse_text(word).map(|(text, suffix)| (text.into(), suffix))?,
        };
        let number = if suffix.is_empty() { 1 } else { parse_number(suffix.strip_prefix('.')?)? };
        Some(Self { sigil, text, number })
    }
}

impl Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match is_plain(&self.text) {
            true => write!(f, "{}{}", self.sigil, self.text)?,
            false => write!(f, "{}{}", self.sigil, Quoted(&self.text))?,
        }
        if self.number == 1 { Ok(()) } else { write!(f, ".{}", self.number) }
    }
}

fn is_plain(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}
