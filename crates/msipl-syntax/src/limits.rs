//! How large a script's text may be.

pub const SOURCE_BYTES: usize = 16 << 20;
pub const NESTING: usize = 100;
pub const OPERATORS: usize = 1_000;
/// Bounds what pest holds at once, which is some 300 bytes for each word or symbol.
pub const STATEMENT_TOKENS: usize = 250_000;

/// Runs `work` where it can recurse over the deepest tree that the limits allow, whatever stack the
/// host's thread has. Every public function that walks a tree starts with this.
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    const NEEDED: usize = if cfg!(debug_assertions) { 24 << 20 } else { 4 << 20 };
    stacker::maybe_grow(NEEDED, 2 * NEEDED, work)
}
