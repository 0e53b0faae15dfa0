//! Seeded property tests. For a longer or a different run:
//!
//! ```text
//! PROPTEST_CASES=20000 PROPTEST_RNG_SEED=7 cargo test -p msipl-cli --test properties
//! ```

// The properties.
mod any_text;
mod debugging;
mod fixing;
mod fleets;
mod folding;
mod formatting;
mod il;
mod language_server;
mod linting;
mod parts;
mod round_trip;
mod running;
mod saving;
mod structured;
mod tasks;

// What they are made of.
mod dice;
mod engines;
mod evaluator;
mod generate;
mod model;
mod printer;
mod reader;
mod runner;
mod scenario;
mod vm;
