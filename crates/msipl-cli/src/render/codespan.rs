//! The `rustc` and `short` formats, drawn by codespan-reporting.

use std::io;
use std::ops::Range;

use codespan_reporting::diagnostic as drawn;
use codespan_reporting::diagnostic::{Label, LabelStyle};
use codespan_reporting::files::{self, Files, Location, SimpleFile};
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{self, Chars, Config, DisplayStyle};
use msipl_diagnostics::message;
use msipl_ir::{Diagnostic, Severity, Sources};

use super::excerpt::{Excerpt, excerpts};
use super::{advice, safe, severity_word};

pub(super) fn render_full(
    diagnostic: &Diagnostic,
    sources: &Sources,
    colored: bool,
) -> io::Result<String> {
    let notes = diagnostic
        .notes()
        .iter()
        .map(|note| format!("{}: {}", message!("severity-note"), safe(note)));
    let help =
        advice(diagnostic, sources).into_iter().map(|help| format!("{}: {help}", message!("help")));
    let report = heading(diagnostic, safe(diagnostic.message())).with_notes_iter(notes.chain(help));
    let drawn = draw(report, DisplayStyle::Rich, excerpts(diagnostic, sources), colored)?;
    // codespan-reporting starts with an English word of its own.
    let severity = diagnostic.severity();
    Ok(drawn.replacen(severity.name(), &severity_word(severity).to_string(), 1))
}

pub(super) fn render_short(
    diagnostic: &Diagnostic,
    sources: &Sources,
    colored: bool,
) -> io::Result<String> {
    let mut title = safe(diagnostic.message());
    if let Some(frame) = diagnostic.frame() {
        title = format!("{title} {}", message!("short-frame", frame = frame.to_string()));
    }
    draw(heading(diagnostic, title), DisplayStyle::Short, excerpts(diagnostic, sources), colored)
}

fn heading(diagnostic: &Diagnostic, title: String) -> drawn::Diagnostic<usize> {
    let severity = match diagnostic.severity() {
        Severity::Error => drawn::Severity::Error,
        Severity::Warning => drawn::Severity::Warning,
        _ => drawn::Severity::Note,
    };
    drawn::Diagnostic::new(severity).with_code(diagnostic.code()).with_message(title)
}

fn draw(
    mut report: drawn::Diagnostic<usize>,
    style: DisplayStyle,
    excerpts: Vec<Excerpt>,
    colored: bool,
) -> io::Result<String> {
    for (file, excerpt) in
        excerpts.iter().enumerate().filter(|_| report.severity != drawn::Severity::Note)
    {
        report.labels.extend(excerpt.marks.iter().map(|mark| {
            let style = if mark.is_primary { LabelStyle::Primary } else { LabelStyle::Secondary };
            Label::new(style, file, mark.range.clone()).with_message(&mark.message)
        }));
    }
    let config = Config { display_style: style, chars: Chars::ascii(), ..Config::default() };
    let files = Quoted(
        excerpts.iter().map(|excerpt| (excerpt, SimpleFile::new("", &*excerpt.text))).collect(),
    );
    let mut out = if colored { Buffer::ansi() } else { Buffer::no_color() };
    term::emit_to_write_style(&mut out, &config, &files, &report).map_err(io::Error::other)?;
    Ok(String::from_utf8_lossy(out.as_slice())
        .lines()
        .flat_map(|line| [line.trim_end(), "\n"])
        .collect())
}

/// Excerpts that give their lines the numbers they have in the files.
struct Quoted<'a>(Vec<(&'a Excerpt, SimpleFile<&'a str, &'a str>)>);

impl<'a> Files<'a> for Quoted<'a> {
    type FileId = usize;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, file: usize) -> Result<&'a str, files::Error> {
        Ok(&self.0[file].0.file_name)
    }

    fn source(&'a self, file: usize) -> Result<&'a str, files::Error> {
        Ok(&self.0[file].0.text)
    }

    fn line_index(&'a self, file: usize, byte: usize) -> Result<usize, files::Error> {
        self.0[file].1.line_index((), byte)
    }

    fn line_range(&'a self, file: usize, line: usize) -> Result<Range<usize>, files::Error> {
        self.0[file].1.line_range((), line)
    }

    fn line_number(&'a self, file: usize, line: usize) -> Result<usize, files::Error> {
        Ok(self.0[file].0.line_numbers.get(line).copied().unwrap_or(0))
    }

    fn location(&'a self, file: usize, _: usize) -> Result<Location, files::Error> {
        let position = self.0[file].0.position;
        Ok(Location { line_number: position.line, column_number: position.column })
    }
}
