//! What a machine tells its host.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ffi::{CStr, c_char, c_void};

use msipl_diagnostics::message;
use msipl_vm::{ChatMessage, Failure, Host, Invocation, Refused, Value};

use crate::handles::Id;
use crate::machines::with_machine;
use crate::pointers::one;
use crate::status::{MSIPL_BAD_HANDLE, MsiplStatus, Refusal, guard};
use crate::{MsiplDiagnostic, MsiplMachine, MsiplPart, MsiplProcessor, MsiplValue};

/// A script's call of a method.
#[repr(C)]
pub struct MsiplCall {
    /// The processor that calls the method.
    pub processor: MsiplProcessor,
    /// The part that it is called on, which has the component.
    pub part: MsiplPart,
    /// The arguments. They have the declared number and types, and no part among them is empty.
    pub arguments: *const MsiplValue,
    /// The number of arguments.
    pub argument_count: usize,
}

/// Carries out a method. It stores any result and returns null, or else returns the reason why not, which stops
/// that processor with `bad-argument`. The reason must last until the next callback, or the end of `msipl_step`. Of
/// this machine's functions it may call only `msipl_property`, `msipl_get`, `msipl_set`, `msipl_blame_host` and
/// `msipl_machine_free`.
pub type MsiplMethod = Option<
    unsafe extern "C" fn(
        user: *mut c_void,
        call: *const MsiplCall,
        result: *mut MsiplValue,
    ) -> *const c_char,
>;

/// A chat message.
#[repr(C)]
pub struct MsiplMessage {
    /// The processor that wrote the message, or that did not get it.
    pub processor: MsiplProcessor,
    /// The text. It may hold any character, zero too, so escape it for where it is shown. A zero byte follows it.
    pub text: *const c_char,
    /// The text's length in bytes.
    pub length: usize,
    /// The ships that `filter_out` named, each followed by a line feed. Empty means everyone.
    pub recipients: *const c_char,
    /// The ship or the person that sent one which was refused. Otherwise it is empty.
    pub sender: *const c_char,
}

/// The functions that a machine calls. Each may be null. They are called on the thread that called the machine, and
/// must return to it. Inside `message` and `refused` the machine is busy.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct MsiplCallbacks {
    /// A pointer that is passed to each callback.
    pub user: *mut c_void,
    /// A script has written a message.
    pub message: Option<unsafe extern "C" fn(user: *mut c_void, message: *const MsiplMessage)>,
    /// A run-time error has switched a processor off. It is told once the frame is over, and may call the machine.
    pub failure: Option<
        unsafe extern "C" fn(
            user: *mut c_void,
            processor: MsiplProcessor,
            error: *const MsiplDiagnostic,
        ),
    >,
    /// A message was dropped, since an inbox held 1,024 or it is longer than the input stream.
    pub refused: Option<unsafe extern "C" fn(user: *mut c_void, message: *const MsiplMessage)>,
}

/// Replaces a machine's callbacks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_set_callbacks(
    machine: MsiplMachine,
    callbacks: *const MsiplCallbacks,
) -> MsiplStatus {
    with_machine(machine, |instance| {
        instance.host.callbacks = *unsafe { one(callbacks, "callbacks") }?;
        Ok(())
    })
}

/// Says that the fault is the game's own. Call it from a method's callback that is about to return a reason. The
/// player is then told so, and is not asked to check the arguments. Anywhere else it gives `MSIPL_BAD_HANDLE`.
/// Since version 2.
#[unsafe(no_mangle)]
pub extern "C" fn msipl_blame_host(machine: MsiplMachine) -> MsiplStatus {
    guard(|| {
        let call = CALL.get().filter(|(caller, _)| *caller == machine);
        let (_, call) =
            call.ok_or_else(|| Refusal::new(MSIPL_BAD_HANDLE, message!("ffi-not-in-method")))?;
        // SAFETY: `invoke` is further up this thread's stack, and takes the pointer back before it returns.
        unsafe { &*call }.blame_host();
        Ok(())
    })
}

