//! Folds a stored value into the one instruction that reads it, a little further down the same block.

use std::ops::ControlFlow;

use msipl_code::{Action, Body, Expr, ExprKind, Instruction, Operation, Piece, VariableId};

use super::Target;
use super::edit::Edits;
use super::expressions::{fit_together, has_query, rewrite, variables};
use super::privacy::{Privacy, may_bypass};
use crate::flow::{Flow, can_fail};

/// How many instructions a value may be moved over.
const REACH: usize = 6;

pub(super) fn forward(body: &mut Body, target: Target) -> bool {
    let flow = Flow::of_private_variables(body, target.effort());
    let has_one_reader = flow.stores_with_one_reader();
    let graph = flow.graph;
    let rules = Rules { target, privacy: Privacy::of(body) };
    let mut edits = Edits::new(body);
    for block in graph.blocks.node_indices() {
        let mut kept: Vec<usize> = Vec::new();
        for reader in graph.instructions(block) {
            let mut passed = 0;
            while passed < kept.len().min(REACH) && !target.pins(&body.instructions[reader]) {
                let place = kept.len() - 1 - passed;
                let store = kept[place];
                if has_one_reader[store]
                    && may_bypass(body, &body.instructions[store], target)
                    && let Some(merged) = rules.merged(body, store, &kept[place + 1..], reader)
                {
                    body.instructions[reader] = merged;
                    let lost = body.instructions[store].action.stored_variable();
                    lost.into_iter()
                        .for_each(|id| body.variables[id.index()].has_lost_store = true);
                    edits.remove(kept.remove(place));
                } else {
                    passed += 1;
                }
            }
            kept.push(reader);
        }
    }
    edits.apply(body)
}

struct Rules {
    target: Target,
    privacy: Privacy,
}

impl Rules {
    /// One instruction that does the work of both a store and its reader, if there is one.
    fn merged(
        &self,
        body: &Body,
        store: usize,
        between: &[usize],
        reader: usize,
    ) -> Option<Instruction> {
        let store = &body.instructions[store];
        let reader = &body.instructions[reader];
        let stored = store.action.stored_variable()?;
        if let Action::Set { variable, value } = &reader.action
            && value.variable() == Some(stored)
            && between.is_empty()
            && !matches!(store.action, Action::Initialise { .. })
        {
            let mut merged = store.clone();
            *merged.action.named_variable_mut()? = *variable;
            return Some(merged);
        }
        let Action::Set { value, .. } = &store.action else { return None };
        let uses = reader.action.read_variables().filter(|&id| id == stored).count();
        let mut between = between.iter().map(|&index| &body.instructions[index].action);
        let may_move = uses > 0
            && self.is_worth_it(value, uses)
            && fit_together(reader.action.expressions().chain(std::iter::repeat_n(value, uses)))
            && between.all(|action| self.may_pass(stored, value, action));
        may_move.then(|| self.substituted(store, stored, value, reader))?
    }

    fn is_worth_it(&self, value: &Expr, uses: usize) -> bool {
        match self.target {
            Target::Vm => uses == 1 || value.operands().is_empty(),
            // There a query is an instruction of its own wherever it stands.
            Target::Game => !has_query(value),
        }
    }

    /// Whether a value gives the same whenever it is evaluated, so long as its variables are not stored into.
    fn is_steady(&self, value: &Expr) -> bool {
        !has_query(value) && variables(value).all(|id| self.privacy.is_private(id))
    }

    fn may_pass(&self, stored: VariableId, value: &Expr, action: &Action) -> bool {
        let interferes = |id| id == stored || variables(value).any(|read| read == id);
        let is_unseen = matches!(action, Action::Set { variable, value }
            if self.privacy.is_private(*variable) && !self.target.must_evaluate(value));
        self.is_steady(value)
            && !action.stored_variable().is_some_and(interferes)
            && (is_unseen || !self.target.must_evaluate(value))
    }

