//! Adds and removes instructions, and keeps all that points at them right.

use msipl_code::{Action, Body, Expr, Form, Instruction, Value};

/// Changes that wait until a pass is done, so that its indices hold throughout.
pub(super) struct Edits {
    removed: Vec<bool>,
    added: Vec<(usize, Instruction)>,
    changed: bool,
}

impl Edits {
    pub(super) fn new(body: &Body) -> Self {
        Self { removed: vec![false; body.instructions.len()], added: Vec::new(), changed: false }
    }

    /// Removes an instruction. A jump to it will go to whatever follows.
    pub(super) fn remove(&mut self, index: usize) {
        self.removed[index] = true;
        self.changed = true;
    }

    pub(super) fn is_removed(&self, index: usize) -> bool {
        self.removed[index]
    }

    /// Adds an instruction after another. A jump to the next instruction passes over what is added. Indices must not go
    /// down.
    pub(super) fn add_after(&mut self, index: usize, instruction: Instruction) {
        self.added.push((index, instruction));
        self.changed = true;
    }

    /// Makes the changes, and returns whether there were any.
    pub(super) fn apply(self, body: &mut Body) -> bool {
        if !self.changed {
            return false;
        }
        let mut added = self.added.into_iter().peekable();
        let mut places = Vec::with_capacity(body.instructions.len() + 1);
        let mut code = Vec::with_capacity(body.instructions.len() + added.len());
        for (index, instruction) in std::mem::take(&mut body.instructions).into_iter().enumerate() {
            places.push(code.len());
            if !self.removed[index] {
                code.push(instruction);
            }
            while let Some((_, instruction)) = added.next_if(|(after, _)| *after == index) {
                code.push(instruction);
            }
        }
        places.push(code.len());
        code.iter_mut().for_each(|instruction| retarget(instruction, |target| places[target]));
        body.instructions = code;

        let mut labels = std::mem::take(&mut body.labels);
        labels.retain(|label| {
            let function = body.function_at(label.target).map(|id| body.function(id));
            function.is_none_or(|function| places[label.target] < places[function.code.end])
        });
        labels.iter_mut().for_each(|label| label.target = places[label.target]);
        body.labels = labels;
        for function in &mut body.functions {
            function.code = places[function.code.start]..places[function.code.end];
        }
        true
    }
}

pub(super) fn retarget(instruction: &mut Instruction, mut place: impl FnMut(usize) -> usize) {
    instruction.action.targets_mut().iter_mut().for_each(|target| *target = place(*target));
}

/// For each instruction and for the end, whether it can be reached other than from the one before.
pub(super) fn entry_points(body: &Body) -> Vec<bool> {
    let mut is_entry = vec![false; body.instructions.len() + 1];
    let starts = body.functions.iter().map(|function| function.code.start);
    let targets = body.instructions.iter().flat_map(|it| it.action.possible_targets()).copied();
    for index in starts.chain(targets).chain([body.main().start, body.main().end]) {
        is_entry[index] = true;
    }
    is_entry
}

/// An added instruction, which errors and profiles take for a part of `source`.
pub(super) fn glue(action: Action, source: &Instruction) -> Instruction {
    Instruction { action, span: source.span, form: Form::Glue, inlined: source.inlined }
}

pub(super) fn go_to(target: usize, source: &Instruction) -> Instruction {
    let condition = Expr::literal_at(Value::Bool(true), source.span);
    glue(Action::Jump { target, condition }, source)
}
