//! `[[expect]]`: compiles a world's conditions, and checks a flight against them.

mod condition;
mod evaluate;
mod explain;
mod mapped_text;
mod messages;
mod monitor;
mod rewriting;
mod run;

pub(crate) use condition::{Condition, Reading};
pub(crate) use mapped_text::MappedText;
pub(crate) use rewriting::{Paths, rewrite};
pub use run::{TestResult, run_as_test};
