//! Showing and setting values in the debugger.

use serde_json::json;

use super::as_written;
use super::client::{Debugger, list};

fn at_last_line(script: &str, arguments: serde_json::Value) -> Debugger {
    at_line(script, script.lines().count(), arguments)
}

fn at_line(script: &str, line: usize, arguments: serde_json::Value) -> Debugger {
    let mut debugger = Debugger::launch(&[("ship.msipl", script)], arguments);
    debugger.set_breakpoints("ship.msipl", json!([{ "line": line }]));
    assert_eq!(debugger.go("configurationDone"), line as u64);
    debugger
}

const STORES: &str = "#! connect motor engine max_thrust=30\nconst float half = 0.5;\nint xs[12];\npart spare;\nvar bool task true
xs[2] = 7; mem[3] = 1.5; mem[200] = motor; motor.throttle = half;\nconsole.push(\"a\\tb\");\nprint(xs[2], \" \", motor.throttle, \" \", mem[4]);";

#[test]
fn every_kind_of_value_can_be_opened() {
    let mut debugger = at_last_line(STORES, as_written());
    assert_eq!(
        debugger.shown(0, "Top-level variables"),
        "half=0.5 xs={0, 0, 7, 0, 0, 0, 0, 0, …} spare=empty task=true"
    );
    let parts = debugger.scope(0, "Parts");
    let motor = debugger.child(&parts, "motor");
    let mem = debugger.child(&parts, "mem");
    assert!(
        debugger.listing(&motor).contains("throttle=0.5 max_thrust=30"),
        "{}",
        debugger.listing(&motor)
    );
    assert!(
        debugger.listing(&mem).ends_with("free_count=254 first_free=0 [3]=1.5 [200]=part 2"),
        "{}",
        debugger.listing(&mem)
    );
    assert_eq!(mem["indexedVariables"], 256);
    let page = json!({ "variablesReference": mem["variablesReference"], "filter": "indexed", "start": 2, "count": 2 });
    let page = list(&debugger.ask("variables", page)["variables"]);
    assert_eq!(
        Vec::from_iter(page.iter().map(|it| [&it["evaluateName"], &it["value"]])),
        [["mem[2]", "empty"], ["mem[3]", "1.5"]]
    );
    assert!(debugger.shown(0, "Console").contains("output=\"a\tb\""));
}

#[test]
fn expressions_are_the_languages_own() {
    let mut debugger = at_last_line(STORES, as_written());
    for (expression, answer) in [
        ("xs[2] * half + Max(1, 2)", "5.5"),
        ("xs.length > 11", "true"),
        ("task", "true"),
        ("![task]", "false"),
        ("motor.max_thrust = 30", "30"),
        ("mem[3]", "1.5"),
        ("mem[4]", "empty"),
        ("mem[200]", "part 2"),
        ("true ? motor : this", "part 2"),
        ("motor.max_thrust;", "30"),
        ("\"at \", xs[2]", "at 7"),
        ("xs[12]", "!the array has no element 12"),
        ("xs[2] +", "!"),
        ("half = 1", "!this cannot be set"),
        ("print(1)", "!"),
        ("1); print(2", "!the debugger works out"),
        ("console.pop_int()", "!the debugger works out"),
        ("/nonsense", "!Type an expression"),
    ] {
        let found = debugger.evaluate(expression);
        assert!(
            found == answer || (answer.starts_with('!') && found.starts_with(answer)),
            "{expression} gives {found}"
        );
    }
    assert!(
        debugger
            .try_to("evaluate", json!({ "expression": "xs[2]++", "context": "hover" }))
            .is_err()
    );
    assert_eq!(debugger.evaluate("xs[2]"), "7");
}

#[test]
fn what_is_set_is_what_the_script_then_sees() {
    let mut debugger = at_last_line(STORES, as_written());
    assert_eq!(
        ["xs[2] += 1", "motor.throttle = 9", "mem[4] = 2.5"].map(|it| debugger.evaluate(it)),
        ["8", "1", "2.5"]
    );
    let scope = debugger.scope(0, "Top-level variables");
    let xs = debugger.child(&scope, "xs");
    let mut set = |parent: &serde_json::Value, name, value| {
        debugger.try_to("setVariable", json!({ "variablesReference": parent["variablesReference"], "name": name, "value": value })).map(|it| it["value"].clone())
    };
    assert_eq!(set(&xs, "[2]", "xs[2] + 1.6"), Ok(json!("10")));
    assert_eq!(set(&scope, "spare", "motor"), Ok(json!("part 2")));
    for (parent, name, value) in [
        (&xs, "[2]", "motor"),
        (&xs, "[12]", "1"),
        (&scope, "spare", "1"),
        (&scope, "half", "1"),
        (&scope, "xs", "xs"),
    ] {
        assert!(set(parent, name, value).is_err(), "{name} = {value}");
    }
    debugger.go("continue");
    assert_eq!(debugger.printed, ["stdout: a\tb10 1 2.5"]);
}

#[test]
fn each_call_of_a_recursion_shows_its_own_locals() {
    let script = "int down(int n) {\n    int own[] = {n, n * n};\n    if (n == 0) {\n        int n = 5;\n        return n;\n    }\n    return down(n - 1) + own[1] + n;\n}\nprint(down(2));";
    let mut debugger = at_line(script, 5, as_written());
    assert_eq!(
        [0, 1, 2].map(|frame| debugger.shown(frame, "Locals")),
        ["own={0, 0} n=5", "n=1 own={1, 1}", "n=2 own={2, 4}"]
    );
    assert!(debugger.evaluate("down(1)").contains("cannot call `down`"));
    let frame = debugger.stack()[2]["id"].take();
    debugger.ask(
        "setExpression",
        json!({ "frameId": frame, "expression": "n", "value": "own[1] * 25" }),
    );
    debugger.go("continue");
    assert_eq!(debugger.printed, ["stdout: 111"]);
}

#[test]
fn what_the_optimiser_removed_is_shown_as_such() {
    let script = "int twice(int x) {\n    mem[1] = x;\n    return 2 * x;\n}\n{\n    int given = mem[0];\n    int idle = 4;\n    int step = 3;\n    print(twice(given) + step);\n}";
    let mut debugger = at_line(script, 2, json!({}));
    assert_eq!(debugger.shown(0, "Locals"), "x=0");
    assert_eq!(debugger.shown(1, "Locals"), "given=0 idle=<optimised out> step=<optimised out>");
    let frame = debugger.stack()[1]["id"].take();
    assert!(
        debugger
            .try_to("evaluate", json!({ "expression": "idle + 1", "frameId": frame }))
            .unwrap_err()
            .contains("noOptimize")
    );
    assert_eq!(at_line(script, 2, as_written()).shown(1, "Locals"), "given=0 idle=4 step=3");
}

#[test]
fn a_store_that_an_inlined_call_has_lost_does_not_show_the_old_value() {
    let script = "int g = time.frames_since_launch();\nfloat gain = 0.5;\nint f() {\n    g = 2;\n    print(g * gain);\n    return 1;\n}\nprint(g + f());\ng = 3;";
    let mut debugger = at_line(script, 5, json!({}));
    assert_eq!(debugger.shown(0, "Top-level variables"), "g=<optimised out> gain=0.5");
    assert!(debugger.evaluate("gain = 2").contains("noOptimize"));
}
