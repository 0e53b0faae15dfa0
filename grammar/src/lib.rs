//! The pest grammar of MSIPL. `msipl-syntax` parses one statement at a time with it.
//!
//! This crate is internal, and its rules change freely.

/// The parser that pest generates from the `.pest` files.
#[derive(pest_derive::Parser)]
#[grammar = "tokens.pest"]
#[grammar = "expressions.pest"]
#[grammar = "classic.pest"]
#[grammar = "structured.pest"]
pub struct Grammar;
