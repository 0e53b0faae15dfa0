use msipl_code::PartRef;

use crate::chat::Mailbox;
use crate::clock::{Frame, Moment};
use crate::memory::{Memory, Stack};
use crate::parts::Parts;
use crate::registry::MemberKey;
use crate::ships::ShipId;
use crate::streams::{Input, Output};
use crate::tasks::Tasks;
use crate::threaded::Variables;
use crate::{Failure, Limits, ProcessorId, Script};

/// Whether a processor is on, and if not, why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It runs, or waits to.
    On,
    /// It ran `stop`. Only a restart or a new script starts it again.
    Stopped,
    /// It was set up for [one pass](crate::Setup::one_pass), and has made it.
    Finished,
    /// It had a run-time error. Only a restart or a new script starts it again.
    Failed,
    /// Its `enabled` was set to false. It goes on when that is true again.
    Disabled,
    /// Its part was destroyed.
    Destroyed,
}

#[derive(Clone, Debug)]
pub(crate) struct Processor {
    pub(crate) script: Script,
    pub(crate) variables: Variables,
    pub(crate) state: State,
}

/// What the host decided, and a restart keeps.
#[derive(Clone, Debug)]
pub(crate) struct Fixed {
    pub(crate) id: ProcessorId,
    pub(crate) part: PartRef,
    pub(crate) ship: ShipId,
    pub(crate) budget: u32,
    pub(crate) limits: Limits,
    pub(crate) wraps: bool,
    pub(crate) traces: bool,
    pub(crate) fetches_chat: bool,
    /// For each member that the script uses.
    pub(crate) members: Box<[MemberKey]>,
}

/// All of a running script but its variables. It is plain data, and none of it is on the host's stack,
/// so a frame can end between any two instructions.
#[derive(Clone, Debug)]
pub(crate) struct State {
    pub(crate) fixed: Fixed,
    /// Whether it is disabled is in its part, where other scripts can change it.
    pub(crate) status: Status,
    /// Of the task that is running.
    pub(crate) next_instruction: usize,
    /// The first frame in which it may run.
    pub(crate) wakes: Frame,
    pub(crate) launched: Moment,
    /// The last frame in which it ran, as far as a host can count, and the budget that it used there.
    pub(crate) last_use: (u64, u32),
    /// The budget that it has used in all frames, restarts included.
    pub(crate) total_use: u64,
    /// For each instruction, the budget that it has used, if that is counted.
    pub(crate) profile: Option<Box<[u64]>>,
    /// For each variable, whether its `var` has run.
    pub(crate) initialised: Box<[bool]>,
    /// Budget that zeroing an array or finishing a guard has used, and the frames so far could not pay.
    pub(crate) debt: u64,
    pub(crate) memory: Memory,
    /// From the first `spawn` on.
    pub(crate) tasks: Option<Box<Tasks>>,
    pub(crate) input: Input,
    pub(crate) output: Output,
    pub(crate) mailbox: Mailbox,
    pub(crate) failure: Option<Box<Failure>>,
}

impl State {
    pub(crate) fn needs_host_throughout(&self) -> bool {
        self.fixed.traces || self.fixed.fetches_chat || self.mailbox.has_too_long
    }
}

impl Processor {
    /// `connections` are the parts behind the script's connected names, in their order.
    pub(crate) fn launch(
        script: &Script,
        fixed: Fixed,
        connections: &[PartRef],
        launched: Moment,
    ) -> Self {
        let body = script.body();
        let layout = script.layout();
        let mut variables = Variables::new(body, layout, script.code());
        for (connection, part) in body.connections.iter().zip(connections) {
            variables.values_mut()[layout.slot(connection.variable)] = part.0;
        }
        let (profile, tasks, mailbox, failure) = Default::default();
        let limits = fixed.limits;
        let state = State {
            fixed,
            status: Status::On,
            next_instruction: body.main().start,
            wakes: 0,
            launched,
            last_use: (0, 0),
            total_use: 0,
            initialised: vec![false; body.variables.len()].into(),
            debt: 0,
            memory: Memory::new(layout.array_values, limits),
            profile,
            tasks,
            input: Input::new(limits.most_characters()),
            output: Output::new(limits.most_characters()),
            mailbox,
            failure,
        };
        Self { script: script.clone(), variables, state }
    }

    /// The parts behind the script's connected names, in their order.
    pub(crate) fn connections(&self) -> impl Iterator<Item = PartRef> {
        let body = self.script.body();
        let layout = self.script.layout();
        body.connections.iter().map(|it| PartRef(self.variables.values()[layout.slot(it.variable)]))
    }

    /// Its counts start from zero.
    pub(crate) fn set_profiling(&mut self, profiles: bool) {
        self.state.profile =
            profiles.then(|| vec![0; self.script.body().instructions.len()].into());
    }

    #[cold]
    pub(crate) fn restart(&mut self, now: Moment) {
        let connections: Vec<_> = self.connections().collect();
        let profile = self.state.profile.take();
        let total_use = self.state.total_use;
        *self = Self::launch(&self.script, self.state.fixed.clone(), &connections, now);
        self.state.profile = profile;
        self.state.total_use = total_use;
    }

    /// About how many bytes it takes.
    pub(crate) fn weight(&self) -> usize {
        let state = &self.state;
        let room = |stack: &Stack| stack.arrays.len() + stack.saved.len() + stack.frames.len();
        let tasks = state.tasks.iter().flat_map(|tasks| &tasks.all);
        let words = self.variables.values().len()
            + state.memory.arrays.len()
            + room(&state.memory.stack)
            + tasks.map(|task| 32 + task.locals.len() + room(&task.stack)).sum::<usize>();
        let texts = state.mailbox.inbox.iter().map(|text| 32 + text.len()).sum::<usize>();
        size_of::<Self>() + 8 * words + texts + state.input.text().len() + state.output.text().len()
    }

    /// Its status, and the first frame in which it may run.
    pub(crate) fn outlook(&self, parts: &Parts) -> (Status, Frame) {
        match parts.find(self.state.fixed.part).and_then(|part| parts.control(part)) {
            None => (Status::Destroyed, Frame::MAX),
            Some(control) if control.is_halted() => (self.state.status, Frame::MAX),
            Some(control) if !control.is_on() => (Status::Disabled, Frame::MAX),
            Some(control) if control.must_restart() => (Status::On, 0),
            Some(_) => (Status::On, self.state.wakes),
        }
    }
}
