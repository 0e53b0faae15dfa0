//! The message catalogue. Code names a message and gives its arguments; the words are looked up only
//! when it is printed.

use std::borrow::Cow;
use std::fmt;

use fluent_bundle::FluentArgs;

use crate::Language;
use crate::bundles::bundle;

/// A script's own words are cut to this many characters in a message.
const LONGEST_ARGUMENT: usize = 120;

/// Builds a [`Message`] from its id in the catalogue and its named arguments.
#[macro_export]
macro_rules! message {
    ($id:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::Message::new($id, vec![$((stringify!($name), $crate::Argument::from($value))),*])
    };
}

/// The value of one of a message's named arguments.
#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// Text that is shown as it is.
    Text(String),
    /// A number, which chooses between plural forms.
    Count(usize),
    /// Another message, which is shown in the same language as the message that holds it.
    Nested(Box<Message>),
    /// Pairs of a language's tag and a text. The first text is used for a language that has none.
    Translated(Box<[(String, String)]>),
}

impl From<usize> for Argument {
    fn from(count: usize) -> Self {
        Self::Count(count)
    }
}

impl From<&str> for Argument {
    fn from(text: &str) -> Self {
        let long = text.char_indices().nth(LONGEST_ARGUMENT).map(|(end, _)| end);
        let end = long.unwrap_or(text.len());
        match text[..end].find(['\r', '\n']).or(long) {
            Some(end) => Self::Text(format!("{}…", &text[..end])),
            None => Self::Text(text.into()),
        }
    }
}

impl From<String> for Argument {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl From<Message> for Argument {
    fn from(message: Message) -> Self {
        Self::Nested(Box::new(message))
    }
}

impl fmt::Display for Argument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => text.fmt(f),
            Self::Count(count) => count.fmt(f),
            Self::Nested(message) => message.fmt(f),
            Self::Translated(texts) => translation(texts, Language::current()).fmt(f),
        }
    }
}

/// Words for a person. `Display` gives them in English, and [`in_language`](Self::in_language) chooses
/// another language.
///
/// They may quote the script, control characters included, so escape them for where they are shown.
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    id: Cow<'static, str>,
    attribute: Option<&'static str>,
    arguments: Vec<(&'static str, Argument)>,
    /// The language to show the message in. `None` means [`Language::current`].
    language: Option<Language>,
}

impl Message {
    /// The same message, which `Display` gives in `language`. No other message is affected, so each
    /// player can read their own.
    ///
    /// ```
    /// # use msipl_diagnostics as msipl_ir;
    /// use msipl_ir::{Code, Language};
    ///
    /// let summary = Code::BadIndex.explanation().summary;
    /// assert_eq!(summary.in_language(Language::Russian).to_string(), "в массиве нет такого элемента");
    /// assert_eq!(summary.to_string(), "an array has no such element");
    /// ```
    pub fn in_language(&self, language: Language) -> Self {
        Self { language: Some(language), ..self.clone() }
    }

    fn requote(&mut self, change: &impl Fn(&str) -> String) {
        for (_, argument) in &mut self.arguments {
            match argument {
                Argument::Text(text) => *text = change(text),
                Argument::Nested(message) => message.requote(change),
                Argument::Count(_) | Argument::Translated(_) => {}
            }
        }
    }

    /// A further part of this message, such as its help, if the catalogue has one.
    pub(crate) fn attribute(&self, name: &'static str) -> Option<Self> {
        bundle(self.language()).get_message(&self.id)?.get_attribute(name)?;
        Some(Self { attribute: Some(name), ..self.clone() })
    }

    fn language(&self) -> Language {
        self.language.unwrap_or_else(Language::current)
    }
}

