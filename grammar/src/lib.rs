//! The pest grammar of MSIPL. `msipl-syntax` parses one statement at a time with it.
//!
//! This crate is internal, and its rules change freely.

pub use generated::{Grammar, Rule};

#[allow(missing_docs, reason = "pest generates `Rule::all_rules` with no way to document it")]
mod generated {
    /// The parser that pest generates from the `.pest` files.
    #[derive(pest_derive::Parser)]
    #[grammar = "tokens.pest"]
    #[grammar = "expressions.pest"]
    #[grammar = "classic.pest"]
    #[grammar = "structured.pest"]
    pub struct Grammar;
}
