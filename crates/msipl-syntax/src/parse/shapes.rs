//! Remembers what pest made of each shape of statement.
//!
//! The tree of `set a b+1` is that of `set fuel used+20`: it depends on the keywords and symbols, and
//! not on which names and numbers stand between them. A long script has few shapes, and building from
//! a known one is several times faster than parsing.

use std::collections::HashMap;

use msipl_grammar::Rule;

use super::draft::Event;
use super::words::is_special;
use crate::scan::{Token, TokenKind};

/// Bounds the memory for a script whose statements all differ.
const MOST_EVENTS: usize = 1 << 20;

const NOT_IN_TEXT: u8 = 0xFF;

#[derive(Default)]
pub(super) struct Shapes {
    known: HashMap<Box<[u8]>, Box<[Event]>>,
    events: usize,
    /// The shape of the statement that was last looked for.
    key: Vec<u8>,
}

impl Shapes {
    pub(super) fn find(&mut self, rule: Rule, tokens: &[Token]) -> Option<&[Event]> {
        self.key.clear();
        self.key.push(rule as u8);
        for token in tokens {
            match token.kind {
                TokenKind::Number | TokenKind::Text => {}
                TokenKind::Word
                    if !token.text.starts_with(|c: char| c.is_ascii_digit())
                        && !is_special(token.text) => {}
                _ => self.key.extend(token.text.bytes()),
            }
            self.key.extend([NOT_IN_TEXT, token.kind as u8]);
        }
        self.known.get(&self.key[..]).map(|events| &events[..])
    }

    /// Keeps the events of the statement that [`Self::find`] did not know.
    pub(super) fn learn(&mut self, tokens: &[Token], events: Vec<Event>) {
        let leaves = events.iter().filter_map(|event| event.leaf_span());
        if self.events < MOST_EVENTS && leaves.eq(tokens.iter().map(|token| token.span)) {
            self.events += events.len();
            self.known.insert(self.key[..].into(), events.into());
        }
    }
}
