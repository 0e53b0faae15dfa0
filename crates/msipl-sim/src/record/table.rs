//! A flight as CSV, with a row for every frame, written as the flight goes.

use std::io::{self, Write};

use msipl_diagnostics::escape::for_terminal;
use msipl_vm::Value;

use super::channels::Channels;
use super::entry::Entry;
use crate::{FRAME_LENGTH, Flight};

/// Rows are gathered until they have this many bytes.
const BATCH_BYTES: usize = 1 << 13;

/// A table that is being written. Its output gets whole rows only, so it is valid however the process ends.
pub struct Table<W: Write> {
    output: W,
    batch: csv::Writer<Vec<u8>>,
    /// The entries of the frame in progress, each on a line.
    entries: String,
}

impl<W: Write> Table<W> {
    /// Starts a table, and writes its headings.
    pub fn new(output: W, flight: &Flight, channels: &Channels) -> io::Result<Self> {
        let batch = csv::Writer::from_writer(Vec::new());
        let mut table = Self { output, batch, entries: String::new() };
        let series = channels.0.iter().map(|channel| as_text(&channel.heading(flight.world())));
        let headings = ["frame".into(), "time".into()].into_iter().chain(series);
        table.batch.write_record(headings.chain(["events".into()]))?;
        table.write_batch()?;
        Ok(table)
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
        let entries = as_text(&std::mem::take(&mut self.entries));
        self.batch.write_record(time.into_iter().chain(numbers).chain([entries]))?;
        if self.batch.get_ref().len() >= BATCH_BYTES { self.write_batch() } else { Ok(()) }
    }

    /// Writes what is still in the buffer.
    pub fn finish(mut self) -> io::Result<()> {
        self.write_batch()
    }

    fn write_batch(&mut self) -> io::Result<()> {
        let batch = std::mem::replace(&mut self.batch, csv::Writer::from_writer(Vec::new()));
        self.output.write_all(&batch.into_inner().map_err(|error| error.into_error())?)?;
        self.output.flush()
    }
}

/// Escapes control characters, and keeps a spreadsheet from taking a cell for a formula, which quotes do not.
///
/// A spreadsheet that splits cells at `;` or at tabs also starts a cell after those, and a row after a line's end.
fn as_text(cell: &str) -> String {
    let mut text = String::with_capacity(cell.len());
    let mut is_at_start = true;
    for c in for_terminal(cell).chars() {
        if is_at_start && matches!(c, '=' | '+' | '-' | '@') {
            text.push('\'');
        }
        text.push(c);
        is_at_start = matches!(c, ';' | '\t' | '\n') || (is_at_start && matches!(c, ' ' | '"'));
    }
    text
}
