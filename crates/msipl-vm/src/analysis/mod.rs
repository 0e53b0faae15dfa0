//! What is worked out from a script's instructions before it runs, whatever the engine.
#![warn(clippy::wildcard_enum_match_arm)]

pub(crate) mod base_case;
pub(crate) mod footprint;
pub(crate) mod guards;
pub(crate) mod layout;
