//! Errors and warnings, from the compiler and at run time.

use std::ffi::c_char;

use msipl_ir::{Diagnostic, Language, Severity, Sources};

use crate::pointers::c_string;

/// An error or a warning. The strings may quote a script, so escape them for where they are shown.
#[repr(C)]
pub struct MsiplDiagnostic {
    /// A name such as `undefined-name`, which never changes.
    pub code: *const c_char,
    /// What is wrong.
    pub message: *const c_char,
    /// What to do about it. It may be empty.
    pub help: *const c_char,
    /// The script's name, or an imported file's.
    pub file: *const c_char,
    /// The line, counted from 1.
    pub line: u32,
    /// The column, counted in characters from 1.
    pub column: u32,
    /// The line of the place just after the words that are wrong.
    pub end_line: u32,
    /// The column of that place.
    pub end_column: u32,
    /// 1 for an error, and 0 for a warning.
    pub is_error: u32,
}

pub(crate) fn lend(
    diagnostic: &Diagnostic,
    sources: &Sources,
    language: Language,
    tell: impl FnOnce(&MsiplDiagnostic),
) {
    let code = c_string(diagnostic.code().name());
    let message = c_string(diagnostic.message().in_language(language));
    let help =
        diagnostic.help().map(|help| c_string(help.in_language(language))).unwrap_or_default();
    let file = c_string(sources.file(diagnostic.span()).name());
    let position = sources.position(diagnostic.span());
    let end = sources.position(diagnostic.span().after());
    tell(&MsiplDiagnostic {
        code: code.as_ptr(),
        message: message.as_ptr(),
        help: help.as_ptr(),
        file: file.as_ptr(),
        line: position.line as u32,
        column: position.column as u32,
        end_line: end.line as u32,
        end_column: end.column as u32,
        is_error: (diagnostic.severity() == Severity::Error).into(),
    });
}