#[doc(hidden)]
impl Message {
    /// The message that has this id in the catalogue.
    pub fn new(id: impl Into<Cow<'static, str>>, arguments: Vec<(&'static str, Argument)>) -> Self {
        Self { id: id.into(), attribute: None, arguments, language: None }
    }

    /// Each language's tag with the message's text. These can be shown without this release's catalogue.
    pub fn translations(&self) -> Vec<(String, String)> {
        Language::ALL.map(|it| (it.tag().into(), self.in_language(it).to_string())).into()
    }

    /// The message that [`translations`](Self::translations) came from.
    pub fn from_translations(texts: &[(String, String)]) -> Self {
        crate::message!("verbatim", text = Argument::Translated(texts.into()))
    }

    /// The message that has this id, if the catalogue has one. It is for an id that is built at run time.
    pub fn find(id: String) -> Option<Self> {
        bundle(Language::current()).has_message(&id).then(|| Self::new(id, Vec::new()))
    }

    /// The text of one of the message's arguments.
    pub fn quotation(&self, name: &str) -> Option<&str> {
        self.arguments.iter().find_map(|(own, argument)| match argument {
            Argument::Text(text) if *own == name => Some(text.as_str()),
            _ => None,
        })
    }

    /// The same message with its quotations changed, for text that was rewritten before it was compiled.
    pub fn requoted(mut self, change: impl Fn(&str) -> String) -> Self {
        self.requote(&change);
        self
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let language = self.language();
        let bundle = bundle(language);
        let pattern = bundle.get_message(&self.id).and_then(|entry| match self.attribute {
            Some(name) => Some(entry.get_attribute(name)?.value()),
            None => entry.value(),
        });
        let Some(pattern) = pattern else { return f.write_str(&self.id) };
        let mut arguments = FluentArgs::new();
        for (name, argument) in &self.arguments {
            match argument {
                Argument::Text(text) if let Some(count) = as_count(text) => {
                    arguments.set(*name, count)
                }
                Argument::Text(text) => arguments.set(*name, text.as_str()),
                Argument::Count(count) => arguments.set(*name, *count),
                Argument::Translated(texts) => arguments.set(*name, translation(texts, language)),
                Argument::Nested(inner) => {
                    arguments.set(*name, inner.in_language(language).to_string());
                }
            }
        }
        bundle.write_pattern(f, pattern, Some(&arguments), &mut Vec::new())
    }
}

fn translation(texts: &[(String, String)], language: Language) -> &str {
    let own = texts.iter().find(|(tag, _)| tag == language.tag());
    own.or(texts.first()).map_or("", |(_, text)| text)
}

/// Reads a text as a number. Numbers that may be too large for Fluent come as text, and must still choose a plural
/// form.
fn as_count(text: &str) -> Option<u32> {
    text.parse().ok().filter(|count: &u32| count.to_string() == text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn russian_counts_choose_among_three_forms() {
        for (count, noun) in
            [(1, "кадр"), (2, "кадра"), (5, "кадров"), (11, "кадров"), (21, "кадр"), (104, "кадра")]
        {
            let message = message!("test-frames", frames = count).in_language(Language::Russian);
            assert_eq!(message.to_string(), format!("{count} {noun}"));
        }
    }

    #[test]
    fn a_number_given_as_text_chooses_its_form_and_keeps_its_digits() {
        for (frames, shown) in [
            ("22", "22 кадра"),
            ("007", "007 кадров"),
            ("9223372036854775807", "9223372036854775807 кадров"),
        ] {
            let message = message!("test-frames", frames = frames).in_language(Language::Russian);
            assert_eq!(message.to_string(), shown);
        }
    }

    #[test]
    fn a_nested_message_takes_the_language_of_the_outer_one() {
        let message = message!("fix-is", fix = message!("fix-remove"));
        assert_eq!(message.to_string(), "Fix: remove it.");
        assert_eq!(message.in_language(Language::Russian).to_string(), "Исправление: удалить.");
    }

    #[test]
    fn counts_choose_the_plural() {
        assert_eq!(message!("more-errors", count = 1).to_string(), "1 more error is not shown");
        assert_eq!(message!("more-errors", count = 2).to_string(), "2 more errors are not shown");
    }

    #[test]
    fn a_long_quotation_is_cut() {
        let shown = message!("did-you-mean", name = "я".repeat(500)).to_string();
        assert_eq!(shown, format!("Did you mean `{}…`?", "я".repeat(LONGEST_ARGUMENT)));
    }
}
