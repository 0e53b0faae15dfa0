//! Prints diagnostics in each `--message-format`.

mod codespan;
mod excerpt;
mod json;
mod rich;

use std::io::{self, Write};

use anstream::stream::{AsLockedWrite, RawStream};
use anstream::{AutoStream, ColorChoice};
use msipl_diagnostics::message;
use msipl_ir::{Diagnostic, Message, Severity, Sources};

use crate::arguments::{MessageFormat, Reporting};
use crate::escape::for_terminal;
use crate::outcome::Problem;

pub(crate) struct Printer {
    out: Box<dyn Write>,
    format: MessageFormat,
    colored: bool,
}

impl Printer {
    pub(crate) fn stdout(reporting: &Reporting) -> Self {
        Self::new(io::stdout(), reporting)
    }

    pub(crate) fn stderr(reporting: &Reporting) -> Self {
        Self::new(io::stderr(), reporting)
    }

    fn new(stream: impl RawStream + AsLockedWrite + 'static, reporting: &Reporting) -> Self {
        let colored = AutoStream::choice(&stream) != ColorChoice::Never;
        let out: Box<dyn Write> =
            if colored { Box::new(AutoStream::auto(stream)) } else { Box::new(stream) };
        Self { out: Box::new(io::BufWriter::new(out)), format: reporting.message_format, colored }
    }

    /// Prints diagnostics. A closed pipe is no problem here: the exit code should still tell of the diagnostics.
    pub(crate) fn print(
        &mut self,
        diagnostics: &[Diagnostic],
        sources: &Sources,
    ) -> Result<(), Problem> {
        let printed = diagnostics.iter().try_for_each(|diagnostic| {
            let text = match self.format {
                MessageFormat::Rich => rich::render(diagnostic, sources, self.colored)?,
                MessageFormat::Rustc => codespan::render_full(diagnostic, sources, self.colored)?,
                MessageFormat::Short => codespan::render_short(diagnostic, sources, self.colored)?,
                MessageFormat::Json => json::render(diagnostic, sources),
            };
            self.out.write_all(text.as_bytes())
        });
        match printed.and_then(|()| self.out.flush()).map_err(Problem::from) {
            Err(Problem::ClosedPipe) => Ok(()),
            other => other,
        }
    }
}

/// Draws a diagnostic in the `rustc` format without colour, for a file.
pub(crate) fn plain(diagnostic: &Diagnostic, sources: &Sources) -> io::Result<String> {
    codespan::render_full(diagnostic, sources, false)
}

fn severity_word(severity: Severity) -> Message {
    match severity {
        Severity::Error => message!("severity-error"),
        Severity::Warning => message!("severity-warning"),
        _ => message!("severity-note"),
    }
}

fn safe(message: &Message) -> String {
    for_terminal(&message.to_string()).into_owned()
}

/// The help, and then each fix as the line that it would give.
fn advice(diagnostic: &Diagnostic, sources: &Sources) -> Vec<String> {
    let help = diagnostic.help().map(|help| safe(&help));
    let fixes = diagnostic.fixes().iter().map(|fix| match excerpt::fixed_line(fix, sources) {
        Some(line) => format!("{} {line}", message!("line-after-fix")),
        None => safe(&message!("fix-is", fix = fix.message.clone())),
    });
    help.into_iter().chain(fixes).collect()
}
