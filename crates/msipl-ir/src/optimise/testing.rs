//! The helper that the tests of every pass go through.

use msipl_code::{Body, Program};

use crate::testing::{assert_il, read};

/// Runs one pass on the IL `before`, and checks that the result passes the verifier and prints as `after`.
#[track_caller]
pub(super) fn check<T>(pass: impl FnOnce(&mut Body) -> T, before: &str, after: &str) {
    let program = read(before);
    let mut body = program.body().clone();
    super::run(&mut body, pass);
    assert_il(&Program::new(body, program.sources().clone()), after);
}

/// Checks that a pass leaves some IL alone.
#[track_caller]
pub(super) fn check_unchanged<T>(pass: impl FnOnce(&mut Body) -> T, il: &str) {
    check(pass, il, il);
}