pub(crate) struct Method {
    component: String,
    name: String,
    callback: MsiplMethod,
    user: *mut c_void,
}

impl Method {
    pub(crate) fn new(
        component: &str,
        name: &str,
        callback: MsiplMethod,
        user: *mut c_void,
    ) -> Self {
        Self { component: component.into(), name: name.into(), callback, user }
    }
}

#[derive(Default)]
pub(crate) struct ForeignHost {
    pub(crate) machine: MsiplMachine,
    pub(crate) callbacks: MsiplCallbacks,
    /// The frame's failures. They wait for its end, when their scripts' text can be had.
    pub(crate) failures: Vec<Failure>,
    methods: BTreeMap<String, BTreeMap<String, Method>>,
    // Kept so that a steady frame allocates nothing.
    text: Vec<u8>,
    arguments: Vec<MsiplValue>,
}

// SAFETY: the pointers are only handed back to the host, on whichever thread it calls from.
unsafe impl Send for ForeignHost {}

thread_local! {
    /// The innermost method that this thread is carrying out.
    pub(crate) static CALL: Cell<Option<(MsiplMachine, *const Invocation<'static>)>> = const { Cell::new(None) };
}

impl ForeignHost {
    pub(crate) fn bind(&mut self, methods: Vec<Method>) {
        for method in methods {
            self.methods
                .entry(method.component.clone())
                .or_default()
                .insert(method.name.clone(), method);
        }
    }

    fn lend(
        &mut self,
        processor: MsiplProcessor,
        text: &str,
        recipients: &[String],
        sender: &str,
    ) -> MsiplMessage {
        self.text.clear();
        self.text.extend(text.bytes().chain([0]));
        // A name cannot pass for two, or hide those after it.
        let names = recipients
            .iter()
            .flat_map(|name| name.bytes().map(|byte| byte.max(b' ')).chain([b'\n']));
        self.text.extend(names.chain([0]));
        let sender_start = self.text.len();
        self.text.extend(sender.bytes().map(|byte| byte.max(b' ')).chain([0]));
        let [start, recipients, sender] =
            [0, text.len() + 1, sender_start].map(|at| self.text[at..].as_ptr().cast());
        MsiplMessage { processor, text: start, length: text.len(), recipients, sender }
    }
}

impl Host for ForeignHost {
    fn message(&mut self, message: &ChatMessage) {
        if let Some(tell) = self.callbacks.message {
            let lent = self.lend(message.processor.handle(), message.text, message.recipients, "");
            unsafe { tell(self.callbacks.user, &lent) };
        }
    }

    fn refused(&mut self, message: &Refused) {
        if let Some(tell) = self.callbacks.refused {
            let lent = self.lend(message.processor.handle(), message.text, &[], message.sender);
            unsafe { tell(self.callbacks.user, &lent) };
        }
    }

    fn failure(&mut self, failure: &Failure) {
        self.failures.push(failure.clone());
    }

    fn invoke(&mut self, call: &Invocation) -> Result<Option<Value>, String> {
        let method = self.methods.get(call.component).and_then(|methods| methods.get(call.method));
        let Some(&Method { callback: Some(callback), user, .. }) = method else {
            return Err(String::new());
        };
        self.arguments.clear();
        self.arguments.extend(call.arguments.iter().copied().map(MsiplValue::of));
        let lent = MsiplCall {
            processor: call.processor.handle(),
            part: call.part.to_bits(),
            arguments: self.arguments.as_ptr(),
            argument_count: self.arguments.len(),
        };
        let outer = CALL.replace(Some((self.machine, std::ptr::from_ref(call).cast())));
        let mut result = MsiplValue::default();
        let reason = unsafe { callback(user, &lent, &mut result) };
        CALL.set(outer);
        match reason.is_null() {
            true => Ok(result.to_value()),
            false => Err(unsafe { CStr::from_ptr(reason) }.to_string_lossy().into()),
        }
    }
}
