//! `[[expect]]`: compiles a world's conditions, and checks a flight against them.

mod condition;
mod evaluate;
mod explain;
mod rewriting;
mod sayings;
mod spelling;
mod trial;
mod watch;

pub(crate) use condition::{Condition, Reading};
pub(crate) use rewriting::{Paths, rewrite};
pub(crate) use spelling::Spelt;
pub use trial::{Verdict, judge};
