//! The variables that can be named at a place, and where their values are.

use std::collections::HashSet;
use std::ops::Range;

use msipl_code::{Action, Body, Expr, Instruction, Role, Type, Value, VariableId};
use msipl_ir::Span;

use super::Symbols;

pub(in crate::dap) struct Name<'w> {
    pub(in crate::dap) text: &'w str,
    pub(in crate::dap) ty: Type,
    pub(in crate::dap) reach: Reach,
    written: VariableId,
}

/// The kinds of scope, in the order in which one hides another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::dap) enum Reach {
    Local,
    TopLevel,
    Connection,
}

#[derive(Clone, Copy)]
pub(in crate::dap) enum Binding {
    /// A known value, with the reason why it cannot be set.
    Constant(Value, Frozen),
    /// A running variable, with the reason if it cannot be set.
    Variable(VariableId, Option<Frozen>),
    OptimisedOut,
}

#[derive(Clone, Copy)]
pub(in crate::dap) enum Frozen {
    /// The name is a constant or a connection.
    ByNature,
    /// The code that was to read the variable has its value built in.
    Optimised,
}

impl Frozen {
    pub(in crate::dap) fn reason(self) -> msipl_ir::Message {
        match self {
            Self::ByNature => msipl_diagnostics::message!("debug-cannot-set"),
            Self::Optimised => msipl_diagnostics::message!("debug-value-built-in"),
        }
    }
}

/// Each read of a variable in `code`, with its span.
pub(super) fn reads(code: &[Instruction]) -> impl Iterator<Item = (VariableId, Span)> {
    let nodes = code.iter().flat_map(|it| it.action.expressions()).flat_map(Expr::nodes);
    nodes.filter_map(|node| Some((node.variable()?, node.span)))
}

impl<'w> Symbols<'w> {
    /// The text that an instruction stands for at one of its levels.
    pub(in crate::dap) fn span(&self, instruction: usize, level: usize) -> Option<Span> {
        let own = self.body().instructions.get(instruction)?.span;
        let hidden = self.lines.levels(instruction).len().checked_sub(level + 1)?;
        hidden.checked_sub(1).map_or(Some(own), |calls| {
            Some(self.body().inlined_around(instruction).nth(calls)?.span)
        })
    }

