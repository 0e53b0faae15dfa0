//! A frame on several threads, with the result that it has on one.
//!
//! Each [group](super::groups) of processors runs in order on one thread, away from the host. What the
//! host has to hear is kept, and told afterwards in the processors' order. A turn that needs an answer
//! from the host stops there, and is finished in that same order, with the rest of its group.

use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};

use msipl_diagnostics::float_mode::with_standard_floats;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::Machine;
use super::groups::groups;
use crate::engines::processor::Processor;
use crate::engines::turn::{Stage, Unfinished, Workbench};
use crate::host::{ChatMessage, Host};
use crate::state::chat::Letter;
use crate::types::clock::narrow;
use crate::types::error::Error;
use crate::types::limits::MOST_THREADS;

/// Several for each thread even out groups that take different times.
const LANES_PER_THREAD: usize = 16;
/// Waking a thread takes as long as about this many instructions.
const LEAST_SHARED_BUDGET: u64 = 20_000;

#[derive(Debug)]
pub(crate) struct Fleet {
    /// The host's thread works too, so this has one less.
    pool: ThreadPool,
    workbenches: Vec<Workbench>,
    /// It is made anew after any change to the machine's parts.
    division: Option<Division>,
}

/// A lane is whole groups, which one thread takes at a time.
#[derive(Debug)]
struct Division {
    groups: Vec<u32>,
    /// The lane and the length of each run of processors that share one.
    runs: Vec<(usize, usize)>,
    lanes: usize,
}

/// Runs of processors, each with the index of its first.
type Lane<'a> = Vec<(usize, &'a mut [Option<Processor>])>;

/// What is left of a processor's turn for the host's thread.
enum Leftover {
    Letter(Letter),
    Failure,
    Rest(Unfinished),
    Whole,
}

/// Letters hold all that the host has to hear, but for failures.
struct AbsentHost {
    missed_failure: bool,
}

impl Host for AbsentHost {
    fn message(&mut self, _: &ChatMessage) {}

    fn failure(&mut self, _: &crate::host::Failure) {
        self.missed_failure = true;
    }
}

impl Machine {
    /// Lets [`step`](Self::step) use so many threads, the caller's among them. The results are those of
    /// one thread, which is the default, and the host is still called only on the caller's.
    pub fn set_threads(&mut self, threads: usize) -> Result<(), Error> {
        self.fleet = match threads {
            1 => None,
            2..=MOST_THREADS => {
                let builder = ThreadPoolBuilder::new().thread_name(|_| "msipl-fleet".into());
                Some(Fleet {
                    pool: builder.num_threads(threads - 1).build().or(Err(Error::BadThreads))?,
                    workbenches: (0..threads).map(|_| Workbench::default()).collect(),
                    division: None,
                })
            }
            _ => return Err(Error::BadThreads),
        };
        Ok(())
    }

    pub(super) fn regroup(&mut self) {
        self.fleet.iter_mut().for_each(|fleet| fleet.division = None);
    }

    /// Returns false, having run nothing, if threads would not help this frame.
    pub(super) fn step_on_threads(&mut self, host: &mut dyn Host) -> bool {
        let Some(mut leftovers) = self.run_lanes() else { return false };
        leftovers.sort_by_key(|&(index, _)| index);
        for (index, leftover) in leftovers {
            let id = self.ids[index];
            let frame = self.clock.frame;
            match leftover {
                Leftover::Letter(letter) => {
                    let text = &*letter.text;
                    let recipients = letter.recipients.names();
                    host.message(&ChatMessage {
                        processor: id,
                        frame: narrow(frame),
                        text,
                        recipients,
                    });
                    self.workbench.letters.push(letter);
                }
                Leftover::Failure => {
                    let failure = self.processor(id).and_then(|it| it.state.failure.as_deref());
                    failure.into_iter().for_each(|failure| host.failure(failure));
                }
                Leftover::Rest(unfinished) => {
                    let (stage, processors, workbench) = self.stage(1);
                    if let Some(processor) = &mut processors[index] {
                        stage.finish_turn(index, processor, unfinished, workbench, host);
                    }
                }
                Leftover::Whole => {
                    let (stage, processors, workbench) = self.stage(1);
                    stage.give_turn(index, &mut processors[index], workbench, host);
                }
            }
        }
        true
    }

