//! Ids, errors, limits and other small types that every layer uses. Most of them are public.

pub(crate) mod clock;
pub(crate) mod engine;
pub(crate) mod error;
pub(crate) mod ids;
pub(crate) mod limits;
pub(crate) mod save_error;
pub(crate) mod setup;
pub(crate) mod status;
pub(crate) mod value;
