//! The forms of expression that the game refuses or misreads, whatever their values.

use msipl_code::{Role, Type};
use msipl_diagnostics::{Message, message};
use msipl_ir::builtins::Builtin;
use msipl_syntax::ast::{Expression, Infix};
use msipl_syntax::tree::{Kind, Node};

use super::reports::{Cause, Reports};
use super::spelling::{Speller, has_radix, is_arithmetic};
use super::types::Types;
use crate::functions::game_has;

/// The most `||`, `|` and `**` in an expression.
const MOST_SLOW_OPERATORS: usize = 30;
/// The most operators in an expression. A chain of them has twice as many tokens, which is what fills the game's
/// stack.
const MOST_OPERATORS: usize = 900;

pub(super) fn check(expression: Node, types: &Types, reports: &mut Reports) {
    if is_too_long(expression) {
        let message = message!("game-too-long", slow = MOST_SLOW_OPERATORS, all = MOST_OPERATORS);
        reports.add(Cause::Length, expression.span(), message);
    }
    Checker { types, speller: Speller::new(types), reports }.visit(expression, false);
}

fn is_too_long(expression: Node) -> bool {
    let tokens = expression
        .leaves()
        .filter(|leaf| !leaf.kind().is_trivia() && !matches!(leaf.text(), "[" | "]"));
    let slow = tokens.clone().filter(|token| {
        token.kind() == Kind::Operator
            && matches!(Infix::of(token.text()), Some(Infix::Or | Infix::BitOr | Infix::Power))
    });
    slow.count() > MOST_SLOW_OPERATORS || tokens.count() > 2 * MOST_OPERATORS
}

struct Checker<'a> {
    types: &'a Types<'a>,
    speller: Speller<'a>,
    reports: &'a mut Reports,
}

impl Checker<'_> {
    fn visit(&mut self, node: Node, is_operand: bool) {
        match Expression::of(node) {
            Some(Expression::Name(name)) => self.name(node, name),
            Some(Expression::Number(_)) if has_radix(node) => {
                self.respell(Cause::Radix, node, is_operand, message!("game-radix"));
            }
            Some(Expression::Number(_) | Expression::Boolean(_)) => {}
            Some(Expression::Group(inner)) => self.visit(inner, false),
            Some(Expression::Prefix { operand, .. }) => {
                let operator = node.parts().next().map_or("", Node::text);
                let message = message!("game-prefix", operator = operator);
                self.respell(Cause::Prefix, node, is_operand, message);
                self.visit(operand, true);
            }
            Some(Expression::Infix { left, operator, token, right }) => {
                for side in [left, right] {
                    if is_arithmetic(operator) {
                        self.number(side, token.text());
                    }
                    self.visit(side, true);
                }
            }
            Some(Expression::Choice { condition, yes, no }) => {
                for part in [condition, yes, no] {
                    if part.kind() == Kind::Choice {
                        self.respell(Cause::NestedChoice, part, true, message!("game-choice"));
                    }
                    self.visit(part, true);
                }
            }
            Some(Expression::Call { name, arguments }) => {
                self.call(node, name, arguments, is_operand);
            }
            _ => self.reports.add(Cause::Structured, node.span(), message!("game-structured")),
        }
    }

    fn name(&mut self, node: Node, name: Node) {
        let span = node.span();
        let text = name.text();
        if self.types.role(name).or(self.types.role(node)) == Some(Role::LabelIndex) {
            self.reports.add(Cause::LabelValue, span, message!("game-label-value", name = text));
        } else if self.types.of(node) == Some(Type::Part) {
            self.reports.add(Cause::Part, span, message!("game-part-value", name = text));
        } else if self.speller.is_misread(node) {
            self.respell(Cause::Name, node, false, message!("game-name", name = text));
        }
    }

    fn call(&mut self, node: Node, written: Node, arguments: Node, is_operand: bool) {
        let Some(name) = Builtin::named(written.text()).map(Builtin::name) else {
            return self.reports.add(Cause::Structured, node.span(), message!("game-structured"));
        };
        let parts: Vec<_> = arguments.parts().collect();
        let found = match (name, &parts[..]) {
            _ if !game_has(name) => {
                Some((Cause::MissingFunction, message!("game-lacks", name = name)))
            }
            ("Abs" | "ifs", _) => {
                Some((Cause::UnreliableFunction, message!("game-unreliable", name = name)))
            }
            ("Round", [_]) => Some((Cause::RoundPlaces, message!("game-round"))),
            ("Max" | "Min", &[first, second])
                if self.types.may_be(first, Type::Int)
                    && self.types.may_be(second, Type::Float) =>
            {
                Some((Cause::FirstArgumentType, message!("game-first-type", name = name)))
            }
            _ => None,
        };
        match found {
            Some((cause, message)) => self.respell(cause, node, is_operand, message),
            None if written.text() != name => {
                let message = message!("game-case", name = name);
                let exact = || Some(name.into());
                self.reports.add_with_spelling(Cause::FunctionCase, written.span(), message, exact);
            }
            None => {}
        }
        // Its argument is a part, which would be the same report again.
        for argument in parts.into_iter().filter(|_| name != "Exists") {
            if matches!(name, "Max" | "Min") {
                self.number(argument, name);
            }
            self.visit(argument, false);
        }
    }

    fn number(&mut self, operand: Node, operator: &str) {
        if self.types.may_be(operand, Type::Bool) {
            let message = message!("game-bool", operator = operator);
            let spelling = || self.speller.in_place_as_number(operand);
            self.reports.add_with_spelling(Cause::BoolAsNumber, operand.span(), message, spelling);
        }
    }

    fn respell(&mut self, cause: Cause, node: Node, is_operand: bool, message: Message) {
        let spelling = || self.speller.in_place(node, is_operand);
        self.reports.add_with_spelling(cause, node.span(), message, spelling);
    }
}
