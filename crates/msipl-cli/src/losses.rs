//! What a flight has lost: a line on stderr as it happens, and a summary at the end.

use std::collections::{HashMap, HashSet};

use msipl_diagnostics::message;
use msipl_ir::{Code, Diagnostic, Message, Severity, Span};
use msipl_sim::{Cause, FRAME_LENGTH, Flight, PartName};
use msipl_vm::{ProcessorId, Status};

const PARTS_NAMED: usize = 3;
/// The most lines about one ship. The line in which it loses its last part is shown past this limit.
const LINES_FOR_A_SHIP: usize = 10;
const LINES_IN_ALL: usize = 30;

pub(crate) struct Losses {
    ships: HashMap<String, Ship>,
    /// The losses of the frame in progress.
    pending: Vec<Loss>,
    lines_shown: usize,
    has_left_out: bool,
    /// The processors that have failed. It is a set, since a processor that is restarted can fail again.
    failed: HashSet<ProcessorId>,
    summary: Summary,
}

struct Ship {
    parts_left: usize,
    lines_shown: usize,
}

/// The parts that one ship has lost in one frame, to one kind of cause.
struct Loss {
    frame: u64,
    ship: String,
    culprit: LossCause,
    /// The speed of the hardest hit, in m/s.
    speed: f64,
    count: usize,
    first_names: Vec<String>,
    /// The span of the first part, in the world file.
    span: Span,
    is_fatal: bool,
}

#[derive(PartialEq)]
enum LossCause {
    Event,
    Ground,
    Ship(String),
}

/// How a flight stands. A resumed flight counts from its launch.
#[derive(Clone, Copy, Default)]
pub(crate) struct Summary {
    pub(crate) frame: u64,
    parts: usize,
    parts_lost: usize,
    ships_lost: usize,
    processors_failed: usize,
}

impl Losses {
    pub(crate) fn new(flight: &Flight) -> Self {
        let machine = flight.machine();
        let processors = flight.processors().map(|(_, id)| id);
        let failed = processors.filter(|&id| machine.status(id) == Some(Status::Failed)).collect();
        let mut summary = Summary::default();
        let mut ships = HashMap::new();
        for ship in flight.ship_parts() {
            let parts_left = ship.parts.iter().filter(|&&(_, id)| machine.exists(id)).count();
            summary.parts += ship.parts.len();
            summary.parts_lost += ship.parts.len() - parts_left;
            summary.ships_lost += usize::from(parts_left == 0);
            ships.insert(ship.name.into(), Ship { parts_left, lines_shown: 0 });
        }
        Self { ships, pending: Vec::new(), lines_shown: 0, has_left_out: false, failed, summary }
    }

    pub(crate) fn add(&mut self, frame: u64, part: PartName, cause: Cause) {
        let Some(ship) = self.ships.get_mut(part.ship) else { return };
        ship.parts_left -= 1;
        let is_fatal = ship.parts_left == 0;
        self.summary.parts_lost += 1;
        self.summary.ships_lost += usize::from(is_fatal);

        let (culprit, speed) = match cause {
            Cause::Event => (LossCause::Event, 0.0),
            Cause::Ground { speed } => (LossCause::Ground, speed),
            Cause::Collision { with, speed } => (LossCause::Ship(with.into()), speed),
        };
        // A ship's parts are lost one after another, so only the last few losses can be of the same ship.
        let mut own = self.pending.iter_mut().rev().take_while(|it| it.ship == part.ship);
        match own.find(|it| it.culprit == culprit) {
            Some(loss) => {
                loss.speed = loss.speed.max(speed);
                loss.count += 1;
                loss.is_fatal = is_fatal;
                loss.first_names.extend((loss.count <= PARTS_NAMED).then(|| part.part.into()));
            }
            None => self.pending.push(Loss {
                frame,
                ship: part.ship.into(),
                culprit,
                speed,
                count: 1,
                first_names: vec![part.part.into()],
                span: part.span,
                is_fatal,
            }),
        }
    }

    pub(crate) fn add_failed_processor(&mut self, processor: ProcessorId) {
        self.failed.insert(processor);
    }

    /// The notes on the losses since the last call.
    pub(crate) fn take_notes(&mut self) -> Vec<Diagnostic> {
        let mut notes = Vec::new();
        for loss in self.pending.drain(..) {
            let Some(ship) = self.ships.get_mut(&loss.ship) else { continue };
            let has_room = self.lines_shown < LINES_IN_ALL
                && (ship.lines_shown < LINES_FOR_A_SHIP || loss.is_fatal);
            let message = if has_room {
                ship.lines_shown += 1;
                self.lines_shown += 1;
                loss.message()
            } else if !std::mem::replace(&mut self.has_left_out, true) {
                message!("flight-losses-left-out", frame = loss.frame.to_string())
            } else {
                continue;
            };
            let note = Diagnostic::new(Severity::Note, Code::PartLost, loss.span, message);
            notes.push(note.at_frame(loss.frame));
        }
        notes
    }

    pub(crate) fn summary(&self, frame: u64) -> Summary {
        Summary { frame, processors_failed: self.failed.len(), ..self.summary }
    }
}

impl Loss {
    fn message(&self) -> Message {
        let names = self.first_names.iter().map(|name| format!("`{name}`"));
        let speed = format!("{:.1}", self.speed);
        let cause = match &self.culprit {
            LossCause::Event => message!("flight-by-event"),
            LossCause::Ground => message!("flight-by-ground", speed = speed),
            LossCause::Ship(other) => {
                message!("flight-by-ship", ship = other.as_str(), speed = speed)
            }
        };
        let loss = message!(
            "flight-loss",
            frame = self.frame.to_string(),
            ship = self.ship.as_str(),
            parts = names.collect::<Vec<_>>().join(", "),
            more = self.count - self.first_names.len(),
            cause = cause,
        );
        match self.is_fatal {
            true => message!("flight-fatal-loss", loss = loss),
            false => loss,
        }
    }
}

impl Summary {
    pub(crate) fn note(self, is_interrupted: bool) -> Diagnostic {
        let message = message!(
            "flight-summary",
            how = if is_interrupted { "interrupted" } else { "ended" },
            frame = self.frame.to_string(),
            seconds = format!("{:.1}", self.frame as f64 * FRAME_LENGTH),
            parts = self.parts,
            lost = self.parts_lost,
            ships = self.ships_lost,
            failed = self.processors_failed,
        );
        Diagnostic::new(Severity::Note, Code::FlightSummary, Span::default(), message)
            .at_frame(self.frame)
    }
}
