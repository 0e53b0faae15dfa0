//! Dead code: instructions whose results nothing reads.
//!
//! The optimiser leaves one in where it has an index to check, and only that check goes into the game text. So an
//! array that nothing reads needs no cell.

#![warn(clippy::wildcard_enum_match_arm)]

use std::collections::{HashMap, HashSet};

use msipl_code::{Action, Body, Expr, ExprKind, Operation, Query, VariableId};
use msipl_ir::flow::{Effort, Flow};
use msipl_ir::optimise::reads_element;

/// A part of a dead instruction that must still be evaluated.
pub(super) enum Check<'a> {
    /// An array, and an index into it.
    Index(&'a Expr, &'a Expr),
    /// An expression whose value decides whether an element is read.
    Lazy(&'a Expr),
}

/// The checks in a dead instruction, in the order of evaluation.
pub(super) fn checks_of(action: &Action) -> Vec<Check<'_>> {
    let mut checks = Vec::new();
    if let Action::SetElement(operands) = action {
        checks.push(Check::Index(&operands[0], &operands[1]));
    }
    let value = action.expressions().last();
    value.into_iter().for_each(|value| add_checks(value, &mut checks));
    checks
}

fn add_checks<'a>(expr: &'a Expr, checks: &mut Vec<Check<'a>>) {
    let ExprKind::Apply(operation, operands) = &expr.kind else { return };
    match operation {
        Operation::Query(Query::Element(_)) => {
            checks.push(Check::Index(&operands[0], &operands[1]))
        }
        Operation::And | Operation::Or | Operation::Choose | Operation::OneOf
            if operands[1..].iter().any(reads_element) =>
        {
            checks.push(Check::Lazy(expr));
        }
        Operation::Unary(_)
        | Operation::Binary(_)
        | Operation::And
        | Operation::Or
        | Operation::Choose
        | Operation::OneOf
        | Operation::Query(_) => operands.iter().for_each(|operand| add_checks(operand, checks)),
    }
}

/// The dead instructions of a body, and the arrays that nothing reads.
#[derive(Default)]
pub(super) struct DeadCode {
    /// The indices of the dead instructions.
    instructions: HashSet<usize>,
    /// The arrays that nothing reads, each with the instructions that store into it.
    arrays: HashMap<VariableId, Vec<usize>>,
}

impl DeadCode {
    pub(super) fn of(body: &Body) -> Self {
        let all = (0..body.variables.len()).map(VariableId::new);
        let arrays = all.filter(|&id| body.variable(id).length.is_some());
        let mut dead_code =
            Self { arrays: arrays.map(|id| (id, Vec::new())).collect(), ..Self::default() };
        if dead_code.arrays.is_empty() {
            return dead_code;
        }
        let flow = Flow::of_private_variables(body, Effort::Full);
        let mut wanted = Vec::new();
        for (index, instruction) in body.instructions.iter().enumerate() {
            let action = &instruction.action;
            let is_dead = match action {
                Action::Set { value, .. } | Action::Initialise { value, .. } => {
                    reads_element(value) && !flow.is_store_live(index)
                }
                Action::Jump { target, condition } => {
                    *target == index + 1 && reads_element(condition)
                }
                Action::ClearArray(array) => dead_code.add_store(Some(*array), index),
                Action::SetElement(operands) => dead_code.add_store(operands[0].variable(), index),
                Action::Switch { .. }
                | Action::Stop
                | Action::Wait(_)
                | Action::Yield
                | Action::Push(_)
                | Action::Print(_)
                | Action::Write
                | Action::Read
                | Action::ClearInput
                | Action::ClearOutput
                | Action::Pop { .. }
                | Action::CellSet(_)
                | Action::CellClear(_)
                | Action::Call { .. }
                | Action::TailCall { .. }
                | Action::Return(_)
                | Action::SetProperty { .. }
                | Action::Invoke { .. }
                | Action::Filter(..)
                | Action::Spawn { .. }
                | Action::Await { .. }
                | Action::Cancel(_) => false,
            };
            if is_dead {
                dead_code.instructions.insert(index);
                wanted.extend(checks_of(action).into_iter().map(|check| match check {
                    Check::Index(_, expr) | Check::Lazy(expr) => expr,
                }));
            } else {
                wanted.extend(action.expressions());
            }
        }
        while let Some(expr) = wanted.pop() {
            for read in expr.nodes().filter_map(Expr::variable) {
                for store in dead_code.arrays.remove(&read).unwrap_or_default() {
                    dead_code.instructions.remove(&store);
                    wanted.extend(body.instructions[store].action.expressions());
                }
            }
        }
        dead_code
    }

    /// Records a store into an array. It returns whether the array has addresses of its own, as a parameter has
    /// not.
    fn add_store(&mut self, array: Option<VariableId>, instruction: usize) -> bool {
        let stores = array.and_then(|array| self.arrays.get_mut(&array));
        stores.map(|stores| stores.push(instruction)).is_some()
    }

    pub(super) fn is_dead(&self, instruction: usize) -> bool {
        self.instructions.contains(&instruction)
    }

    /// The arrays that nothing reads.
    pub(super) fn arrays(&self) -> impl Iterator<Item = VariableId> {
        self.arrays.keys().copied()
    }
}
