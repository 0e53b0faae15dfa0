//! A world that has been read and found free of mistakes. Indices in it are valid.

use msipl_diagnostics::Span;
use msipl_ir::{Program, Sources};
use msipl_vm::Value;

use crate::expect::Condition;

/// Ships, their scripts, and what happens to them: all that a flight starts from.
#[derive(Clone, Debug)]
pub struct World {
    pub(crate) frames: Option<u64>,
    pub(crate) gravity: [f64; 2],
    pub(crate) ground: Option<f64>,
    pub(crate) ships: Vec<Ship>,
    /// The events, sorted by frame, and in file order within one frame.
    pub(crate) events: Vec<Event>,
    pub(crate) expectations: Vec<Expectation>,
    pub(crate) file: Sources,
}

#[derive(Clone, Debug)]
pub(crate) struct Ship {
    pub name: String,
    pub pilot: String,
    /// The centre of grid square `[0, 0]`.
    pub position: [f64; 2],
    pub velocity: [f64; 2],
    pub angle: f64,
    pub spin: f64,
    pub parts: Vec<Part>,
}

#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub name: String,
    /// The span of the part's name in the world file.
    pub span: Span,
    pub at: [i32; 2],
    /// The mass without fuel.
    pub mass: f64,
    pub processor: Option<Processor>,
    pub engine: Option<Engine>,
    pub max_torque: Option<f64>,
    pub tank_capacity: Option<f64>,
    pub memory_size: Option<usize>,
    pub has_sensor: bool,
    pub has_antenna: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Processor {
    pub program: Program,
    pub budget: Option<u32>,
    pub connections: Vec<(String, PartIndex)>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Engine {
    pub max_thrust: f64,
    pub fuel_rate: f64,
    pub facing: Facing,
}

/// The way that an engine pushes its ship.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Facing {
    Up,
    Down,
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PartIndex {
    pub ship: usize,
    pub part: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct PropertyPath {
    pub part: PartIndex,
    pub component: String,
    pub property: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Event {
    pub frame: u64,
    pub action: EventAction,
}

#[derive(Clone, Debug)]
pub(crate) enum EventAction {
    Destroy(PartIndex),
    Say { from: String, text: String },
    Set(PropertyPath, Value),
}

#[derive(Clone, Debug)]
pub(crate) struct Expectation {
    pub kind: ExpectationKind,
    /// An expression, or for `says` the message.
    pub text: String,
    /// The span of the string in the world file, with its quotes.
    pub span: Span,
    pub key_span: Span,
    /// The compiled expression. `says` has none.
    pub condition: Option<Condition>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ExpectationKind {
    Always,
    Eventually,
    Finally,
    Says,
}
