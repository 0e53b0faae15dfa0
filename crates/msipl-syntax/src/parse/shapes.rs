//! Remembers what pest made of each shape of statement.
//!
//! The tree of `set a b+1` is that of `set fuel used+20`: it depends on the keywords and symbols, and
//! not on which names and numbers stand between them. A long script has few shapes, and building from
//! a known one is several times faster than parsing.

use std::collections::HashMap;

use super::draft::Event;
use crate::scan::{Token, TokenKind};
use crate::tree::Builder;

/// Bounds the memory for a script whose statements all differ.
const MOST_EVENTS: usize = 1 << 20;

const NOT_IN_TEXT: u8 = 0xFF;

/// Every word that the grammar tells from a name, in any case.
const SPECIAL_WORDS: [&str; 19] = [
    "var", "set", "jump", "label", "stop", "console", "memory", "time", "prop", "invoke", "int",
    "float", "bool", "part", "true", "false", "and", "or", "not",
];

#[derive(Default)]
pub(super) struct Shapes {
    known: HashMap<Box<[u8]>, Box<[Event]>>,
    events: usize,
    /// Of the statement that was last looked for.
    key: Vec<u8>,
}

impl Shapes {
    /// Adds the statement to the tree if its shape is known.
    pub(super) fn build(&mut self, tokens: &[Token], builder: &mut Builder) -> bool {
        self.key.clear();
        for token in tokens {
            let is_special =
                || SPECIAL_WORDS.iter().any(|word| word.eq_ignore_ascii_case(token.text));
            match token.kind {
                TokenKind::Number | TokenKind::Text => {}
                TokenKind::Word
                    if !token.text.starts_with(|c: char| c.is_ascii_digit()) && !is_special() => {}
                _ => self.key.extend(token.text.bytes()),
            }
            self.key.extend([NOT_IN_TEXT, token.kind as u8]);
        }
        let Some(events) = self.known.get(&self.key[..]) else { return false };
        let mut spans = tokens.iter().map(|token| token.span);
        Event::replay(events.iter().map(|event| event.at(&mut spans)), builder);
        true
    }

    /// Keeps the events of the statement that [`Self::build`] did not know.
    pub(super) fn learn(&mut self, tokens: &[Token], events: Vec<Event>) {
        let leaves = events.iter().filter_map(|event| event.leaf_span());
        if self.events < MOST_EVENTS && leaves.eq(tokens.iter().map(|token| token.span)) {
            self.events += events.len();
            self.known.insert(self.key[..].into(), events.into());
        }
    }
}
