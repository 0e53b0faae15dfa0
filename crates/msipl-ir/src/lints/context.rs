//! What every lint is given.

use std::cell::OnceCell;
use std::collections::HashMap;

use msipl_code::{Action, Body, Expr, Instruction, Role, Unary, Value, Variable, VariableId};
use msipl_diagnostics::{Diagnostic, Sources, Span, message};
use msipl_syntax::tree::{Kind, Node};

use super::Selection;
use super::analysis::{Counters, EndlessLoop, Repetition, Uses, find_endless_loops};
use crate::flow::{Effort, Flow, can_fail};
use crate::notes::SourceNotes;

/// How many constants a finding points at. More would bury the line.
const CONSTANTS_SHOWN: usize = 3;

/// A script and its analyses, as a lint sees them.
pub struct Context<'a> {
    pub body: &'a Body,
    /// The syntax tree of the script's own file.
    pub script: Node<'a>,
    pub sources: &'a Sources,
    pub(super) notes: &'a SourceNotes,
    pub(super) selection: &'a Selection,
    pub flow: Flow<'a>,
    pub(super) counters: Counters<'a>,
    /// For each variable, the instructions that store into it.
    stores: Vec<Vec<usize>>,
    initialisers: Vec<Option<(usize, &'a Expr)>>,
    endless_loops: OnceCell<Vec<EndlessLoop>>,
    repetition: OnceCell<Repetition>,
    uses: OnceCell<Uses>,
    operations: OnceCell<HashMap<Span, [Span; 3]>>,
}

impl<'a> Context<'a> {
    pub(super) fn new(
        body: &'a Body,
        script: Node<'a>,
        sources: &'a Sources,
        notes: &'a SourceNotes,
        selection: &'a Selection,
        effort: Effort,
    ) -> Self {
        let mut stores = vec![Vec::new(); body.variables.len()];
        let mut initialisers = vec![None; body.variables.len()];
        for (index, instruction) in body.instructions.iter().enumerate() {
            if let Some(variable) = instruction.action.stored_variable() {
                stores[variable.index()].push(index);
            }
            if let Action::Initialise { variable, value } = &instruction.action {
                initialisers[variable.index()] = Some((index, value));
            }
        }
        let mut context = Self {
            body,
            script,
            sources,
            notes,
            selection,
            flow: Flow::with_effort(body, effort),
            stores,
            initialisers,
            endless_loops: OnceCell::new(),
            counters: Counters::default(),
            repetition: OnceCell::new(),
            uses: OnceCell::new(),
            operations: OnceCell::new(),
        };
        context.counters = Counters::new(&context);
        context
    }

    /// The instructions that can run. A lint says nothing more about the others.
    pub(super) fn reachable(&self) -> impl Iterator<Item = (usize, &'a Instruction)> {
        self.flow.reachable().map(|index| (index, &self.body.instructions[index]))
    }

    /// Every node of every expression that can run, with the index of its instruction.
    pub(super) fn nodes(&self) -> impl Iterator<Item = (usize, &'a Expr)> {
        self.reachable().flat_map(|(index, instruction)| {
            instruction.action.expressions().flat_map(Expr::nodes).map(move |node| (index, node))
        })
    }

    /// The number that an expression gives every time its instruction runs.
    pub(super) fn number(&self, index: usize, expr: &Expr) -> Option<f64> {
        match self.flow.outcome(index, expr).value()? {
            Value::Int(int) => Some(int as f64),
            Value::Float(float) => Some(float),
            _ => None,
        }
    }

    /// The left side, the operator and the right side of an expression, if it is written so.
    pub(super) fn infix(&self, expr: &Expr) -> Option<[Span; 3]> {
        let all = self.operations.get_or_init(|| {
            let nodes = self.script.descendants().filter(|node| node.kind() == Kind::Infix);
            let described = nodes.filter_map(|node| {
                let mut parts = node.parts().map(Node::span);
                Some((node.span(), [parts.next()?, parts.next()?, parts.next()?]))
            });
            described.collect()
        });
        all.get(&expr.span).copied()
    }

    /// The variables that the script declares.
    pub(super) fn variables(&self) -> impl Iterator<Item = (VariableId, &'a Variable)> {
        let all = self
            .body
            .variables
            .iter()
            .enumerate()
            .map(|(index, variable)| (VariableId::new(index), variable));
        all.filter(|(_, variable)| {
            matches!(variable.role, Role::Writable | Role::ReadOnly | Role::Constant)
        })
    }

    pub(super) fn stores(&self, variable: VariableId) -> &[usize] {
        &self.stores[variable.index()]
    }

    /// The `var` of a variable, and its value.
    pub(super) fn initialiser(&self, variable: VariableId) -> Option<(usize, &'a Expr)> {
        self.initialisers[variable.index()]
    }

    /// Whether importers can use a variable. A library's top-level variables may be read and set by the files that
    /// import it.
    pub(super) fn is_for_importers(&self, variable: VariableId) -> bool {
        self.notes.is_importable && self.notes.top_level.contains(&variable)
    }

    /// Whether an instruction gives a variable its first value, and so must stay for the name's sake.
    pub(super) fn is_declaration(&self, index: usize) -> bool {
        let instruction = &self.body.instructions[index];
        let variable = match instruction.action {
            Action::ClearArray(array) => Some(array),
            ref other => other.stored_variable(),
        };
        variable
            .is_some_and(|variable| instruction.span.contains(self.body.variable(variable).span))
    }

    pub(super) fn endless_loops(&self) -> &[EndlessLoop] {
        self.endless_loops.get_or_init(|| find_endless_loops(&self.flow))
    }

    pub(super) fn repetition(&self) -> &Repetition {
        self.repetition.get_or_init(|| Repetition::new(self))
    }

    pub(super) fn uses(&self) -> &Uses {
        self.uses.get_or_init(|| Uses::new(self.body))
    }

    /// Whether an instruction does nothing but store or jump: it neither pops, calls nor can fail.
    pub(super) fn is_quiet(&self, index: usize) -> bool {
        let action = &self.body.instructions[index].action;
        let only_stores = matches!(action, Action::Set { .. } | Action::Initialise { .. });
        let never_fails =
            || !action.expressions().any(|expr| can_fail(&self.flow.folded(index, expr)));
        // What a constant switches off may be switched on again, so only the text counts.
        !self.flow.dominators.has_path_to(self.flow.graph.block_of(index))
            || ((only_stores || !action.targets().is_empty()) && never_fails())
    }

    /// Points at the variables of an expression whose values are known there.
    pub(super) fn with_constants(
        &self,
        mut diagnostic: Diagnostic,
        index: usize,
        expr: &Expr,
    ) -> Diagnostic {
        let mut shown = Vec::new();
        for node in expr.nodes() {
            let Some(id) = node.variable().filter(|id| !shown.contains(id)) else { continue };
            let Some(value) = self.flow.folded(index, node).literal() else { continue };
            let variable = self.body.variable(id);
            let message =
                message!("constant-there", name = &*variable.name, value = value.spelling());
            diagnostic = diagnostic.with_related(variable.span, message);
            shown.push(id);
            if shown.len() == CONSTANTS_SHOWN {
                break;
            }
        }
        diagnostic
    }
}

/// Whether a name starts with `_`. A leading `_` says that a name is unused on purpose.
pub(super) fn opts_out(name: &str) -> bool {
    name.starts_with('_')
}

/// A jump's condition as it was written. An `if` or a loop jumps when that is false.
pub(super) fn as_written(condition: &Expr) -> &Expr {
    condition.implicit_operand(Unary::Not).unwrap_or(condition)
}
