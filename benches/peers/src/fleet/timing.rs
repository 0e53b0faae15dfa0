//! Times the frames of fleets side by side.

use std::time::{Duration, Instant};

use msipl_peers::Result;

const ROUNDS: usize = 7;
const FRAMES_IN_ROUND: u32 = 20;
const WARM_UP_FRAMES: u32 = 10;
/// `auto` compiles hot code on another thread.
const TIME_TO_COMPILE: Duration = Duration::from_millis(200);

/// How far a ship's script has come.
pub(crate) struct Progress {
    pub(crate) iterations: usize,
    /// A variable that each iteration changes.
    pub(crate) witness: f64,
}

pub(crate) trait Fleet {
    fn step(&mut self) -> Result<()>;

    /// The progress of each ship.
    fn progress(&self, witness: &str) -> Result<Vec<Progress>>;
}

/// The frames that each fleet has run when [`frame_seconds`] returns.
pub(crate) const FRAMES: u32 = WARM_UP_FRAMES + ROUNDS as u32 * (1 + FRAMES_IN_ROUND);

/// The mean frame of each fleet's best round. The fleets take turns, so that a slow spell of the
/// machine falls on all of them.
pub(crate) fn frame_seconds<const N: usize>(mut fleets: [&mut dyn Fleet; N]) -> Result<[f64; N]> {
    for fleet in &mut fleets {
        (0..WARM_UP_FRAMES).try_for_each(|_| fleet.step())?;
    }
    std::thread::sleep(TIME_TO_COMPILE);
    let mut best = [f64::INFINITY; N];
    for _ in 0..ROUNDS {
        for (fleet, best) in fleets.iter_mut().zip(&mut best) {
            // The fleet before this one has filled the caches.
            fleet.step()?;
            let start = Instant::now();
            (0..FRAMES_IN_ROUND).try_for_each(|_| fleet.step())?;
            *best = best.min((start.elapsed() / FRAMES_IN_ROUND).as_secs_f64());
        }
    }
    Ok(best)
}
