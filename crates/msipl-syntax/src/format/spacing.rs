//! What stands between two neighbouring parts of a statement.

use crate::ast::Infix;
use crate::scan::is_name_character;
use crate::tree::{Kind, Node};

#[derive(Clone, Copy)]
pub(super) enum Gap {
    None,
    Space,
    /// Nothing, a tab or a space: where closing up could change the meaning, and a new space would
    /// stop the game.
    AsWritten,
}

#[derive(Clone, Copy)]
pub(super) enum Place {
    Free,
    /// An argument of a classic line, outside any further brackets. The game takes no space here.
    Argument,
}

impl Place {
    pub(super) fn of_child(self, parent: Node, child: Node) -> Self {
        match (parent.kind(), child.kind()) {
            (Kind::DeviceLine, Kind::Arguments) => Self::Argument,
            (_, Kind::Arguments | Kind::Group) => Self::Free,
            _ => self,
        }
    }

    /// A space that is only for the eye.
    fn optional_space(self) -> Gap {
        match self {
            Self::Free => Gap::Space,
            Self::Argument => Gap::None,
        }
    }

    /// A space that keeps words from running together.
    fn needed_space(self) -> Gap {
        match self {
            Self::Free => Gap::Space,
            Self::Argument => Gap::AsWritten,
        }
    }
}

/// `left` and `right` are children of `parent`, which stands at `place`.
pub(super) fn gap_between(left: Node, right: Node, parent: Node, place: Place) -> Gap {
    match parent.kind() {
        Kind::Infix => around_infix(parent, place),
        Kind::Choice => place.optional_space(),
        // The game takes no prefix operator, so its rules for spaces do not matter here.
        Kind::Prefix if is_word(left) || doubles_sign(left, right) => Gap::Space,
        Kind::Arguments if left.text() == "," => Gap::Space,
        // The dot would become part of the number.
        Kind::Member if left.kind() == Kind::Number => Gap::Space,
        Kind::Prefix
        | Kind::Arguments
        | Kind::Member
        | Kind::Call
        | Kind::Group
        | Kind::BracketedName => Gap::None,
        _ => between_fields(left, right),
    }
}

fn between_fields(left: Node, right: Node) -> Gap {
    let is_one_field = matches!(left.text(), "{" | ".")
        || matches!(right.text(), "}" | ".")
        || right.kind() == Kind::Arguments;
    if is_one_field { Gap::None } else { Gap::Space }
}

fn around_infix(operation: Node, place: Place) -> Gap {
    let mut parts = operation.parts();
    let (Some(left), Some(operator), Some(right)) = (parts.next(), parts.next(), parts.next())
    else {
        return Gap::AsWritten;
    };
    match Infix::of(operator.text()) {
        _ if is_word(operator) => place.needed_space(),
        _ if doubles_sign(operator, right) => Gap::Space,
        Some(Infix::Add | Infix::Subtract) if looks_like_exponent(left, right) => {
            place.needed_space()
        }
        Some(Infix::And | Infix::Or) => place.optional_space(),
        _ => Gap::None,
    }
}

fn is_word(operator: Node) -> bool {
    operator.text().starts_with(is_name_character)
}

/// `x--1` would look like a decrement.
fn doubles_sign(operator: Node, operand: Node) -> bool {
    matches!(operator.text(), "+" | "-") && operand.text().starts_with(operator.text())
}

/// With a sign between them, the name `1e` and `3` make a number. To the game, so do `e` and `3`.
fn looks_like_exponent(left: Node, right: Node) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let before_e = left.text().strip_suffix(['e', 'E']);
    before_e.is_some_and(|text| !text.trim_end_matches(is_digit).ends_with(is_name_character))
        && right.text().starts_with(is_digit)
}
