//! What is being debugged, a lone script or a flight, and how it gets from one point to the next.

use std::collections::{BTreeMap, HashMap};

use msipl_code::{PartRef, limits};
use msipl_diagnostics::message;
use msipl_ir::Message;
use msipl_sim::{Cause, Flight, FlightOptions, Observer, PartName};
use msipl_vm::{
    Engine, Failure, Host, Invocation, Machine, ProcessorId, Refused, Script, Setup, Status,
};

use super::client::Answer;
use super::launch::{LaunchTarget, Launcher, Settings};
use super::symbols::Symbols;

pub(super) struct Debuggee<'w> {
    run: Run<'w>,
    last_frame: Option<u64>,
    is_within_frame: bool,
}

enum Run<'w> {
    Alone(Box<Machine>, ProcessorId),
    World(Box<Flight<'w>>),
}

pub(super) enum RunEvent {
    Wrote(ProcessorId, String),
    Said { from: String, text: String },
    Failed(Failure),
    Note(Message),
}

impl<'w> Debuggee<'w> {
    pub(super) fn launch(target: &'w LaunchTarget, settings: &Settings) -> Answer<Self> {
        let (run, last_frame) = match target {
            LaunchTarget::Script(compiled) => {
                let program = compiled.program.as_ref().ok_or(message!("debug-has-errors"))?;
                let budget = settings
                    .budget
                    .or(program.requested_budget())
                    .unwrap_or(limits::DEFAULT_BUDGET);
                let mut machine = Box::new(msipl_sim::machine()?);
                machine.set_engine(Engine::Interpreter)?;
                let setup = Setup::new().budget(budget).one_pass(settings.frames.is_none());
                let processor = machine.add_processor(&Script::new(program), &setup)?;
                settings.messages.iter().try_for_each(|text| machine.send(processor, text))?;
                (Run::Alone(machine, processor), settings.frames)
            }
            LaunchTarget::World(_) if !settings.messages.is_empty() => {
                return Err(message!("debug-world-messages").into());
            }
            LaunchTarget::World(loaded) => {
                let world = loaded.world.as_ref().ok_or(message!("debug-has-errors"))?;
                let options =
                    FlightOptions::new().budget(settings.budget).engine(Engine::Interpreter);
                (
                    Run::World(Box::new(Flight::new(world, &options)?)),
                    settings.frames.or(world.frames()),
                )
            }
        };
        Ok(Self { run, last_frame, is_within_frame: false })
    }

    pub(super) fn duplicate(&self) -> Self {
        let run = match &self.run {
            Run::Alone(machine, processor) => Run::Alone(Box::new(machine.duplicate()), *processor),
            Run::World(flight) => Run::World(Box::new(flight.duplicate())),
        };
        Self { run, ..*self }
    }

    /// About how many bytes a duplicate takes.
    pub(super) fn weight(&self) -> usize {
        // A part's square in the physics takes about as much again.
        self.machine().weight() * if self.flight().is_some() { 2 } else { 1 }
    }

    pub(super) fn machine(&self) -> &Machine {
        match &self.run {
            Run::Alone(machine, _) => machine,
            Run::World(flight) => flight.machine(),
        }
    }

    pub(super) fn machine_mut(&mut self) -> &mut Machine {
        match &mut self.run {
            Run::Alone(machine, _) => machine,
            Run::World(flight) => flight.machine_mut(),
        }
    }

    pub(super) fn flight(&self) -> Option<&Flight<'w>> {
        if let Run::World(flight) = &self.run { Some(flight) } else { None }
    }

    pub(super) fn is_over(&self) -> bool {
        let is_off =
            matches!(&self.run, Run::Alone(machine, it) if machine.status(*it) != Some(Status::On));
        !self.is_within_frame
            && (is_off || self.last_frame.is_some_and(|last| self.machine().frame() >= last))
    }

    pub(super) fn advance(&mut self, events: &mut Vec<RunEvent>) {
        let collector = &mut EventCollector(events);
        let has_instruction = self.machine().next_thread().is_some();
        let was_within_frame = std::mem::replace(&mut self.is_within_frame, true);
        match (&mut self.run, was_within_frame, has_instruction) {
            (Run::Alone(machine, processor), false, _) => {
                // Waiting takes no time, as under `msipl run`.
                let left = self
                    .last_frame
                    .map_or(u64::MAX, |last| last.saturating_sub(machine.frame() + 1));
                let idle = machine.idle_frames(*processor).min(left);
                machine.run(idle, collector);
                machine.begin_frame(collector);
            }
            (Run::Alone(machine, _), true, true) => machine.run_instruction(collector),
            (Run::Alone(machine, _), true, false) => machine.end_frame(collector),
            (Run::World(flight), false, _) => flight.begin_frame(collector),
            (Run::World(flight), true, true) => flight.run_instruction(collector),
            (Run::World(flight), true, false) => flight.end_frame(collector),
        }
        self.is_within_frame = !was_within_frame || has_instruction;
    }

    pub(super) fn say(&mut self, from: &str, text: &str, events: &mut Vec<RunEvent>) {
        events.push(RunEvent::Said { from: from.into(), text: text.into() });
        self.machine_mut().say(from, text, &mut EventCollector(events));
    }
}

