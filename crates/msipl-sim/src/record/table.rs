//! A flight as CSV, with a row for every frame, written as the flight goes.

use std::io::{self, Write};

use msipl_vm::Value;

use super::channels::Channels;
use super::entry::Entry;
use crate::{FRAME_LENGTH, Flight};

/// A table in the writing.
pub struct Table<W: Write> {
    writer: csv::Writer<W>,
    /// The entries of the frame in progress, each on a line.
    entries: String,
}

impl<W: Write> Table<W> {
    /// Writes the headings.
    pub fn new(output: W, flight: &Flight, channels: &Channels) -> io::Result<Self> {
        let mut writer = csv::Writer::from_writer(output);
        let series = channels.0.iter().map(|channel| as_text(channel.heading(flight.world())));
        let headings = ["frame".into(), "time".into()].into_iter().chain(series);
        writer.write_record(headings.chain(["events".into()])).map_err(io_error)?;
        writer.flush()?;
        Ok(Self { writer, entries: String::new() })
    }

    /// Keeps an entry for the next row.
    pub fn note(&mut self, entry: &Entry) {
        let separator = if self.entries.is_empty() { "" } else { "\n" };
        self.entries.extend([separator, &entry.from, ": ", &entry.text]);
    }

    /// Writes what [`Channels::read`] gave after `frame`.
    pub fn row(&mut self, frame: u64, values: &[Option<Value>]) -> io::Result<()> {
        let time = [frame.to_string(), format!("{:.4}", frame as f64 * FRAME_LENGTH)];
        let numbers = values.iter().map(|value| match value {
            // The shortest digits that read back exactly, with an exponent where they are many.
            Some(Value::Float(float)) => format!("{float:?}"),
            Some(other) => other.to_string(),
            None => String::new(),
        });
        let entries = as_text(std::mem::take(&mut self.entries));
        self.writer.write_record(time.into_iter().chain(numbers).chain([entries])).map_err(io_error)
    }

    /// Writes what is still in the buffer.
    pub fn finish(mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// Keeps a spreadsheet from taking a cell for a formula, which quotes do not.
///
/// One that splits cells at `;` or at tabs also starts a cell after those, and a row after a line's end.
fn as_text(cell: String) -> String {
    let mut text = String::with_capacity(cell.len());
    let mut is_at_start = true;
    for c in cell.chars() {
        if is_at_start && matches!(c, '=' | '+' | '-' | '@') {
            text.push('\'');
        }
        text.push(c);
        is_at_start =
            matches!(c, ';' | '\t' | '\r' | '\n') || (is_at_start && matches!(c, ' ' | '"'));
    }
    text
}

/// The crate's own conversion hides the error's kind.
fn io_error(error: csv::Error) -> io::Error {
    match error.kind() {
        csv::ErrorKind::Io(inner) => io::Error::new(inner.kind(), error),
        _ => error.into(),
    }
}
