//! `switch`, as a table where its cases are close together, and otherwise as one jump for each.

use std::collections::HashMap;

use msipl_code::{Action, Binary, Expr, Target, Type, Value};
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_syntax::ast::{Branch, Statement, statements};
use msipl_syntax::tree::{Kind, Node};

use super::Lowerer;
use super::emit::jump;

/// With fewer cases, comparisons are as quick as a table.
const FEWEST_IN_TABLE: usize = 4;
/// A table has at most this many entries for each case, so its size stays in proportion to the text.
const ENTRIES_PER_CASE: u64 = 4;

struct Case {
    value: i64,
    span: Span,
    target: Target,
}

impl<'a> Lowerer<'a, '_> {
    pub(super) fn switch(&mut self, branch: Branch<'a>) -> Option<()> {
        let head = branch.head?;
        let block = branch.body?;
        if block.kind() != Kind::Block {
            return self.error(Diagnostic::error(
                Code::Syntax,
                head.span().after(),
                message!("switch-without-block"),
            ));
        }
        let end = self.builder.target();
        let mut cases = self.dispatch(head, branch, end).into_iter();
        self.routine.breaks.push(end);
        self.scopes.open_block();
        for (node, _) in statements(block) {
            if let Some(target) = (node.kind() == Kind::Case).then(|| cases.next()).flatten() {
                // What a case declares ends at the next, so no jump to a case can skip a declaration.
                self.scopes.close_block();
                self.scopes.open_block();
                self.builder.place(target);
            } else {
                self.listed_statement(node);
            }
        }
        self.scopes.close_block();
        self.routine.breaks.pop();
        self.builder.place(end);
        Some(())
    }

    /// Emits the choice among the cases, and returns their targets in order.
    fn dispatch(&mut self, head: Node<'a>, branch: Branch<'a>, end: Target) -> Vec<Target> {
        self.start(head);
        let head = head.span();
        let subject = branch.condition().and_then(|subject| self.expression_as(subject, Type::Int));
        let subject =
            subject.map(
                |subject| if subject.variable().is_some() { subject } else { self.spill(subject) },
            );
        let mut targets = Vec::new();
        let mut cases = Vec::new();
        let mut seen = HashMap::new();
        let mut otherwise = end;
        for (node, statement) in branch.body.into_iter().flat_map(statements) {
            let Statement::Case(value) = statement else { continue };
            let target = self.builder.target();
            targets.push(target);
            let Some(key) = value.map_or(Some(None), |value| self.case_value(value).map(Some))
            else {
                continue;
            };
            if let Some(first) = seen.insert(key, node.span()) {
                let error =
                    Diagnostic::error(Code::DuplicateName, node.span(), message!("duplicate-case"));
                self.diagnostics.push(error.with_related(first, message!("first-given-here")));
            }
            match key {
                Some(value) => cases.push(Case { value, span: node.span(), target }),
                None => otherwise = target,
            }
        }
        if let Some(subject) = subject {
            self.choose_case(subject, &cases, otherwise, head);
        }
        self.go_to(otherwise, head);
        targets
    }

    fn choose_case(&mut self, subject: Expr, cases: &[Case], otherwise: Target, head: Span) {
        if let Some((first, length)) = dense_range(cases) {
            let mut targets = vec![otherwise.number(); length];
            for case in cases {
                targets[case.value.abs_diff(first) as usize] = case.target.number();
            }
            return self
                .glue(Action::Switch { index: subject, first, targets: targets.into() }, head);
        }
        for case in cases {
            let value = Expr::literal_at(Value::Int(case.value), case.span);
            let is_chosen = Expr::binary(Binary::EqualInt, subject.clone(), value, head);
            self.glue(jump(case.target, is_chosen, true), head);
        }
    }

    fn case_value(&mut self, node: Node<'a>) -> Option<i64> {
        let value = self.expression(node)?;
        let value =
            self.require(value, Type::Int, |found| message!("case-needs-int", found = found))?;
        Some(self.required_constant(&value, message!("case-not-constant"))?.to_bits() as i64)
    }
}

/// The lowest case and the length of a table, if the cases are dense enough for one.
fn dense_range(cases: &[Case]) -> Option<(i64, usize)> {
    let values = cases.iter().map(|case| case.value);
    let first = values.clone().min()?;
    let distance = values.max()?.abs_diff(first);
    let is_dense =
        cases.len() >= FEWEST_IN_TABLE && distance < ENTRIES_PER_CASE * cases.len() as u64;
    is_dense.then(|| (first, distance as usize + 1))
}
