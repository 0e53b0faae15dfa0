//! Values as the user sees them: in a line, and opened up.

use msipl_code::{Element, MemberKind, PartRef, Value};
use msipl_diagnostics::message;
use msipl_ir::Message;
use msipl_vm::debugging::{Place, TaskState, Thread};
use msipl_vm::{Machine, Status};

use super::debuggee::DebugInfo;
use super::expressions::StackFrame;
use super::symbols::{Binding, Reach};
use super::timeline::Timeline;

const PREVIEWED: usize = 8;
/// The most children that are listed, for a client that does not ask for a page at a time.
const MOST_LISTED: usize = 10_000;

#[derive(Clone, Copy)]
pub(super) enum Container {
    Names(StackFrame, Reach),
    Console(Thread),
    Inbox(Thread),
    Chat,
    Processor(Thread),
    World(Thread),
    Ship(Thread, usize),
    Array(Thread, Element, u64),
    Part(Thread, PartRef),
}

pub(super) struct Child {
    pub(super) name: String,
    pub(super) content: Content,
}

pub(super) enum Content {
    /// A stored value, with the reason if it cannot be set.
    Kept(Place, Option<Message>),
    Constant(Value),
    /// A variable whose value is known, with the reason why it cannot be set.
    Fixed(Value, Message),
    Text(String),
    Group(Container, String),
}

/// The indexed children that are asked for. With `None`, a cell lists the addresses that are in use.
pub(super) type Page = Option<std::ops::Range<usize>>;

pub(super) fn summary(
    debug_info: &DebugInfo,
    machine: &Machine,
    thread: Thread,
    value: Option<Value>,
) -> String {
    let empty = || message!("debug-empty").to_string();
    match value {
        None => empty(),
        Some(Value::Part(part)) => {
            machine.part_number(part).map_or_else(empty, |number| {
                debug_info.part_names.get(&part).cloned().unwrap_or_else(|| {
                    message!("debug-part", number = number.to_string()).to_string()
                })
            })
        }
        Some(Value::Task(_, task)) => match (Thread { task, ..thread }) {
            task if machine.is_live(task) => task_name(task),
            _ => message!("debug-task-done").to_string(),
        },
        Some(Value::Array(element, array)) => {
            let length = Machine::array_length(array);
            let show = |index| {
                summary(
                    debug_info,
                    machine,
                    thread,
                    machine.peek(Place::Element { thread, array, element, index }).flatten(),
                )
            };
            let mut shown: Vec<_> = (0..length.min(PREVIEWED) as i64).map(show).collect();
            shown.extend((length > PREVIEWED).then(|| "…".into()));
            format!("{{{}}}", shown.join(", "))
        }
        Some(other) => other.spelling(),
    }
}

pub(super) fn task_name(thread: Thread) -> String {
    message!("debug-task", number = thread.task_number().unwrap_or(0).to_string()).to_string()
}

impl Container {
    pub(super) fn of(machine: &Machine, thread: Thread, value: Option<Value>) -> Option<Self> {
        match value? {
            Value::Array(element, array) => Some(Self::Array(thread, element, array)),
            Value::Part(part) => machine.part_number(part).and(Some(Self::Part(thread, part))),
            _ => None,
        }
    }

    pub(super) fn thread(self) -> Option<Thread> {
        use Container::*;
        match self {
            Names(StackFrame { thread, .. }, _)
            | Console(thread)
            | Inbox(thread)
            | Processor(thread)
            | World(thread) => Some(thread),
            Ship(thread, _) | Array(thread, ..) | Part(thread, _) => Some(thread),
            Chat => None,
        }
    }

    pub(super) fn indexed_count(self, machine: &Machine) -> usize {
        match self {
            Self::Array(.., array) => Machine::array_length(array),
            Self::Part(_, part) => machine.cell_size(part),
            _ => 0,
        }
    }

    pub(super) fn indexed(self, machine: &Machine, page: Page) -> Vec<Child> {
        let place = |index: usize| match self {
            Self::Array(thread, element, array) => {
                Some(Place::Element { thread, array, element, index: index as i64 })
            }
            Self::Part(_, cell) => Some(Place::Address { cell, address: index as i64 }),
            _ => None,
        };
        let count = self.indexed_count(machine);
        let places = page
            .clone()
            .unwrap_or(0..count)
            .take_while(|&index| index < count)
            .filter_map(|index| Some((index, place(index)?)));
        let listed =
            places.filter(|&(_, place)| page.is_some() || machine.peek(place).flatten().is_some());
        listed
            .take(MOST_LISTED)
            .map(|(index, place)| Child {
                name: format!("[{index}]"),
                content: Content::Kept(place, None),
            })
            .collect()
    }

