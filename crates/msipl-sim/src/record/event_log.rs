//! Keeps the entries of a page, within a fixed size however much is said.

use serde_json::json;

use super::entry::Entry;
use super::page::{clipped, embedded};

const LONGEST_NAME: usize = 80;
const LONGEST_TEXT: usize = 400;
/// The flight is cut into this many stretches, and the busiest lose entries first.
const STRETCHES: u64 = 100;

pub(super) struct EventLog {
    /// A bucket for each [`Kind`](super::entry::Kind), so that chat never pushes an error out.
    buckets: [Bucket; 4],
    written: u64,
}

struct Bucket {
    kind: &'static str,
    most_lines: usize,
    lines: Vec<Line>,
}

struct Line {
    number: u64,
    frame: u64,
    json: String,
}

impl EventLog {
    pub(super) fn new() -> Self {
        let buckets = [("chat", 2000), ("say", 500), ("error", 500), ("loss", 1000)];
        let bucket = |(kind, most_lines)| Bucket { kind, most_lines, lines: Vec::new() };
        Self { buckets: buckets.map(bucket), written: 0 }
    }

    pub(super) fn write(&mut self, entry: &Entry) {
        let bucket = &mut self.buckets[entry.kind as usize];
        let from = clipped(&entry.from, LONGEST_NAME);
        let text = clipped(&entry.text, LONGEST_TEXT);
        let json = embedded(&json!([entry.frame, bucket.kind, from, text]));
        bucket.lines.push(Line { number: self.written, frame: entry.frame, json });
        self.written += 1;
        if bucket.lines.len() > 2 * bucket.most_lines {
            bucket.prune();
        }
    }

    /// Gives the entries as a JSON array, and the number that were left out.
    pub(super) fn finish(mut self) -> (String, u64) {
        self.buckets.iter_mut().for_each(Bucket::prune);
        let mut lines: Vec<_> = self.buckets.iter().flat_map(|bucket| &bucket.lines).collect();
        lines.sort_by_key(|line| line.number);
        let texts: Vec<_> = lines.iter().map(|line| line.json.as_str()).collect();
        (format!("[{}]", texts.join(",")), self.written - lines.len() as u64)
    }
}

impl Bucket {
    /// A line's average allowance, which makes a full log 1 MB.
    const BYTES_A_LINE: usize = 250;

    /// Keeps the first and the last lines of each stretch, as many as fit.
    fn prune(&mut self) {
        let length = self.lines.last().map_or(0, |line| line.frame) / STRETCHES + 1;
        let stretches = self.lines.chunk_by(|a, b| a.frame / length == b.frame / length);
        let ranks = stretches.flat_map(|lines| {
            (0..lines.len()).map(|at| (2 * at + 1).min(2 * (lines.len() - 1 - at)))
        });
        let mut ranked: Vec<_> =
            ranks.collect::<Vec<_>>().into_iter().zip(self.lines.drain(..)).collect();
        ranked.sort_by_key(|(rank, _)| *rank);
        let mut bytes = 0;
        let kept =
            ranked.into_iter().map(|(_, line)| line).take(self.most_lines).take_while(|line| {
                bytes += line.json.len() + 1;
                bytes <= self.most_lines * Self::BYTES_A_LINE
            });
        self.lines = kept.collect();
        self.lines.sort_by_key(|line| line.number);
    }
}
