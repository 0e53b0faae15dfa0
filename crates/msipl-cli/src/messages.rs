//! Prints a script's messages promptly, and loses none to Ctrl-C.
//!
//! The first messages are written one by one. A script that sends more gets a buffer, which is
//! flushed on a timer and on a signal.

use std::io::{self, BufWriter, Stdout, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError, mpsc};
use std::thread;
use std::time::Duration;

use crate::escape::for_terminal;
use crate::interrupt;
use crate::outcome::Problem;

const UNBUFFERED_MESSAGES: usize = 256;
const FLUSH_INTERVAL: Duration = Duration::from_millis(10);

static BUFFER: LazyLock<Mutex<BufWriter<Stdout>>> =
    LazyLock::new(|| Mutex::new(BufWriter::with_capacity(1 << 15, io::stdout())));

fn buffer() -> MutexGuard<'static, BufWriter<Stdout>> {
    BUFFER.lock().unwrap_or_else(PoisonError::into_inner)
}

static OUTLIVES_READER: AtomicBool = AtomicBool::new(false);

/// Lets the run go on when stdout closes. A run that has files to write must not be ended by `| head`.
pub(crate) fn outlive_reader() {
    OUTLIVES_READER.store(true, Ordering::Relaxed);
}

/// Handles the result of printing in the middle of a run, and exits on a real error.
pub(crate) fn or_exit(result: io::Result<()>) {
    match result.map_err(Problem::from) {
        Err(Problem::ClosedPipe) if OUTLIVES_READER.load(Ordering::Relaxed) => {}
        Err(_) if interrupt::is_requested_soon() => {}
        Err(problem) => problem.exit(),
        Ok(()) => {}
    }
}

/// Flushes the messages. Call it before waiting for input, and before writing to stderr, so that the order shows.
pub(crate) fn flush() {
    or_exit(buffer().flush());
}

#[derive(Default)]
pub(crate) struct MessagePrinter {
    printed: usize,
    is_buffered: bool,
}

impl MessagePrinter {
    pub(crate) fn print(&mut self, text: &str) {
        let mut out = buffer();
        or_exit(out.write_all(for_terminal(text).as_bytes()).and_then(|()| out.write_all(b"\n")));
        if !self.is_buffered {
            or_exit(out.flush());
            self.printed += 1;
            self.is_buffered = self.printed == UNBUFFERED_MESSAGES && start_flushing();
        }
    }
}

fn start_flushing() -> bool {
    let timer = || {
        loop {
            thread::sleep(FLUSH_INTERVAL);
            flush();
        }
    };
    interrupt::guard_messages() && thread::Builder::new().spawn(timer).is_ok()
}

/// Flushes the messages just before the process ends. It waits no longer than `timeout` for the reader.
pub(crate) fn flush_for_good(timeout: Duration) {
    let (done, flushed) = mpsc::channel();
    thread::spawn(move || {
        // The lock is kept, so that no half of a further message gets out.
        let mut out = buffer();
        let _ = done.send(out.flush());
        thread::sleep(timeout);
    });
    let _ = flushed.recv_timeout(timeout);
}
