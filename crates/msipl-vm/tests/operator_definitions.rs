//! Every engine runs every operator as `msipl-code` defines it. The operators come from that crate's own lists,
//! so a new one is tested with no edit here.

mod support;

use std::collections::HashMap;

use msipl_code::{
    Action, Binary, Body, Builder, Expr, Fault, Operation, Piece, Program, Query, Role, Type,
    Unary, Value,
};
use msipl_diagnostics::{Sources, Span};
use msipl_vm::{Script, Setup};

use self::support::Way;

#[test]
fn unary_operators() {
    for &operator in Unary::ALL {
        let cases = samples(operator.operands()[0]).map(|x| (vec![x], operator.apply(x)));
        check(Operation::Unary(operator), cases.into());
    }
}

#[test]
fn binary_operators() {
    for &operator in Binary::ALL {
        let mut cases = Vec::new();
        for a in samples(operator.operands()[0]) {
            for b in samples(operator.operands()[1]) {
                cases.push((vec![a, b], operator.apply(a, b)));
            }
        }
        check(Operation::Binary(operator), cases);
    }
}

fn samples(ty: Type) -> [Value; 3] {
    match ty {
        Type::Int => [0, 6, -3].map(Value::Int),
        Type::Float => [0.0, -2.5, f64::NAN].map(Value::Float),
        _ => [false, true, false].map(Value::Bool),
    }
}

/// Runs all the cases that succeed, and then one that fails if there is any. Each case is its operands and its result.
fn check(operation: Operation, mut cases: Vec<(Vec<Value>, Result<Value, Fault>)>) {
    cases.sort_by_key(|(_, result)| result.is_err());
    let mut writer = Writer::default();
    let mut expected = Vec::new();
    for (operands, result) in cases {
        let operands = Vec::from_iter(operands.into_iter().map(|value| writer.unknown(value)));
        let expr = Expr::apply(operation, operands, Span::default());
        writer.print(expr.clone());
        match result {
            Ok(value) => expected.push((1, Ok(value.to_string()))),
            Err(fault) => {
                expected.push((1, Err(fault.diagnostic(Span::default()).code())));
                break;
            }
        }
        // The engines have other code for a bool that decides a branch.
        if let Ok(Value::Bool(flag)) = result {
            writer.print(choose(expr, Value::Int(7), Value::Int(8)));
            expected.push((1, Ok(if flag { "7" } else { "8" }.into())));
        }
    }
    let script = writer.finish();
    for way in [Way::TreeWalk].into_iter().chain(Way::FAST) {
        let events = way.play(&script, &Setup::new().one_pass(true), 1);
        assert_eq!(events.0, expected, "{operation:?}, {way:?}");
    }
}

fn literal(value: Value) -> Expr {
    Expr::literal_at(value, Span::default())
}

fn choose(condition: Expr, yes: Value, no: Value) -> Expr {
    Expr::apply(Operation::Choose, [condition, literal(yes), literal(no)], Span::default())
}

#[derive(Default)]
struct Writer {
    body: Body,
    builder: Builder,
    /// A read of the variable for each operand so far, by the operand's spelling.
    operands: HashMap<String, Expr>,
}

impl Writer {
    /// Stores into a new variable, and returns a read of it.
    fn store(&mut self, value: Expr) -> Expr {
        let span = Span::default();
        let ty = value.ty;
        let name = format!("v{}", self.body.variables.len());
        let variable = self.body.add_variable(&name, ty, Role::Writable, span);
        self.builder.emit(Action::Set { variable, value }, span);
        Expr::read(variable, ty, span)
    }

    /// A variable that holds `value`, though the optimiser cannot know it.
    fn unknown(&mut self, value: Value) -> Expr {
        if let Some(read) = self.operands.get(&format!("{value:?}")) {
            return read.clone();
        }
        let can_read = Expr::apply(Operation::Query(Query::CanRead), [], Span::default());
        let other = Value::from_bits(value.ty(), u64::from(value.to_bits() == 0));
        let read = self.store(choose(can_read, other, value));
        self.operands.insert(format!("{value:?}"), read.clone());
        read
    }

    /// A print always runs from its tree, so the value is worked out by an instruction of its own.
    fn print(&mut self, value: Expr) {
        let stored = self.store(value);
        self.builder.emit(Action::Print(Box::new([Piece::Value(stored)])), Span::default());
    }

    fn finish(self) -> Script {
        let body = self.builder.finish(self.body).unwrap();
        Script::new(&Program::new(body, Sources::new("operators", "")))
    }
}
