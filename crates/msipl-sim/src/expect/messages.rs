//! Listens for the messages that `says` expects, and keeps enough of the others to show.

use std::collections::{HashMap, VecDeque};

use msipl_diagnostics::{Code, Diagnostic, Span, message};

use crate::PartName;
use crate::world::model::{PartIndex, World};

const LAST_SHOWN: usize = 5;

#[derive(Clone, PartialEq)]
struct SentMessage {
    speaker: PartIndex,
    frame: u64,
    text: String,
}

#[derive(Default)]
pub(super) struct ExpectedMessages<'w> {
    /// The texts that have not been said yet, each with the most similar message so far and its likeness.
    awaited: HashMap<&'w str, Option<(usize, SentMessage)>>,
    last: VecDeque<SentMessage>,
    count: usize,
}

impl<'w> ExpectedMessages<'w> {
    pub(super) fn awaiting(texts: impl Iterator<Item = &'w str>) -> Self {
        Self { awaited: texts.map(|text| (text, None)).collect(), ..Self::default() }
    }

    pub(super) fn record(&mut self, speaker: PartIndex, frame: u64, text: &str) {
        self.awaited.remove(text);
        if self.awaited.is_empty() {
            return;
        }
        let said = || SentMessage { speaker, frame, text: text.into() };
        for (wanted, nearest) in &mut self.awaited {
            let likeness = likeness(wanted, text);
            // Less than half in common is chance.
            if likeness > nearest.as_ref().map_or(wanted.len() / 2, |(best, _)| *best) {
                *nearest = Some((likeness, said()));
            }
        }
        self.count += 1;
        self.last.push_back(said());
        if self.last.len() > LAST_SHOWN {
            self.last.pop_front();
        }
    }

    /// The failure of an expectation that `text` is said, or `None` if it was said.
    pub(super) fn failure(
        &self,
        text: &str,
        span: Span,
        frame: u64,
        world: &World,
    ) -> Option<Diagnostic> {
        let nearest = self.awaited.get(text)?.as_ref().map(|(_, said)| said);
        let quote = |said: &SentMessage, is_nearest: bool| {
            message!(
                "expect-said",
                speaker = PartName::new(world, said.speaker).to_string(),
                frame = said.frame.to_string(),
                text = said.text.replace('\n', "\\n"),
                nearest = usize::from(is_nearest),
            )
        };
        let others = self.last.iter().filter(|&said| Some(said) != nearest);
        let mut notes: Vec<_> = nearest.map(|said| quote(said, true)).into_iter().collect();
        notes.extend(others.map(|said| quote(said, false)));
        match self.count - notes.len() {
            _ if self.count == 0 => notes.push(message!("expect-said-nothing")),
            0 => {}
            count => notes.push(message!("expect-said-earlier", count = count)),
        }
        let title = message!("expect-says-failed", frame = frame.to_string());
        let error = Diagnostic::error(Code::UnmetExpectation, span, title).at_frame(frame);
        Some(notes.into_iter().fold(error, Diagnostic::with_note))
    }
}

/// How many bytes two texts share at their starts and their ends, in any case.
fn likeness(a: &str, b: &str) -> usize {
    let same = |(a, b): &(u8, u8)| a.eq_ignore_ascii_case(b);
    let start = a.bytes().zip(b.bytes()).take_while(same).count();
    let end = a.bytes().rev().zip(b.bytes().rev()).take_while(same).count();
    (start + end).min(a.len()).min(b.len())
}
