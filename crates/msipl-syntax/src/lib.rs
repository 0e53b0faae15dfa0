//! MSIPL's text as a lossless syntax tree, and its formatter. It does not know what names mean.
//!
//! This crate is internal, and its modules change freely.

pub mod ast;
pub mod directive;
pub mod format;
pub mod lexemes;
pub mod parse;
pub mod scan;
pub mod tree;

// These paths are released, so they stay.
pub use msipl_diagnostics::{
    Code, Diagnostic, Diagnostics, Edit, Explanation, Fix, Language, Message, Position, Related,
    Severity, Source, Sources, Span,
};
