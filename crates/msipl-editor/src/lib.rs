//! The language server and the debug adapter, which `msipl lsp` and `msipl dap` run.
//!
//! This crate is internal, and its items change freely. The two protocols are the interface.

pub mod dap;
mod framing;
pub mod lsp;
