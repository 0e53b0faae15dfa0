//! The debug adapter's protocol: launching, and requests that are wrong.

use std::io::Write;

use serde_json::json;

use super::client::{Debugger, text};

#[test]
fn a_bad_request_gets_an_error_and_the_adapter_goes_on() {
    let mut debugger = Debugger::on_entry("print(1);\nprint(2);", json!({}));
    debugger.send_bytes(b"{ not json");
    debugger.send_bytes(b"[1]");
    for (command, arguments) in [
        ("fly", json!({})),
        ("launch", json!({})),
        ("next", json!(null)),
        ("next", json!({ "threadId": 99 })),
        ("stackTrace", json!({ "threadId": "one" })),
        ("scopes", json!({ "frameId": u64::MAX })),
        ("variables", json!({ "variablesReference": 0 })),
        ("setBreakpoints", json!({ "source": 5 })),
        ("evaluate", json!({ "expression": "" })),
        ("source", json!({ "sourceReference": 999 })),
        ("exceptionInfo", json!({ "threadId": 1 })),
    ] {
        assert!(debugger.try_to(command, arguments).is_err(), "{command}");
    }
    assert_eq!(
        debugger.set_breakpoints("ship.msipl", json!([{ "line": u64::MAX }, {}]))[1]["verified"],
        false
    );
    assert_eq!(debugger.go("next"), 2);
    debugger.ask("disconnect", json!({}));
    assert!(debugger.process.wait().unwrap().success());
}

#[test]
fn a_launch_that_cannot_work_says_why() {
    let mut debugger =
        Debugger::start(&[("wrong.msipl", "\nset feul 1"), ("fine.msipl", "print(1);")]);
    let wrong = debugger.path("wrong.msipl");
    let fine = debugger.path("fine.msipl");
    let missing = debugger.path("missing.msipl");
    for (arguments, reason) in [
        (json!({ "program": wrong }), "wrong.msipl:2: there is no variable `feul`"),
        (json!({ "program": missing }), "missing.msipl"),
        (json!({ "program": "-" }), "-"),
        (json!({ "program": fine, "budget": 0 }), "`budget`"),
        (json!({}), "`program`"),
    ] {
        assert!(debugger.try_to("launch", arguments).unwrap_err().contains(reason), "{reason}");
    }
    debugger.ask("launch", json!({ "program": fine }));
    assert_eq!((debugger.go("configurationDone"), debugger.exit_code), (0, Some(0)));
}

#[test]
fn breakpoints_may_come_before_the_launch_and_lines_may_count_from_zero() {
    let mut debugger = Debugger::start(&[("ship.msipl", "print(1);\nprint(2);")]);
    debugger.ask(
        "initialize",
        json!({ "adapterID": "msipl", "linesStartAt1": false, "locale": "ru-RU" }),
    );
    let pending = debugger.set_breakpoints("ship.msipl", json!([{ "line": 1 }]));
    debugger.ask("configurationDone", json!({}));
    debugger.ask("launch", json!({ "program": debugger.path("ship.msipl") }));
    let changed = debugger.event(&["breakpoint"])["body"]["breakpoint"].take();
    assert_eq!((&changed["id"], &changed["verified"]), (&pending[0]["id"], &json!(true)));
    assert_eq!(debugger.wait(), 1);
    assert_eq!(debugger.printed, ["stdout: 1"]);
    assert_eq!(debugger.stack()[0]["name"], "(скрипт)");
}

#[test]
fn a_script_that_was_never_saved_can_be_debugged() {
    let mut debugger = Debugger::launch(
        &[],
        json!({ "program": "untitled:Untitled-1", "source": "print(char(27));\nprint(2);" }),
    );
    debugger.ask(
        "setBreakpoints",
        json!({ "source": { "path": "untitled:Untitled-1" }, "breakpoints": [{ "line": 2 }] }),
    );
    assert_eq!(debugger.go("configurationDone"), 2);
    assert_eq!(text(&debugger.stack()[0]["source"]["path"]), "untitled:Untitled-1");
    assert_eq!(debugger.printed, ["stdout: \\u{1b}"]);
}

#[test]
fn it_ends_with_its_input_even_while_a_script_runs() {
    for (last_words, code) in [("", 0), ("nonsense\r\n", 2)] {
        let mut debugger = Debugger::launch(&[("ship.msipl", "while (true) {}")], json!({}));
        debugger.ask("configurationDone", json!({}));
        debugger.process.stdin.take().unwrap().write_all(last_words.as_bytes()).unwrap();
        assert_eq!(debugger.process.wait().unwrap().code(), Some(code));
    }
}
