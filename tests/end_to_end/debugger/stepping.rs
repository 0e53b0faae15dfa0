//! Stepping in the debugger.

use serde_json::json;

use super::client::{Debugger, list, text};
use super::{as_written, both_builds};

const CALLS: &str = "int square(int n) {
    mem[0] = n;
    return n * n;
}
int total = 0;
for (int i = 1; i <= 2; i++) {
    total += square(i + total);
    print(total);
}
print(\"done\");";

fn walk(debugger: &mut Debugger, command: &str) -> Vec<u64> {
    std::iter::from_fn(|| Some(debugger.go(command)).filter(|&line| line > 0)).collect()
}

#[test]
fn steps_go_line_by_line_whether_or_not_a_call_is_inlined() {
    for build in both_builds() {
        let mut debugger = Debugger::on_entry(CALLS, build.clone());
        assert_eq!(debugger.stop["reason"], "entry");
        assert_eq!(walk(&mut debugger, "next"), [6, 7, 8, 6, 7, 8, 6, 10], "{build}");
        assert_eq!(debugger.printed, ["stdout: 1", "stdout: 10", "stdout: done"]);
        assert_eq!(debugger.exit_code, Some(0));

        let mut debugger = Debugger::on_entry(CALLS, build.clone());
        assert_eq!([(); 3].map(|()| debugger.go("stepIn")), [6, 7, 2], "{build}");
        let names: Vec<_> = debugger
            .stack()
            .iter()
            .map(|it| format!("{}:{}", text(&it["name"]), it["line"]))
            .collect();
        assert_eq!(names, ["square:2", "(script):7"]);
        assert!(matches!(debugger.go("stepOut"), 7 | 8));
        assert_eq!(debugger.stack().len(), 1);
    }
}

#[test]
fn a_step_back_undoes_a_step_and_then_passes_over_calls() {
    let mut debugger = Debugger::on_entry(CALLS, as_written());
    debugger.set_breakpoints("ship.msipl", json!([{ "line": 10 }]));
    assert_eq!(debugger.go("continue"), 10);
    assert_eq!([(); 4].map(|()| debugger.go("stepBack")), [6, 8, 7, 6]);
    assert_eq!(debugger.evaluate("total"), "1");
    assert_eq!(
        ["next", "stepIn", "stepOut", "stepBack", "stepBack"].map(|it| debugger.go(it)),
        [7, 2, 7, 2, 7]
    );
    assert_eq!((debugger.go("reverseContinue"), text(&debugger.stop["reason"])), (5, "entry"));
    assert_eq!(debugger.go("stepBack"), 5);
}

#[test]
fn a_frame_ends_where_the_budget_does() {
    let script = "var int n 0\nlabel top\nset n n+1\nset n n+1\njump top true";
    let mut debugger = Debugger::on_entry(script, json!({ "budget": 5, "frames": 3 }));
    assert_eq!(debugger.shown(0, "Processor"), "frame=1 budget=5 budget left=5 state=running");
    debugger.go("next");
    assert_eq!(debugger.shown(0, "Processor"), "frame=1 budget=5 budget left=4 state=running");
    assert_eq!((debugger.go("nextFrame"), debugger.evaluate("n")), (4, "3".into()));
    debugger.evaluate("/frame");
    assert_eq!((debugger.wait(), debugger.evaluate("time.frames_since_launch()")), (3, "3".into()));
    assert_eq!(debugger.go("nextFrame"), 0);
}

#[test]
fn an_endless_loop_can_be_paused_and_left_backwards() {
    let mut debugger = Debugger::launch(
        &[("ship.msipl", "int n = 0;\nwhile (true) {\n    n++;\n    if (n == 20000) print(n);\n}")],
        json!({}),
    );
    debugger.ask("configurationDone", json!({}));
    debugger.event(&["output"]);
    assert!(debugger.evaluate("n").contains("pause it first"));
    assert!(debugger.go("pause") > 0);
    assert_eq!(debugger.stop["reason"], "pause");
    debugger.set_breakpoints("ship.msipl", json!([{ "line": 3, "condition": "n == 7" }]));
    assert_eq!((debugger.go("reverseContinue"), debugger.evaluate("n")), (3, "7".into()));
}

#[test]
fn tasks_are_threads_with_their_own_locals() {
    let script = "int count(int from) {\n    int n = from;\n    while (n < from + 2) {\n        n++;\n        yield;\n    }\n    return n;\n}
task<int> a = spawn count(10);\ntask<int> b = spawn count(20);\nprint(await a + await b);";
    let mut debugger = Debugger::on_entry(script, as_written());
    debugger.set_breakpoints("ship.msipl", json!([{ "line": 5, "condition": "n == 21" }]));
    assert_eq!(debugger.go("continue"), 5);
    let threads = list(&debugger.ask("threads", json!({}))["threads"]);
    let names = Vec::from_iter(threads.iter().map(|it| text(&it["name"])));
    assert_eq!(names, ["ship.msipl", "ship.msipl: count (task 1)", "ship.msipl: count (task 2)"]);
    assert_eq!(debugger.stop["threadId"], threads[2]["id"]);
    assert_eq!(debugger.shown(0, "Top-level variables"), "a=task 1 b=task 2");

    debugger.stop["threadId"] = threads[1]["id"].clone();
    assert_eq!(debugger.shown(0, "Locals"), "from=10 n=11");
    assert!(debugger.shown(0, "Processor").ends_with("state=waits for frame 2"));
    let locals = debugger.scope(0, "Locals");
    debugger.ask("setVariable", json!({ "variablesReference": locals["variablesReference"], "name": "n", "value": "from * 10" }));
    assert_eq!((debugger.go("next"), &debugger.stop["threadId"]), (3, &threads[1]["id"]));
    debugger.go("continue");
    assert_eq!(debugger.printed, ["stdout: 122"]);
}

#[test]
fn a_script_that_reads_waits_for_the_console() {
    let mut debugger = Debugger::on_entry(
        "var int n 0\nconsole read()\nconsole pop() n\nprint(n * 2);",
        json!({}),
    );
    assert_eq!((debugger.go("continue"), text(&debugger.stop["reason"])), (2, "pause"));
    assert_eq!(debugger.evaluate("/as stranger 5"), "No processor hears it.");
    assert_eq!(debugger.evaluate("/say double 21"), "1 processor hears it.");
    assert_eq!(debugger.go("next"), 3);
    assert_eq!(
        debugger.shown(0, "Console"),
        r#"input="double 21" output="" inbox=0 messages chat=2 messages"#
    );
    debugger.go("reverseContinue");
    assert_eq!(
        debugger.shown(0, "Console"),
        r#"input="" output="" inbox=0 messages chat=0 messages"#
    );
    assert_eq!(debugger.go("continue"), 0);
    assert_eq!(debugger.printed.last().unwrap(), "stdout: 42");
}

#[test]
fn a_step_goes_from_a_switch_straight_to_its_case() {
    let script = "for (int i = 1; i < 5; i += 2) {
    switch (i) {
        case 0: print(0); break;
        case 1: print(1); break;
        case 2: print(2); break;
        case 4: print(4); break;
        default: print(\"other\");
    }
}";
    for build in both_builds() {
        let mut debugger = Debugger::on_entry(script, build.clone());
        assert_eq!(walk(&mut debugger, "next"), [2, 4, 1, 2, 7, 1], "{build}");
        assert_eq!(debugger.printed, ["stdout: 1", "stdout: other"]);
    }
}
