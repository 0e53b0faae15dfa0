//! Random scripts that compile.

pub(crate) mod expressions;
pub(crate) mod numbers;
mod programs;

pub(crate) use programs::{Program, program};
