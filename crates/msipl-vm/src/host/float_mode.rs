//! Calls a host in its own floating-point mode, from work that runs in the standard one.

use msipl_diagnostics::float_mode::{CallerMode, with_callbacks};

use crate::host::{ChatMessage, ChatNeed, Failure, Host, Invocation, Refused, Trace};
use crate::types::ids::ProcessorId;
use crate::types::value::Value;

/// Runs `work` in the standard mode, whatever mode the host has, or sets when it is called.
#[inline]
pub(crate) fn with_host<T>(host: &mut dyn Host, work: impl FnOnce(&mut dyn Host) -> T) -> T {
    with_callbacks(|mode| work(&mut HostInOwnMode { host, mode }))
}

struct HostInOwnMode<'a> {
    host: &'a mut dyn Host,
    mode: &'a CallerMode,
}

#[deny(clippy::missing_trait_methods)]
impl Host for HostInOwnMode<'_> {
    fn message(&mut self, message: &ChatMessage) {
        self.mode.call(|| self.host.message(message));
    }

    fn failure(&mut self, failure: &Failure) {
        self.mode.call(|| self.host.failure(failure));
    }

    fn fetch_chat(&mut self, processor: ProcessorId, need: ChatNeed) -> Option<String> {
        self.mode.call(|| self.host.fetch_chat(processor, need))
    }

    fn invoke(&mut self, call: &Invocation) -> Result<Option<Value>, String> {
        self.mode.call(|| self.host.invoke(call))
    }

    fn refused(&mut self, message: &Refused) {
        self.mode.call(|| self.host.refused(message));
    }

    fn trace(&mut self, step: &Trace) {
        self.mode.call(|| self.host.trace(step));
    }
}