    fn substituted(
        &self,
        store: &Instruction,
        stored: VariableId,
        value: &Expr,
        reader: &Instruction,
    ) -> Option<Instruction> {
        let mut merged = reader.clone();
        let must_evaluate = self.target.must_evaluate(value);
        if must_evaluate {
            if !self.is_read_first(stored, &reader.action) || is_blamed(stored, &reader.action) {
                return None;
            }
            // An instruction has one chain of calls, so only one of the two may need it.
            if store.inlined != reader.inlined {
                let (Action::Set { value: own, .. } | Action::Jump { condition: own, .. }) =
                    &reader.action
                else {
                    return None;
                };
                if can_fail(own) {
                    return None;
                }
                merged.span = store.span;
                merged.inlined = store.inlined;
            }
        }
        for expr in merged.action.expressions_mut() {
            rewrite(expr, &mut |node| {
                if node.variable() == Some(stored) {
                    let span = if must_evaluate { value.span } else { node.span };
                    *node = Expr { span, ..value.clone() };
                }
            });
        }
        Some(merged)
    }

    /// Whether an action is sure to read a variable before it does anything that can be seen.
    fn is_read_first(&self, variable: VariableId, action: &Action) -> bool {
        let search = |expr| self.search(variable, expr);
        let found = match action {
            Action::Initialise { .. } => return false,
            // Each piece can fill the stream.
            Action::Push(pieces) | Action::Print(pieces) => {
                pieces.iter().take(1).flat_map(Piece::expressions).try_for_each(search)
            }
            Action::Set { .. }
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
            | Action::Filter(..)
            | Action::Spawn { .. }
            | Action::Await { .. }
            | Action::Cancel(_) => action.expressions().try_for_each(search),
        };
        found == ControlFlow::Break(true)
    }

    /// Looks for a read of a variable in the order of evaluation, and breaks with whether it came before anything that
    /// can be seen.
    fn search(&self, variable: VariableId, expr: &Expr) -> ControlFlow<bool> {
        let ExprKind::Apply(operation, operands) = &expr.kind else {
            let is_found = expr.variable() == Some(variable);
            return if is_found { ControlFlow::Break(true) } else { ControlFlow::Continue(()) };
        };
        let sure = match operation {
            Operation::And | Operation::Or | Operation::Choose | Operation::OneOf => &operands[..1],
            Operation::Unary(_) | Operation::Binary(_) | Operation::Query(_) => &operands[..],
        };
        sure.iter().try_for_each(|operand| self.search(variable, operand))?;
        if self.target.must_evaluate(expr) {
            return ControlFlow::Break(false);
        }
        ControlFlow::Continue(())
    }
}

/// Whether an error could point at a read of the variable, as at a bad index. That read's span must stay.
fn is_blamed(variable: VariableId, action: &Action) -> bool {
    let is_read = |expr: &Expr| expr.variable() == Some(variable);
    let is_place = |operands: &[Expr]| operands.iter().take(2).any(is_read);
    let by_action = match action {
        Action::CellSet(operands) | Action::SetElement(operands) => is_place(&operands[..]),
        Action::CellClear(operands) | Action::SetProperty { operands, .. } => {
            is_place(&operands[..])
        }
        Action::Invoke { operands, .. } => operands.iter().any(is_read),
        Action::Push(pieces) | Action::Print(pieces) => {
            pieces.iter().any(|piece| matches!(piece, Piece::Character(code) if is_read(code)))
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
        | Action::ClearArray(_)
        | Action::Call { .. }
        | Action::TailCall { .. }
        | Action::Return(_)
        | Action::Filter(..)
        | Action::Spawn { .. }
        | Action::Await { .. }
        | Action::Cancel(_) => false,
    };
    let mut nodes = action.expressions().flat_map(Expr::nodes);
    by_action || nodes.any(|node| node.query_kind().is_some() && is_place(node.operands()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::{check, check_unchanged};

    #[test]
    fn a_value_moves_into_its_one_reader() {
        check(
            |body| forward(body, Target::Vm),
            "
            variable $n int
            temporary $t int
            + pop-int $n
            ~ set $t (+ $n 1)
            + print $t
            ",
            "
            variable $n int
            temporary $t int
            + pop-int $n
            + print (+ $n 1)
            ",
        );
    }

    #[test]
    fn a_value_does_not_move_past_a_store_into_its_operand() {
        check_unchanged(
            |body| forward(body, Target::Vm),
            "
            variable $n int
            temporary $t int
            + pop-int $n
            ~ set $t (& $n 1)
            + pop-int $n
            + print $t
            ",
        );
    }

    #[test]
    fn a_value_that_can_fail_does_not_move_past_an_effect() {
        check_unchanged(
            |body| forward(body, Target::Vm),
            "
            variable $n int
            temporary $t int
            + pop-int $n
            ~ set $t (Div 1 $n)
            + write
            + print $t
            ",
        );
    }
}
