//! The functions that the game has.
//!
//! A built-in function that is not listed here gets the lint `not-in-game`. It also gets the error
//! `not-expressible`, unless `translate` has another way to write it, as it has for `Div`.

use msipl_code::operators::Operator;
use msipl_code::{Binary, Unary};

/// The operators that are a call of the game's function of the same name, which gives a float.
const FLOAT_FUNCTIONS: [Operator; 18] = [
    Operator::Unary(Unary::Floor),
    Operator::Unary(Unary::Ceiling),
    Operator::Unary(Unary::Truncate),
    Operator::Binary(Binary::RoundTo),
    Operator::Binary(Binary::IeeeRemainder),
    Operator::Unary(Unary::Sqrt),
    Operator::Binary(Binary::Power),
    Operator::Unary(Unary::Exp),
    Operator::Unary(Unary::Ln),
    Operator::Unary(Unary::Log10),
    Operator::Binary(Binary::Log),
    Operator::Unary(Unary::Sin),
    Operator::Unary(Unary::Cos),
    Operator::Unary(Unary::Tan),
    Operator::Unary(Unary::Asin),
    Operator::Unary(Unary::Acos),
    Operator::Unary(Unary::Atan),
    Operator::Binary(Binary::Atan2),
];

/// The game's other functions. Each has rules of its own in `translate` and in `not_in_game`.
const OTHER_FUNCTIONS: [&str; 7] = ["Abs", "Sign", "Min", "Max", "if", "ifs", "in"];

/// Whether the game computes this operator with a plain call, which gives a float.
pub(crate) fn is_float_function(operator: Operator) -> bool {
    FLOAT_FUNCTIONS.contains(&operator)
}

/// Whether the game has a function of exactly this name.
pub(crate) fn game_has(name: &str) -> bool {
    OTHER_FUNCTIONS.contains(&name) || FLOAT_FUNCTIONS.iter().any(|it| it.spelling() == name)
}
