//! Puts a front end's instructions together into a [`Body`].

use msipl_diagnostics::{Diagnostic, Span};

use crate::{
    Action, Body, Form, FunctionId, Instruction, Label, Value, VariableId, constants, verify,
};

/// A place to jump to, which may be used before it is [placed](Builder::place).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target(usize);

impl Target {
    /// The number that an [`Action`] holds for this target until the builder has finished.
    pub fn number(self) -> usize {
        self.0
    }
}

/// An instruction's place in the code of one function, or of the script itself.
#[derive(Clone, Copy, Debug)]
struct Place {
    function: Option<FunctionId>,
    offset: usize,
}

/// Collects the instructions of a script and of its functions, in any order, and links them into one array.
///
/// A front end declares variables and functions in a [`Body`], emits code here, and gives both to
/// [`finish`](Self::finish). This program counts down, with no text at all:
///
/// ```
/// use msipl_code::{Action, Binary, Body, Builder, Expr, Piece, Program, Role, Type, Value};
/// use msipl_diagnostics::{Sources, Span};
/// use msipl_vm::{Machine, Script, Setup};
///
/// let span = Span::default();
/// let int = |value| Expr::literal_at(Value::Int(value), span);
/// let mut body = Body::default();
/// let left = body.add_variable("left", Type::Int, Role::Writable, span);
/// let read_left = || Expr::read(left, Type::Int, span);
///
/// let mut builder = Builder::default();
/// builder.emit(Action::Set { variable: left, value: int(3) }, span);
/// let again = builder.here();
/// builder.emit(Action::Print(Box::new([Piece::Value(read_left())])), span);
/// let less = Expr::binary(Binary::SubtractInt, read_left(), int(1), span);
/// builder.emit(Action::Set { variable: left, value: less }, span);
/// let condition = Expr::binary(Binary::GreaterInt, read_left(), int(0), span);
/// builder.emit(Action::Jump { target: again.number(), condition }, span);
/// builder.emit(Action::Stop, span);
/// let program = Program::new(builder.finish(body)?, Sources::new("countdown", ""));
///
/// let mut machine = Machine::new();
/// machine.add_processor(&Script::new(&program), &Setup::new())?;
/// let mut messages: Vec<String> = Vec::new();
/// machine.step(&mut messages);
/// assert_eq!(messages, ["3", "2", "1"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Default)]
pub struct Builder {
    /// The function that gets the next instruction, or none for the script itself.
    function: Option<FunctionId>,
    script: Vec<Instruction>,
    functions: Vec<Vec<Instruction>>,
    /// The place of each target, once it has one.
    places: Vec<Option<Place>>,
    /// Whether a target was placed in the current code, with no instruction after it yet.
    placed_at_end: bool,
    /// The target of each of the body's labels.
    labels: Vec<Target>,
    /// The variables that hold a target's place as a number.
    numbered: Vec<(VariableId, Target)>,
}

impl Builder {
    /// Sends the instructions that follow to a function, or with `None` to the script itself.
    pub fn switch_to(&mut self, function: Option<FunctionId>) {
        let count = function.map_or(0, |function| function.index() + 1);
        self.functions.resize_with(count.max(self.functions.len()), Vec::new);
        self.function = function;
        self.placed_at_end = false;
    }

    /// The function that gets the next instruction, or none for the script itself.
    pub fn function(&self) -> Option<FunctionId> {
        self.function
    }

    /// Adds a structured instruction, which is one that the optimiser may change.
    pub fn emit(&mut self, action: Action, span: Span) {
        self.push(Instruction::new(action, span, Form::Structured));
    }

    /// Adds an instruction of any form.
    pub fn push(&mut self, instruction: Instruction) {
        self.placed_at_end = false;
        self.current().push(instruction);
    }

    /// Takes the last instruction back, if `is_unwanted` says so.
    pub fn pop_if(
        &mut self,
        is_unwanted: impl FnOnce(&Instruction) -> bool,
    ) -> Option<Instruction> {
        self.current().pop_if(|last| is_unwanted(last))
    }

    /// The instructions of the current function so far.
    pub fn code(&self) -> &[Instruction] {
        self.function.map_or(&self.script, |function| &self.functions[function.index()])
    }

    /// The instructions of the current function so far, for a front end that learns something after it has emitted
    /// one.
    pub fn code_mut(&mut self) -> &mut [Instruction] {
        self.current()
    }

    fn current(&mut self) -> &mut Vec<Instruction> {
        match self.function {
            Some(function) => &mut self.functions[function.index()],
            None => &mut self.script,
        }
    }

    /// A new target, which has no place yet.
    pub fn target(&mut self) -> Target {
        self.places.push(None);
        Target(self.places.len() - 1)
    }

    /// Makes a target mean the next instruction.
    pub fn place(&mut self, target: Target) {
        self.places[target.0] = Some(Place { function: self.function, offset: self.code().len() });
        self.placed_at_end = true;
    }

    /// A new target that means the next instruction.
    pub fn here(&mut self) -> Target {
        let target = self.target();
        self.place(target);
        target
    }

    /// The index in its function's [`code`](Self::code) of the target with this number, once it is placed.
    pub fn offset_of(&self, target: usize) -> Option<usize> {
        Some(self.places.get(target).copied()??.offset)
    }

    /// Whether the current code can run past its last instruction, as a function must not.
    pub fn is_open_ended(&self) -> bool {
        self.placed_at_end || self.code().last().is_none_or(|last| last.action.goes_on())
    }

    /// Gives a target a name, which IL and graphs show.
    pub fn add_label(&mut self, body: &mut Body, name: &str, span: Span, target: Target) {
        body.labels.push(Label { name: name.into(), span, target: 0 });
        self.labels.push(target);
    }

    /// Makes a variable a constant that holds a target's place in its function, counted from 0.
    pub fn number_target(&mut self, variable: VariableId, target: Target) {
        self.numbered.push((variable, target));
    }

    /// Links the code into `body`, [verifies](verify()) it, and finds the variables that are constants.
    pub fn finish(self, body: Body) -> Result<Body, Diagnostic> {
        let mut body = self.link(body);
        verify(&body)?;
        constants::resolve(&mut body);
        Ok(body)
    }

    /// Joins the code, and turns targets into indices. A target with no place gets an index past every instruction,
    /// which the verifier refuses.
    fn link(mut self, mut body: Body) -> Body {
        self.functions.resize_with(body.functions.len(), Vec::new);
        let mut code = Vec::new();
        for (function, own) in body.functions.iter_mut().zip(&mut self.functions) {
            function.code = code.len()..code.len() + own.len();
            code.append(own);
        }
        let script_start = code.len();
        // A long script with no functions need not be copied.
        if code.is_empty() {
            code = self.script
        } else {
            code.append(&mut self.script)
        }
        code.shrink_to_fit();
        let index_of = |number: usize| {
            let Some(Some(Place { function, offset })) = self.places.get(number) else {
                return usize::MAX;
            };
            offset + function.map_or(script_start, |id| body.functions[id.index()].code.start)
        };
        for target in code.iter_mut().flat_map(|instruction| instruction.action.targets_mut()) {
            *target = index_of(*target);
        }
        for (label, target) in body.labels.iter_mut().zip(&self.labels) {
            label.target = index_of(target.0);
        }
        for (variable, target) in self.numbered {
            let offset = self.places[target.0].map_or(0, |place| place.offset);
            body.variables[variable.index()].constant = Some(Value::Int(offset as i64));
        }
        Body { instructions: code, ..body }
    }
}