struct EventCollector<'a>(&'a mut Vec<RunEvent>);

impl Host for EventCollector<'_> {
    fn message(&mut self, message: &msipl_vm::ChatMessage) {
        self.0.push(RunEvent::Wrote(message.processor, message.text.into()));
    }

    fn failure(&mut self, failure: &Failure) {
        self.0.push(RunEvent::Failed(failure.clone()));
    }

    fn refused(&mut self, refused: &Refused) {
        self.0.push(RunEvent::Note(match refused.reason {
            msipl_vm::Error::InboxFull => message!("debug-inbox-full"),
            other => message!("debug-message-lost", reason = other.message()),
        }));
    }

    fn invoke(&mut self, _: &Invocation) -> Result<Option<msipl_vm::Value>, String> {
        msipl_sim::refuse_alone()
    }
}

impl Observer for EventCollector<'_> {
    fn message(&mut self, _: PartName, message: &msipl_vm::ChatMessage) {
        Host::message(self, message);
    }

    fn said(&mut self, _: u64, from: &str, text: &str) {
        self.0.push(RunEvent::Said { from: from.into(), text: text.into() });
    }

    fn failure(&mut self, _: PartName, failure: &Failure) {
        Host::failure(self, failure);
    }

    fn destroyed(&mut self, frame: u64, part: PartName, _: Cause) {
        let note =
            message!("debug-part-destroyed", part = part.to_string(), frame = frame.to_string());
        self.0.push(RunEvent::Note(note));
    }
}

/// The symbols and names of all that is in a run. They stay the same from the first point to the last.
pub(super) struct DebugInfo<'w> {
    pub(super) scripts: Vec<Symbols<'w>>,
    pub(super) processors: BTreeMap<ProcessorId, ProcessorInfo>,
    pub(super) part_names: HashMap<PartRef, String>,
}

pub(super) struct ProcessorInfo {
    pub(super) name: String,
    pub(super) ship: String,
    pub(super) pilot: String,
    /// The index of the processor's script in `scripts`.
    pub(super) script: usize,
}

impl<'w> DebugInfo<'w> {
    pub(super) fn new(
        target: &'w LaunchTarget,
        debuggee: &Debuggee,
        launcher: &dyn Launcher,
        unsaved: Option<&str>,
    ) -> Self {
        let mut debug_info =
            Self { scripts: Vec::new(), processors: BTreeMap::new(), part_names: HashMap::new() };
        let symbols = |compiled, id| {
            Symbols::new(compiled, debuggee.machine().script(id)?, launcher, unsaved)
        };
        match (target, &debuggee.run) {
            (LaunchTarget::Script(compiled), &Run::Alone(_, id)) => {
                debug_info.scripts.extend(symbols(compiled, id));
                let name = debug_info.scripts.iter().map(|it| it.files[0].name.clone()).collect();
                debug_info.processors.insert(
                    id,
                    ProcessorInfo { name, ship: "ship".into(), pilot: "pilot".into(), script: 0 },
                );
            }
            (LaunchTarget::World(loaded), Run::World(flight)) => {
                let ship_parts = flight.ship_parts();
                let ids = HashMap::<_, _>::from_iter(
                    flight.processors().map(|(name, id)| ((name.ship, name.part), id)),
                );
                let pilots: HashMap<_, _> =
                    ship_parts.iter().map(|ship| (ship.name, ship.pilot)).collect();
                for script in &loaded.scripts {
                    let number = debug_info.scripts.len();
                    for (ship, part) in &script.processors {
                        let Some(&id) = ids.get(&(ship, part)) else { continue };
                        if debug_info.scripts.len() == number {
                            debug_info.scripts.extend(symbols(&script.compiled, id));
                        }
                        let name = format!("{ship}.{part}");
                        let pilot = pilots[&**ship].into();
                        debug_info.processors.insert(
                            id,
                            ProcessorInfo { name, ship: ship.clone(), pilot, script: number },
                        );
                    }
                }
                let parts = ship_parts.iter().flat_map(|ship| &ship.parts);
                debug_info.part_names =
                    parts.map(|(name, id)| (Machine::reference(*id), name.to_string())).collect();
            }
            _ => {}
        }
        debug_info
    }

    pub(super) fn symbols(&self, processor: ProcessorId) -> &Symbols<'w> {
        &self.scripts[self.processors[&processor].script]
    }
}