    pub(super) fn named(self, debug_info: &DebugInfo, timeline: &Timeline) -> Vec<Child> {
        let machine = timeline.machine();
        let flight = timeline.now.debuggee.flight();
        let child = |name: &dyn ToString, content| Child { name: name.to_string(), content };
        let quoted = |text: &str| {
            Content::Text(format!("\"{}\"", msipl_diagnostics::escape::for_quoting(text)))
        };
        let listed = |texts: &mut dyn Iterator<Item = &str>| {
            texts
                .enumerate()
                .map(|(index, text)| child(&format!("[{index}]"), quoted(text)))
                .collect()
        };
        let counted = |container, count: usize| {
            Content::Group(container, message!("debug-messages", count = count).to_string())
        };
        match self {
            Self::Names(frame, reach) => names(debug_info, &frame, reach),
            Self::Console(thread) => {
                machine.console(thread.processor).map_or_else(Vec::new, |console| {
                    vec![
                        child(&message!("debug-input"), quoted(console.input)),
                        child(&message!("debug-output"), quoted(console.output)),
                        child(
                            &message!("debug-inbox"),
                            counted(Self::Inbox(thread), console.inbox.len()),
                        ),
                        child(
                            &message!("debug-chat"),
                            counted(Self::Chat, timeline.now.chat.len()),
                        ),
                    ]
                })
            }
            Self::Inbox(thread) => listed(
                &mut machine
                    .console(thread.processor)
                    .into_iter()
                    .flat_map(|console| console.inbox),
            ),
            Self::Chat => listed(&mut timeline.now.chat.iter().map(|line| &**line)),
            Self::Processor(thread) => {
                let budget = machine.budget(thread.processor);
                let spent = machine.budget_spent(thread.processor);
                vec![
                    child(&message!("debug-frame"), Content::Text(machine.frame().to_string())),
                    child(&message!("debug-budget"), Content::Constant(Value::Int(budget.into()))),
                    child(
                        &message!("debug-budget-left"),
                        Content::Constant(Value::Int(i64::from(budget) - i64::from(spent))),
                    ),
                    child(
                        &message!("debug-state"),
                        Content::Text(state(machine, thread).to_string()),
                    ),
                ]
            }
            Self::World(thread) => {
                let ship_parts = flight
                    .into_iter()
                    .flat_map(|flight| flight.ship_parts().into_iter().zip(flight.ships()))
                    .enumerate();
                let place = |[x, y]: [f64; 2]| format!("({x:.2}, {y:.2})");
                ship_parts
                    .map(|(index, (ship, state))| {
                        child(
                            &ship.name,
                            Content::Group(Self::Ship(thread, index), place(state.position)),
                        )
                    })
                    .collect()
            }
            Self::Ship(_, index) => {
                let Some((ship, state)) =
                    flight.and_then(|it| it.ship_parts().into_iter().zip(it.ships()).nth(index))
                else {
                    return Vec::new();
                };
                let [x, y] = state.position;
                let [vx, vy] = state.velocity;
                let figures = [
                    ("x", x),
                    ("y", y),
                    ("vx", vx),
                    ("vy", vy),
                    ("angle", state.angle),
                    ("spin", state.spin),
                    ("mass", state.mass),
                    ("fuel", state.fuel),
                    ("altitude", state.altitude),
                ];
                let figures = figures
                    .into_iter()
                    .map(|(name, figure)| child(&name, Content::Constant(Value::Float(figure))));
                let parts = ship.parts.iter().map(|(name, id)| {
                    child(name, Content::Constant(Value::Part(Machine::reference(*id))))
                });
                figures.chain(parts).collect()
            }
            Self::Part(_, part) => {
                let properties = machine
                    .properties(part)
                    .into_iter()
                    .filter(|(member, _)| matches!(member.kind, MemberKind::Property { .. }));
                properties
                    .map(|(member, property)| {
                        child(&member.name, Content::Kept(Place::Property { part, property }, None))
                    })
                    .collect()
            }
            Self::Array(..) => Vec::new(),
        }
    }
}

fn names(debug_info: &DebugInfo, frame: &StackFrame, reach: Reach) -> Vec<Child> {
    let symbols = debug_info.symbols(frame.thread.processor);
    let names = symbols
        .names(frame.instruction, frame.level)
        .into_iter()
        .filter(|name| name.reach == reach);
    let child = |name: super::symbols::Name| Child {
        name: name.text.into(),
        content: match frame.binding(symbols, &name) {
            Binding::Constant(value, frozen) => Content::Fixed(value, frozen.reason()),
            Binding::Variable(id, frozen) => {
                Content::Kept(frame.place(id), frozen.map(|it| it.reason()))
            }
            Binding::OptimisedOut => Content::Text(message!("debug-optimised-out").to_string()),
        },
    };
    names.map(child).collect()
}

fn state(machine: &Machine, thread: Thread) -> Message {
    match (machine.status(thread.processor), machine.task_state(thread)) {
        (Some(Status::Stopped), _) => message!("debug-state-stopped"),
        (Some(Status::Failed), _) => message!("debug-state-failed"),
        (Some(Status::Disabled), _) => message!("debug-state-disabled"),
        (Some(Status::On), Some(TaskState::WaitsForFrame(frame))) => {
            message!("debug-state-waits", frame = frame.to_string())
        }
        (Some(Status::On), Some(TaskState::Awaits(task))) => {
            message!("debug-state-awaits", number = task.task_number().unwrap_or(0).to_string())
        }
        (Some(Status::On), Some(TaskState::Ready))
            if machine.next_thread().is_some_and(|(next, _)| next == thread) =>
        {
            message!("debug-state-running")
        }
        (Some(Status::On), Some(TaskState::Ready)) => message!("debug-state-ready"),
        _ => message!("debug-state-finished"),
    }
}
