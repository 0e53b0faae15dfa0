//! Whether a processor is on.

/// Whether a processor is on, and if not, why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The processor runs, or waits to.
    On,
    /// The script ran `stop`. Only a restart or a new script starts it again.
    Stopped,
    /// The processor was set up for [one pass](crate::Setup::one_pass), and has made it.
    Finished,
    /// The script had a run-time error. Only a restart or a new script starts it again.
    Failed,
    /// The processor's `enabled` was set to false. It goes on when that is true again.
    Disabled,
    /// The processor's part was destroyed.
    Destroyed,
}
