//! A slow, obvious evaluator of the model: the judge of the VM. It follows the language's rules as
//! they are written, and borrows only the names of codes and statuses from the real thing.

pub(crate) mod arithmetic;
mod devices;
mod expressions;
pub(crate) mod value;

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use msipl_ir::Code;
use msipl_vm::Status;

use self::expressions::Names;
use self::value::Value;
use crate::model::{BANK, BANK_SIZE, Line, MEM_SIZE};
use crate::printer::plain_line_number;
use crate::scenario::{self, Event, Outcome, Scenario, Sight, float_bits};

/// What happens, and how many instructions it takes.
pub(crate) fn evaluate(scenario: &Scenario) -> (Outcome, u64) {
    let mut world = World::default();
    let cells = (scenario.processors.len() > 1).then(|| world.add_cells());
    let setups = scenario.processors.iter().enumerate();
    let mut processors = Vec::from_iter(
        setups.map(|(index, setup)| Processor::new(index, setup, cells, &mut world)),
    );
    let mut sights = Vec::new();
    while world.frame < scenario.frames && processors.iter().any(|p| p.status == Status::On) {
        world.frame += 1;
        processors.iter_mut().for_each(|processor| processor.run_frame(&mut world));
        let running = processors.iter().filter(|processor| processor.status == Status::On);
        sights.extend(running.map(|processor| processor.sight(world.frame)));
    }
    let statuses = processors.iter().map(|processor| processor.status).collect();
    let instructions = processors.iter().map(|processor| processor.instructions_run).sum();
    (Outcome { events: world.events, statuses, frames: world.frame, sights }, instructions)
}

#[derive(Default)]
struct World {
    frame: u64,
    /// By id, each with its size if it is a cell.
    parts: BTreeMap<i64, Option<i64>>,
    /// By id and address.
    stored: BTreeMap<(i64, i64), Value>,
    events: Vec<Event>,
}

impl World {
    fn add_cells(&mut self) -> [Value; 2] {
        [BANK_SIZE, MEM_SIZE].map(|size| self.add_part(Some(size)))
    }

    fn add_part(&mut self, size: Option<i64>) -> Value {
        let id = self.parts.len() as i64 + 1;
        self.parts.insert(id, size);
        Value::Part(Some(id))
    }
}

struct Processor<'a> {
    index: usize,
    setup: &'a scenario::Processor,
    /// Each with its line number.
    instructions: Vec<(usize, &'a Line)>,
    next: usize,
    instructions_run: u64,
    names: Names<'a>,
    declared: BTreeSet<&'a str>,
    status: Status,
    /// The last frame in which it does nothing more.
    waits_through: u64,
    inbox: VecDeque<&'a String>,
    input: String,
    output: String,
}

impl<'a> Processor<'a> {
    fn new(
        index: usize,
        setup: &'a scenario::Processor,
        shared_cells: Option<[Value; 2]>,
        world: &mut World,
    ) -> Self {
        let this = world.add_part(None);
        let [bank, mem] = shared_cells.unwrap_or_else(|| world.add_cells());
        let mut names = BTreeMap::from([("this", this), (BANK, bank), ("mem", mem)]);
        let mut instructions = Vec::new();
        for (position, line) in setup.program.0.iter().enumerate() {
            if let Line::Label(name) = line {
                names.insert(name, Value::Int(instructions.len() as i64));
                continue;
            }
            if let Line::Var { ty, name, .. } = line {
                names.insert(name, Value::zero(*ty));
            }
            instructions.push((plain_line_number(position), line));
        }
        Self {
            index,
            setup,
            instructions,
            next: 0,
            instructions_run: 0,
            names: Names(names),
            declared: BTreeSet::new(),
            status: Status::On,
            waits_through: 0,
            inbox: setup.chat.iter().collect(),
            input: String::new(),
            output: String::new(),
        }
    }

    fn sight(&self, frame: u64) -> Sight {
        let bits = |name: &&str| match self.names.0[name] {
            Value::Int(int) => Some((name.to_string(), int as u64)),
            Value::Float(float) => Some((name.to_string(), float_bits(float))),
            Value::Bool(flag) => Some((name.to_string(), flag.into())),
            Value::Part(_) => None,
        };
        Sight {
            frame,
            processor: self.index,
            next_line: self.instructions.get(self.next).map(|&(line, _)| line),
            instructions_run: self.instructions_run,
            variables: self.declared.iter().filter_map(bits).collect(),
        }
    }

    fn run_frame(&mut self, world: &mut World) {
        let mut budget = self.setup.budget;
        while self.status == Status::On && world.frame > self.waits_through {
            match self.instructions.get(self.next) {
                None if self.setup.one_pass => self.status = Status::Finished,
                None => self.next = 0,
                Some(_) if budget == 0 => return,
                Some(&(line, instruction)) => {
                    budget -= 1;
                    self.next += 1;
                    self.instructions_run += 1;
                    if let Err(code) = self.execute(instruction, world) {
                        let processor = self.index;
                        let frame = world.frame;
                        world.events.push(Event::Failure { processor, frame, line, code });
                        self.status = Status::Failed;
                    }
                }
            }
        }
    }

    fn execute(&mut self, line: &'a Line, world: &mut World) -> Result<(), Code> {
        match line {
            Line::Var { name, value, .. } => {
                if self.declared.insert(name) {
                    self.store(name, self.names.value(value)?)?;
                }
            }
            Line::Set { name, value } => self.store(name, self.names.value(value)?)?,
            Line::Jump { label, condition } => {
                if self.names.bool(condition)? {
                    self.next = self.names.0[label.as_str()].int()? as usize;
                }
            }
            Line::Stop => self.status = Status::Stopped,
            Line::Device(device) => self.use_device(device, world)?,
            Line::Label(_) => unreachable!("a label is not an instruction"),
        }
        Ok(())
    }

    fn store(&mut self, name: &str, value: Value) -> Result<(), Code> {
        let variable = self.names.0.get_mut(name).unwrap();
        *variable = value.to(variable.ty())?;
        Ok(())
    }
}
