//! How much of a run may pass between two checks for Ctrl-C.

use crate::arguments::Run;
use crate::interrupt::Grace;

/// The instructions between two checks, which take a small part of a second.
const BATCH: u32 = 1 << 22;
const TRACED_BATCH: u32 = 1 << 10;

pub(crate) fn grace(arguments: &Run) -> Grace {
    if arguments.save.is_some() || arguments.hash { Grace::WholeFrame } else { Grace::Brief }
}

pub(crate) fn instructions(arguments: &Run) -> u32 {
    if arguments.trace { TRACED_BATCH } else { BATCH }
}

/// Whether to run frames an instruction at a time, so that one can be left in the middle. A trace or a profile
/// of a huge budget could take minutes for a frame.
pub(crate) fn splits_frames(arguments: &Run, budget: u32) -> bool {
    (arguments.trace || arguments.profile)
        && budget > instructions(arguments)
        && grace(arguments) == Grace::Brief
}
