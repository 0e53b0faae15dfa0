//! Operators that may skip an operand. One that needs lines of its own is skipped with a jump.

use std::mem::{replace, take};

use msipl_code::{Expr, ExprKind, Operation, Type, Unary};

use super::Translator;
use super::expressions::operand_of;
use crate::line::Line;
use crate::namespace::LabelId;
use crate::term::Term;

impl Translator<'_> {
    /// Spells something that may not run, and gives the lines that it needs instead of writing them.
    pub(super) fn buffered<T>(&mut self, spell: impl FnOnce(&mut Self) -> T) -> (Vec<Line>, T) {
        let outer = take(&mut self.lines);
        let facts = self.facts.clone();
        let spelled = spell(self);
        self.facts = facts;
        (replace(&mut self.lines, outer), spelled)
    }

    /// Spells an operand that runs only if `condition` has this truth. It leaves room for two more like it.
    fn side(&mut self, operand: &Expr, condition: &Expr, truth: bool) -> (Vec<Line>, Term) {
        self.buffered(|translator| {
            translator.facts.assume(condition, truth);
            let term = translator.term(operand);
            translator.spill_if_needed(term.clone(), &[&term, &term])
        })
    }

    /// Spells `||` if `decider` is true, and `&&` if it is false. A left side that equals `decider` decides.
    pub(super) fn short_circuit(&mut self, decider: bool, left: &Expr, right: &Expr) -> Term {
        let first = self.term(left);
        let (lines, second) = self.side(right, left, !decider);
        if lines.is_empty() {
            return self
                .spill_if_needed(first, &[&second])
                .infix(if decider { "||" } else { "&&" }, second);
        }
        let result = self.scratch(Type::Bool);
        let done = self.names.add_label("skip");
        self.set(result, first);
        let so_far = self.names.read(result);
        self.jump_if(done, if decider { so_far } else { so_far.infix("==", Term::bool(false)) });
        self.lines.extend(lines);
        self.set(result, second);
        self.place(done);
        self.names.read(result)
    }

    pub(super) fn choice(&mut self, condition: &Expr, yes: &Expr, no: &Expr) -> Term {
        let test = self.term(condition);
        let mut yes = self.side(yes, condition, true);
        let mut no = self.side(no, condition, false);
        if yes.0.is_empty() && no.0.is_empty() {
            return self.spill_if_needed(test, &[&yes.1, &no.1]).choose(yes.1, no.1);
        }
        let result = self.scratch(yes.1.ty);
        for (lines, term) in [&mut yes, &mut no] {
            lines.extend(self.buffered(|translator| translator.set(result, term.clone())).0);
        }
        self.either(test, yes.0, no.0);
        self.names.read(result)
    }

    /// Writes lines that run `yes` if the test is true, and else `no`.
    pub(super) fn either(&mut self, test: Term, yes: Vec<Line>, no: Vec<Line>) {
        let then = self.names.add_label("then");
        let done = self.names.add_label("skip");
        self.jump_if(then, test);
        self.lines.extend(no);
        self.jump(done);
        self.place(then);
        self.lines.extend(yes);
        self.place(done);
    }

    /// Spells `in`. The list is cut before each candidate that needs lines, and wherever it grows too long.
    pub(super) fn one_of(&mut self, subject: &Expr, candidates: &[Expr]) -> Term {
        let mut subject = self.term(subject);
        let mut listed = Vec::new();
        let mut cut = None;
        for candidate in candidates {
            let (lines, term) = self.buffered(|translator| {
                let term = translator.term(candidate);
                translator.spill_if_needed(term.clone(), &[&term, &term])
            });
            if !lines.is_empty() || !Term::fit_together(listed.iter().chain([&subject, &term])) {
                let so_far = take(&mut listed);
                subject = self.repeatable(subject);
                if !so_far.is_empty() {
                    let (found, done) = *cut.get_or_insert_with(|| {
                        (self.scratch(Type::Bool), self.names.add_label("found"))
                    });
                    self.set(found, subject.clone().call("in", so_far, Type::Bool));
                    self.jump_if(done, self.names.read(found));
                }
                self.lines.extend(lines);
            }
            listed.push(term);
        }
        let last = if listed.is_empty() {
            Term::bool(false)
        } else {
            subject.call("in", listed, Type::Bool)
        };
        let Some((found, done)) = cut else { return last };
        self.set(found, last);
        self.place(done);
        self.names.read(found)
    }

    /// Jumps if the condition has this truth.
    pub(super) fn branch(&mut self, condition: &Expr, truth: bool, label: LabelId) {
        if let Some(inner) = operand_of(condition, &[Unary::Not]) {
            return self.branch(inner, !truth, label);
        }
        if let ExprKind::Apply(operation @ (Operation::And | Operation::Or), operands) =
            &condition.kind
            && condition.nodes().any(super::devices::needs_a_line)
        {
            let decider = *operation == Operation::Or;
            let done = self.names.add_label("skip");
            self.branch(&operands[0], decider, if decider == truth { label } else { done });
            let (lines, ()) = self.buffered(|translator| {
                translator.facts.assume(&operands[0], !decider);
                translator.branch(&operands[1], truth, label);
            });
            self.lines.extend(lines);
            return self.place(done);
        }
        let test = if truth { self.term(condition) } else { self.negation(condition) };
        self.jump_if(label, test);
    }
}
