//! Bodies that no text can give, as a front end with a bug might build them. IL's tests have the others.

use msipl_diagnostics::Span;

use crate::{
    Action, Binary, Body, Builder, Expr, ExprKind, FunctionId, Operation, PartRef, Role, Type,
    Unary, Value, VariableId,
};

const MALFORMED: &str = "the compiler has built code that makes no sense";

fn literal(value: Value) -> Expr {
    Expr::literal_at(value, Span::default())
}

/// The verifier's refusal of what `build` makes, given a body with one int variable.
fn refusal(build: impl FnOnce(&mut Body, &mut Builder, VariableId) -> Action) -> String {
    let mut body = Body::default();
    let mut builder = Builder::default();
    let variable = body.add_variable("n", Type::Int, Role::Writable, Span::default());
    let action = build(&mut body, &mut builder, variable);
    builder.emit(action, Span::default());
    builder.finish(body).unwrap_err().message().to_string()
}

#[test]
fn an_id_must_be_in_its_table() {
    let value = literal(Value::Int(1));
    assert_eq!(refusal(|_, _, _| Action::Set { variable: VariableId::new(7), value }), MALFORMED);
    let call = Action::Call { function: FunctionId::new(0), arguments: [].into(), result: None };
    assert_eq!(refusal(|_, _, _| call), MALFORMED);
}

#[test]
fn a_target_must_be_placed() {
    let condition = literal(Value::Bool(true));
    let found =
        refusal(|_, builder, _| Action::Jump { target: builder.target().number(), condition });
    assert_eq!(found, MALFORMED);
}

#[test]
fn a_node_must_have_the_type_that_it_claims() {
    let found = refusal(|_, _, n| {
        Action::Wait(Expr::unary(
            Unary::FloatToInt,
            Expr::read(n, Type::Float, Span::default()),
            Span::default(),
        ))
    });
    assert_eq!(found, "this is of type float, where int is needed");
    let kind = ExprKind::Apply(Operation::Binary(Binary::AddInt), [literal(Value::Int(1))].into());
    let found = refusal(|_, _, _| Action::Wait(Expr { kind, ..literal(Value::Int(0)) }));
    assert_eq!(found, "there is no operation `(+ int)`");
}

#[test]
fn a_literal_cannot_forge_a_reference() {
    let operands = [literal(Value::Part(PartRef(1))), literal(Value::Int(0))];
    assert_eq!(refusal(|_, _, _| Action::CellClear(operands.into())), MALFORMED);
}

#[test]
fn a_function_must_end_and_keep_its_variables_to_itself() {
    let found = refusal(|body, _, _| {
        body.add_function("f", Span::default(), None);
        Action::Stop
    });
    assert_eq!(found, "this function can run past its end");
    let found = refusal(|body, builder, variable| {
        let function = body.add_function("f", Span::default(), None);
        body.variables[variable.index()].owner = Some(function);
        builder.switch_to(Some(function));
        builder.emit(Action::Return(None), Span::default());
        builder.switch_to(None);
        Action::Set { variable, value: literal(Value::Int(1)) }
    });
    assert_eq!(found, "`n` belongs to a function that this line is not in");
}
