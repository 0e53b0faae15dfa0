//! Stands in for `native` where there is no compiler to machine code.

use crate::engines::turn::Turn;

pub(crate) fn is_available() -> bool {
    false
}

#[derive(Debug, Default)]
pub(crate) struct NativeWorker {}

impl NativeWorker {
    pub(crate) fn start_frame(&mut self) {}
}

#[derive(Default)]
pub(crate) struct NativeCode {}

impl NativeCode {
    pub(crate) fn compiled_instructions(&self) -> usize {
        0
    }
}

impl Turn<'_> {
    pub(crate) fn run_native(&mut self) -> Option<bool> {
        let NativeWorker {} = self.native;
        None
    }

    pub(crate) fn note_interpreting(&mut self, _started: usize, _instructions: u64) {}
}

/// Returns at once, since there is no compiler.
pub fn wait_for_the_compiler() {}