    /// The names that are visible at an instruction, in the order of their declarations.
    pub(in crate::dap) fn names(&self, instruction: usize, level: usize) -> Vec<Name<'w>> {
        let place = self.span(instruction, level).unwrap_or(self.sources.main().span().after());
        let own_file = self.sources.file(place).span();
        let written = self.written;
        let mut names = Vec::new();
        for (index, variable) in written.variables.iter().enumerate() {
            let reach = match (variable.role, variable.scope) {
                (Role::Temporary | Role::LabelIndex, _) => continue,
                (Role::Connection, _) => Reach::Connection,
                (_, Some(scope))
                    if scope.contains(place) && variable.span.end() <= place.start() =>
                {
                    Reach::Local
                }
                (_, None)
                    if own_file.contains(variable.span) || !self.is_in_catalogue(variable.span) =>
                {
                    Reach::TopLevel
                }
                _ => continue,
            };
            names.push(Name {
                text: &variable.name,
                ty: variable.ty,
                reach,
                written: VariableId::new(index),
            });
        }
        let declared = |name: &Name| written.variable(name.written).span;
        names.sort_by_key(|name| {
            (name.reach, !own_file.contains(declared(name)), std::cmp::Reverse(declared(name)))
        });
        let mut seen = HashSet::new();
        names.retain(|name| seen.insert(name.text));
        names.sort_by_key(|name| (declared(name), name.written));
        names
    }

    fn is_in_catalogue(&self, span: Span) -> bool {
        self.files.iter().any(|file| file.path.is_none() && file.source.span().contains(span))
    }

    /// Finds where a name's value is. `is_waiting` says that the instruction is a call that is in progress.
    pub(in crate::dap) fn binding(
        &self,
        name: &Name,
        instruction: usize,
        level: usize,
        is_waiting: bool,
    ) -> Binding {
        let body = self.body();
        let declared = self.written.variable(name.written);
        if let (Role::Constant, Some(value)) = (declared.role, declared.constant) {
            return Binding::Constant(value, Frozen::ByNature);
        }
        if declared.role == Role::Connection {
            let own = body
                .connections
                .iter()
                .map(|it| it.variable)
                .find(|&id| body.variable(id).name == declared.name);
            return own
                .map_or(Binding::OptimisedOut, |id| Binding::Variable(id, Some(Frozen::ByNature)));
        }
        if std::ptr::eq(body, self.written) {
            return Binding::Variable(name.written, None);
        }
        let function = body.function_at(instruction);
        let code = function.map_or(body.main(), |id| body.function(id).code.clone());
        let call = self
            .lines
            .levels(instruction)
            .get(level)
            .and_then(|it| it.within)
            .filter(|_| declared.owner.is_some());
        let is_in_call = |index: &usize| {
            self.lines.levels(*index).get(level).is_some_and(|it| it.within == call)
        };
        let mentions = |id: VariableId, index: usize| {
            let action = &body.instructions[index].action;
            action.stored_variable() == Some(id) || action.read_variables().any(|read| read == id)
        };
        let copy = self.copies.get(&declared.span).into_iter().flatten().copied().find(|&id| {
            let is_here = declared.owner.is_none() || body.variable(id).owner == function;
            // Inlined calls of one function share their variables, and one of them may do without.
            let is_used = || code.clone().filter(is_in_call).any(|index| mentions(id, index));
            is_here && body.variable(id).role != Role::Temporary && (call.is_none() || is_used())
        });
        let next = instruction + usize::from(is_waiting);
        // A read that the caller made before an inlined call may have been moved past it, and past the stores that it lost.
        let is_in_inlined_call = self.lines.levels(instruction).len() > 1;
        let may_trust_reads = declared.owner.is_some() || !is_in_inlined_call;
        match copy.filter(|&id| {
            !body.variable(id).has_lost_store
                || (may_trust_reads && is_read_again(body, id, next, &code))
        }) {
            Some(id) => {
                let is_whole =
                    self.reads[name.written.index()].iter().all(|it| self.kept_reads.contains(it));
                Binding::Variable(id, (!is_whole).then_some(Frozen::Optimised))
            }
            None if call.is_some() => self.argument(name, (next..code.end).filter(is_in_call)),
            None => declared
                .constant
                .map_or(Binding::OptimisedOut, |it| Binding::Constant(it, Frozen::Optimised)),
        }
    }

    /// Finds a parameter's value in an inlined function, which may read the argument in place of a parameter that
    /// it never changes.
    fn argument(&self, name: &Name, later: impl Iterator<Item = usize>) -> Binding {
        let owner = self.written.variable(name.written).owner.map(|id| self.written.function(id));
        let is_steady = owner.is_some_and(|function| {
            let code = &self.written.instructions[function.code.clone()];
            function.parameters.contains(&name.written)
                && code.iter().all(|it| it.action.stored_variable() != Some(name.written))
        });
        let mut nodes = later.flat_map(|index| {
            self.body().instructions[index].action.expressions().flat_map(Expr::nodes)
        });
        let read = nodes.find(|node| {
            is_steady && node.ty == name.ty && self.reads[name.written.index()].contains(&node.span)
        });
        let is_authors = |id: &VariableId| self.body().variable(*id).role != Role::Temporary;
        match (read.and_then(Expr::literal), read.and_then(Expr::variable).filter(is_authors)) {
            (Some(value), _) => Binding::Constant(value, Frozen::Optimised),
            (_, Some(id)) => Binding::Variable(id, Some(Frozen::Optimised)),
            _ => Binding::OptimisedOut,
        }
    }
}

/// Whether what a variable holds before an instruction can be read. If so, it has to be right.
fn is_read_again(body: &Body, variable: VariableId, from: usize, code: &Range<usize>) -> bool {
    let mut seen = HashSet::new();
    let mut pending = vec![from];
    while let Some(index) = pending.pop() {
        let index = if index == code.end { code.start } else { index };
        let Some(instruction) = body.instructions.get(index).filter(|_| seen.insert(index)) else {
            continue;
        };
        let action = &instruction.action;
        if action.read_variables().any(|read| read == variable) {
            return true;
        }
        if action.stored_variable() != Some(variable) || matches!(action, Action::Initialise { .. })
        {
            pending.extend(action.successors(index));
        }
    }
    false
}
