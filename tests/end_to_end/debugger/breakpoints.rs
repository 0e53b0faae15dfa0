//! The debugger's breakpoints.

use serde_json::{Value, json};

use super::client::{Debugger, text};
use super::{as_written, both_builds};

const COUNTING: &str = "int sum = 0;\nint seen[3];\n// Adds them up.\nfor (int i = 1; i <= 9; i++) {\n    sum += i;\n    if (i % 4 == 0) seen[1] = i;\n}\nprint(sum);";

/// The value of `i` at each stop.
fn stops(breakpoint: &Value, build: Value) -> (Vec<String>, Debugger) {
    let mut debugger = Debugger::on_entry(COUNTING, build);
    debugger.set_breakpoints("ship.msipl", json!([breakpoint]));
    (
        std::iter::from_fn(|| (debugger.go("continue") > 0).then(|| debugger.evaluate("i")))
            .collect(),
        debugger,
    )
}

#[test]
fn conditions_and_hit_counts_choose_the_stops() {
    for (breakpoint, expected) in [
        (json!({ "line": 5, "condition": "sum > 20 && i != 8" }), "7 9"),
        (json!({ "line": 5, "hitCondition": "3" }), "3"),
        (json!({ "line": 5, "hitCondition": ">= 8" }), "8 9"),
        (json!({ "line": 5, "hitCondition": "%4" }), "4 8"),
        (json!({ "line": 6, "hitCondition": "2", "condition": "i % 3 == 0" }), "6"),
    ] {
        for build in both_builds() {
            assert_eq!(stops(&breakpoint, build).0.join(" "), expected, "{breakpoint}");
        }
    }
}

#[test]
fn a_log_message_prints_and_does_not_stop() {
    let (stops, debugger) = stops(
        &json!({ "line": 5, "condition": "i > 7", "logMessage": "{i}: {sum / 2} {seen} {nope} {" }),
        json!({}),
    );
    assert!(stops.is_empty());
    assert_eq!(debugger.printed[0], "console: 8: 14 {0, 4, 0} <there is no variable `nope`> {");
    assert_eq!(debugger.printed.len(), 3);
}

#[test]
fn a_condition_that_fails_stops_and_says_why() {
    let (stops, debugger) = stops(
        &json!({ "line": 5, "condition": "seen[i - 7] == 5", "hitCondition": "100" }),
        json!({}),
    );
    assert_eq!(stops.len(), 6);
    assert!(debugger.printed[0].contains("cannot be worked out"), "{:?}", debugger.printed);
}

#[test]
fn going_back_takes_hits_back() {
    let mut debugger = Debugger::on_entry(COUNTING, json!({}));
    debugger.set_breakpoints("ship.msipl", json!([{ "line": 5, "hitCondition": "%3" }]));
    let seen =
        ["continue", "continue", "continue", "reverseContinue", "reverseContinue", "continue"].map(
            |command| {
                debugger.go(command);
                debugger.evaluate("i")
            },
        );
    assert_eq!(seen, ["3", "6", "9", "6", "3", "6"]);
}

#[test]
fn a_breakpoint_moves_to_code_or_says_why_it_cannot() {
    let script =
        "// A comment.\n\nint n = mem[0];\nif (false) {\n    print(1);\n}\nprint(n);\n// The end.";
    let wanted = json!([{ "line": 1 }, { "line": 5 }, { "line": 8 }, { "line": 7, "hitCondition": "often" }]);
    let set = Debugger::on_entry(script, json!({})).set_breakpoints("ship.msipl", wanted.clone());
    assert_eq!((&set[0]["verified"], &set[0]["line"]), (&json!(true), &json!(3)));
    for (index, reason) in [(1, "noOptimize"), (2, "no code"), (3, "no hit count")] {
        assert!(
            set[index]["verified"] == false && text(&set[index]["message"]).contains(reason),
            "{}",
            set[index]
        );
    }
    assert_eq!(
        Debugger::on_entry(script, as_written()).set_breakpoints("ship.msipl", wanted)[1]["verified"],
        true
    );
}

#[test]
fn a_change_stops_the_run_in_both_directions() {
    let mut debugger = Debugger::on_entry(COUNTING, json!({}));
    let scope = debugger.scope(0, "Top-level variables");
    let info = debugger.ask(
        "dataBreakpointInfo",
        json!({ "variablesReference": scope["variablesReference"], "name": "seen" }),
    );
    debugger.ask("setDataBreakpoints", json!({ "breakpoints": [{ "dataId": info["dataId"] }] }));
    let seen = ["continue", "continue", "reverseContinue"].map(|command| {
        debugger.go(command);
        assert_eq!(debugger.stop["reason"], "data breakpoint");
        debugger.evaluate("seen[1]")
    });
    assert_eq!(seen, ["4", "8", "4"]);
    assert_eq!(debugger.stop["description"], "`seen[1]` has changed from 0 to 4.");

    let info = debugger.ask("dataBreakpointInfo", json!({ "name": "sum" }));
    debugger.ask(
        "setDataBreakpoints",
        json!({ "breakpoints": [{ "dataId": info["dataId"], "condition": "sum > 30" }] }),
    );
    debugger.go("continue");
    assert_eq!(debugger.evaluate("sum"), "36");
    assert!(debugger.ask("dataBreakpointInfo", json!({ "name": "sum + 1" }))["dataId"].is_null());
}

