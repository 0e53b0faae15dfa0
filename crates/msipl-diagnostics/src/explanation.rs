//! The text and the examples that `msipl explain` shows for a code.

use crate::{Code, Language, Message};

/// The example scripts, in sections that start `=== CODE wrong` and `=== CODE right`.
const EXAMPLES: &str = include_str!("../wording/examples.txt");
/// Russian versions of the example scripts that have comments.
const RUSSIAN_EXAMPLES: &str = include_str!("../wording/ru/examples.txt");

/// What a diagnostic code means.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The meaning in one line.
    pub summary: Message,
    /// The meaning in a paragraph or two.
    pub details: Option<Message>,
    /// A script that gets this diagnostic.
    pub wrong: &'static str,
    /// The same script, mended.
    pub right: &'static str,
    code: Code,
}

impl Explanation {
    /// The same explanation, with its messages and its scripts' comments in `language`.
    pub fn in_language(&self, language: Language) -> Self {
        Self::new(self.code, self.summary.in_language(language), language)
    }

    fn new(code: Code, summary: Message, language: Language) -> Self {
        let example = |verdict| {
            let heading = format!("{code} {verdict}");
            let translated = match language {
                Language::English => None,
                Language::Russian => section(RUSSIAN_EXAMPLES, &heading),
            };
            translated.or_else(|| section(EXAMPLES, &heading)).unwrap_or_default()
        };
        let wrong = example("wrong");
        let right = example("right");
        Self { details: summary.attribute("details"), summary, wrong, right, code }
    }
}

fn section(examples: &'static str, heading: &str) -> Option<&'static str> {
    let mut sections = examples.split("=== ").filter_map(|section| section.split_once('\n'));
    sections.find(|(title, _)| title.trim_end() == heading).map(|(_, script)| script.trim_end())
}

impl Code {
    /// What this code means, with a wrong script and a right one.
    pub fn explanation(self) -> Explanation {
        let summary = Message::new(format!("explain-{self}"), Vec::new());
        Explanation::new(self, summary, Language::current())
    }
}
