//! How large a script's text may be, in any language.

/// The most bytes of UTF-8 in a script with its imports.
pub const SOURCE_BYTES: usize = 16 << 20;
/// How deep brackets may nest, and how deep statements may nest.
pub const NESTING: usize = 100;
/// The most operators in one expression.
pub const OPERATORS: usize = 1_000;
/// The most words and symbols in one statement. A parser holds some 300 bytes for each.
pub const STATEMENT_TOKENS: usize = 250_000;
