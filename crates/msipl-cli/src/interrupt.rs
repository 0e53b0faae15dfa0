//! Ctrl-C, and the signals that ask a process to end.
//!
//! The first signal only asks: the work sees [`is_requested`], stops and writes its results. Another thread
//! steps in if the work does not end, or if a second signal comes.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, LazyLock};
use std::thread;
use std::time::{Duration, Instant};

use msipl_diagnostics::message;
use signal_hook::consts::SIGTERM;

use crate::messages;
use crate::outcome::{Outcome, Problem};

/// The time between two checks for a signal.
const POLL_INTERVAL: Duration = Duration::from_millis(10);
/// How long a signal waits for a frame to end, or for a reader that has stopped reading.
const GRACE_TIME: Duration = Duration::from_secs(2);
/// How long the files may take to write, after the work was given up.
const RESCUE_TIME: Duration = Duration::from_secs(20);
/// Signals this close are one: `timeout` and other wrappers send theirs twice.
const ECHO_TIME: Duration = Duration::from_millis(200);

static SIGNALS: AtomicUsize = AtomicUsize::new(0);
static IS_TERMINATED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static IS_SUPERVISED: AtomicBool = AtomicBool::new(false);

/// Whether signals are caught. Until this is first read, they end the process.
static IS_CAUGHT: LazyLock<bool> = LazyLock::new(|| {
    // `ctrlc` refuses where Ctrl-C or a hang-up is to be ignored, as in a job in the background.
    ctrlc::try_set_handler(|| _ = SIGNALS.fetch_add(1, Ordering::Relaxed)).is_ok()
        || signal_hook::flag::register(SIGTERM, IS_TERMINATED.clone()).is_ok()
});

pub(crate) fn is_requested() -> bool {
    SIGNALS.load(Ordering::Relaxed) > 0 || IS_TERMINATED.load(Ordering::Relaxed)
}

/// Like [`is_requested`], but waits a moment, for when a pipe has closed. Ctrl-C ends a whole pipeline, and the
/// reader may have been quicker.
pub(crate) fn is_requested_soon() -> bool {
    if IS_SUPERVISED.load(Ordering::Relaxed) && !is_requested() {
        thread::sleep(5 * POLL_INTERVAL);
    }
    is_requested()
}

/// Counts the signals, for the one thread that acts on them.
fn signals() -> usize {
    if IS_TERMINATED.load(Ordering::Relaxed) {
        SIGNALS.fetch_add(1, Ordering::Relaxed);
        IS_TERMINATED.store(false, Ordering::Relaxed);
    }
    SIGNALS.load(Ordering::Relaxed)
}

/// Makes sure that a signal flushes the messages before the process ends. Gives whether it could.
pub(crate) fn guard_messages() -> bool {
    let watch = || {
        while !is_requested() {
            thread::sleep(POLL_INTERVAL);
        }
        exit();
    };
    IS_SUPERVISED.load(Ordering::Relaxed)
        || (*IS_CAUGHT && thread::Builder::new().spawn(watch).is_ok())
}

/// How long the first signal lets the work go on.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Grace {
    Brief,
    /// The work may finish its frame however long that takes, since a save or a hash exists only between frames.
    WholeFrame,
}

/// Does `work`, which must watch [`is_requested`]. If it has to be given up, `rescue` finishes what it can on
/// another thread, and the process ends.
pub(crate) fn supervise<T>(
    grace: Grace,
    rescue: impl FnOnce() + Send,
    work: impl FnOnce() -> T,
) -> T {
    IS_SUPERVISED.store(*IS_CAUGHT, Ordering::Relaxed);
    thread::scope(|scope| {
        let (_working, worker) = mpsc::channel();
        scope.spawn(move || {
            if must_give_up(&worker, grace) {
                give_up(grace, rescue);
            }
        });
        work()
    })
}

/// Why a wait has ended.
#[derive(PartialEq)]
enum Wake {
    Done,
    Signal,
    Timeout,
}

/// Waits for a thread, a further signal or the time limit. The thread drops its end of `worker` when it is done.
fn wait(worker: &Receiver<()>, signals_seen: usize, limit: Duration) -> Wake {
    let started = Instant::now();
    while started.elapsed() < limit {
        if worker.recv_timeout(POLL_INTERVAL) != Err(RecvTimeoutError::Timeout) {
            return Wake::Done;
        }
        if signals() > signals_seen {
            return Wake::Signal;
        }
    }
    Wake::Timeout
}

fn must_give_up(worker: &Receiver<()>, grace: Grace) -> bool {
    if wait(worker, 0, Duration::MAX) == Wake::Done
        || wait(worker, usize::MAX, ECHO_TIME) == Wake::Done
    {
        return false;
    }
    let signals_seen = signals();
    match wait(worker, signals_seen, GRACE_TIME) {
        Wake::Timeout if grace == Grace::WholeFrame => {
            if io::stderr().is_terminal() {
                thread::spawn(|| writeln!(io::stderr(), "{}", message!("interrupt-awaits-frame")));
            }
            wait(worker, signals_seen, Duration::MAX) != Wake::Done
        }
        wake => wake != Wake::Done,
    }
}

fn give_up(grace: Grace, rescue: impl FnOnce() + Send) {
    // A file or stderr may be a pipe that nobody reads, so this thread writes nothing itself.
    thread::scope(|scope| {
        let (rescuing, rescuer) = mpsc::channel();
        scope.spawn(move || {
            rescue();
            if grace == Grace::WholeFrame {
                Problem::from(message!("interrupt-before-save")).report();
            }
            drop(rescuing);
        });
        if wait(&rescuer, usize::MAX, ECHO_TIME) != Wake::Done {
            wait(&rescuer, signals(), RESCUE_TIME);
        }
        exit();
    });
}

/// Ends the process, whatever its other threads are doing.
fn exit() -> ! {
    messages::flush_for_good(GRACE_TIME);
    std::process::exit(Outcome::Interrupted as i32)
}

/// The next item, unless there are no more or a signal comes first.
pub(crate) fn receive<T>(items: &Receiver<T>) -> Option<T> {
    loop {
        match items.recv_timeout(POLL_INTERVAL) {
            Err(RecvTimeoutError::Timeout) if !is_requested() => {}
            received => return received.ok(),
        }
    }
}
