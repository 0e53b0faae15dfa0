//! An expression gives the same value or error, however much of it the compiler knows.

use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;

use crate::dice::{Dice, dice};
use crate::evaluator::evaluate;
use crate::generate::Program;
use crate::generate::expressions::Expressions;
use crate::generate::numbers::{edge_float, edge_int};
use crate::model::{
    Expr, Line, Type, call, constant, float, infix, int, low_bits, name, say, set, var,
};
use crate::runner::check;
use crate::scenario::{Event, Outcome, Processor, Scenario};
use crate::vm::{self, Pace};

#[test]
fn any_expression_folds_as_it_runs() {
    use Type::{Bool, Float, Int};
    let cases = dice(120).prop_map(|mut dice| {
        let operands = operands(&[Int, Int, Int, Float, Float, Bool], &mut dice);
        let mut names = Vec::from_iter(operands.iter().map(|it| (it.ty, it.name.clone())));
        names.push((Type::Part, "mem".into()));
        let depth = dice.pick(&[1, 1, 2, 3]);
        let ty = dice.pick(&[Int, Float, Bool]);
        let mut expressions =
            Expressions { dice: &mut dice, names: &names, caution: 1, has_literals: false };
        (expressions.of(ty, depth), operands)
    });
    check(800, cases, |(expression, operands)| folds_as_it_runs(&expression, &operands));
}

/// A constant on the right is where a compiler turns to masks, shifts and multiplications.
#[test]
fn a_constant_divisor_or_count_acts_as_a_variable_does() {
    let cases = dice(40).prop_map(|mut dice| {
        let types = [(); 2].map(|()| if dice.one_in(4) { Type::Float } else { Type::Int });
        let mut operands = operands(&types, &mut dice);
        operands[0].is_known = false;
        operands[1].is_known = true;
        let left = name(&operands[0].name);
        let right = name(&operands[1].name);
        let expression = match dice.pick(&["%", "div", "/", "%", "div", "*", "**", "<<", ">>"]) {
            "div" => call("div", [left, right]),
            operator => infix(left, operator, right),
        };
        let is_tested = dice.one_in(5);
        (if is_tested { infix(expression, "==", int(0)) } else { expression }, operands)
    });
    check(800, cases, |(expression, operands)| folds_as_it_runs(&expression, &operands));
}

#[derive(Clone, Debug)]
struct Operand {
    ty: Type,
    name: String,
    literal: Expr,
    /// Whether it is a literal in the form that mixes literals and variables.
    is_known: bool,
}

fn operands(types: &[Type], dice: &mut Dice) -> Vec<Operand> {
    let operands = types.iter().zip('a'..).map(|(&ty, letter)| {
        let literal = match ty {
            Type::Int => int(edge_int(dice)),
            Type::Float => float(edge_float(dice)),
            _ => Expr::Bool(dice.one_in(2)),
        };
        Operand { ty, name: letter.into(), literal, is_known: dice.one_in(2) }
    });
    operands.collect()
}

fn folds_as_it_runs(expression: &Expr, operands: &[Operand]) -> TestCaseResult {
    // Stored twice, so that no compiler can take it for a constant.
    let variables =
        Vec::from_iter(operands.iter().flat_map(|Operand { ty, name, literal, .. }| {
            [var(*ty, name, int(0)), set(name, literal.clone())]
        }));
    let constants =
        Vec::from_iter(operands.iter().map(|it| constant(it.ty, &it.name, it.literal.clone())));
    let known = Vec::from_iter(operands.iter().filter(|operand| operand.is_known).cloned());

    let over_variables = scenario(&variables, expression.clone());
    let expected = result(evaluate(&over_variables).0);
    for scenario in [
        over_variables,
        scenario(&[], with_literals(expression, operands)),
        scenario(&constants, expression.clone()),
        scenario(&variables, with_literals(expression, &known)),
    ] {
        let found =
            result(vm::load(&scenario).play(Pace::Steps(crate::engines::Engines::INTERPRETER)));
        prop_assert_eq!(&found, &expected, "{:?}", scenario.processors[0].program);
    }
    Ok(())
}

/// Prints the value, its reciprocal, which alone shows the sign of a zero, and its last bits.
fn scenario(declarations: &[Line], expression: Expr) -> Scenario {
    let stored = [var(Type::Float, "result", int(0)), set("result", expression.clone())];
    let shown = say([expression, infix(int(1), "/", name("result")), low_bits("result")]);
    let program = Program([declarations, &stored, &shown].concat());
    let processor = Processor { program, budget: 100, one_pass: true, chat: Vec::new() };
    Scenario { processors: vec![processor], frames: 1 }
}

fn result(outcome: Outcome) -> String {
    match &outcome.events[..] {
        [Event::Message { text, .. }] => text.clone(),
        [Event::Failure { code, .. }] => code.to_string(),
        events => panic!("expected one message or one error: {events:?}"),
    }
}

fn with_literals(expression: &Expr, operands: &[Operand]) -> Expr {
    let inner = |expression| with_literals(expression, operands);
    match expression {
        Expr::Name(name) => {
            let operand = operands.iter().find(|operand| operand.name == *name);
            operand.map_or(expression, |operand| &operand.literal).clone()
        }
        Expr::Prefix(operator, operand) => Expr::Prefix(operator, inner(operand).into()),
        Expr::Infix(left, operator, right) => infix(inner(left), operator, inner(right)),
        Expr::Choice(condition, yes, no) => {
            Expr::Choice(inner(condition).into(), inner(yes).into(), inner(no).into())
        }
        Expr::Call(function, arguments) => {
            call(function, Vec::from_iter(arguments.iter().map(inner)))
        }
        _ => expression.clone(),
    }
}
