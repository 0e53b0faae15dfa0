//! Runs every property the same way: the same cases each time, and no files left behind.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, RngSeed, TestCaseResult, TestRunner};

const SEED: u64 = 2;
const SHRINKING_STEPS: u32 = 4000;

/// Tries `property` on `cases` values. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override.
#[track_caller]
pub(crate) fn check<S: Strategy>(
    cases: u32,
    values: S,
    property: impl Fn(S::Value) -> TestCaseResult,
) {
    // The default has already read the environment.
    let mut config = Config {
        failure_persistence: None,
        rng_algorithm: RngAlgorithm::XorShift,
        ..Config::default()
    };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = cases;
    }
    if std::env::var_os("PROPTEST_MAX_SHRINK_ITERS").is_none() {
        config.max_shrink_iters = SHRINKING_STEPS;
    }
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(SEED);
    }
    let seed = config.rng_seed;
    if let Err(failure) = TestRunner::new(config).run(&values, property) {
        panic!("{failure}\nseed: {seed:?}");
    }
}
