//! `msipl run` with a world.

use std::collections::{HashMap, HashSet};
use std::io::{self, IsTerminal, Write};

use msipl_ir::{Sources, message};
use msipl_sim::record::Entry;
use msipl_sim::{
    Cause, FRAME_LENGTH, Flight, FlightOptions, LoadedWorld, Observer, PartName, SavedFlight, World,
};
use msipl_vm::{ChatMessage, Failure, ProcessorId, Refused, Trace};

use crate::arguments::Run;
use crate::escape::{for_quoting, for_terminal};
use crate::messages::{self, MessagePrinter};
use crate::outcome::{Outcome, Problem};
use crate::pace::Pace;
use crate::profile::Profile;
use crate::progress::Progress;
use crate::recording::{self, Recording};
use crate::render::Printer;
use crate::{saves, trace, worlds};

pub(super) fn fly(arguments: &Run) -> Result<Outcome, Problem> {
    let options = options(arguments)?;
    let loaded = worlds::load(arguments.file(), !arguments.no_optimize)?;
    worlds::report(&loaded, &mut Printer::stderr(&arguments.reporting))?;
    let Some(world) = &loaded.world else { return Ok(Outcome::ScriptError) };
    let Some(frames) = arguments.frames.or(world.frames()) else {
        return Err(Problem::about(arguments.file(), &message!("world-needs-frames")));
    };
    fly_until(frames, Flight::new(world, &options)?, &loaded, arguments)
}

/// Without `--frames`, it flies what is left of the world's.
pub(super) fn resume(arguments: &Run, saved: &SavedFlight) -> Result<Outcome, Problem> {
    let flight = saved
        .resume(&options(arguments)?)
        .map_err(|error| saves::refusal(arguments.file(), &error))?;
    let planned =
        saved.world().world.as_ref().and_then(World::frames).filter(|&last| last > flight.frame());
    let frames = arguments.frames.map(|more| flight.frame().saturating_add(more)).or(planned);
    fly_until(frames.ok_or(message!("resume-needs-frames"))?, flight, saved.world(), arguments)
}

fn options(arguments: &Run) -> Result<FlightOptions, Problem> {
    if !arguments.messages.is_empty() {
        return Err(message!("world-takes-no-message").into());
    }
    let options = FlightOptions::new().budget(arguments.budget).engine(arguments.engine.into());
    Ok(options.trace(arguments.trace).profile(arguments.profile))
}

fn fly_until(
    frames: u64,
    mut flight: Flight,
    loaded: &LoadedWorld,
    arguments: &Run,
) -> Result<Outcome, Problem> {
    let first_frame = flight.frame();
    recording::check_outputs(arguments, loaded.scripts.iter().map(|it| &it.compiled.sources))?;
    let mut terminal = Terminal::new(&flight, Printer::stderr(&arguments.reporting), frames);
    terminal.recording = Recording::start(arguments, &flight)?;
    let mut pace = arguments.realtime.then(|| Pace::new(FRAME_LENGTH));
    while flight.frame() < frames {
        flight.step(&mut terminal);
        terminal.recording.iter_mut().try_for_each(|recording| recording.sample(&flight))?;
        terminal.progress.show(flight.frame());
        pace.iter_mut().for_each(Pace::wait);
    }
    terminal.make_way();

    terminal.recording.take().map(|recording| recording.finish(&flight)).transpose()?;
    print_profiles(&flight, flight.frame() - first_frame)?;
    saves::finish(arguments, flight.frame(), || flight.state_hash(), || flight.save())?;
    Ok(terminal.outcome)
}

/// Prints and records what happens, as it happens.
struct Terminal<'a> {
    scripts: HashMap<ProcessorId, Sources>,
    has_several_processors: bool,
    messages: MessagePrinter,
    printer: Printer,
    progress: Progress,
    is_stdout_a_terminal: bool,
    /// Each is warned of once.
    full_inboxes: HashSet<ProcessorId>,
    outcome: Outcome,
    recording: Option<Recording<'a>>,
}

impl<'a> Terminal<'a> {
    fn new(flight: &Flight, printer: Printer, frames: u64) -> Self {
        let scripts = flight
            .processors()
            .filter_map(|(_, id)| Some((id, flight.machine().sources(id)?.clone())));
        Self {
            scripts: scripts.collect(),
            has_several_processors: flight.processors().nth(1).is_some(),
            messages: MessagePrinter::default(),
            printer,
            progress: Progress::new(frames),
            is_stdout_a_terminal: io::stdout().is_terminal(),
            full_inboxes: HashSet::new(),
            outcome: Outcome::Fine,
            recording: None,
        }
    }

    fn record(&mut self, entry: impl FnOnce() -> Entry) {
        if let Some(recording) = &mut self.recording {
            recording.note(&entry());
        }
    }

    /// Comes before writing to stderr.
    fn make_way(&mut self) {
        self.progress.hide();
        messages::flush();
    }
}

/// A processor that was destroyed has taken its counts with it.
fn print_profiles(flight: &Flight, frames: u64) -> io::Result<()> {
    let machine = flight.machine();
    for (name, id) in flight.processors() {
        let (Some(counts), Some(script), Some(sources)) =
            (machine.profile(id), machine.script(id), machine.sources(id))
        else {
            continue;
        };
        let report =
            Profile { body: script.body(), sources, counts, frames, budget: machine.budget(id) }
                .report();
        match flight.processors().nth(1) {
            Some(_) => writeln!(io::stderr(), "{}: {report}", for_quoting(&name.to_string()))?,
            None => write!(io::stderr(), "{report}")?,
        }
    }
    Ok(())
}

impl Observer for Terminal<'_> {
    fn message(&mut self, from: PartName, message: &ChatMessage) {
        self.record(|| Entry::message(from, message));
        if self.is_stdout_a_terminal {
            self.progress.hide();
        }
        match self.has_several_processors {
            true => self.messages.print(&format!("{}: {}", from.ship, message.text)),
            false => self.messages.print(message.text),
        }
    }

    fn said(&mut self, frame: u64, from: &str, text: &str) {
        self.record(|| Entry::said(frame, from, text));
    }

    fn destroyed(&mut self, frame: u64, part: PartName, cause: Cause) {
        self.record(|| Entry::destroyed(frame, part, cause));
        self.recording.iter_mut().for_each(|recording| recording.lose(frame, part));
    }

    fn failure(&mut self, processor: PartName, failure: &Failure) {
        self.outcome = Outcome::ScriptError;
        self.make_way();
        let Some(sources) = self.scripts.get(&failure.processor).cloned() else { return };
        self.record(|| Entry::failure(processor, failure, &sources));
        let mut diagnostic = failure.diagnostic.clone();
        if self.has_several_processors {
            let note = message!("world-failed-processor", processor = processor.to_string());
            diagnostic = diagnostic.with_note(note);
        }
        if let Err(problem) = self.printer.print(&[diagnostic], &sources) {
            problem.exit();
        }
    }

    fn refused(&mut self, frame: u64, to: PartName, message: &Refused) {
        if self.full_inboxes.insert(message.processor) {
            self.make_way();
            let (frame, processor) = (frame.to_string(), to.to_string());
            let warning = message!("world-inbox-full", frame = frame, processor = processor);
            let _ = writeln!(io::stderr(), "{}", for_terminal(&warning.to_string()));
        }
    }

    fn trace(&mut self, processor: PartName, step: &Trace) {
        self.progress.hide();
        let prefix =
            if self.has_several_processors { format!("{processor}, ") } else { String::new() };
        if let Some(sources) = self.scripts.get(&step.processor) {
            trace::print(&prefix, step, sources);
        }
    }
}
