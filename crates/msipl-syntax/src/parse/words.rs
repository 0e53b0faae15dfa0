//! The words that the grammar tells from a name.

pub(super) const DEVICES: [&str; 5] = ["console", "memory", "time", "prop", "invoke"];
/// The words that start a classic line.
pub const CLASSIC_KEYWORDS: [&str; 10] =
    ["var", "set", "jump", "label", "stop", "console", "memory", "time", "prop", "invoke"];
/// The names of the types that both notations have.
pub const TYPES: [&str; 4] = ["int", "float", "bool", "part"];

/// The words that are reserved in structured statements only.
pub const KEYWORDS: [&str; 24] = [
    "if", "else", "while", "do", "for", "switch", "case", "default", "break", "continue", "return",
    "const", "int", "float", "bool", "part", "task", "void", "import", "spawn", "await", "cancel",
    "yield", "stop",
];

/// The keywords that can only start a statement.
pub(super) const STATEMENT_KEYWORDS: [&str; 14] = [
    "cancel", "else", "while", "do", "for", "switch", "case", "default", "break", "continue",
    "return", "import", "yield", "stop",
];

pub(crate) fn is_word_operator(word: &str) -> bool {
    ["and", "or", "not"].iter().any(|operator| operator.eq_ignore_ascii_case(word))
}

pub(super) fn is_special(word: &str) -> bool {
    let is_keyword = || KEYWORDS.contains(&word) || CLASSIC_KEYWORDS.contains(&word);
    word.len() > 1 && (is_keyword() || is_word_operator(word) || crate::scan::is_boolean(word))
}
