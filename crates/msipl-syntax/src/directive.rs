//! The words of a `#!` comment. What they mean is for the compiler to say.

use msipl_diagnostics::Span;

use crate::scan::is_blank;
use crate::tree::{Kind, Node};

/// One word of a directive.
#[derive(Clone, Copy, Debug)]
pub struct Word<'a> {
    /// The word as it is written.
    pub text: &'a str,
    /// Where the word is.
    pub span: Span,
}

/// A comment such as `#! budget 200`.
#[derive(Clone, Debug)]
pub struct Directive<'a> {
    /// The text from the `#!` to the last word.
    pub span: Span,
    /// Whether a blank follows `#!`. Without one, the comment only looks like a directive.
    pub spaced: bool,
    /// The first word.
    pub name: Word<'a>,
    /// The other words. `=` is a word of its own, and a comma only separates.
    pub arguments: Vec<Word<'a>>,
}

/// No directive takes this many, so the rest need not be read to know that it is wrong.
const MOST_WORDS: usize = 1_000;

impl<'a> Directive<'a> {
    /// The directive in a leaf, if it is a `#!` comment with at least one word.
    pub fn of(comment: Node<'a>) -> Option<Self> {
        let body = comment.text().strip_prefix("#!").filter(|_| comment.kind() == Kind::Comment)?;
        let end = [body.find('#'), body.find("//"), body.find("/*")].into_iter().flatten().min();
        let mut words = words(&body[..end.unwrap_or(body.len())], comment.span().start() + 2);
        let name = words.next()?;
        let arguments: Vec<_> = words.take(MOST_WORDS).collect();
        let span = comment.span().before().to(arguments.last().unwrap_or(&name).span);
        Some(Self { span, spaced: body.starts_with(is_blank), name, arguments })
    }
}

fn words(text: &str, offset: usize) -> impl Iterator<Item = Word<'_>> {
    let separates = |c| is_blank(c) || c == ',';
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + text[at..].find(|c| !separates(c))?;
        let length = text[start..].find(|c| separates(c) || c == '=').unwrap_or(text.len() - start);
        at = start + length.max(1);
        Some(Word { text: &text[start..at], span: Span::new(offset + start, offset + at) })
    })
}
