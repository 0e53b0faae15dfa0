//! Says what is wrong with a statement that the grammar refused, in the player's terms.
//!
//! The guesses go from the surest to the vaguest: a character that is wrong anywhere, a habit that is
//! known by the statement's first words, and last what the grammar expected where it stopped.

mod characters;
mod expected;
mod first_word;
mod line_shape;

use msipl_grammar::Rule;

pub(super) use self::characters::single_quoted_text;
use self::line_shape::{TYPES, intended_type};
use super::piece::{CLASSIC_KEYWORDS, Piece};
use crate::scan::{Token, TokenKind};
use crate::suggest::closest;
use crate::{Code, Diagnostic, Message, Span};

/// `refusal` is missing when the first word starts no statement, and pest was not asked.
pub(super) fn explain(piece: &Piece, refusal: Option<&pest::error::Error<Rule>>) -> Diagnostic {
    if let Some(error) = piece.tokens.iter().find_map(characters::explain) {
        return error;
    }
    match refusal {
        None => first_word::explain(piece),
        Some(refusal) => {
            line_shape::explain(piece).unwrap_or_else(|| expected::explain(piece, refusal))
        }
    }
}

/// The name that a broken statement was meant to declare. Its uses are then not errors too.
pub(super) fn declared_name<'a>(tokens: &[Token<'a>]) -> Option<Token<'a>> {
    let [first, second, ..] = tokens else { return None };
    let mut words = tokens.iter().take(6).take_while(|token| token.text != "=").copied();
    let is_word = |token: &Token| token.kind == TokenKind::Word;
    if second.text == ":" && tokens.len() == 2 {
        return Some(*first).filter(is_word);
    }
    let keyword = match CLASSIC_KEYWORDS.contains(&first.text) {
        true => first.text,
        false if first_word::DECLARING_HABITS.contains(&first.text) => "var",
        false if TYPES.contains(&first.text) || TYPES.contains(&second.text) => "var",
        false => closest(first.text, CLASSIC_KEYWORDS).unwrap_or(first.text),
    };
    match keyword {
        "label" => words.skip(1).find(is_word),
        "var" => {
            let mut after_type = words.clone();
            let has_type = after_type.any(|token| TYPES.contains(&token.text));
            if let Some(name) = after_type.find(is_word).filter(|_| has_type) {
                return Some(name);
            }
            words.nth(usize::from(line_shape::names_a_type(tokens)))?;
            words.find(is_word)
        }
        _ => intended_type(first.text).and(Some(*second).filter(is_word)),
    }
}

fn syntax(span: Span, message: Message) -> Diagnostic {
    Diagnostic::error(Code::Syntax, span, message)
}
