//! What a processor may use, and what a save may hold.

use msipl_vm::{Limits, LoadLimits};

use crate::pointers::output;
use crate::status::{MsiplStatus, guard};

/// What one processor may use. A number above the language's limit means that limit, and 0 means none
/// at all, so start from `msipl_limits_default` or `msipl_limits_for_strangers`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct MsiplLimits {
    /// Calls in progress in one task.
    pub call_depth: u32,
    /// Values in arrays and stacks, of 8 bytes each.
    pub values: u32,
    /// Characters in each of the console's streams.
    pub stream_characters: u32,
    /// Live tasks besides the script itself.
    pub tasks: u32,
    /// Operators, arguments, pieces of a message and names of a filter in one instruction.
    pub operations: u32,
}

/// The language's own limits, to lower some of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_limits_default(limits: *mut MsiplLimits) -> MsiplStatus {
    unsafe { give(Limits::new(), limits) }
}

/// The limits that suit scripts which other players wrote.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_limits_for_strangers(limits: *mut MsiplLimits) -> MsiplStatus {
    unsafe { give(Limits::for_strangers(), limits) }
}

unsafe fn give(limits: Limits, to: *mut MsiplLimits) -> MsiplStatus {
    guard(|| {
        let [call_depth, values, stream_characters, tasks, operations] = limits.to_record();
        let limits = MsiplLimits { call_depth, values, stream_characters, tasks, operations };
        unsafe { output(to, "limits") }?.write(limits);
        Ok(())
    })
}

pub(crate) unsafe fn limits(given: *const MsiplLimits) -> Limits {
    unsafe { given.as_ref() }.map_or_else(Limits::new, |given| {
        Limits::new()
            .call_depth(given.call_depth as usize)
            .values(given.values as usize)
            .stream_characters(given.stream_characters as usize)
            .tasks(given.tasks as usize)
            .operations(given.operations as usize)
    })
}

/// What a stranger's save may hold. `UINT32_MAX` or a null sets no limit, and 0 allows none.
#[repr(C)]
pub struct MsiplLoadLimits {
    /// The greatest limits of a processor.
    pub limits: *const MsiplLimits,
    /// The greatest budget of a processor.
    pub budget: u32,
    /// How many processors there may be. Each can take memory in proportion to the save's length.
    pub processors: u32,
    /// How many addresses all the cells may have. Each takes 9 bytes, however short the save is.
    pub addresses: u32,
}

pub(crate) unsafe fn load_limits(given: *const MsiplLoadLimits) -> LoadLimits {
    unsafe { given.as_ref() }.map_or_else(LoadLimits::new, |given| {
        LoadLimits::new()
            .limits(unsafe { limits(given.limits) })
            .budget(given.budget)
            .processors(given.processors as usize)
            .addresses(given.addresses as usize)
    })
}