#[test]
fn an_error_stops_on_its_line_and_can_be_undone() {
    let script = "int share(int all, int parts) {\n    return Div(all, parts);\n}\nint parts = mem[0];\nprint(share(6, parts));";
    let mut debugger = Debugger::on_entry(script, as_written());
    assert_eq!((debugger.go("continue"), text(&debugger.stop["reason"])), (2, "exception"));
    assert_eq!(
        debugger.ask("exceptionInfo", json!({ "threadId": 1 }))["exceptionId"],
        "division-by-zero"
    );
    assert_eq!(debugger.shown(0, "Locals"), "all=6 parts=0");
    assert_eq!((debugger.go("stepBack"), debugger.evaluate("parts = 2")), (2, "2".into()));
    assert_eq!((debugger.go("continue"), debugger.exit_code), (0, Some(0)));
    assert_eq!(debugger.printed.last().unwrap(), "stdout: 3");

    let mut debugger = Debugger::on_entry(script, json!({}));
    debugger.ask("setExceptionBreakpoints", json!({ "filters": [] }));
    assert_eq!((debugger.go("continue"), debugger.exit_code), (0, Some(1)));
    assert!(debugger.printed[0].starts_with("stderr: error[division-by-zero]"));
}

#[test]
fn imports_and_the_catalogue_have_breakpoints_too() {
    let main = "import \"lib.msipl\";\nimport std.math;\nfloat at = mem[0];\nprint(twice(lerp(1, 3, at)));";
    let mut debugger = Debugger::launch(
        &[
            ("ship.msipl", main),
            ("lib.msipl", "// 🚀\r\nfloat twice(float x) {\r\n    /* 🚀 */ return 2 * x;\r\n}"),
        ],
        json!({ "noOptimize": true }),
    );
    debugger.set_breakpoints("lib.msipl", json!([{ "line": 3 }]));
    debugger.set_breakpoints("ship.msipl", json!([{ "line": 4 }]));
    assert_eq!(debugger.go("configurationDone"), 4);
    let line = debugger.go("stepIn");
    let source = debugger.stack()[0]["source"].take();
    let module = debugger
        .ask("source", json!({ "source": source, "sourceReference": source["sourceReference"] }));
    assert!(text(&module["content"]).lines().nth(line as usize - 2).unwrap().contains("lerp("));
    assert_eq!(debugger.go("continue"), 3);
    let frame = debugger.stack().remove(0);
    assert_eq!(
        (text(&frame["source"]["path"]), &frame["column"]),
        (&*debugger.path("lib.msipl"), &json!(14))
    );
}

#[test]
fn an_element_is_not_watched_once_another_calls_array_lies_there() {
    let script = "void f() {\n    int a[2];\n    a[0] = 1;\n}\nvoid g() { int z[2]; z[0] = 77; }\nf();\ng();";
    let mut debugger = Debugger::on_entry(script, as_written());
    assert_eq!([debugger.go("stepIn"), debugger.go("next")], [2, 3]);
    let info = debugger.ask("dataBreakpointInfo", json!({ "name": "a[0]" }));
    debugger.ask("setDataBreakpoints", json!({ "breakpoints": [{ "dataId": info["dataId"] }] }));
    assert_eq!([debugger.go("continue"), debugger.go("continue")], [4, 0]);
}

#[test]
fn a_breakpoint_in_an_inlined_call_counts_as_soon_as_it_is_set_or_cleared() {
    let script =
        "int sq(int n) {\n  return n * n;\n}\nfor (int i = 0; i < 2; i++) {\n  print(sq(i));\n}";
    let call = json!({ "line": 5 });
    let inner = json!({ "line": 2 });
    for (before, after, line) in
        [(json!([call, inner]), json!([]), 0), (json!([call]), json!([call, inner]), 2)]
    {
        let mut debugger = Debugger::on_entry(script, json!({}));
        debugger.set_breakpoints("ship.msipl", before);
        assert_eq!(debugger.go("continue"), 5);
        debugger.set_breakpoints("ship.msipl", after);
        assert_eq!(debugger.go("continue"), line);
    }
}

#[test]
fn a_breakpoint_set_inside_the_call_that_is_stopped_on_has_its_first_hit_once() {
    let script =
        "int sq(int n) {\n  return n * n;\n}\nfor (int i = 0; i < 3; i++) {\n  print(sq(i));\n}";
    for build in both_builds() {
        let stopped_with = |breakpoint: Value| {
            let mut debugger = Debugger::on_entry(script, build.clone());
            debugger.set_breakpoints("ship.msipl", json!([{ "line": 5 }]));
            assert_eq!(debugger.go("continue"), 5);
            debugger.set_breakpoints("ship.msipl", json!([breakpoint]));
            debugger
        };
        for first_move in ["continue", "stepIn", "next"] {
            let mut debugger = stopped_with(json!({ "line": 2, "logMessage": "here" }));
            if debugger.go(first_move) > 0 {
                debugger.go("continue");
            }
            let logs = debugger.printed.iter().filter(|line| line.ends_with("here"));
            assert_eq!(logs.count(), 3, "{first_move} {build}");
        }
        for (hit, printed_before) in [("1", 0), ("2", 1)] {
            let mut debugger = stopped_with(json!({ "line": 2, "hitCondition": hit }));
            assert_eq!((debugger.go("continue"), debugger.printed.len()), (2, printed_before));
            debugger.go("stepOut");
            assert_eq!(debugger.go("reverseContinue"), 2, "{hit} {build}");
            assert_eq!(debugger.go("continue"), 0, "{hit} {build}");
        }
    }
}
