//! The tables of `msipl run --profile`.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use msipl_code::Body;
use msipl_diagnostics::message;
use msipl_ir::{Message, Sources};

use crate::escape::for_quoting;

const LINES_SHOWN: usize = 30;
const CHARACTERS_SHOWN: usize = 70;

pub(crate) struct Profile<'a> {
    pub(crate) body: &'a Body,
    pub(crate) sources: &'a Sources,
    /// How often each instruction ran.
    pub(crate) counts: &'a [u64],
    pub(crate) frames: u64,
    pub(crate) budget: u32,
}

type Row = (String, u64);

impl Profile<'_> {
    pub(crate) fn report(&self) -> String {
        let summary = message!(
            "profile-summary",
            instructions = self.total() as usize,
            frames = self.frames as usize,
            budget = self.budget.to_string(),
        );
        let functions = self.table(&message!("profile-function"), &self.by_function());
        let lines = self.table(&message!("profile-line"), &self.by_line());
        format!("{summary}\n{functions}{lines}")
    }

    fn total(&self) -> u64 {
        self.counts.iter().sum()
    }

    /// The counts added up by a key, the busiest first.
    fn totals_by<K: Ord>(&self, key: impl Fn(usize) -> K) -> Vec<(K, u64)> {
        let mut totals = BTreeMap::new();
        for (index, count) in self.counts.iter().enumerate().filter(|(_, count)| **count > 0) {
            *totals.entry(key(index)).or_default() += count;
        }
        let mut totals: Vec<(K, u64)> = totals.into_iter().collect();
        totals.sort_by_key(|&(_, count)| Reverse(count));
        totals
    }

    fn by_function(&self) -> Vec<Row> {
        let function = |index| {
            let inlined = self.body.inlined_around(index).next().map(|call| &*call.function);
            inlined.or_else(|| Some(&*self.body.function(self.body.function_at(index)?).name))
        };
        let name = |name: Option<&str>| {
            name.map_or_else(|| message!("profile-top-level").to_string(), String::from)
        };
        self.totals_by(function).into_iter().map(|(it, count)| (name(it), count)).collect()
    }

    fn by_line(&self) -> Vec<Row> {
        let totals = self.totals_by(|index| {
            let span = self.body.instructions[index].span;
            (self.sources.file(span).span(), self.sources.position(span).line)
        });
        let (shown, rest) = totals.split_at(totals.len().min(LINES_SHOWN));
        let place = |&((file, line), _): &_| format!("{}:{line}", self.sources.file(file).name());
        let width = shown.iter().map(|row| place(row).chars().count()).max().unwrap_or(0);
        let mut rows = Vec::new();
        for row @ &((file, line), count) in shown {
            let file = self.sources.file(file);
            let text = file.line_span(line).map_or("", |span| file.slice(span)).trim();
            let text: String = text.chars().take(CHARACTERS_SHOWN).collect();
            rows.push((format!("{:width$}  {text}", place(row)), count));
        }
        if !rest.is_empty() {
            let label = message!("profile-other-lines", count = rest.len()).to_string();
            rows.push((label, rest.iter().map(|(_, count)| count).sum()));
        }
        rows
    }

    fn table(&self, subject: &Message, rows: &[Row]) -> String {
        let counts = message!("profile-instructions").to_string();
        let shares = message!("profile-share").to_string();
        let total = self.total();
        let mut table = format!("\n{counts:>12}  {shares:>6}  {subject}\n");
        for (label, count) in rows {
            let share = 100.0 * *count as f64 / total as f64;
            table += &format!("{count:>12}  {share:>5.1}%  {}\n", for_quoting(label));
        }
        table
    }
}
