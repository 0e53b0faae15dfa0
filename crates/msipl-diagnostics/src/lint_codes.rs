//! The codes that are lints, and so can be switched on and off.

use crate::Code;
use crate::code::LINTS;
use crate::suggest::closest;

/// Every lint, and whether it is on by default.
pub fn all() -> impl Iterator<Item = (Code, bool)> {
    LINTS.iter().copied()
}

/// The lint that has this name.
pub fn named(name: &str) -> Option<Code> {
    all().map(|(code, _)| code).find(|code| code.name() == name)
}

/// The name of the lint that `name` may be a typo for.
pub fn nearest(name: &str) -> Option<&'static str> {
    closest(name, all().map(|(code, _)| code.name()))
}
