//! `msipl run` with a world.

mod printer;

use std::io::{self, Write};

use msipl_diagnostics::message;
use msipl_sim::{FRAME_LENGTH, Flight, FlightOptions, LoadedWorld, SavedFlight, World};

use self::printer::{FlightPrinter, Outputs, SharedOutputs};
use crate::arguments::Run;
use crate::escape::for_quoting;
use crate::losses::Summary;
use crate::outcome::{Outcome, Problem};
use crate::pace::Pace;
use crate::profile::Profile;
use crate::recording::{self, Recording};
use crate::render::Printer;
use crate::{interrupt, messages, polling, saves, status, worlds};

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

/// Resumes a saved flight. Without `--frames`, it flies the frames that the world has left.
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
    let world = flight.world();
    let outputs = SharedOutputs::default();
    let print_summary = |summary: Summary| {
        status::print(&summary.note(summary.frame < frames), &loaded.sources, &arguments.reporting)
    };
    let rescue = || {
        let mut outputs = outputs.lock();
        if let Some(Outputs { recording, summary }) = outputs.take() {
            let finished = recording.map_or(Ok(()), |recording| recording.finish(world));
            let _ = finished.map_err(|problem| problem.report());
            print_summary(summary);
        }
        // The flight must go no further in the moment before the process ends.
        std::mem::forget(outputs);
    };
    interrupt::supervise(polling::grace(arguments), rescue, || {
        let mut printer =
            FlightPrinter::new(&flight, &loaded.sources, &arguments.reporting, frames, &outputs);
        let recording = Recording::start(arguments, &flight)?;
        *outputs.lock() = Some(Outputs { recording, summary: printer.losses.summary(first_frame) });
        pass_frames(frames, &mut flight, &mut printer, arguments)?;
        printer.prepare_stderr();

        // The lock is held to the end, so that a rescue waits for all of this.
        let mut outputs = outputs.lock();
        let Some(Outputs { recording, summary }) = outputs.take() else {
            return Ok(Outcome::Interrupted);
        };
        let recorded = recording.map_or(Ok(()), |recording| recording.finish(world));
        messages::or_exit(print_profiles(&flight, flight.frame() - first_frame));
        let saved =
            saves::finish(arguments, flight.frame(), || flight.state_hash(), || flight.save());
        print_summary(summary);
        recorded.and(saved).map(|()| printer.outcome)
    })
}

fn pass_frames(
    frames: u64,
    flight: &mut Flight,
    printer: &mut FlightPrinter,
    arguments: &Run,
) -> Result<(), Problem> {
    let mut pace = arguments.realtime.then(|| Pace::new(FRAME_LENGTH));
    let budgets = flight.processors().map(|(_, id)| flight.machine().budget(id));
    let splits_frames = polling::splits_frames(arguments, budgets.max().unwrap_or(0));
    while flight.frame() < frames && !interrupt::is_requested() {
        if !splits_frames {
            flight.step(printer);
        } else if !run_by_instructions(flight, printer) {
            break;
        }
        printer.end_frame(flight)?;
        pace.iter_mut().for_each(Pace::wait);
    }
    Ok(())
}

/// Runs one frame, which a signal leaves unfinished. Gives whether it is whole.
fn run_by_instructions(flight: &mut Flight, printer: &mut FlightPrinter) -> bool {
    flight.begin_frame(printer);
    while flight.machine().next_thread().is_some() {
        if interrupt::is_requested() {
            return false;
        }
        flight.run_instruction(printer);
    }
    flight.end_frame(printer);
    true
}

/// Prints each processor's profile. A processor that was destroyed has taken its counts with it.
fn print_profiles(flight: &Flight, frames: u64) -> io::Result<()> {
    let machine = flight.machine();
    for (name, id) in flight.processors() {
        let Some(counts) = machine.profile(id) else { continue };
        let Some(script) = machine.script(id) else { continue };
        let Some(sources) = machine.sources(id) else { continue };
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
