//! What stands between two neighbouring parts of a statement.

use super::output::{Break, Gap, is_closer, is_opener};
use crate::ast::Infix;
use crate::scan::is_name_character;
use crate::tree::{Kind, Node};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Structured,
    /// Any other place in a classic line than a bare argument.
    Free,
    /// An argument of a classic line, outside any further brackets. The game takes no space here.
    Argument,
}

impl Place {
    pub(super) fn of_child(self, parent: Node, child: Node) -> Self {
        match (parent.kind(), child.kind()) {
            _ if self == Self::Structured => self,
            (Kind::DeviceLine, Kind::Arguments) => Self::Argument,
            (_, Kind::Arguments | Kind::Group) => Self::Free,
            _ => self,
        }
    }

    /// A space that is only for the eye.
    fn optional_space(self) -> Gap {
        match self {
            Self::Structured | Self::Free => Gap::Space,
            Self::Argument => Gap::None,
        }
    }

    /// A space that keeps words from running together.
    fn needed_space(self) -> Gap {
        match self {
            Self::Structured | Self::Free => Gap::Space,
            Self::Argument => Gap::AsWritten,
        }
    }
}

/// The gap between two children of `parent`, which stands at `place`.
pub(super) fn gap_between(left: Node, right: Node, parent: Node, place: Place) -> Gap {
    match parent.kind() {
        Kind::Infix if place == Place::Structured => Gap::Space,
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
        | Kind::Index
        | Kind::Call
        | Kind::Group
        | Kind::BracketedName => Gap::None,
        // `task<int>`
        _ if parent.kind() == Kind::TypeName => Gap::None,
        _ if place == Place::Structured => between_structured_parts(left, right),
        _ => between_fields(left, right),
    }
}

/// Whether a line may break between two children of `parent`. The author chooses where a long statement goes on to the
/// next line, among the places that read well. No break is ever added, since the parser takes some to mean that a `;`
/// is missing.
pub(super) fn break_between(left: Node, right: Node, parent: Node) -> Break {
    let is_kept = match parent.kind() {
        _ if matches!(right.text(), "," | ";") || right.kind() == Kind::List => false,
        Kind::Infix | Kind::Choice => true,
        Kind::Arguments | Kind::Parameters | Kind::List | Kind::Group => {
            parent.parts().next().is_some()
        }
        Kind::Declarator | Kind::Effect => left.text().ends_with('='),
        _ => matches!(left.text(), "," | ";") && right.text() != ")",
    };
    if is_kept { Break::AsWritten } else { Break::Never }
}

/// Whether a call or a classic line is one of `print` and `push`.
pub(super) fn is_printing(call: Node) -> bool {
    let callee = call.parts().take_while(|part| part.kind() != Kind::Arguments).last();
    let name = callee.and_then(|it| if it.is_leaf() { Some(it) } else { it.parts().last() });
    name.is_some_and(|name| matches!(name.text(), "print" | "push"))
}

/// Whether three neighbours are written like `1,5`.
pub(super) fn is_decimal_comma(whole: Node, comma: Node, fraction: Node) -> bool {
    let is_digits = |leaf: Node| leaf.text().bytes().all(|byte| byte.is_ascii_digit());
    comma.text() == ","
        && whole.span().end() + 1 == fraction.span().start()
        && whole.leaves().last().is_some_and(is_digits)
        && fraction.leaves().next().is_some_and(is_digits)
}

fn between_structured_parts(left: Node, right: Node) -> Gap {
    let is_step = |node: Node| matches!(node.text(), "++" | "--");
    let hugs_next = is_opener(left.text()) || left.text() == "." || is_step(left);
    let hugs_previous = is_closer(right.text())
        || matches!(right.text(), "," | ";" | ":" | ".")
        || matches!(right.kind(), Kind::Dimension | Kind::Parameters)
        || is_step(right);
    if hugs_next || hugs_previous { Gap::None } else { Gap::Space }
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

/// Whether an operator and its operand start with the same sign. `x--1` would look like a decrement.
fn doubles_sign(operator: Node, operand: Node) -> bool {
    matches!(operator.text(), "+" | "-") && operand.text().starts_with(operator.text())
}

/// Whether two words would read as one number with a sign between them, as the name `1e` and `3` do. To the game, so do
/// `e` and `3`.
fn looks_like_exponent(left: Node, right: Node) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let before_e = left.text().strip_suffix(['e', 'E']);
    before_e.is_some_and(|text| !text.trim_end_matches(is_digit).ends_with(is_name_character))
        && right.text().starts_with(is_digit)
}
