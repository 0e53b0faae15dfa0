pub(crate) mod build;
pub(crate) mod catalog;
pub(crate) mod check;
pub(crate) mod explain;
mod fly;
pub(crate) mod fmt;
pub(crate) mod lint;
pub(crate) mod run;
mod survey;
