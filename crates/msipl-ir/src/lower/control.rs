//! `if`, the loops and `switch`, as jumps.

use std::collections::HashMap;

use msipl_code::{Binary, Expr, Target, Type, Value};
use msipl_diagnostics::{Code, Diagnostic, Message, message};
use msipl_syntax::ast::{Branch, ForLoop, Statement, statements};
use msipl_syntax::tree::{Kind, Node};

use super::Lowerer;
use super::emit::jump;

impl<'a> Lowerer<'a, '_> {
    /// Emits a jump that is taken if the head's condition is `when`.
    fn test(&mut self, head: Node<'a>, condition: Option<Node<'a>>, when: bool, target: Target) {
        self.start(head);
        if let Some(condition) = condition {
            self.start_expression();
            self.branch(condition, when, target);
        }
    }

    pub(super) fn if_chain(&mut self, node: Node<'a>) {
        let branches = Branch::all(node);
        let end = self.builder.target();
        for (index, branch) in branches.iter().enumerate() {
            let next = self.builder.target();
            if let Some(head) = branch.head {
                self.test(head, branch.condition(), false, next);
            }
            self.governed(branch.body);
            if let Some(head) = branch.head.filter(|_| index + 1 < branches.len()) {
                self.go_to(end, head.span());
            }
            self.builder.place(next);
        }
        self.builder.place(end);
    }

    fn loop_body(&mut self, body: Option<Node<'a>>, next_round: Target, end: Target) {
        self.routine.continues.push(next_round);
        self.routine.breaks.push(end);
        self.governed(body);
        self.routine.continues.pop();
        self.routine.breaks.pop();
    }

    pub(super) fn while_loop(&mut self, branch: Branch<'a>) -> Option<()> {
        let head = branch.head?;
        let top = self.builder.here();
        let end = self.builder.target();
        self.test(head, branch.condition(), false, end);
        self.loop_body(branch.body, top, end);
        self.go_to(top, head.span());
        self.builder.place(end);
        Some(())
    }

    pub(super) fn do_while_loop(&mut self, branch: Branch<'a>) -> Option<()> {
        let top = self.builder.here();
        let test = self.builder.target();
        let end = self.builder.target();
        self.loop_body(branch.body, test, end);
        self.builder.place(test);
        self.notes.loop_tails.insert(branch.head?.span());
        self.test(branch.head?, branch.condition(), true, top);
        self.builder.place(end);
        Some(())
    }

    pub(super) fn for_loop(&mut self, parts: ForLoop<'a>) {
        let lower_all = |lowerer: &mut Self, list: Option<Node<'a>>| {
            list.into_iter().flat_map(statements).for_each(|(node, _)| _ = lowerer.statement(node));
        };
        lower_all(self, parts.start);
        let top = self.builder.here();
        let step = self.builder.target();
        let end = self.builder.target();
        self.test(parts.head, parts.test, false, end);
        self.loop_body(parts.body, step, end);
        self.builder.place(step);
        let before = self.builder.code().len();
        lower_all(self, parts.step);
        self.notes.loop_tails.extend(self.builder.code()[before..].iter().map(|step| step.span));
        self.go_to(top, parts.head.span());
        self.builder.place(end);
    }

    /// Lowers `break` or `continue`.
    pub(super) fn leave(&mut self, target: Option<Target>, misplaced: Message) -> Option<()> {
        let span = self.current.span;
        match target {
            Some(target) => {
                self.emit(jump(target, Expr::literal_at(Value::Bool(true), span), true))
            }
            None => self.error(Diagnostic::error(Code::Syntax, span, misplaced)),
        }
    }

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

    /// Emits a jump for each case, and returns their targets in order.
    fn dispatch(&mut self, head: Node<'a>, branch: Branch<'a>, end: Target) -> Vec<Target> {
        self.start(head);
        let head = head.span();
        let subject = branch.condition().and_then(|subject| self.expression_as(subject, Type::Int));
        let subject =
            subject.map(
                |subject| if subject.variable().is_some() { subject } else { self.spill(subject) },
            );
        let mut targets = Vec::new();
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
            match (key, &subject) {
                (Some(key), Some(subject)) => {
                    let key = Expr::literal_at(Value::Int(key), node.span());
                    self.glue(
                        jump(
                            target,
                            Expr::binary(Binary::EqualInt, subject.clone(), key, head),
                            true,
                        ),
                        head,
                    );
                }
                (None, _) => otherwise = target,
                _ => {}
            }
        }
        self.go_to(otherwise, head);
        targets
    }

    fn case_value(&mut self, node: Node<'a>) -> Option<i64> {
        let value = self.expression(node)?;
        let value =
            self.require(value, Type::Int, |found| message!("case-needs-int", found = found))?;
        Some(self.required_constant(&value, message!("case-not-constant"))?.to_bits() as i64)
    }
}
