//! The one thread that compiles hot code. It lives only while it has work.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use crate::engines::script::{Script, ScriptData};

struct Queue {
    /// A script that waits here can still be freed.
    jobs: VecDeque<(Weak<ScriptData>, usize)>,
    has_thread: bool,
}

fn queue() -> MutexGuard<'static, Queue> {
    static QUEUE: Mutex<Queue> = Mutex::new(Queue { jobs: VecDeque::new(), has_thread: false });
    QUEUE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Queues a region to be compiled. The caller must have claimed the script. If no thread can be started, it stays
/// claimed, and is interpreted.
#[cold]
pub(super) fn enqueue(script: &Script, instruction: usize) {
    let mut queue = queue();
    if !queue.has_thread {
        let thread = std::thread::Builder::new().name("msipl-compiler".into());
        queue.has_thread = thread.spawn(work).is_ok();
    }
    if queue.has_thread {
        queue.jobs.push_back((Arc::downgrade(&script.0), instruction));
    }
}

fn work() {
    while let Some((script, instruction)) = next_job() {
        if let Some(script) = script.upgrade().map(Script) {
            // A fault in the compiler costs one script its speed, and no other anything.
            let _ = catch_unwind(AssertUnwindSafe(|| super::compile(&script, instruction)));
        }
    }
}

fn next_job() -> Option<(Weak<ScriptData>, usize)> {
    let mut queue = queue();
    let job = queue.jobs.pop_front();
    queue.has_thread = job.is_some();
    job
}

/// Waits until the compiler's thread has ended, for tests that count memory.
pub fn wait_for_the_compiler() {
    while queue().has_thread {
        std::thread::yield_now();
    }
}
