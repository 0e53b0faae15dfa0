//! Whether a processor is on.

/// Whether a processor is on, and if not, why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It runs, or waits to.
    On,
    /// It ran `stop`. Only a restart or a new script starts it again.
    Stopped,
    /// It was set up for [one pass](crate::Setup::one_pass), and has made it.
    Finished,
    /// It had a run-time error. Only a restart or a new script starts it again.
    Failed,
    /// Its `enabled` was set to false. It goes on when that is true again.
    Disabled,
    /// Its part was destroyed.
    Destroyed,
}
