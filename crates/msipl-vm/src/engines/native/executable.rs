//! Executable memory, and the jump into it. All of the crate's `unsafe` is here.
#![allow(unsafe_code)]

use region::{Allocation, Protection};

use super::vm_context::{Exit, VmContext};
use crate::engines::turn::Turn;

/// Pages that hold our own compiler's output. They are freed with this.
pub(super) struct Executable(Allocation);

// SAFETY: the pages belong to no thread, and nothing can write to them after `new`.
unsafe impl Send for Executable {}
// SAFETY: as above.
unsafe impl Sync for Executable {}

impl Executable {
    /// Copies code into new pages, or returns `None` if the system refuses. The pages are writable, then
    /// executable, and never both.
    pub(super) fn new(code: &[u8]) -> Option<Self> {
        let mut pages = region::alloc(code.len(), Protection::READ_WRITE).ok()?;
        // SAFETY: the pages are new, so nothing else refers to them, and they are at least that long.
        // x86-64 keeps its instruction cache coherent, and no thread has run these addresses since they
        // were mapped.
        unsafe {
            pages.as_mut_ptr::<u8>().copy_from_nonoverlapping(code.as_ptr(), code.len());
            region::protect(pages.as_ptr::<u8>(), pages.len(), Protection::READ_EXECUTE).ok()?;
        }
        Some(Self(pages))
    }

    pub(super) fn address(&self) -> usize {
        self.0.as_ptr::<u8>().expose_provenance()
    }

    /// Runs the code. Only the driver calls this: with the offset of a function that `emit` made for the turn's
    /// script, and with the turn's VM context filled in.
    #[inline]
    pub(super) fn enter(&self, offset: usize, place: u32, turn: &mut Turn) -> Exit {
        type Function = unsafe extern "C" fn(*mut VmContext, u32) -> u64;
        let turn = std::ptr::from_mut(turn);
        // SAFETY: the function has this signature. It touches the context, and the memory that the context
        // names, within the bounds that it gives: `turn` owns or borrows all of that for this call. It
        // lends the turn to services, none of which moves that memory.
        unsafe {
            let vm_context = &raw mut *(*turn).native.vm_context;
            (*vm_context).turn = turn.expose_provenance();
            let function: Function = std::mem::transmute(self.0.as_ptr::<u8>().add(offset));
            Exit::from_bits(function(vm_context, place))
        }
    }
}
