//! Turns C's pointers into references. Each function relies on the rule at the top of the crate, and takes the
//! argument's name for the error.

use std::ffi::{CStr, CString, c_char};
use std::mem::MaybeUninit;

use msipl_ir::Language;

use crate::status::{Outcome, Refusal};

pub(crate) unsafe fn one<'a, T>(pointer: *const T, name: &str) -> Outcome<&'a T> {
    unsafe { pointer.as_ref() }.ok_or_else(|| Refusal::bad_argument(name))
}

pub(crate) unsafe fn output<'a, T>(pointer: *mut T, name: &str) -> Outcome<&'a mut MaybeUninit<T>> {
    unsafe { pointer.cast::<MaybeUninit<T>>().as_mut() }.ok_or_else(|| Refusal::bad_argument(name))
}

/// A C array as a slice. An empty one may be null.
pub(crate) unsafe fn list<'a, T>(first: *const T, count: usize, name: &str) -> Outcome<&'a [T]> {
    match count {
        0 => Ok(&[]),
        _ if first.is_null() || count > isize::MAX as usize / size_of::<T>() => {
            Err(Refusal::bad_argument(name))
        }
        _ => Ok(unsafe { std::slice::from_raw_parts(first, count) }),
    }
}

pub(crate) unsafe fn string<'a>(pointer: *const c_char, name: &str) -> Outcome<&'a str> {
    unsafe { optional_string(pointer, name) }?.ok_or_else(|| Refusal::bad_argument(name))
}

pub(crate) unsafe fn optional_string<'a>(
    pointer: *const c_char,
    name: &str,
) -> Outcome<Option<&'a str>> {
    let text = (!pointer.is_null()).then(|| unsafe { CStr::from_ptr(pointer) }.to_str());
    text.transpose().map_err(|_| Refusal::bad_argument(name))
}

pub(crate) unsafe fn language(locale: *const c_char) -> Outcome<Language> {
    Ok(Language::for_locale(unsafe { optional_string(locale, "locale") }?.unwrap_or("en")))
}

/// A text as a C string. A zero byte is escaped, since it would hide the rest.
pub(crate) fn c_string(text: impl ToString) -> CString {
    CString::new(text.to_string().replace('\0', "\\0")).unwrap_or_default()
}
