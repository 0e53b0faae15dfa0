//! A slow, obvious walk over the model: the judge of the compiler. It follows the language's rules
//! as they are written, and knows nothing of instructions or frames.

mod expressions;
mod statements;

use std::collections::BTreeMap;

use msipl_ir::Code;

use super::model::{Outcome, Program, StatementId};
use super::printer::plain_line_numbers;
use crate::evaluator::value::Value;

/// Keeps a run cheap: loops and calls all end, but they multiply.
const MOST_STATEMENTS: usize = 2500;

#[derive(Default)]
pub(super) struct Run {
    pub(super) outcome: Outcome,
    pub(super) is_too_long: bool,
    pub(super) may_differ_in_game: bool,
    pub(super) calls: usize,
    pub(super) recursive_calls: usize,
    pub(super) iterations: usize,
}

pub(super) fn evaluate(program: &Program, passes: usize) -> Run {
    let mut evaluator = Evaluator::new(program);
    match (0..passes).try_for_each(|_| evaluator.pass()) {
        Ok(()) | Err(Halt::Stopped) => {}
        Err(Halt::TooLong) => evaluator.run.is_too_long = true,
        Err(Halt::Failed(code)) => {
            let line = plain_line_numbers(program)[&evaluator.current];
            evaluator.run.outcome.failure = Some((code, line));
        }
    }
    evaluator.run
}

enum Halt {
    Failed(Code),
    Stopped,
    TooLong,
}

impl From<Code> for Halt {
    fn from(code: Code) -> Self {
        Self::Failed(code)
    }
}

/// An index into [`Evaluator::variables`].
type Variable = usize;

struct Evaluator<'a> {
    program: &'a Program,
    /// Every variable there has ever been. One that is no array has one element.
    variables: Vec<Vec<Value>>,
    globals: Vec<(&'a str, Variable)>,
    /// Those of the running function, innermost last.
    locals: Vec<(&'a str, Variable)>,
    declared_once: BTreeMap<StatementId, Variable>,
    active_functions: Vec<usize>,
    cell: BTreeMap<i64, Value>,
    messages_read: usize,
    input: String,
    current: StatementId,
    statements_run: usize,
    run: Run,
}

impl<'a> Evaluator<'a> {
    fn new(program: &'a Program) -> Self {
        Self {
            program,
            variables: vec![vec![Value::Part(Some(1))]],
            globals: vec![("mem", 0)],
            locals: Vec::new(),
            declared_once: BTreeMap::new(),
            active_functions: Vec::new(),
            cell: BTreeMap::new(),
            messages_read: 0,
            input: String::new(),
            current: 0,
            statements_run: 0,
            run: Run::default(),
        }
    }

    fn pass(&mut self) -> Result<(), Halt> {
        for statement in self.program.globals.iter().chain(&self.program.main) {
            self.statement(statement, true)?;
            self.globals.append(&mut self.locals);
        }
        Ok(())
    }

    fn find(&self, name: &str) -> Variable {
        self.globals.iter().chain(&self.locals).rfind(|(known, _)| *known == name).unwrap().1
    }

    fn allocate(&mut self, values: Vec<Value>) -> Variable {
        self.variables.push(values);
        self.variables.len() - 1
    }
}
