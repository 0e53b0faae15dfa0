//! A processor's tasks, as data.

use std::collections::BTreeMap;

use crate::state::memory::Stack;
use crate::types::clock::Frame;

/// The id of the script's own task. No handle means it: a handle of zero is a task that is done.
pub(crate) const MAIN: u64 = 0;
/// Handles start here, so that few numbers look like one to [`Tasks::forget_unreachable_results`].
pub(crate) const FIRST_HANDLE: u64 = 0x7A5C << 48;
/// Results that are kept before any are looked for among the script's values.
const RESULTS_KEPT_FREELY: usize = 1_024;

/// What keeps a task from running.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Blocked {
    Until(Frame),
    Awaiting(u64),
    /// The script has made its one pass.
    ForOthers,
    /// The task has ended, with this result.
    Ended(u64),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Task {
    pub(crate) id: u64,
    pub(crate) blocked: Option<Blocked>,
    /// The result of the task that this one awaited, until this one runs and takes it.
    pub(crate) answer: Option<u64>,
    // The rest is the running task's only while it is not running.
    pub(crate) next_instruction: usize,
    /// The variables of all functions.
    pub(crate) locals: Box<[u64]>,
    pub(crate) stack: Stack,
}

impl Task {
    pub(crate) fn is_ready(&self, frame: Frame) -> bool {
        self.blocked
            .is_none_or(|blocked| matches!(blocked, Blocked::Until(wakes) if wakes <= frame))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Tasks {
    /// The live tasks in order of creation, which is also the order of their ids.
    pub(crate) all: Vec<Task>,
    pub(crate) running: u64,
    /// The task that the budget cut off, if it did.
    pub(crate) cut_off: Option<u64>,
    /// Where the last task that was looked for was found. The next is mostly that one or its neighbour.
    last_found: usize,
    pub(crate) next_handle: u64,
    /// The results of the tasks that have ended with anything but zero.
    pub(crate) results: BTreeMap<u64, u64>,
    results_limit: usize,
}

impl Tasks {
    pub(crate) fn new(local_slots: usize) -> Self {
        let main = Task { locals: vec![0; local_slots].into(), ..Task::default() };

        Self {
            all: vec![main],
            running: MAIN,
            cut_off: None,
            last_found: 0,
            next_handle: FIRST_HANDLE,
            results: BTreeMap::new(),
            results_limit: RESULTS_KEPT_FREELY,
        }
    }

    pub(crate) fn add(&mut self, task: Task) -> u64 {
        self.next_handle += 1;
        self.all.push(Task { id: self.next_handle, ..task });
        self.next_handle
    }

    #[inline]
    pub(crate) fn index_of(&self, id: u64) -> Option<usize> {
        let is_at = |&index: &usize| self.all.get(index).is_some_and(|task| task.id == id);
        let near = [self.last_found, self.last_found + 1].into_iter().find(is_at);
        near.or_else(|| self.all.binary_search_by_key(&id, |task| task.id).ok())
    }

    #[inline]
    pub(crate) fn running_task(&mut self) -> &mut Task {
        self.last_found = self.index_of(self.running).unwrap_or(0);
        &mut self.all[self.last_found]
    }

    pub(crate) fn is_live(&self, handle: u64) -> bool {
        handle != MAIN && self.index_of(handle).is_some()
    }

    pub(crate) fn result(&self, handle: u64) -> u64 {
        self.results.get(&handle).copied().unwrap_or(0)
    }

    /// The first task that is ready after `last`, going round; with none given, from the script on.
    pub(crate) fn next_ready(&self, last: Option<u64>, frame: Frame) -> Option<u64> {
        let after = |last| match self.index_of(last) {
            Some(index) => index + 1,
            None => self.all.partition_point(|task| task.id <= last),
        };
        let (before, after) = self.all.split_at(last.map_or(0, after));
        after.iter().chain(before).find(|task| task.is_ready(frame)).map(|task| task.id)
    }

    /// Removes a task that is not running, and answers those that await it.
    pub(crate) fn end(&mut self, handle: u64, result: u64) -> Option<Task> {
        let ended = self.all.remove(self.index_of(handle).filter(|_| handle != MAIN)?);
        for task in
            self.all.iter_mut().filter(|task| task.blocked == Some(Blocked::Awaiting(handle)))
        {
            task.blocked = None;
            task.answer = Some(result);
        }
        self.results.extend((result != 0).then_some((handle, result)));
        Some(ended)
    }

    pub(crate) fn has_many_results(&self) -> bool {
        self.results.len() > self.results_limit
    }

    /// A handle can be copied and awaited at any later time, so a result stays for as long as its handle is
    /// anywhere among `values` or another task's. The next search waits until enough tasks have ended to
    /// pay for this one.
    pub(crate) fn forget_unreachable_results<'a>(
        &'a mut self,
        values: impl Iterator<Item = &'a u64>,
    ) {
        let waiting =
            self.all.iter().flat_map(|task| task.locals.iter().chain(task.stack.values()));
        let mut searched = 0;
        let given = FIRST_HANDLE + 1..=self.next_handle;
        let all = values.chain(waiting).inspect(|_| searched += 1);
        let mut handles = Vec::from_iter(all.copied().filter(|value| given.contains(value)));
        // Both are then in order, so this is one pass, and no search for each value.
        handles.sort_unstable();
        let mut handles = handles.into_iter().peekable();
        let is_held = |(handle, _): &(u64, u64)| {
            while handles.next_if(|it| it < handle).is_some() {}
            handles.peek() == Some(handle)
        };
        self.results = std::mem::take(&mut self.results).into_iter().filter(is_held).collect();
        self.results_limit = RESULTS_KEPT_FREELY + 2 * self.results.len() + searched / 64;
    }
}
