//! Error codes, the text of the last error, and the guard that keeps a panic from reaching C.

use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use msipl_diagnostics::message;
use msipl_ir::{Language, Message};
use msipl_vm::Error;

use crate::pointers::c_string;

/// `MSIPL_OK`, or why a call failed. Later releases may add codes.
pub type MsiplStatus = i32;

/// All is well.
pub const MSIPL_OK: MsiplStatus = 0;
/// A pointer is null, a string is not UTF-8, or a number or a value is out of its range.
pub const MSIPL_BAD_ARGUMENT: MsiplStatus = 1;
/// A handle is null, was freed or destroyed, or was never given.
pub const MSIPL_BAD_HANDLE: MsiplStatus = 2;
/// The machine is in another call: on another thread, or further up this one.
pub const MSIPL_BUSY: MsiplStatus = 3;
/// A fault in msipl. The machine in which it happened can only be freed.
pub const MSIPL_PANIC: MsiplStatus = 4;
/// The script has errors, which the callback for diagnostics has been told.
pub const MSIPL_SCRIPT_HAS_ERRORS: MsiplStatus = 5;
/// A component, a member, a connection or a variable is missing, or is not as it was declared.
pub const MSIPL_MISMATCH: MsiplStatus = 6;
/// A script or a declaration is past the limits, or an inbox is full.
pub const MSIPL_PAST_LIMITS: MsiplStatus = 7;
/// The bytes are no save, or one that is damaged, too new or past the limits.
pub const MSIPL_BAD_SAVE: MsiplStatus = 8;
/// No machine code can be made here.
pub const MSIPL_NO_JIT: MsiplStatus = 9;
/// The part is on a ship that the calling script cannot reach.
pub const MSIPL_OUT_OF_REACH: MsiplStatus = 10;

pub(crate) struct Refusal {
    status: MsiplStatus,
    words: String,
}

pub(crate) type Outcome<T = ()> = Result<T, Refusal>;

impl Refusal {
    pub(crate) fn new(status: MsiplStatus, message: Message) -> Self {
        Self { status, words: message.to_string() }
    }

    pub(crate) fn bad_argument(name: &str) -> Self {
        Self::new(MSIPL_BAD_ARGUMENT, message!("ffi-bad-argument", name = name))
    }

    pub(crate) fn of(error: &Error, language: Language) -> Self {
        use Error::*;
        let status = match error {
            NoSuchPart | NoSuchProcessor | NoSuchShip => MSIPL_BAD_HANDLE,
            MissingConnection(_) | ComponentExists(_) | Undeclared(_) | NoSuchComponent => {
                MSIPL_MISMATCH
            }
            TooManyValues(_) | TooManyOperations { .. } | TooManyComponents | InboxFull => {
                MSIPL_PAST_LIMITS
            }
            BadSave(_) => MSIPL_BAD_SAVE,
            NoJit => MSIPL_NO_JIT,
            OutOfReach => MSIPL_OUT_OF_REACH,
            _ => MSIPL_BAD_ARGUMENT,
        };
        Self { status, words: error.message().in_language(language).to_string() }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::of(&error, Language::English)
    }
}

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
}

pub(crate) fn guard(work: impl FnOnce() -> Outcome) -> MsiplStatus {
    let refusal = match catch_unwind(AssertUnwindSafe(work)) {
        Ok(Ok(())) => return MSIPL_OK,
        Ok(Err(refusal)) => refusal,
        // Not from the catalogue, which might be what failed.
        Err(panic) => {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no reason given");
            Refusal { status: MSIPL_PANIC, words: format!("msipl has panicked: {text}") }
        }
    };
    // A thread that is ending may have dropped it already.
    let _ = LAST_ERROR.try_with(|last| last.replace(c_string(refusal.words)));
    refusal.status
}

/// Why the last call that failed on this thread did so. It is never null, and is good until the next failure.
#[unsafe(no_mangle)]
pub extern "C" fn msipl_last_error() -> *const c_char {
    LAST_ERROR.try_with(|last| last.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}
