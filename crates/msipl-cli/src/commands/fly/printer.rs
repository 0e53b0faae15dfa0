//! Prints and records a flight as it goes.

use std::collections::{HashMap, HashSet};
use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use msipl_diagnostics::message;
use msipl_ir::Sources;
use msipl_sim::record::Entry;
use msipl_sim::{Cause, Flight, Observer, PartName};
use msipl_vm::{ChatMessage, Failure, ProcessorId, Refused, Trace};

use crate::arguments::Reporting;
use crate::escape::for_terminal;
use crate::losses::{Losses, Summary};
use crate::messages::{self, MessagePrinter};
use crate::outcome::{Outcome, Problem};
use crate::progress::Progress;
use crate::recording::Recording;
use crate::render::Printer;
use crate::{status, trace};

/// All that is needed to finish the files and the summary, as of the last whole frame.
pub(super) struct Outputs<'a> {
    pub(super) recording: Option<Recording<'a>>,
    pub(super) summary: Summary,
}

/// The outputs, which are taken by whichever thread ends the flight.
#[derive(Default)]
pub(super) struct SharedOutputs<'a>(Mutex<Option<Outputs<'a>>>);

impl<'a> SharedOutputs<'a> {
    pub(super) fn lock(&self) -> MutexGuard<'_, Option<Outputs<'a>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(super) struct FlightPrinter<'t, 'a> {
    world_file: &'t Sources,
    scripts: HashMap<ProcessorId, Sources>,
    has_several_processors: bool,
    messages: MessagePrinter,
    reporting: &'t Reporting,
    progress: Progress,
    is_stdout_a_terminal: bool,
    /// The processors that have had their one warning of a lost message.
    full_inboxes: HashSet<ProcessorId>,
    pub(super) losses: Losses,
    pub(super) outcome: Outcome,
    outputs: &'t SharedOutputs<'a>,
}

impl<'t, 'a> FlightPrinter<'t, 'a> {
    pub(super) fn new(
        flight: &Flight,
        world_file: &'t Sources,
        reporting: &'t Reporting,
        frames: u64,
        outputs: &'t SharedOutputs<'a>,
    ) -> Self {
        let scripts = flight
            .processors()
            .filter_map(|(_, id)| Some((id, flight.machine().sources(id)?.clone())));
        Self {
            world_file,
            scripts: scripts.collect(),
            has_several_processors: flight.processors().nth(1).is_some(),
            messages: MessagePrinter::default(),
            reporting,
            progress: Progress::new(frames),
            is_stdout_a_terminal: io::stdout().is_terminal(),
            full_inboxes: HashSet::new(),
            losses: Losses::new(flight),
            outcome: Outcome::Success,
            outputs,
        }
    }

    fn record(&self, change: impl FnOnce(&mut Recording)) {
        if let Some(Outputs { recording: Some(recording), .. }) = &mut *self.outputs.lock() {
            change(recording);
        }
    }

    pub(super) fn end_frame(&mut self, flight: &Flight) -> Result<(), Problem> {
        self.print_losses();
        if let Some(Outputs { recording, summary }) = &mut *self.outputs.lock() {
            *summary = self.losses.summary(flight.frame());
            recording.iter_mut().try_for_each(|recording| recording.sample(flight))?;
        }
        self.progress.show(flight.frame());
        Ok(())
    }

    /// Prints the pending losses. Call it before printing anything else, since an event's losses precede its
    /// frame's messages.
    fn print_losses(&mut self) {
        for note in self.losses.take_notes() {
            self.progress.hide();
            messages::flush();
            status::print(&note, self.world_file, self.reporting);
        }
    }

    /// Prints what is pending and hides the progress bar. Call it before writing to stderr.
    pub(super) fn prepare_stderr(&mut self) {
        self.print_losses();
        self.progress.hide();
        messages::flush();
    }
}

impl Observer for FlightPrinter<'_, '_> {
    fn message(&mut self, from: PartName, message: &ChatMessage) {
        self.record(|recording| recording.note(&Entry::message(from, message)));
        self.print_losses();
        if self.is_stdout_a_terminal {
            self.progress.hide();
        }
        match self.has_several_processors {
            true => self.messages.print(&format!("{}: {}", from.ship, message.text)),
            false => self.messages.print(message.text),
        }
    }

    fn said(&mut self, frame: u64, from: &str, text: &str) {
        self.record(|recording| recording.note(&Entry::said(frame, from, text)));
    }

    fn destroyed(&mut self, frame: u64, part: PartName, cause: Cause) {
        self.record(|recording| {
            recording.note(&Entry::destroyed(frame, part, cause));
            recording.lose(frame, part);
        });
        self.losses.add(frame, part, cause);
    }

    fn failure(&mut self, processor: PartName, failure: &Failure) {
        self.outcome = Outcome::ScriptError;
        self.losses.add_failed_processor(failure.processor);
        self.prepare_stderr();
        let Some(sources) = self.scripts.get(&failure.processor).cloned() else { return };
        self.record(|recording| recording.note(&Entry::failure(processor, failure, &sources)));
        let mut diagnostic = msipl_sim::advise_in_world(failure.diagnostic.clone());
        if self.has_several_processors {
            let note = message!("world-failed-processor", processor = processor.to_string());
            diagnostic = diagnostic.with_note(note);
        }
        if let Err(problem) = Printer::stderr(self.reporting).print(&[diagnostic], &sources) {
            problem.exit();
        }
    }

    fn refused(&mut self, frame: u64, to: PartName, message: &Refused) {
        if self.full_inboxes.insert(message.processor) {
            self.prepare_stderr();
            let frame = frame.to_string();
            let processor = to.to_string();
            let warning = match message.reason {
                msipl_vm::Error::InboxFull => {
                    message!("world-inbox-full", frame = frame, processor = processor)
                }
                other => message!(
                    "world-message-lost",
                    frame = frame,
                    processor = processor,
                    reason = other.message()
                ),
            };
            let _ = writeln!(io::stderr(), "{}", for_terminal(&warning.to_string()));
        }
    }

    fn trace(&mut self, processor: PartName, step: &Trace) {
        self.print_losses();
        self.progress.hide();
        let prefix =
            if self.has_several_processors { format!("{processor}, ") } else { String::new() };
        if let Some(sources) = self.scripts.get(&step.processor) {
            trace::print(&prefix, step, sources);
        }
    }
}
