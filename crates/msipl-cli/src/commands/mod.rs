//! One module for each command, and those that several commands share.

mod alone;
pub(crate) mod build;
pub(crate) mod catalog;
pub(crate) mod check;
mod checker;
pub(crate) mod dap;
pub(crate) mod explain;
mod fly;
pub(crate) mod fmt;
mod inputs;
pub(crate) mod lint;
pub(crate) mod lsp;
pub(crate) mod new;
pub(crate) mod run;
pub(crate) mod test;
