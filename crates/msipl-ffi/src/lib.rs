//! The C interface to msipl: `include/msipl.h`, and a shared and a static library.
//!
//! # Safety
//!
//! One rule holds for every function: a pointer is null, or good for what the header says that it points to,
//! until the call returns. Null pointers, and handles that are null or stale, give error codes.
#![allow(unsafe_code, reason = "C gives raw pointers, and links by unmangled names")]
#![allow(clippy::missing_safety_doc, reason = "one rule, above, holds for all")]

mod callbacks;
mod compiling;
mod components;
mod diagnostics;
mod frames;
mod handles;
mod limits;
mod machines;
mod parts;
mod pointers;
mod processors;
mod properties;
mod ships;
mod status;
#[cfg(test)]
mod tests;
mod values;

pub use callbacks::*;
pub use compiling::*;
pub use components::*;
pub use diagnostics::*;
pub use frames::*;
pub use handles::*;
pub use limits::*;
pub use machines::*;
pub use parts::*;
pub use processors::*;
pub use ships::*;
pub use status::*;
pub use values::*;

/// Rises with each release that adds a function. A library serves every header up to its own.
pub const MSIPL_VERSION: u32 = 2;

/// The library's `MSIPL_VERSION`.
#[unsafe(no_mangle)]
pub extern "C" fn msipl_version() -> u32 {
    MSIPL_VERSION
}
