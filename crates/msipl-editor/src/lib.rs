//! The language server and the debug adapter, which `msipl lsp` and `msipl dap` run.
//!
//! This crate is internal, and its items change freely. The two protocols are the interface.

#[doc(hidden)]
pub mod dap;
mod framing;
#[doc(hidden)]
pub mod lsp;
