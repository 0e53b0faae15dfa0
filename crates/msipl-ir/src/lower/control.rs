//! `if` and the loops, as jumps.

use msipl_code::{Expr, Target, Value};
use msipl_diagnostics::{Code, Diagnostic, Message};
use msipl_syntax::ast::{Branch, ForLoop, statements};
use msipl_syntax::tree::Node;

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
}
