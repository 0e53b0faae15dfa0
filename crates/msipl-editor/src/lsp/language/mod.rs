//! What a word of a script means, and how to say that to a person.

pub(super) mod describe;
pub(super) mod glossary;
mod meanings;
pub(super) mod word_view;
