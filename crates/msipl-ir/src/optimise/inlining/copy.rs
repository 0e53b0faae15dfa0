//! Copies one function's code into a caller.

use std::collections::{HashMap, HashSet};

use msipl_code::{
    Action, Body, Expr, FunctionId, InlinedCall, Instruction, Piece, Role, Variable, VariableId,
};

use crate::optimise::edit::{glue, go_to, retarget};
use crate::optimise::expressions::rename_all;
use crate::optimise::privacy::Privacy;

/// So much text weighs as much as one node of an expression. The weight decides what is inlined, and so in which
/// frame an instruction runs, so it must be the same number on every machine.
const TEXT_BYTES_PER_NODE: usize = 40;

/// A function's code, with jumps that count from its start.
#[derive(Clone, Default)]
pub(super) struct Routine {
    pub(super) code: Vec<Instruction>,
    /// About how much memory a copy takes.
    pub(super) weight: usize,
    /// Whether the code has a `var`. A variable has only one, so such code can be moved but not repeated.
    pub(super) has_var: bool,
    stored: HashSet<VariableId>,
}

impl Routine {
    pub(super) fn new(code: Vec<Instruction>, inlined_calls: usize) -> Self {
        Self {
            weight: Self::weigh(&code) + inlined_calls,
            has_var: code.iter().any(|it| matches!(it.action, Action::Initialise { .. })),
            stored: code.iter().filter_map(|it| it.action.stored_variable()).collect(),
            code,
        }
    }

    pub(super) fn weigh(code: &[Instruction]) -> usize {
        let text = |piece: &Piece| match piece {
            Piece::Text(text) => 1 + text.len() / TEXT_BYTES_PER_NODE,
            Piece::Value(_) | Piece::Character(_) | Piece::Either(_) => 0,
        };
        let weigh = |Instruction { action, .. }: &Instruction| {
            let own = match action {
                Action::Push(pieces) | Action::Print(pieces) => pieces.iter().map(text).sum(),
                // The copies share the names, but IL and saves spell each out.
                Action::Filter(_, names) => {
                    names.iter().map(|it| 1 + it.len() / TEXT_BYTES_PER_NODE).sum()
                }
                Action::Initialise { .. }
                | Action::Set { .. }
                | Action::Jump { .. }
                | Action::Switch { .. }
                | Action::Stop
                | Action::Wait(_)
                | Action::Yield
                | Action::Write
                | Action::Read
                | Action::ClearInput
                | Action::ClearOutput
                | Action::Pop { .. }
                | Action::CellSet(_)
                | Action::CellClear(_)
                | Action::SetElement(_)
                | Action::ClearArray(_)
                | Action::Call { .. }
                | Action::TailCall { .. }
                | Action::Return(_)
                | Action::SetProperty { .. }
                | Action::Invoke { .. }
                | Action::Spawn { .. }
                | Action::Await { .. }
                | Action::Cancel(_) => 0,
            };
            1 + own + action.expressions().flat_map(Expr::nodes).count()
        };
        code.iter().map(weigh).sum()
    }
}

pub(super) struct Copier<'a> {
    pub(super) body: &'a mut Body,
    pub(super) privacy: &'a Privacy,
    pub(super) caller: Option<FunctionId>,
    /// The caller's copies of its callees' variables. Two inlined calls never overlap, so they share them.
    pub(super) locals: &'a mut HashMap<VariableId, VariableId>,
    pub(super) code: &'a mut Vec<Instruction>,
}

