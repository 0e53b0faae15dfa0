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
use crate::engines::turn::{FrameContext, Unfinished, Worker};
use crate::host::{ChatMessage, Host};
use crate::state::chat::SentMessage;
use crate::types::clock::narrow;
use crate::types::error::Error;
use crate::types::limits::MOST_THREADS;

/// Several lanes for each thread even out groups that take different times.
const LANES_PER_THREAD: usize = 16;
/// Waking a thread takes as long as about this many instructions.
const LEAST_SHARED_BUDGET: u64 = 20_000;

/// The threads of a machine that has more than one.
#[derive(Debug)]
pub(crate) struct WorkerPool {
    /// The other threads. The host's thread works too.
    pool: ThreadPool,
    workers: Vec<Worker>,
    /// How the processors are shared out. It is made anew after any change to the machine's parts.
    partition: Option<Partition>,
}

/// The processors sorted into lanes. A lane is a set of whole groups, which one thread takes at a time.
#[derive(Debug)]
struct Partition {
    groups: Vec<u32>,
    /// The lane and the length of each run of processors that share one.
    runs: Vec<(usize, usize)>,
    lanes: usize,
}

/// Runs of processors, each with the index of its first.
type Lane<'a> = Vec<(usize, &'a mut [Option<Processor>])>;

/// What is left of a processor's turn for the host's thread.
enum Deferred {
    SentMessage(SentMessage),
    Failure,
    Rest(Unfinished),
    Whole,
}

/// Stands in for the host while threads run. The outbox keeps the messages, so this only notes failures.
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
        self.worker_pool = match threads {
            1 => None,
            2..=MOST_THREADS => {
                let builder = ThreadPoolBuilder::new().thread_name(|_| "msipl-fleet".into());
                Some(WorkerPool {
                    pool: builder.num_threads(threads - 1).build().or(Err(Error::BadThreads))?,
                    workers: (0..threads).map(|_| Worker::default()).collect(),
                    partition: None,
                })
            }
            _ => return Err(Error::BadThreads),
        };
        Ok(())
    }

    pub(super) fn regroup(&mut self) {
        self.worker_pool.iter_mut().for_each(|worker_pool| worker_pool.partition = None);
    }

    /// Runs the frame on several threads. Returns false, having run nothing, if threads would not help this frame.
    pub(super) fn step_on_threads(&mut self, host: &mut dyn Host) -> bool {
        let Some(mut deferred) = self.run_lanes() else { return false };
        deferred.sort_by_key(|&(index, _)| index);
        for (index, work_left) in deferred {
            let id = self.ids[index];
            let frame = self.clock.frame;
            match work_left {
                Deferred::SentMessage(sent) => {
                    let text = &*sent.text;
                    let recipients = sent.recipients.names();
                    host.message(&ChatMessage {
                        processor: id,
                        frame: narrow(frame),
                        text,
                        recipients,
                    });
                    self.worker.outbox.push(sent);
                }
                Deferred::Failure => {
                    let failure = self.processor(id).and_then(|it| it.state.failure.as_deref());
                    failure.into_iter().for_each(|failure| host.failure(failure));
                }
                Deferred::Rest(unfinished) => {
                    let (context, processors, worker) = self.frame_context(1);
                    if let Some(processor) = &mut processors[index] {
                        context.finish_turn(index, processor, unfinished, worker, host);
                    }
                }
                Deferred::Whole => {
                    let (context, processors, worker) = self.frame_context(1);
                    context.give_turn(index, &mut processors[index], worker, host);
                }
            }
        }
        true
    }

    fn run_lanes(&mut self) -> Option<Vec<(usize, Deferred)>> {
        let WorkerPool { pool, workers, partition } = self.worker_pool.as_mut()?;
        let frame = narrow(self.clock.frame);
        let mut budget = 0;
        self.parts.controls.iter().filter(|control| control.due() <= frame).find(|control| {
            budget += u64::from(control.budget);
            budget >= LEAST_SHARED_BUDGET
        })?;
        let partition = partition.get_or_insert_with(|| {
            let lanes = workers.len() * LANES_PER_THREAD;
            Partition::new(groups(&self.processors, &self.parts), lanes)
        });
        if partition.lanes < 2 {
            return None;
        }
        let context = FrameContext {
            parts: &self.parts,
            clock: &self.clock,
            engine: self.engine,
            first_frame: self.clock.frame,
            frames: 1,
            has_host: false,
            suspend_after: None,
        };
        let lanes = Mutex::new(partition.deal(&mut self.processors));
        let all = Mutex::new(Vec::new());
        let work = |worker: &mut Worker| {
            let next = || lanes.lock().unwrap_or_else(PoisonError::into_inner).pop();
            let mut deferred = Vec::new();
            worker.start_frame();
            while let Some(lane) = next() {
                run_lane(lane, &partition.groups, &context, worker, &mut deferred);
            }
            all.lock().unwrap_or_else(PoisonError::into_inner).append(&mut deferred);
        };
        let (own, others) = workers.split_first_mut()?;
        pool.in_place_scope(|scope| {
            for worker in others {
                // A worker has the floating-point mode of the thread that made it.
                scope.spawn(|_| with_standard_floats(|| work(worker)));
            }
            work(own);
        });
        Some(all.into_inner().unwrap_or_else(PoisonError::into_inner))
    }
}

fn run_lane(
    lane: Lane,
    groups: &[u32],
    context: &FrameContext,
    worker: &mut Worker,
    deferred: &mut Vec<(usize, Deferred)>,
) {
    let mut waiting_for_host = HashSet::new();
    let mut host = AbsentHost { missed_failure: false };
    for (index, processor) in lane.into_iter().flat_map(|(first, run)| (first..).zip(run)) {
        if !waiting_for_host.is_empty() && waiting_for_host.contains(&groups[index]) {
            deferred.push((index, Deferred::Whole));
            continue;
        }
        if !context.is_due(index) {
            continue;
        }
        let rest = if processor.as_ref().is_some_and(|it| it.state.needs_host_throughout()) {
            Some(Deferred::Whole)
        } else {
            context.give_turn(index, processor, worker, &mut host).unfinished.map(Deferred::Rest)
        };
        if !worker.outbox.is_empty() {
            deferred.extend(worker.outbox.drain(..).map(|it| (index, Deferred::SentMessage(it))));
        }
        if std::mem::take(&mut host.missed_failure) {
            deferred.push((index, Deferred::Failure));
        }
        if let Some(rest) = rest {
            waiting_for_host.insert(groups[index]);
            deferred.push((index, rest));
        }
    }
}

impl Partition {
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
                    lanes += 1;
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
        let mut lanes: Vec<Lane> = Vec::new();
        let mut first = 0;
        lanes.resize_with(self.lanes, Vec::new);
        for &(lane, length) in &self.runs {
            lanes[lane].extend(processors.split_off_mut(..length).map(|run| (first, run)));
            first += length;
        }
        lanes
    }
}
