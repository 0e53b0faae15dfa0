//! One file for each kind of request. Each gives no result for a document that is not an open script.

pub(super) mod actions;
pub(super) mod completion;
pub(super) mod folding;
pub(super) mod highlighting;
pub(super) mod hover;
pub(super) mod navigation;
pub(super) mod outline;
pub(super) mod rename;
pub(super) mod signature;