    fn run_lanes(&mut self) -> Option<Vec<(usize, Leftover)>> {
        let Fleet { pool, workbenches, division } = self.fleet.as_mut()?;
        let frame = narrow(self.clock.frame);
        let mut budget = 0;
        self.parts.controls.iter().filter(|control| control.due() <= frame).find(|control| {
            budget += u64::from(control.budget);
            budget >= LEAST_SHARED_BUDGET
        })?;
        let division = division.get_or_insert_with(|| {
            let lanes = workbenches.len() * LANES_PER_THREAD;
            Division::new(groups(&self.processors, &self.parts), lanes)
        });
        if division.lanes < 2 {
            return None;
        }
        let stage = Stage {
            parts: &self.parts,
            clock: &self.clock,
            engine: self.engine,
            first_frame: self.clock.frame,
            frames: 1,
            has_host: false,
            leash: None,
        };
        let lanes = Mutex::new(division.deal(&mut self.processors));
        let all = Mutex::new(Vec::new());
        let work = |workbench: &mut Workbench| {
            let next = || lanes.lock().unwrap_or_else(PoisonError::into_inner).pop();
            let mut leftovers = Vec::new();
            workbench.start_frame();
            while let Some(lane) = next() {
                run_lane(lane, &division.groups, &stage, workbench, &mut leftovers);
            }
            all.lock().unwrap_or_else(PoisonError::into_inner).append(&mut leftovers);
        };
        let (own, others) = workbenches.split_first_mut()?;
        pool.in_place_scope(|scope| {
            for workbench in others {
                // A worker has the floating-point mode of the thread that made it.
                scope.spawn(|_| with_standard_floats(|| work(workbench)));
            }
            work(own);
        });
        Some(all.into_inner().unwrap_or_else(PoisonError::into_inner))
    }
}

fn run_lane(
    lane: Lane,
    groups: &[u32],
    stage: &Stage,
    workbench: &mut Workbench,
    leftovers: &mut Vec<(usize, Leftover)>,
) {
    let mut waiting_for_host = HashSet::new();
    let mut host = AbsentHost { missed_failure: false };
    for (index, processor) in lane.into_iter().flat_map(|(first, run)| (first..).zip(run)) {
        if !waiting_for_host.is_empty() && waiting_for_host.contains(&groups[index]) {
            leftovers.push((index, Leftover::Whole));
            continue;
        }
        if !stage.is_due(index) {
            continue;
        }
        let rest = if processor.as_ref().is_some_and(|it| it.state.needs_host_throughout()) {
            Some(Leftover::Whole)
        } else {
            stage.give_turn(index, processor, workbench, &mut host).unfinished.map(Leftover::Rest)
        };
        if !workbench.letters.is_empty() {
            leftovers.extend(workbench.letters.drain(..).map(|it| (index, Leftover::Letter(it))));
        }
        if std::mem::take(&mut host.missed_failure) {
            leftovers.push((index, Leftover::Failure));
        }
        if let Some(rest) = rest {
            waiting_for_host.insert(groups[index]);
            leftovers.push((index, rest));
        }
    }
}

impl Division {
    /// Fills one lane after another with groups, so that neighbours in memory stay together.
    fn new(groups: Vec<u32>, most_lanes: usize) -> Self {
        let mut sizes = vec![0; groups.len()];
        groups.iter().for_each(|&group| sizes[group as usize] += 1);
        let share = groups.len().div_ceil(most_lanes);
        let mut lane_of = vec![None; groups.len()];
        let mut runs = Vec::new();
        let mut lanes = 0;
        let mut filled = share;
        for group in groups.iter().map(|&group| group as usize) {
            let lane = *lane_of[group].get_or_insert_with(|| {
                if filled >= share {
                    lanes = lanes + 1;
                    filled = 0;
                }
                filled += sizes[group];
                lanes - 1
            });
            match runs.last_mut() {
                Some((last, length)) if *last == lane => *length += 1,
                _ => runs.push((lane, 1)),
            }
        }
        Self { groups, runs, lanes }
    }

    fn deal<'a>(&self, mut processors: &'a mut [Option<Processor>]) -> Vec<Lane<'a>> {
        let (mut lanes, mut first): (Vec<Lane>, _) = (Vec::new(), 0);
        lanes.resize_with(self.lanes, Vec::new);
        for &(lane, length) in &self.runs {
            lanes[lane].extend(processors.split_off_mut(..length).map(|run| (first, run)));
            first += length;
        }
        lanes
    }
}