impl Copier<'_> {
    pub(super) fn expand(&mut self, call: &Instruction, id: FunctionId, callee: &Routine) {
        let aliases = self.pass_arguments(call, id, callee);
        let function = self.body.function(id).name.clone();
        let root = self.record(InlinedCall { function, span: call.span, within: call.inlined });
        let mut records = HashMap::new();
        let mut places = Vec::new();
        let mut jumps = Vec::new();
        let mut exits = Vec::new();
        for instruction in &callee.code {
            places.push(self.code.len());
            let mut copy = instruction.clone();
            copy.inlined = Some(self.record_within(root, instruction.inlined, &mut records));
            rename_all(&mut copy.action, &mut |id| {
                aliases.get(&id).copied().unwrap_or_else(|| self.local(id))
            });
            match (&call.action, &copy.action) {
                (Action::Call { result, .. }, Action::Return(_) | Action::TailCall { .. }) => {
                    let replacement = self.replace_exit(&copy.action, *result);
                    self.code.extend(replacement.map(|action| Instruction { action, ..copy }));
                    exits.push(self.code.len());
                    self.code.push(go_to(0, &copy));
                }
                _ => {
                    jumps.push(self.code.len());
                    self.code.push(copy);
                }
            }
        }
        let end = self.code.len();
        jumps.into_iter().for_each(|index| retarget(&mut self.code[index], |to| places[to]));
        exits.into_iter().for_each(|index| retarget(&mut self.code[index], |_| end));
    }

    /// Emits the stores into the parameters. Returns the parameters that need no store, each with the caller's variable
    /// that stands for it.
    fn pass_arguments(
        &mut self,
        call: &Instruction,
        id: FunctionId,
        callee: &Routine,
    ) -> HashMap<VariableId, VariableId> {
        let mut aliases = HashMap::new();
        let parameters = self.body.function(id).parameters.clone();
        for (parameter, argument) in parameters.into_iter().zip(call.action.expressions()) {
            let stays_equal = |&source: &VariableId| {
                argument.ty.is_array()
                    || (self.privacy.is_private(source) && !callee.stored.contains(&parameter))
            };
            if let Some(source) = argument.variable().filter(stays_equal) {
                aliases.insert(parameter, source);
            } else {
                let store =
                    Action::Set { variable: self.local(parameter), value: argument.clone() };
                self.code.push(glue(store, call));
            }
        }
        aliases
    }

    /// The instruction that replaces a `return` or a tail call, before the jump to the end.
    fn replace_exit(&mut self, exit: &Action, result: Option<VariableId>) -> Option<Action> {
        if let Action::TailCall { function, arguments } = exit {
            return Some(Action::Call {
                function: *function,
                arguments: arguments.clone(),
                result,
            });
        }
        let Action::Return(Some(value)) = exit else { return None };
        // A result that nobody wants may still fail.
        let variable = result.unwrap_or_else(|| {
            let id = self.body.add_variable("unused", value.ty, Role::Temporary, value.span);
            self.body.variables[id.index()].owner = self.caller;
            id
        });
        Some(Action::Set { variable, value: value.clone() })
    }

    fn local(&mut self, id: VariableId) -> VariableId {
        if self.body.variable(id).owner.is_none() {
            return id;
        }
        *self.locals.entry(id).or_insert_with(|| {
            let copy = Variable { owner: self.caller, ..self.body.variable(id).clone() };
            self.body.variables.push(copy);
            VariableId::new(self.body.variables.len() - 1)
        })
    }

    fn record(&mut self, call: InlinedCall) -> u32 {
        self.body.inlined_calls.push(call);
        self.body.inlined_calls.len() as u32 - 1
    }

    /// Copies a chain of inlined calls so that it ends in `root`, and returns its innermost.
    fn record_within(
        &mut self,
        root: u32,
        inner: Option<u32>,
        copies: &mut HashMap<u32, u32>,
    ) -> u32 {
        let mut pending = Vec::new();
        let mut next = inner;
        while let Some(call) = next.filter(|call| !copies.contains_key(call)) {
            pending.push(call);
            next = self.body.inlined_calls[call as usize].within;
        }
        let mut outer = next.map_or(root, |call| copies[&call]);
        for call in pending.into_iter().rev() {
            let original = self.body.inlined_calls[call as usize].clone();
            outer = self.record(InlinedCall { within: Some(outer), ..original });
            copies.insert(call, outer);
        }
        outer
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Options, compile};

    #[test]
    fn text_weighs_the_same_on_every_machine() {
        let weight = |bytes| {
            let text = format!("print(\"{}\");", "a".repeat(bytes));
            Routine::weigh(
                &compile("a", &text, &Options::lone()).program.unwrap().body().instructions,
            )
        };
        assert_eq!([39, 40, 400].map(weight), [2, 3, 12]);
    }
}
