//! Room on the stack for walking deep trees.

use crate::float_mode::with_standard_floats;

const DEEP_STACK: usize = if cfg!(debug_assertions) { 24 << 20 } else { 4 << 20 };

/// Runs `work` where it can recurse over the deepest tree that the limits allow, whatever stack the
/// host's thread has. Every public function that walks a tree starts with this. Such walks read and
/// fold floats, so it also sets the standard floating-point mode.
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(DEEP_STACK, 2 * DEEP_STACK, || with_standard_floats(work))
}

/// Keeps [`with_deep_stack`] from switching the caller's stack, by going to another thread if need be. Unity's
/// collector scans a thread from its stack pointer to the base that it knows, and crashes between the two.
pub fn sparing_own_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if stacker::remaining_stack().is_some_and(|left| left > DEEP_STACK + DEEP_STACK / 2) {
        return work();
    }
    let mut work = Some(work);
    let done = std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(2 * DEEP_STACK);
        let thread = builder.spawn_scoped(scope, || work.take().map(|work| work())).ok()?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    // Where there are no threads, there is no such collector either.
    done.or_else(|| work.map(|work| work())).expect("the work is done or still at hand")
}
