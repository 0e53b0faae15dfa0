//! Each engine gives every operator's own result at the edges, on variables and on constants.

mod support;

use msipl_ir::{Component, HostPart, Options, ValueType};
use msipl_vm::{Machine, NewPart, Script, Setup, ShipId, Value};

use self::support::{Events, Way, load};

#[rustfmt::skip]
const INTS: [i64; 20] = [
    0, 1, -1, 2, -2, 3, 7, -7, 8, 63, 64, 1000003, i32::MAX as i64, 1 << 31, 1 << 32, -(1 << 32) - 1,
    i64::MAX - 1, i64::MAX, i64::MIN + 1, i64::MIN,
];
#[rustfmt::skip]
const FLOATS: [f64; 18] = [
    0.0, -0.0, 0.5, -0.5, 1.5, 2.0, 2.5, -3.75, 0.1, 5e-324, 2251799813685247.5, -2251799813685249.0,
    4503599627370497.0, 9223372036854775808.0, -9223372036854775808.0,
    f64::INFINITY, f64::NEG_INFINITY, f64::NAN,
];

/// `$` and `@` stand for the operands.
#[rustfmt::skip]
const ON_INTS: &[&str] = &[
    "$+@", "$-@", "$*@", "$%@", "Div($, @)", "Min($, @)", "Max($, @)", "$&@", "$|@", "$^@", "$<<@", "$>>@",
    "$==@", "$!=@", "$<@", "$<=@", "!($>@)", "!($>=@)", "$%@==0", "$/@", "in($, 3, @)",
    "$%1000*(@%1000)+$%8", "Div($&255, 3)-(@&7)",
];
#[rustfmt::skip]
const ON_FLOATS: &[&str] = &[
    "$+@", "$-@", "$*@", "$/@", "$%@", "Min($, @)", "Max($, @)", "Pow($, @)", "Atan2($, @)", "Log($, @)",
    "IEEERemainder($, @)", "$==@", "$!=@", "$<@", "$<=@", "$>@", "$>=@", "!($<@)", "!($>=@)",
];
const ON_AN_INT: &[&str] = &["Abs($)", "Sign($)", "~$", "float($)", "bool($)", "Round(1.2345, $)"];
#[rustfmt::skip]
const ON_A_FLOAT: &[&str] = &[
    "int($)", "bool($)", "Abs($)", "Sign($)", "Sqrt($)", "Floor($)", "Ceiling($)", "Truncate($)", "Round($)",
    "Sin($)", "Cos($)", "Tan($)", "Asin($)", "Acos($)", "Atan($)", "Exp($)", "Ln($)", "Log10($)",
];

#[test]
fn on_ints() {
    check(ValueType::Int, &INTS.map(Value::Int), ON_INTS, ON_AN_INT);
}

#[test]
fn on_floats() {
    check(ValueType::Float, &FLOATS.map(Value::Float), ON_FLOATS, ON_A_FLOAT);
}

fn check(ty: ValueType, values: &[Value], binary: &[&str], unary: &[&str]) {
    let port =
        Component::new("port").reading("a", ty).reading("b", ty).reading("case", ValueType::Int);
    let options = Options::hosted([HostPart::new("port", ["port"])]).component(port.clone());
    for expression in binary.iter().chain(unary) {
        let with = |a: &str, b: &str| expression.replace('$', a).replace('@', b);
        let mut cases = vec![with("port.a", "port.b")];
        let pairs = values.iter().flat_map(|&a| values.iter().map(move |&b| (0, a, b)));
        let mut runs: Vec<_> = pairs.collect();
        for constant in values.iter().filter_map(literal).filter(|_| binary.contains(expression)) {
            for case in [with("port.a", &constant), with(&constant, "port.a")] {
                runs.extend(values.iter().map(|&a| (cases.len(), a, a)));
                cases.push(case);
            }
        }
        // A printed float hides its last digits and the sign of a zero, which `result` does not.
        let lines = cases
            .iter()
            .enumerate()
            .map(|(number, case)| format!("case {number}: {{ result = {case}; break; }}\n"));
        let kind =
            if ty == ValueType::Int && !expression.contains(['/', '.']) { "int" } else { "float" };
        let text = format!("{kind} result;\nswitch (port.case) {{\n{}}}", String::from_iter(lines));
        let script = load(&text, &options);
        let expected = outcomes(&script, &port, &runs, Way::TreeWalk);
        for way in Way::FAST {
            for ((found, expected), (case, a, b)) in
                outcomes(&script, &port, &runs, way).iter().zip(&expected).zip(&runs)
            {
                assert_eq!(found, expected, "{} with {a:?} and {b:?}, {way:?}", cases[*case]);
            }
        }
    }
}

fn literal(value: &Value) -> Option<String> {
    match *value {
        Value::Int(i64::MIN) => Some(format!("({}-1)", i64::MIN + 1)),
        Value::Int(int) => Some(format!("({int})")),
        Value::Float(float) if float.is_finite() => Some(format!("({float:?})")),
        _ => None,
    }
}

/// The outcome of each case with its two operands.
fn outcomes(
    script: &Script,
    port: &Component,
    runs: &[(usize, Value, Value)],
    way: Way,
) -> Vec<String> {
    let mut machine = way.machine();
    machine.declare(port).unwrap();
    let properties = ["case", "a", "b"].map(|name| machine.property("port", name).unwrap());
    let run = |machine: &mut Machine, &(case, a, b): &(usize, Value, Value)| {
        let part = machine.add_part(&NewPart::on(ShipId::FIRST).with("port")).unwrap();
        for (property, value) in properties.into_iter().zip([Value::Int(case as i64), a, b]) {
            machine.set(part, property, value).unwrap();
        }
        machine
            .add_processor(script, &way.setup(Setup::new().one_pass(true).connect("port", part)))
            .unwrap()
    };
    let ids: Vec<_> = runs.iter().map(|it| run(&mut machine, it)).collect();
    machine.run(10, &mut Events::default());
    let outcome = |id| {
        format!(
            "{:?} {:?}",
            machine.failure(id).map(|it| it.diagnostic.code()),
            machine.variable(id, "result")
        )
    };
    ids.into_iter().map(outcome).collect()
}
