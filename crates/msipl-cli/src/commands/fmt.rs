//! `msipl fmt`.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use anstream::{AutoStream, ColorChoice};
use msipl_diagnostics::{
    Code, Diagnostic, Encoding, Severity, Source, Sources, Span, decode, message,
};
use msipl_ir::formatting::format_unless_wrong;

use crate::arguments::{Fmt, MessageFormat};
use crate::escape::for_terminal;
use crate::outcome::{Outcome, Problem};
use crate::render::Printer;
use crate::{diff, files, rewrite, search, status, worlds};

pub(crate) fn fmt(arguments: &Fmt) -> Result<Outcome, Problem> {
    let outcomes = search::scripts(&arguments.paths).into_iter().map(|path| {
        path.and_then(|path| format_file(&path, arguments))
            .unwrap_or_else(|problem| problem.report())
    });
    Ok(outcomes.max().unwrap_or(Outcome::Success))
}

fn format_file(path: &Path, arguments: &Fmt) -> Result<Outcome, Problem> {
    if worlds::is_toml(path) {
        return Err(Problem::about(path, &message!("world-is-not-formatted")));
    }
    let decoded = decode(&files::read_script(path)?);
    let sources = Sources::new(files::display_name(path), decoded.text);
    let source = sources.main();
    let formatted = match decoded.diagnostic {
        Some(error) if error.severity() == Severity::Error => Err(vec![error]),
        warning => {
            Printer::stderr(&arguments.reporting).print(warning.as_slice(), &sources)?;
            format_unless_wrong(source)
        }
    };
    let (formatted, warnings) = match formatted {
        Ok(formatted) => formatted,
        Err(errors) => return refuse(&errors, &sources, arguments),
    };
    Printer::stderr(&arguments.reporting).print(&warnings, &sources)?;
    match formatted {
        text if files::is_stdin(path) && !arguments.check => {
            print_script(path, &text, decoded.encoding)?;
        }
        text if text == source.text() => {}
        text if arguments.check => return print_diff(source, &text),
        text => {
            rewrite::replace(path, &text, decoded.encoding)?;
            let message = message!("reformatted");
            let note = Diagnostic::new(Severity::Note, Code::Reformatted, Span::default(), message);
            status::print(&note, &sources, &arguments.reporting);
        }
    }
    Ok(Outcome::Success)
}

fn refuse(errors: &[Diagnostic], sources: &Sources, arguments: &Fmt) -> Result<Outcome, Problem> {
    Printer::stderr(&arguments.reporting).print(errors, sources)?;
    // The other formats are read by programs, line by line.
    if matches!(arguments.reporting.message_format, MessageFormat::Rich | MessageFormat::Rustc) {
        let name = for_terminal(sources.main().name());
        let _ = writeln!(
            io::stderr(),
            "{name}: {}",
            message!("left-unformatted", errors = errors.len())
        );
    }
    Ok(Outcome::ScriptError)
}

/// Prints a script. A pipe gets the very bytes that a file would.
fn print_script(path: &Path, text: &str, encoding: Encoding) -> Result<(), Problem> {
    let mut out = io::stdout();
    match out.is_terminal() {
        true => out.write_all(for_terminal(&text.replace("\r\n", "\n")).as_bytes())?,
        false => out.write_all(&rewrite::encode(path, text, encoding)?)?,
    }
    Ok(out.flush()?)
}

/// Prints the difference. A closed pipe is no problem here: the exit code should still tell of the difference.
fn print_diff(source: &Source, formatted: &str) -> Result<Outcome, Problem> {
    let colored = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
    let diff = diff::unified(source.name(), source.text(), formatted, colored);
    let printed = match colored {
        true => anstream::stdout().write_all(diff.as_bytes()),
        false => io::stdout().write_all(diff.as_bytes()),
    };
    match printed.map_err(Problem::from) {
        Ok(()) | Err(Problem::ClosedPipe) => Ok(Outcome::ScriptError),
        Err(problem) => Err(problem),
    }
}
