//! Says on stderr what a command has done.

use std::io::{self, Write};

use msipl_ir::{Diagnostic, Sources};

use crate::arguments::{MessageFormat, Reporting};
use crate::escape::for_quoting;
use crate::render::Printer;

/// Prints one plain line after the file's name, or in JSON the note itself. With stderr gone there is nobody left
/// to tell, so that is no error.
pub(crate) fn print(note: &Diagnostic, sources: &Sources, reporting: &Reporting) {
    if reporting.message_format == MessageFormat::Json {
        let _ = Printer::stderr(reporting).print(std::slice::from_ref(note), sources);
    } else {
        let line = format!("{}: {}", sources.file(note.span()).name(), note.message());
        let _ = io::stderr().write_all(format!("{}\n", for_quoting(&line)).as_bytes());
    }
}
