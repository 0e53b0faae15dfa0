//! A processor: a script, its variables and the rest of its state.

use msipl_code::PartRef;

use crate::engines::script::Script;
use crate::engines::threaded::registers::Variables;
use crate::parts::table::Parts;
use crate::state::chat::Mailbox;
use crate::state::memory::{Memory, Stack};
use crate::state::streams::{Input, Output};
use crate::state::{Config, State};
use crate::types::clock::{Frame, Moment};
use crate::types::status::Status;

/// A script with the state of one run of it.
#[derive(Clone, Debug)]
pub(crate) struct Processor {
    pub(crate) script: Script,
    pub(crate) variables: Variables,
    pub(crate) state: State,
}

impl Processor {
    /// A processor at the start of a script. `connections` are the parts behind the script's connected names, in
    /// their order.
    pub(crate) fn launch(
        script: &Script,
        config: Config,
        connections: &[PartRef],
        launched: Moment,
    ) -> Self {
        let body = script.body();
        let layout = script.layout();
        let mut variables = Variables::new(body, layout, script.threaded_code().constants());
        for (connection, part) in body.connections.iter().zip(connections) {
            variables.values_mut()[layout.slot(connection.variable)] = part.0;
        }

        let limits = config.limits;
        let state = State {
            config,
            status: Status::On,
            next_instruction: body.main().start,
            wakes: 0,
            launched,
            last_use: (0, 0),
            total_use: 0,
            initialised: vec![false; body.variables.len()].into(),
            debt: 0,
            memory: Memory::new(layout.array_values, limits),
            profile: None,
            tasks: None,
            input: Input::new(limits.most_characters()),
            output: Output::new(limits.most_characters()),
            mailbox: Mailbox::default(),
            failure: None,
        };
        Self { script: script.clone(), variables, state }
    }

    /// The parts behind the script's connected names, in their order.
    pub(crate) fn connections(&self) -> impl Iterator<Item = PartRef> {
        let body = self.script.body();
        let layout = self.script.layout();
        body.connections.iter().map(|it| PartRef(self.variables.values()[layout.slot(it.variable)]))
    }

    /// Switches profiling on or off. The counts start from zero.
    pub(crate) fn set_profiling(&mut self, profiles: bool) {
        self.state.profile =
            profiles.then(|| vec![0; self.script.body().instructions.len()].into());
    }

    #[cold]
    pub(crate) fn restart(&mut self, now: Moment) {
        let connections: Vec<_> = self.connections().collect();
        let profile = self.state.profile.take();
        let total_use = self.state.total_use;
        *self = Self::launch(&self.script, self.state.config.clone(), &connections, now);
        self.state.profile = profile;
        self.state.total_use = total_use;
    }

    /// The approximate size in bytes.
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

    /// The processor's status, and the first frame in which it may run.
    pub(crate) fn status_and_wake_frame(&self, parts: &Parts) -> (Status, Frame) {
        match parts.find(self.state.config.part).and_then(|part| parts.control(part)) {
            None => (Status::Destroyed, Frame::MAX),
            Some(control) if control.is_halted() => (self.state.status, Frame::MAX),
            Some(control) if !control.is_on() => (Status::Disabled, Frame::MAX),
            Some(control) if control.must_restart() => (Status::On, 0),
            Some(_) => (Status::On, self.state.wakes),
        }
    }
}
