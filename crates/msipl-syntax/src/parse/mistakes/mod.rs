//! Says what is wrong with a statement that the grammar refused, in the player's terms.
//!
//! The guesses go from the surest to the vaguest: a character that is wrong anywhere, a habit that is
//! known by the statement's first words, and last what the grammar expected where it stopped.

mod c_declarations;
mod characters;
mod comments;
mod complete_fix;
mod declarations;
mod division;
mod expected;
mod first_word;
mod heads;
mod line_shape;
mod numbers;
mod operators;
mod structured;

use msipl_grammar::Rule;

pub(super) use self::characters::single_quoted_text;
pub(super) use self::comments::cut_by_comment;
pub(super) use self::declarations::declared_names;
pub(super) use self::first_word::is_meant_as_classic;
pub(super) use self::heads::misspelt_head;
pub(super) use self::numbers::fraction_as_name;
use msipl_diagnostics::{Code, Diagnostic, Message, Span};

use super::piece::Piece;
use crate::scan::TokenKind;

type Refusal = pest::error::Error<Rule>;

/// The error for a piece that the grammar refused. `refusal` is missing when the first word starts no statement, and
/// pest was not asked.
pub(super) fn explain(piece: &Piece, refusal: Option<&Refusal>) -> Diagnostic {
    complete_fix::complete_fix(first_mistake(piece, refusal), piece)
}

fn first_mistake(piece: &Piece, refusal: Option<&Refusal>) -> Diagnostic {
    let Some(refusal) = refusal else {
        // The line may be prose, whose apostrophes and dashes are beside the point.
        let first = &piece.tokens[0];
        let glued = piece.tokens.get(1).filter(|second| first.touches(second));
        let stray = [first].into_iter().chain(glued).find(|token| token.kind == TokenKind::Unknown);
        return stray.and_then(characters::explain).unwrap_or_else(|| first_word::explain(piece));
    };
    let stop = expected::refused_token(piece, refusal);
    if piece.is_structured {
        let mut read = piece.tokens.iter().take(stop + 1);
        let prints = matches!(piece.word(0), "print" | "console");
        return (read.find_map(|token| characters::explain_structured(token, prints)))
            .or_else(|| operators::explain(piece, stop))
            .or_else(|| numbers::explain(piece, stop))
            .unwrap_or_else(|| structured::explain(piece, refusal));
    }
    (piece.tokens.iter().find_map(characters::explain))
        .or_else(|| line_shape::explain(piece))
        .or_else(|| operators::explain(piece, stop))
        .or_else(|| numbers::explain(piece, stop))
        .unwrap_or_else(|| expected::explain(piece, refusal))
}

fn syntax(span: Span, message: Message) -> Diagnostic {
    Diagnostic::error(Code::Syntax, span, message)
}
