use crate::{Code, Message};

/// Sections that start `=== CODE wrong` and `=== CODE right`.
const EXAMPLES: &str = include_str!("../wording/examples.txt");

/// What a diagnostic code means.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// One line.
    pub summary: Message,
    /// A paragraph or two.
    pub details: Option<Message>,
    /// A script that gets this diagnostic.
    pub wrong: &'static str,
    /// The same script, mended.
    pub right: &'static str,
}

impl Code {
    /// What this code means, with a wrong script and a right one.
    pub fn explanation(self) -> Explanation {
        let summary = Message::new(format!("explain-{self}"), Vec::new());
        let example = |verdict| {
            let heading = format!("{self} {verdict}");
            let mut sections =
                EXAMPLES.split("=== ").filter_map(|section| section.split_once('\n'));
            let found = sections.find(|(title, _)| title.trim_end() == heading);
            found.map_or("", |(_, script)| script.trim_end())
        };
        Explanation {
            details: summary.attribute("details"),
            summary,
            wrong: example("wrong"),
            right: example("right"),
        }
    }
}
