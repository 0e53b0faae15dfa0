//! Builds documentation as Markdown, or as plain text for an editor that shows none.

use gen_lsp_types::{Documentation, MarkupContent, MarkupKind};

pub(crate) struct Markup {
    is_markdown: bool,
    paragraphs: Vec<String>,
}

impl Markup {
    pub(crate) fn new(is_markdown: bool) -> Self {
        Self { is_markdown, paragraphs: Vec::new() }
    }

    pub(crate) fn code(&mut self, code: &str) {
        let longest_run = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(longest_run.max(2) + 1);
        match self.is_markdown && !code.is_empty() {
            true => self.markdown(format!("{fence}msipl\n{code}\n{fence}")),
            false => self.markdown(code),
        }
    }

    /// Adds Markdown as it is, so it is only for the toolchain's own words.
    pub(crate) fn markdown(&mut self, markdown: impl ToString) {
        self.paragraphs.extend(Some(markdown.to_string()).filter(|it| !it.is_empty()));
    }

    /// Adds a user's words, which are shown as they are and never become a link, an image or a tag.
    pub(crate) fn text(&mut self, text: &str) {
        if !self.is_markdown {
            return self.markdown(text);
        }
        let mut escaped = String::new();
        for c in text.chars() {
            match c {
                '\n' => escaped.push_str("  "),
                _ if c.is_ascii_punctuation() && c != ',' => escaped.push('\\'),
                _ => {}
            }
            escaped.push(c);
        }
        self.markdown(escaped);
    }

    pub(crate) fn content(self) -> MarkupContent {
        let kind = if self.is_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
        MarkupContent { kind, value: self.paragraphs.join("\n\n") }
    }

    pub(crate) fn documentation(self) -> Option<Documentation> {
        match (self.paragraphs.is_empty(), self.is_markdown) {
            (true, _) => None,
            (_, true) => Some(Documentation::MarkupContent(self.content())),
            (_, false) => Some(Documentation::String(self.content().value)),
        }
    }
}
