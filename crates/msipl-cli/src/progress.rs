//! A bar for a long flight, on a terminal only.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use msipl_diagnostics::message;

use crate::messages;

/// The bar comes after this much silence, so neither a short flight nor a talkative one flickers.
const SILENCE: Duration = Duration::from_millis(500);

pub(crate) struct Progress {
    frames: u64,
    bar: Option<ProgressBar>,
    /// The time of the last output, or `None` where there is no terminal to draw on.
    silent_since: Option<Instant>,
}

impl Progress {
    pub(crate) fn new(frames: u64) -> Self {
        Self { frames, bar: None, silent_since: io::stderr().is_terminal().then(Instant::now) }
    }

    pub(crate) fn show(&mut self, frame: u64) {
        if let Some(bar) = &self.bar {
            bar.set_position(frame);
        } else if self.silent_since.is_some_and(|since| since.elapsed() >= SILENCE) {
            messages::flush();
            let style = ProgressStyle::with_template("{msg} {human_pos}/{human_len} {wide_bar}");
            let bar = ProgressBar::new(self.frames)
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
                .with_message(message!("world-progress").to_string());
            self.bar = Some(bar.with_position(frame));
        }
    }

    /// Hides the bar. Call it before anything else is written to the terminal.
    pub(crate) fn hide(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
        self.silent_since = self.silent_since.map(|_| Instant::now());
    }
}
