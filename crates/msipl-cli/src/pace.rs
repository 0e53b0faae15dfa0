//! Holds frames to the clock, for `--realtime`.

use std::time::{Duration, Instant};

pub(crate) struct Pace {
    frame_length: Duration,
    next_frame: Instant,
}

impl Pace {
    pub(crate) fn new(frame_seconds: f64) -> Self {
        Self { frame_length: Duration::from_secs_f64(frame_seconds), next_frame: Instant::now() }
    }

    pub(crate) fn wait(&mut self) {
        // Time lost at a prompt is not made up for with a burst of frames.
        self.next_frame = Instant::now().max(self.next_frame + self.frame_length);
        std::thread::sleep(self.next_frame.saturating_duration_since(Instant::now()));
    }
}
